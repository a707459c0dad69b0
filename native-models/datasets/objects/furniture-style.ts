import type { Random } from '../../../app/random.ts';

const WOODS = ['oak', 'oak', 'walnut', 'walnut', 'ash', 'cherry', 'smoked-oak'];
const PAINTS = ['white', 'white', 'cream', 'grey', 'sage', 'navy', 'charcoal', 'clay'].map((name) => `${name}-paint`);

/** Handles, panels and legs that belong together. */
const SCHOOLS = [
  {
    panel: ['flat', 'flat', 'flat', 'planked', 'glazed'],
    handle: ['bar', 'rail', 'block', 'tab'],
    base: ['plinth', 'frame', 'pins', 'legs'],
    trim: ['flush', 'flush', 'slab'],
    mount: ['overlay', 'overlay', 'overlay', 'inset', 'inset', 'framed'],
    edge: ['crisp', 'soft'],
  },
  {
    panel: ['flat', 'flat', 'planked', 'cane'],
    handle: ['peg', 'knob', 'tab', 'bar'],
    base: ['tapered', 'tapered', 'pins', 'frame'],
    trim: ['flush'],
    mount: ['inset', 'inset', 'overlay'],
    edge: ['soft', 'round'],
  },
  {
    panel: ['shaker', 'shaker', 'raised', 'glazed', 'planked'],
    handle: ['knob', 'bow', 'bow', 'bar'],
    base: ['skirting', 'buns', 'legs', 'plinth'],
    trim: ['slab', 'crown'],
    mount: ['inset', 'framed', 'overlay'],
    edge: ['soft', 'round'],
  },
];

export function furnitureStyle(random: Random): Record<string, string> {
  const [wood, paint] = [random.pick(WOODS), random.pick(PAINTS)];
  const [body, front, accent] = random.pick([
    [wood, wood, wood],
    [wood, wood, wood],
    [paint, paint, wood],
    [paint, paint, paint],
    [wood, paint, wood],
    [paint, wood, wood],
  ]);
  const dark = ['smoked-oak', 'walnut', 'navy-paint', 'charcoal-paint'].includes(front);
  const hardware = random.pick(dark ? ['brass', 'brass', 'chrome'] : ['brass', 'chrome', 'black-metal', 'black-metal']);
  const school = random.pick(SCHOOLS);
  // Now and then a choice comes from another school, so that the shape model meets every mix.
  const choices = (Object.keys(school) as (keyof typeof school)[]).map((field) => [
    field,
    random.pick((random.chance(0.08) ? random.pick(SCHOOLS) : school)[field]),
  ]);
  return { body, front, accent, hardware, ...(Object.fromEntries(choices) as Record<string, string>) };
}
