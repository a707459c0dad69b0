// Procedural creatures of the kinds that the public characters lack. They face -Y, and are about 1 long.
import { add, normalize, scale, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Random } from '../../../app/random.ts';
import { extentOf } from '../../../app/rigs/skeleton/skeleton.ts';
import type { Character } from './character.ts';
import { Figure, type Station } from './figure.ts';

/** A bone's direction, its length, and the radius at its end. */
type Step = [direction: Vec3, length: number, radius: number];

const FORWARD: Vec3 = [0.01, 1, 0.02];
const UP: Vec3 = [0.01, 0.02, 1];

function chain(start: Vec3, radius: number, steps: Step[]): Station[] {
  const stations = [{ position: start, radius }];
  for (const [direction, length, radius] of steps)
    stations.push({ position: (start = add(start, scale(normalize(direction), length))), radius });
  return stations;
}

/** Towards the front at 0, straight up at a quarter turn. */
const rising = (angle: number): Vec3 => [0, -Math.cos(angle), Math.sin(angle)];
const times = <T>(count: number, each: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => each(at));
const figureOf = (random: Random, start?: Character): Figure =>
  new Figure(random.pick([4, 6, 8, 12]), random.integer(1, 3), start);

function addTail(figure: Figure, random: Random, parent: number, start: Vec3, radius: number, length: number): void {
  const count = Math.max(2, Math.round(length / radius / random.between(1.5, 3)));
  const [bones, bushy] = [Math.min(count, 7), random.chance(0.25)];
  const [angle, curl] = [Math.PI + random.between(-0.7, 0.6), random.between(-1.6, 0.8) / bones];
  const steps = times(bones, (bone): Step => {
    const along = (bone + 1) / bones;
    return [
      rising(angle + curl * bone),
      length / bones,
      radius * (1 - 0.8 * along + (bushy ? Math.sin(3 * along) : 0)),
    ];
  });
  figure.add({ stations: chain(start, radius, steps), parent });
}

/** A neck and a head, perhaps with ears or horns, which have no joints. */
function addHead(figure: Figure, random: Random, parent: number, start: Vec3, neck: Step[], radius: number): void {
  const snout = random.between(0.15, 0.7);
  const stations = chain(start, neck[0][2] * 1.3, [...neck, [rising(random.between(-0.5, 0.3)), radius, radius]]);
  const [head, skull] = [figure.add({ stations, parent })[neck.length], stations[neck.length + 1].position];
  const face: Step = [rising(random.between(-0.6, 0)), radius * random.between(1, 2.4), radius * snout * 0.7];
  figure.add({ stations: chain(skull, radius * (0.4 + 0.6 * snout), [face]), parent: head, rigid: true });
  if (random.chance(0.5)) return;
  const horn: Step = [[random.between(0.2, 1), random.between(-0.3, 0.8), 1], radius * random.between(1.2, 2.2), 0.004];
  figure.addPair({ stations: chain(skull, radius * 0.4, [horn]), parent: head, rigid: true });
}

function addWings(figure: Figure, random: Random, parent: number, start: Vec3, span: number): void {
  const [chord, lift, sweep] = [span * random.between(0.12, 0.24), random.between(-0.3, 0.6), random.between(0, 0.5)];
  const steps: Step[] = [
    [[1, 0.2, lift], 0.3 * span, chord],
    [[1, -0.2, lift / 2], 0.33 * span, 0.9 * chord],
    [[1, sweep, 0], 0.2 * span, 0.65 * chord],
    [[1, 1.5 * sweep, -lift / 3], 0.17 * span, 0.25 * chord],
  ];
  figure.addPair({ stations: chain(start, 0.7 * chord, steps), parent, flatness: random.between(0.06, 0.2), thin: UP });
}

/** Thigh, shank, perhaps a raised heel, and foot. `knee` is how far forward the first bone leans. */
function legSteps(random: Random, length: number, radius: number, knee: number): Step[] {
  const [splay, thin] = [random.between(0, 0.2), radius * random.between(0.35, 0.7)];
  const foot: Step = [[0, -1, -random.between(0.15, 1.2)], length * random.between(0.1, 0.22), thin];
  const upper: Step = [[splay, -knee, -1], length * random.between(0.3, 0.42), (radius + thin) / 2];
  const lower: Step = [[0, knee, -1], length * random.between(0.3, 0.4), thin];
  return Math.abs(knee) > 0.2 ? [upper, lower, [[0, -0.15, -1], 0.25 * length, thin], foot] : [upper, lower, foot];
}

function trunk(figure: Figure, bones: number, tilt: number, length: number, radius: number, flatness: number) {
  const steps = times(bones, (bone): Step => {
    const along = (bone + 1) / bones;
    return [rising(tilt), length / bones, radius * (0.8 + 0.25 * Math.sin(3 * along))];
  });
  const stations = chain([0, 0, 0], 0.85 * radius, steps);
  const joints = figure.add({ stations, parent: -1, flatness });
  return { hips: joints[0], chest: joints[bones - 1], front: stations[bones].position };
}

function bird(random: Random): Character {
  const [figure, radius, tilt] = [figureOf(random), random.between(0.08, 0.17), random.between(0, 0.9)];
  const { hips, chest, front } = trunk(figure, random.integer(2, 3), tilt, random.between(0.18, 0.32), radius, 0.9);
  const [neckBones, neckRadius] = [random.integer(1, 4), radius * random.between(0.25, 0.5)];
  const neck = times(neckBones, (): Step => [rising(tilt + random.between(0.2, 0.9)), 0.4 * radius + 0.04, neckRadius]);
  addHead(figure, random, chest, front, neck, neckRadius * random.between(1.2, 1.7));
  const shoulder = add(scale(front, 0.8), [0.65 * radius, 0, 0.3 * radius]);
  if (random.chance(0.7)) addWings(figure, random, chest, shoulder, random.between(0.3, 0.75));
  else {
    const folded = times(2, (bone): Step => [[0.4 - 0.4 * bone, 1, -tilt], 0.15, radius * (0.6 - 0.4 * bone)]);
    figure.addPair({ stations: chain(shoulder, radius / 2, folded), parent: chest, flatness: 0.3 });
  }
  const leg = legSteps(random, radius + random.between(0.08, 0.4), 0.2 * radius, random.between(0.25, 0.6));
  figure.addPair({ stations: chain([radius / 2, 0, -0.3 * radius], 0.4 * radius, leg), parent: hips });
  const fan = times(2, (bone): Step => [
    rising(Math.PI + tilt / 2),
    random.between(0.06, 0.16),
    radius * (0.5 + bone / 4),
  ]);
  figure.add({ stations: chain([0, 0.6 * radius, 0], radius / 2, fan), parent: hips, flatness: 0.25, thin: UP });
  return figure.character();
}

function arthropod(random: Random): Character {
  const [figure, pairs, radius] = [figureOf(random), random.pick([3, 3, 4, 4, 5]), random.between(0.05, 0.12)];
  const length = pairs * random.between(0.04, 0.08);
  const { hips, chest, front } = trunk(figure, 2, 0, length, radius, random.between(1, 1.6));
  addHead(figure, random, chest, front, [[rising(0.2), 0.7 * radius, radius / 2]], radius * random.between(0.6, 1));
  const [belly, droop] = [radius * random.between(0.9, 1.8), Math.PI + random.between(-0.4, 0.5)];
  const abdomen = [belly, 0.85 * belly, 0.3 * belly].map((girth): Step => [rising(droop), 0.9 * belly, girth]);
  if (random.chance(0.2)) addTail(figure, random, hips, [0, 0.7 * radius, 0], 0.6 * radius, 0.5);
  else figure.add({ stations: chain([0, 0.7 * radius, 0], radius / 2, abdomen), parent: hips });
  const [reach, thin, arch] = [random.between(0.25, 0.6), random.between(0.008, 0.028), random.between(0, 1.2)];
  for (let pair = 0; pair < pairs; pair++) {
    const along = pair / (pairs - 1);
    const fan = 0.9 - 1.8 * along;
    const steps: Step[] = [
      [[1, fan, arch], 0.35 * reach, thin],
      [[1, fan, -0.9], 0.37 * reach, 0.8 * thin],
      [[0.5, fan / 2, -1.5], 0.28 * reach, 0.4 * thin],
    ];
    const stations = chain([0.8 * radius, -along * length, -0.2 * radius], 1.3 * thin, steps);
    figure.addPair({ stations, parent: along > 0.4 ? chest : hips });
  }
  if (pairs === 3 && random.chance(0.5)) {
    const wing = [0.06, 0.04].map((width): Step => [[1, 0.5, 0.5], 0.4 * reach, width]);
    const stations = chain([radius / 2, -length / 2, 0.7 * radius], 0.02, wing);
    figure.addPair({ stations, parent: chest, flatness: 0.1, thin: UP });
  }
  return figure.character();
}

function snake(random: Random): Character {
  const [figure, bones, radius] = [figureOf(random), random.integer(6, 10), random.between(0.015, 0.055)];
  const [wave, phase, rear] = [random.pick([0, 0.5, 0.9, 1.2]), random.between(0, 6), random.pick([0, 0, 1.3])];
  const [step, frequency] = [0.5 / bones, random.between(3, 7) / bones];
  const heading = (bone: number, sign: number, lift: number): Vec3 => {
    const angle = wave * Math.sin(phase + frequency * bone);
    return [sign * Math.sin(angle) * Math.cos(lift), sign * Math.cos(angle) * Math.cos(lift), Math.sin(lift)];
  };
  const front = times(bones, (bone): Step => {
    const lift = rear * Math.sin(Math.PI * Math.max(0, (2 * (bone + 1)) / bones - 1));
    return [heading(-bone, -1, lift), step, radius * (bone === bones - 2 ? 0.8 : bone === bones - 1 ? 1.25 : 1)];
  });
  const back = times(bones, (bone): Step => [
    heading(bone + 2, 1, 0),
    step,
    radius * (1 - ((bone + 1) / bones) ** 2) + 0.003,
  ]);
  const [middle] = figure.add({ stations: chain([0, 0, 0], radius, front), parent: -1, thin: UP });
  const next = scale(heading(1, 1, 0), step);
  figure.add({ stations: chain([0, 0, 0], radius, [[next, step, radius]]), parent: middle, rigid: true, thin: UP });
  figure.add({ stations: chain(next, radius, back), parent: middle, thin: UP });
  return figure.character();
}

/** Anything on four legs, from a lizard to a giraffe. */
function beast(random: Random): Character {
  const [figure, radius, sprawls] = [figureOf(random), random.between(0.06, 0.16), random.chance(0.25)];
  const { hips, chest, front } = trunk(
    figure,
    random.integer(3, 4),
    0.1 * random.normal(),
    0.42,
    radius,
    random.between(0.75, 1.2),
  );
  const [lift, girth] = [sprawls ? 0.1 : random.between(0.2, 1.1), radius * random.between(0.4, 0.7)];
  const neck = times(random.pick([1, 2, 2, 3]), (): Step => [rising(lift), random.between(0.06, 0.11), girth]);
  addHead(figure, random, chest, front, neck, girth * random.between(1, 1.5));
  const [height, thick] = [radius + random.between(0.08, 0.35), radius * random.between(0.3, 0.5)];
  for (const [parent, at, knee] of [
    [hips, [0, 0, 0], random.between(0.1, 0.5)],
    [chest, scale(front, 0.92), -random.between(0.05, 0.3)],
  ] as [number, Vec3, number][]) {
    const sprawling: Step[] = [
      [[1, -knee, -0.1], 0.45 * height, 0.8 * thick],
      [[0.3, 0, -1], 0.35 * height, 0.6 * thick],
      [[0.5, -1, -0.1], 0.2 * height, thick / 2],
    ];
    const steps = sprawls ? sprawling : legSteps(random, height, thick, knee);
    figure.addPair({ stations: chain(add(at, [0.6 * radius, 0, -0.2 * radius]), 1.3 * thick, steps), parent });
  }
  if (random.chance(0.15)) addWings(figure, random, chest, add(scale(front, 0.8), [radius / 2, 0, 0.7 * radius]), 0.6);
  const tail = radius * (sprawls ? 0.7 : random.between(0.12, 0.5));
  addTail(figure, random, hips, [0, 0.6 * radius, 0.6 * (radius - tail)], tail, random.between(0.12, 0.6));
  return figure.character();
}

/** On two legs, upright or balanced by a tail. */
function strider(random: Random): Character {
  const [figure, radius, upright] = [figureOf(random), random.between(0.06, 0.14), random.chance(0.55)];
  const tilt = upright ? random.between(1.3, 1.6) : random.between(0.1, 1);
  const { hips, chest, front } = trunk(figure, 3, tilt, random.between(0.2, 0.33), radius, random.between(1, 1.4));
  const neck = times(upright ? 1 : 2, (): Step => [rising(tilt / 2 + 0.7), 0.03 + 0.4 * radius, 0.45 * radius]);
  addHead(figure, random, chest, front, neck, radius * random.between(0.6, 1));
  const leg = legSteps(random, random.between(0.3, 0.6), radius / 2, random.between(0.03, upright ? 0.25 : 0.6));
  figure.addPair({ stations: chain([0.65 * radius, 0, -0.2 * radius], 0.6 * radius, leg), parent: hips });
  const [reach, thick, drop] = [random.between(0.2, 0.45), radius * random.between(0.2, 0.4), random.between(0, 2)];
  const arm: Step[] = [
    [[1, 0, 0], 0.7 * radius, 1.2 * thick],
    [[1, 0.1, -drop], 0.42 * reach, thick],
    [[1, upright ? -0.2 : -2, -drop], 0.38 * reach, 0.7 * thick],
    [[1, upright ? -0.2 : -2, -drop], 0.2 * reach, thick],
  ];
  figure.addPair({
    stations: chain(add(scale(front, 0.95), [0.4 * radius, 0, 0]), thick, arm),
    parent: chest,
    thin: FORWARD,
  });
  if (!upright || random.chance(0.3))
    addTail(figure, random, hips, [0, 0.6 * radius, 0], radius * (upright ? 0.3 : 0.75), random.between(0.3, 0.7));
  return figure.character();
}

export const CREATURES = { bird, arthropod, snake, beast, strider };

/** Grows a tail backwards from the root. */
export function withTail(character: Character, random: Random): Character {
  const [figure, { longest }] = [figureOf(random, character), extentOf(character)];
  const radius = longest * random.between(0.015, 0.05);
  const start = add(character.joints[0].position, [0, 0.05 * longest, 0]);
  addTail(figure, random, 0, start, radius, longest * random.between(0.3, 0.6));
  return figure.character();
}
