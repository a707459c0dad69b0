import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{app,main,renderer,native-models,build,tests}/**/*.test.{ts,tsx}'],
    exclude: ['tests/e2e/**', '**/node_modules/**', '**/.*/**'],
    setupFiles: ['tests/support/scratch-home.ts'],
    maxWorkers: '100%',
    // These only catch hangs: tests run real models and child processes, on machines of any speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
