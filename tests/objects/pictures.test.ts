import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { tallyOf } from '../../app/objects/sketch.ts';
import { Random } from '../../app/random.ts';
import { createEngine } from '../../main/engine/engine.ts';
import { readDrawingFile } from '../../main/engine/services/pictures.ts';
import { createTools } from '../../main/engine/tools.ts';
import { block, cabinet, disc, frame, inked, pixelsOf, png, union, wavy, without } from '../support/sketches.ts';

const engineWith = (models?: string) => createEngine(createTools(models), { progress() {}, candidate() {} }).api;
const engine = engineWith();
const folder = mkdtempSync(join(tmpdir(), 'arthron-pictures-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function counts(pixels, api = engine) {
  const { fronts } = (await api.readDrawing(png(pixels))).drawing;
  return [tallyOf(fronts, 'door'), tallyOf(fronts, 'drawer')];
}

describe('drawings', () => {
  test.each(['l', 'rl', 'w/w/w', 'w/rl', 'rl/w/w', 'ww/ww/ww', 'www/rll', 'ww/w/w/w/w', 'rlrl', 'rl/ww/rl'])(
    'each front of %s is found where it was drawn',
    async (plan) => {
      const { width, height, fronts, shape } = cabinet(plan);
      const { drawing, crop } = await engine.readDrawing(png(inked(width, height, wavy(shape, 1.5))));
      const [across, up] = [width - 60, height - 60];
      expect(drawing.aspect / (across / up)).toBeCloseTo(1, 1);
      expect(crop.left * width).toBeCloseTo(27, -1);
      expect(drawing.fronts).toHaveLength(fronts.length);
      for (const { label, edges } of fronts) {
        const [left, top, right, bottom] = edges.map((edge) => edge - 30);
        const wanted = [left / across, right / across, 1 - bottom / up, 1 - top / up];
        const near = drawing.fronts.filter(({ front }) => front.every((edge, k) => Math.abs(edge - wanted[k]) < 0.05));
        expect(near.map((found) => found.label)).toEqual([label]);
      }
    },
  );

  test('the handle decides between a door and a drawer of the same shape', async () => {
    const cells = union(frame([30, 30, 230, 200]), frame([230, 30, 430, 200]));
    const drawn = (...handles) => counts(inked(460, 230, union(cells, ...handles)));
    expect(await drawn(block([208, 90, 214, 140]), block([246, 90, 252, 140]))).toEqual([2, 0]);
    expect(await drawn(block([95, 112, 165, 118]), block([295, 112, 365, 118]))).toEqual([0, 2]);
  });

  test('open shelves, a plinth and legs are not fronts', async () => {
    const { width, shape } = cabinet('rl');
    const shelves = [frame([30, 30, 330, 130]), frame([30, 130, 330, 230])];
    const below = [frame([30, 460, 330, 480]), frame([50, 480, 68, 530]), frame([292, 480, 310, 530])];
    const dresser = union((x, y) => shape(x, y - 200), ...shelves, ...below);
    expect(await counts(inked(width, 560, dresser))).toEqual([2, 0]);
  });

  const { width, height, shape } = cabinet('ww/w/rl');
  const random = new Random(1);
  const [marker, hairline] = [cabinet('ww/w/rl', 8).shape, cabinet('ww/w/rl', 0.3).shape];
  test.each([
    ['chalk', () => pixelsOf(width, height, (x, y) => (shape(x, y) ? 230 : 40))],
    ['faint pencil', () => pixelsOf(width, height, (x, y) => (shape(x, y) ? 205 : 250))],
    ['a marker', () => inked(width, height, marker)],
    ['a hairline', () => inked(4 * width, 4 * height, (x, y) => hairline(x / 4, y / 4))],
    ['an icon', () => inked(90, 105, (x, y) => cabinet('ww/w/rl', 5).shape(4 * x, 4 * y))],
    ['no margin', () => inked(width - 57, height - 57, (x, y) => shape(x + 28.5, y + 28.5))],
    ['a tilt', () => inked(width, height, (x, y) => shape(x + 0.04 * (y - 200), y - 0.04 * (x - 180)))],
    ['a caption and a speck', () => inked(900, 700, union(shape, frame([600, 600, 660, 620]), disc(800, 40, 3)))],
    [
      'a dim photograph',
      () => pixelsOf(width, height, (x, y) => (shape(x, y) ? 0.4 : 1) * (200 - x / 5 - y / 9) + 3 * random.normal()),
    ],
  ])('reads %s', async (_, draw) => expect(await counts(draw())).toEqual([2, 3]));

  test('a models folder without the model uses the bundled one, and one with a broken model says so', async () => {
    const picture = inked(width, height, shape);
    expect(await counts(picture, engineWith(folder))).toEqual([2, 3]);
    mkdirSync(join(folder, 'own', 'object-drawing'), { recursive: true });
    await expect(counts(picture, engineWith(join(folder, 'own')))).rejects.toThrow(/own.object-drawing.manifest/);
  });

  test('a file is named in what is said about it', async () => {
    const path = join(folder, 'front.png');
    await expect(readDrawingFile(engine, path)).rejects.toThrow(path);
    writeFileSync(path, png(pixelsOf(200, 200, () => 180 + 3 * random.normal())));
    await expect(readDrawingFile(engine, path)).rejects.toThrow(`${path} is blank`);
    writeFileSync(path, png(inked(width, height, shape)));
    expect((await readDrawingFile(engine, path)).fronts).toHaveLength(5);
    const findsNothing = { readDrawing: async () => ({ drawing: { aspect: 1, fronts: [] } }) };
    await expect(readDrawingFile(findsNothing, path)).rejects.toThrow(`No door or drawer was found in ${path}`);
  });
});

describe('silhouettes', () => {
  const read = async (pixels) => (await engine.readSilhouette(png(pixels))).silhouette;
  const share = (cells) => cells.reduce((sum, cell) => sum + cell) / 144;
  const circle = without(disc(150, 140, 100), disc(150, 140, 97));

  test.each([
    ['a disc', disc(150, 140, 100), Math.PI / 4],
    ['a circle', circle, Math.PI / 4],
    ['a circle with a gap', without(circle, block([146, 0, 154, 100])), Math.PI / 4],
    ['a circle with a dot in it', union(circle, disc(150, 140, 12)), Math.PI / 4],
    ['a washer, with its hole', without(disc(150, 140, 100), disc(150, 140, 50)), (3 * Math.PI) / 16],
    ['a triangle', (x, y) => y < 240 && Math.abs(x - 150) < (y - 40) / 2, 1 / 2],
  ])('%s covers its area', async (_, shape, area) => {
    const dark = await read(inked(300, 300, shape));
    const light = await read(pixelsOf(300, 300, (x, y) => (shape(x, y) ? 240 : 20)));
    const shadowed = await read(pixelsOf(300, 300, (x, y) => (shape(x, y) ? 50 : 220 - x / 6)));
    for (const cells of [dark, light, shadowed]) expect(Math.abs(share(cells) - area)).toBeLessThan(0.02);
  });

  test.each([0, 40])('rows run from the top left, with a margin of %i', async (margin) => {
    const letter = union(block([0, 0, 40, 240]), block([0, 180, 120, 240]));
    const cells = await read(inked(120 + 2 * margin, 240 + 2 * margin, (x, y) => letter(x - margin, y - margin)));
    expect(cells).toEqual(cells.map((_, i) => Number(i % 12 < 4 || i >= 9 * 12)));
  });

  test('a blank picture is refused', async () => {
    await expect(read(inked(80, 80, () => false))).rejects.toThrow('The picture is blank');
    await expect(read(inked(1, 1, () => true))).rejects.toThrow('The picture is blank');
  });
});
