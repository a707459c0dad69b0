import { expect, test } from 'vitest';
import { sizeOf, unionOf, type Bounds } from '../../geometry/bounds.ts';
import { AXES, DEGREE } from '../../geometry/vector.ts';
import { loadChecker } from '../../physics/check.ts';
import { assemble } from '../assemble.ts';
import type { BoxEstimate } from '../face-code.ts';
import type { Layout, Motion } from '../layout.ts';
import type { RoughPiece } from '../shape-features.ts';
import { refine } from './refine.ts';
import { snapLayout } from './snap-layout.ts';
import { snapPieces } from './snap-pieces.ts';

const check = await loadChecker();
const FIXED: Motion = { type: 'fixed', axis: [0, 0, 1], pivot: [0, 0, 0], range: [0, 0] };

/** From millimetres: low and high for X, Y and Z. */
const mm = (...faces: number[]): Bounds => ({
  low: [faces[0] / 1000, faces[2] / 1000, faces[4] / 1000],
  high: [faces[1] / 1000, faces[3] / 1000, faces[5] / 1000],
});
const estimateOf = ({ low, high }: Bounds, spread: number): BoxEstimate =>
  AXES.map((k) => ({ low: low[k], high: high[k], covariance: [spread ** 2, 0, spread ** 2] }));
const board = (bounds: Bounds, spread = 0.001): RoughPiece => ({
  ...{ kind: 'box', role: 'oak', direction: '+z', bevel: 0, roundness: 0, taper: 1, wall: 0, housing: false },
  bounds,
  estimate: estimateOf(bounds, spread),
});

const CARCASS = [
  mm(-300, -280, 0, 400, 0, 600),
  mm(280, 300, 0, 400, 0, 600),
  mm(-280, 280, 0, 400, 0, 20),
  mm(-280, 280, 0, 400, 580, 600),
];

function refined(body: Bounds[], label: string, joint: Motion, front: Bounds, given = {}) {
  const layout: Layout = {
    category: 'cabinet',
    style: {},
    parts: [
      { label: 'body', parent: -1, bounds: unionOf(body), joint: FIXED },
      { label, parent: 0, bounds: front, joint },
    ],
  };
  const rough = [body.map((bounds) => board(bounds)), [board(front)]];
  const result = refine(
    layout,
    rough,
    [{}, given].map((held) => ({ given: held })),
  );
  const faults = (of: Layout, shapes: typeof result.shapes) =>
    check(assemble('test', of, shapes)).map((fault) => fault.check);
  return { ...result, before: faults(layout, rough), after: faults(result.layout, result.shapes) };
}

const door = (degrees: number): Motion => ({
  type: 'revolute',
  axis: [0, 0, -1],
  pivot: [-0.29, -0.02, 0.3],
  range: [0, degrees * DEGREE],
});
const DOOR = mm(-290, 290, -20, -2, 10, 590);

test('a sound object is left alone', () => {
  const { before, after, damage, layout } = refined(CARCASS, 'door', door(110), DOOR);
  expect([before, after, damage]).toEqual([[], [], 0]);
  expect(layout.parts[1].joint.range[1]).toBeCloseTo(110 * DEGREE);
});

test('a shelf that pokes through the door is cut back, and the door is not', () => {
  const { before, after, shapes } = refined([...CARCASS, mm(-280, 280, -12, 400, 300, 318)], 'door', door(90), DOOR);
  expect([before.includes('rests'), after]).toEqual([true, []]);
  expect(sizeOf(shapes[1][0].bounds)).toEqual(sizeOf(DOOR).map((metres) => expect.closeTo(metres, 4)));
  expect(Math.min(...shapes[0].map(({ bounds }) => bounds.low[1]))).toBeCloseTo(-0.0013, 3);
});

test('past a right angle a free range gives way, and a held range makes the solids give way', () => {
  const body = [...CARCASS, mm(-400, -380, -300, 400, 0, 600), mm(-380, -300, 0, 400, 0, 20)];
  const free = refined(body, 'door', door(150), DOOR);
  expect([free.before, free.after, free.damage]).toEqual([['sweeps'], [], 0]);
  // The door meets the wall's end at 90° + atan(90 / 280).
  expect(free.layout.parts[1].joint.range[1]).toBeCloseTo(105 * DEGREE);
  const held = refined(body, 'door', door(150), DOOR, door(150));
  expect([held.after, held.layout.parts[1].joint.range]).toEqual([[], door(150).range]);
});

test('a shelf that falls short is stretched, and a stray block is dropped', () => {
  const body = [...CARCASS, mm(-270, 260, 30, 400, 300, 318), mm(0, 20, 200, 220, 140, 160)];
  const { before, after, shapes } = refined(body, 'door', door(90), DOOR);
  expect([before, after, shapes[0].length]).toEqual([['attached'], [], 5]);
});

test('a knob in mid-air is given a mount', () => {
  const joint: Motion = { type: 'continuous', axis: [0, -1, 0], pivot: [0, 0.2, 0.45], range: [0, 0] };
  const { before, after, shapes } = refined(
    [...CARCASS, mm(-280, 280, 390, 400, 20, 580)],
    'knob',
    joint,
    mm(-20, 20, 190, 210, 430, 470),
  );
  expect(before).toEqual(['attached']);
  expect([after, shapes[0].length]).toEqual([[], 6]);
});

test('rough boards come out flush, mirrored and joined', () => {
  const rough = [
    mm(-299, -281, 1, 399, 1, 599),
    mm(279, 301, -1, 400, 0, 601),
    mm(-279, 1, 0, 401, 300, 318),
    mm(-1, 281, 1, 399, 301, 319),
  ];
  const pieces = snapPieces(
    rough.map((bounds) => board(bounds, 0.07)),
    mm(-300, 300, 0, 400, 0, 600),
  );
  const [left, shelf, right] = pieces.map(({ bounds }) => bounds).sort((a, b) => a.low[0] - b.low[0]);
  expect(pieces).toHaveLength(3);
  const same = [
    [left.low[0], -0.3],
    [left.high[0], -right.low[0]],
    [shelf.low[0], left.high[0]],
    [shelf.high[0], right.low[0]],
    [shelf.high[1], 0.4],
  ];
  for (const [a, b] of same) expect(a).toBeCloseTo(b, 8);
});

test('a gap is closed between the boards that house two drawers, and kept between planks', () => {
  const stretches = [mm(0, 18, 0, 400, 0, 200), mm(0, 18, 0, 400, 210, 400)].map((bounds) => board(bounds));
  const count = (housing: boolean) =>
    snapPieces(
      stretches.map((piece) => ({ ...piece, housing })),
      mm(0, 400, 0, 400, 0, 400),
    ).length;
  expect([count(true), count(false)]).toEqual([1, 2]);
});

test('rough doors come out level, equal and apart, around a body that is held', () => {
  const boxes = [mm(-300, 300, -200, 200, 0, 600), mm(-297, 2, -221, -202, 11, 590), mm(-1, 299, -220, -201, 9, 592)];
  const parts = boxes.map((bounds, i) => ({
    label: i ? 'door' : 'body',
    parent: i ? 0 : -1,
    bounds,
    joint: i ? ({ ...door(93), axis: [0.1, 0, -0.99] } as Motion) : FIXED,
  }));
  const rough = { category: 'cabinet', style: {}, parts, estimates: boxes.map((bounds) => estimateOf(bounds, 0.08)) };
  const [body, left, right] = snapLayout(rough, [{ position: [0, 0, 0.3], size: [0.6, 0.4, 0.6] }, {}, {}]).parts;
  expect(body.bounds).toEqual(boxes[0]);
  expect(sizeOf(left.bounds)).toEqual(sizeOf(right.bounds).map((metres) => expect.closeTo(metres, 8)));
  expect([left.bounds.high[0], right.bounds.low[0]]).toEqual([expect.closeTo(-0.0015, 8), expect.closeTo(0.0015, 8)]);
  expect(left.joint).toMatchObject({ axis: [0, 0, -1], range: [0, expect.closeTo(95 * DEGREE, 8)] });
});
