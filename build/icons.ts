// `npm run icons`: draws the app's and the project file's icons in build/icons from the studio's mark.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../main/paths.ts';
import { launchChromium } from '../tests/support/browser.ts';

const FOLDER = join(ROOT, 'build', 'icons');
const ICO_SIZES = [16, 24, 32, 48, 64, 256];
/** The types of Apple's icon file that hold a PNG, and their sizes in pixels. */
const ICNS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

const mark = await readFile(join(ROOT, 'renderer', 'shell', 'mark.svg'), 'utf8');

const markAt = (x: number, y: number, size: number): string =>
  mark.replace('<svg ', `<svg x="${x}" y="${y}" width="${size}" height="${size}" `);

/** On a canvas of 1024. A Mac's icons leave a margin, or they would look larger than their neighbours. */
const DRAWINGS = {
  app: markAt(0, 0, 1024),
  macApp: markAt(100, 100, 824),
  project: `<g stroke="#a3a9b4" stroke-width="20" stroke-linejoin="round">
    <path fill="#fff" d="M208 48H624L864 288V928a48 48 0 0 1-48 48H208a48 48 0 0 1-48-48V96a48 48 0 0 1 48-48Z"/>
    <path fill="#e2e4e8" d="M624 48V240a48 48 0 0 0 48 48H864Z"/></g>${markAt(272, 376, 480)}`,
};

function ico(pictures: Buffer[]): Buffer {
  const header = Buffer.alloc(6 + 16 * pictures.length);
  header.writeUInt16LE(1, 2);
  header.writeUInt16LE(pictures.length, 4);
  let offset = header.length;
  for (const [i, picture] of pictures.entries()) {
    const entry = header.subarray(6 + 16 * i);
    // Width and height, where 0 stands for 256; then planes, bits a pixel, length and place.
    entry.fill(ICO_SIZES[i] % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(picture.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += picture.length;
  }
  return Buffer.concat([header, ...pictures]);
}

function icnsChunk(type: string, body: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from(type), Buffer.alloc(4), body]);
  chunk.writeUInt32BE(chunk.length, 4);
  return chunk;
}

const icns = (pictures: Buffer[]): Buffer =>
  icnsChunk('icns', Buffer.concat(Object.keys(ICNS_SIZES).map((type, i) => icnsChunk(type, pictures[i]))));

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  const draw = async (drawing: string, sizes: number[]): Promise<Buffer[]> => {
    const pictures = await page.evaluate(
      async ({ svg, sizes }) => {
        const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
        await image.decode();
        return sizes.map((size) => {
          const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
          // Drawn on the CPU, which smooths edges better than software WebGL does.
          canvas.getContext('2d', { willReadFrequently: true })?.drawImage(image, 0, 0, size, size);
          return canvas.toDataURL().split(',')[1];
        });
      },
      { svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1024 1024">${drawing}</svg>`, sizes },
    );
    return pictures.map((picture) => Buffer.from(picture, 'base64'));
  };
  const files = {
    'icon.png': (await draw(DRAWINGS.app, [512]))[0],
    'icon.ico': ico(await draw(DRAWINGS.app, ICO_SIZES)),
    'icon.icns': icns(await draw(DRAWINGS.macApp, Object.values(ICNS_SIZES))),
    'project.ico': ico(await draw(DRAWINGS.project, ICO_SIZES)),
    'project.icns': icns(await draw(DRAWINGS.project, Object.values(ICNS_SIZES))),
  };
  await mkdir(FOLDER, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) await writeFile(join(FOLDER, name), bytes);
} finally {
  await browser.close();
}
