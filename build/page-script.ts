import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** A module and all that it imports, as one script that a blank page can run. */
export async function bundleForPage(module: URL): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: 'error',
    // Vite leaves this to a library's user, and a blank page has no `process`.
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, minify: false, lib: { entry: fileURLToPath(module), formats: ['iife'], name: 'script' } },
  });
  if (!Array.isArray(built)) throw new Error('Vite returned no bundle.');
  return built[0].output[0].code;
}
