import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { boundsAround, cornersOf, gapsBetween } from './bounds.ts';
import { farthest, within, type Support } from './convex-distance.ts';
import { normalize, rotate, rotationAbout, vec3 } from './vector.ts';

test('two boxes are as far apart as their gaps say, however the pair is turned', () => {
  const random = new Random(3);
  let overlapping = 0;
  for (let run = 0; run < 2000; run++) {
    const boxes = [0, 1].map(() =>
      boundsAround(
        vec3(() => random.between(-0.3, 0.3)),
        vec3(() => random.pick([0.002, 0.4, 0.9])),
      ),
    );
    const distance = Math.hypot(...gapsBetween(boxes[0], boxes[1]).map((gap) => Math.max(gap, 0)));
    const turn = rotationAbout(normalize(vec3(() => random.normal())), run % 2 ? random.between(0, 6) : 0);
    const [one, other] = boxes.map((box): Support => {
      const corners = cornersOf(box).map((corner) => rotate(turn, corner));
      return (direction) => farthest(corners, direction);
    });
    expect(within(one, other, distance + 1e-5)).toBe(true);
    if (distance > 1e-5) expect(within(one, other, distance - 1e-5)).toBe(false);
    else overlapping++;
  }
  expect(overlapping).toBeGreaterThan(200);
});
