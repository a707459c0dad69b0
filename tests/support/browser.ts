// A headless Chromium with software WebGL 2 that needs nothing but `npm ci`.
import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createBrotliDecompress } from 'node:zlib';
import { chromium, type Browser, type LaunchOptions } from 'playwright';
import { extract, type ExtractOptions } from 'tar-fs';

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));
const PACKAGE = join(MODULES, '@sparticuz/chromium');

export const SOFTWARE_GL = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--ignore-gpu-blocklist',
  // Only WebGL goes through the emulated GPU, which paints and composites a page far more slowly than plain software.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-quic',
  '--font-render-hinting=none',
];

/** An init script. Shading pixels in software would take most of a test's time. The layout stays as it is. */
export const COARSE_CANVAS = 'window.devicePixelRatio = 0.4';

/** tar-fs has this option, and its typings lack it. */
const KEEP_OWNER: ExtractOptions & { chown: boolean } = { chown: false };

const escapeXml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const fontConfig = (folder: string): string => `<?xml version="1.0"?>
<fontconfig>
  <dir>${escapeXml(folder)}/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir>${escapeXml(folder)}/font-cache</cachedir>
  <match><edit name="family" mode="append_last"><string>Open Sans</string></edit></match>
</fontconfig>
`;

/**
 * The package's own unpacker leaves out the system libraries except on AWS, and writes to fixed names in the shared
 * temporary folder, where two runs or two versions collide.
 */
async function unpackChromium(): Promise<string> {
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')) as { version: string };
  const folder = join(MODULES, '.cache', `chromium-${version}`);
  if (existsSync(folder)) return folder;
  await mkdir(dirname(folder), { recursive: true });
  const staging = await mkdtemp(`${folder}-`);
  const inflate = (name: string, target: NodeJS.WritableStream): Promise<void> =>
    pipeline(createReadStream(join(PACKAGE, 'bin', name)), createBrotliDecompress(), target);
  try {
    await inflate('chromium.br', createWriteStream(join(staging, 'chromium'), { mode: 0o755 }));
    for (const name of ['swiftshader', 'al2023', 'fonts'])
      await inflate(`${name}.tar.br`, extract(staging, KEEP_OWNER));
    await writeFile(join(staging, 'fonts.conf'), fontConfig(folder));
    await rename(staging, folder);
  } catch (error) {
    await rm(staging, { recursive: true, force: true });
    // Another run may have finished first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

async function findBrowser(): Promise<LaunchOptions> {
  if (process.env.ARTHRON_CHROMIUM) return { executablePath: process.env.ARTHRON_CHROMIUM };
  if (process.platform === 'linux' && process.arch === 'x64') {
    const folder = await unpackChromium();
    const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
    return {
      executablePath: join(folder, 'chromium'),
      env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: join(folder, 'fonts.conf') },
    };
  }
  if (existsSync(chromium.executablePath())) return { executablePath: chromium.executablePath() };
  return { channel: process.platform === 'win32' ? 'msedge' : 'chrome' };
}

/** The bundled browser on x64 Linux; elsewhere Playwright's, or the installed one. `ARTHRON_CHROMIUM` names another. */
export const launchChromium = async (): Promise<Browser> =>
  chromium.launch({ args: SOFTWARE_GL, ...(await findBrowser()) });
