import fc from 'fast-check';
import { BoxGeometry, CylinderGeometry, Quaternion, SphereGeometry, TorusGeometry, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { boundedMinimum } from './bounded-squares.ts';
import { tapeAround, tapeLength, volumeOf } from './tape.ts';

const arrays = (geometry) => [geometry.attributes.position.array, Uint32Array.from(geometry.index.array)];
const girth = (geometry, point, normal) => tapeLength(tapeAround(...arrays(geometry), { point, normal }), true);
const expectWithinAThousandth = (value, exact) => expect(Math.abs(value / exact - 1)).toBeLessThan(0.001);
/** Ramanujan's second formula. */
function ellipse(a, b) {
  const h = ((a - b) / (a + b)) ** 2;
  return Math.PI * (a + b) * (1 + (3 * h) / (10 + Math.sqrt(4 - 3 * h)));
}
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a slanted cut of a cylinder, turned any way, is an ellipse', () => {
  const property = fc.property(between(0.02, 0.3), between(0, 1), between(-3, 3), (radius, slant, angle) => {
    const turn = new Quaternion().setFromAxisAngle(new Vector3(1, 2, 3).normalize(), angle);
    const cylinder = new CylinderGeometry(radius, radius, 2, 128).applyQuaternion(turn).translate(1, -2, 3);
    const normal = new Vector3(Math.sin(slant), Math.cos(slant), 0).applyQuaternion(turn).toArray();
    expectWithinAThousandth(girth(cylinder, [1, -2, 3], normal), ellipse(radius, radius / Math.cos(slant)));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a sphere, a cone and a box have their girths, also where the plane meets vertices', () => {
  const sphere = new SphereGeometry(0.5, 160, 80);
  expectWithinAThousandth(girth(sphere, [0.3, 0, 0], [1, 0, 0]), 2 * Math.PI * 0.4);
  expectWithinAThousandth(girth(sphere, [0, 0, 0], [0, 1, 0]), Math.PI);
  expectWithinAThousandth(girth(new CylinderGeometry(0, 0.4, 1, 128), [0, 0.25, 0], [0, 1, 0]), 2 * Math.PI * 0.1);
  expectWithinAThousandth(girth(new BoxGeometry(0.3, 0.2, 1, 1, 1, 2), [0, 0, 0], [0, 0, 1]), 1);
  expectWithinAThousandth(volumeOf(...arrays(sphere)), Math.PI / 6);
  expect(girth(sphere, [0, 0, 2], [0, 0, 1])).toBe(0);
});

test('the tape bridges the gap between two limbs', () => {
  const ring = new TorusGeometry(0.2, 0.08, 128, 64);
  expectWithinAThousandth(girth(ring, [0, 0, 0], [0, 1, 0]), 2 * Math.PI * 0.08 + 4 * 0.2);
});

test('no point within the bounds lies below the bounded minimum', () => {
  const property = fc.property(fc.array(between(-2, 2), { minLength: 15, maxLength: 15 }), (numbers) => {
    const [a, b, c, gradient, other] = [0, 3, 6, 9, 12].map((at) => numbers.slice(at, at + 3));
    const hessian = [0, 1, 2].map((i) =>
      [0, 1, 2].map((j) => a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + 0.1 * (i === j)),
    );
    const cost = (x) =>
      x.reduce((sum, v, i) => sum + v * (gradient[i] + hessian[i].reduce((s, h, j) => s + h * x[j], 0) / 2), 0);
    const found = boundedMinimum(hessian, gradient, new Array(3).fill([-0.5, 0.5]));
    expect(Math.max(...found.map(Math.abs))).toBeLessThanOrEqual(0.5);
    for (const share of [0.01, 1])
      expect(cost(found)).toBeLessThan(cost(found.map((v, i) => v + share * (other[i] / 4 - v))) + 1e-8);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
