// Builds dist/: the page, the programs that run in Node, and the preload script.
import { createHash } from 'node:crypto';
import { chmod, mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { InlineConfig } from 'vite';
import { BUILT_WIDGET, compileWidget, WIDGET_SOURCES } from '../main/engine/size-widget.ts';
import { BUILT_PAGE, BUILT_PROGRAMS, ROOT } from '../main/paths.ts';
import { whileLocked } from './lock.ts';

const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.ts', 'build/bundle.ts'];

/** electron-builder drops every package's `examples` folder, which is where three keeps its loaders. */
const BUNDLED_PACKAGES = ['three', 'three-mesh-bvh'];

/** Other packages stay unbundled: ONNX Runtime and MuJoCo find their binaries beside their own files. */
const nodeBundle = (input: Record<string, string>, format: 'es' | 'cjs'): InlineConfig => ({
  configFile: false,
  root: ROOT,
  logLevel: 'warn',
  ssr: { noExternal: BUNDLED_PACKAGES },
  build: {
    ssr: true,
    target: 'node20',
    outDir: BUILT_PROGRAMS,
    emptyOutDir: format === 'es',
    rolldownOptions: {
      input: Object.fromEntries(Object.entries(input).map(([name, path]) => [name, join(ROOT, path)])),
      external: ['electron'],
      output: { format, entryFileNames: format === 'es' ? '[name].js' : '[name].cjs' },
    },
  },
});

async function stampOf(folders: string[]): Promise<string> {
  const files = SETTINGS.map((file) => join(ROOT, file));
  for (const folder of folders)
    for (const file of await readdir(join(ROOT, folder), { recursive: true })) files.push(join(ROOT, folder, file));
  const hash = createHash('sha256');
  for (const file of files.filter((each) => !/\.test\.tsx?$/.test(each)).sort()) {
    const entry = await stat(file);
    if (entry.isFile()) hash.update(`${file}\0${entry.size}\0${entry.mtimeMs}\0`);
  }
  return hash.digest('hex');
}

const TARGETS = {
  page: {
    sources: ['app', 'renderer'],
    configs: [{ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'warn' }],
  },
  programs: {
    sources: ['app', 'main', WIDGET_SOURCES],
    configs: [
      nodeBundle(
        {
          cli: 'main/cli/main.ts',
          desktop: 'main/desktop/main.ts',
          engine: 'main/desktop/engine-entry.ts',
          'web-engine': 'main/web/engine-entry.ts',
          'batch-worker': 'main/engine/batch/worker-entry.ts',
        },
        'es',
      ),
      nodeBundle({ preload: 'main/desktop/preload.ts' }, 'cjs'),
    ],
  },
} satisfies Record<string, { sources: string[]; configs: InlineConfig[] }>;

type Target = keyof typeof TARGETS;

const stampPath = (target: Target): string => join(target === 'page' ? BUILT_PAGE : BUILT_PROGRAMS, '.stamp');

export async function bundle(target: Target): Promise<void> {
  const stamp = await stampOf(TARGETS[target].sources);
  await rm(stampPath(target), { force: true });
  // Under a test runner, Vite would otherwise take React's development build.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  for (const config of TARGETS[target].configs) await build(config);
  if (target === 'programs') {
    await chmod(join(BUILT_PROGRAMS, 'cli.js'), 0o755);
    await writeFile(BUILT_WIDGET, await compileWidget());
  }
  await writeFile(stampPath(target), stamp);
}

const isStale = async (target: Target): Promise<boolean> =>
  (await readFile(stampPath(target), 'utf8').catch(() => '')) !== (await stampOf(TARGETS[target].sources));

/** Many may ask at once, as the shards of a batch do. One builds, and the others wait for it. */
export async function bundleIfStale(target: Target): Promise<void> {
  if (!(await isStale(target))) return;
  await mkdir(join(ROOT, 'dist'), { recursive: true });
  await whileLocked(join(ROOT, 'dist', `.${target}.lock`), async () => {
    if (await isStale(target)) await bundle(target);
  });
}
