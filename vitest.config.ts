import { defineConfig } from 'vitest/config';

const CLI_TESTS = 'tests/cli/**/*.test.ts';

export default defineConfig({
  test: {
    setupFiles: ['tests/support/scratch-home.ts'],
    maxWorkers: '100%',
    // These only catch hangs: tests run real models and child processes, on machines of any speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{app,main,renderer,native-models,build,tests}/**/*.test.{ts,tsx}'],
          exclude: [CLI_TESTS, 'tests/e2e/**', '**/node_modules/**', '**/.*/**'],
        },
      },
      { extends: true, test: { name: 'cli', include: [CLI_TESTS], globalSetup: 'tests/support/build-first.ts' } },
    ],
  },
});
