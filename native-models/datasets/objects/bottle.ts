import type { Random } from '../../../app/random.ts';
import { arc, around, box, cylinder, Draft, fixed, from, hinge, pipe, screw, slide, type Span } from './draft.ts';

const WALL = 0.0025;
const CLEARANCE = 0.001;
/** How often a cap turns before it is clear of the neck. */
const TURNS = 2;
const PLASTICS = ['white', 'black', 'blue', 'red', 'teal', 'green', 'yellow'].map((name) => `${name}-plastic`);

const disc = (diameter: number): [Span, Span] => [around(0, diameter), around(0, diameter)];

interface Form {
  diameter: Span;
  /** Heights as multiples of the diameter; the neck's width as a share of it. */
  trunk: Span;
  neck: Span;
  mouth: Span;
  shoulder: string[];
  body: string[];
  closure: string[];
}

const FORMS: Form[] = [
  {
    diameter: [0.07, 0.084],
    trunk: [2, 2.5],
    neck: [0.9, 1.2],
    mouth: [0.35, 0.39],
    shoulder: ['round', 'sloped'],
    body: ['green-glass', 'green-glass', 'amber-glass', 'glass'],
    closure: ['cork', 'cork', 'screw'],
  },
  {
    diameter: [0.06, 0.095],
    trunk: [1.8, 2.5],
    neck: [0.28, 0.36],
    mouth: [0.34, 0.46],
    shoulder: ['round', 'sloped'],
    body: ['clear-plastic', 'clear-plastic', 'blue-glass', 'amber-glass'],
    closure: ['screw', 'screw', 'spout'],
  },
  {
    diameter: [0.068, 0.092],
    trunk: [2, 2.8],
    neck: [0.3, 0.4],
    mouth: [0.56, 0.72],
    shoulder: ['round', 'soft'],
    body: ['stainless', 'stainless', 'copper', ...PLASTICS],
    closure: ['loop', 'loop', 'flip', 'spout', 'screw'],
  },
  {
    diameter: [0.055, 0.08],
    trunk: [1.4, 2.1],
    neck: [0.3, 0.38],
    mouth: [0.38, 0.46],
    shoulder: ['round', 'soft'],
    body: ['amber-glass', 'white-plastic', 'green-glass', 'teal-plastic'],
    closure: ['pump', 'pump', 'flip'],
  },
];

/** A shoulder's height in diameters, and its outline as [share of the height, share of the narrowing]. */
const SHOULDERS: Record<string, [number, number[][]]> = {
  round: [
    0.42,
    [
      [0, 0],
      [0.3, 0.07],
      [0.58, 0.27],
      [0.82, 0.6],
      [1, 1],
    ],
  ],
  soft: [
    0.2,
    [
      [0, 0],
      [0.35, 0.07],
      [0.65, 0.26],
      [0.88, 0.58],
      [1, 1],
    ],
  ],
  sloped: [
    0.9,
    [
      [0, 0],
      [0.2, 0.09],
      [0.45, 0.38],
      [0.75, 0.8],
      [1, 1],
    ],
  ],
};

function close(draft: Draft, closure: string, mouth: number, top: number, skirt: number): void {
  if (closure === 'cork') {
    const pieces = [
      undefined,
      cylinder('front', ...disc(mouth + 0.003), from(top + CLEARANCE, 0.012), { bevel: 0.002 }),
      cylinder('cork', ...disc(mouth - 2 * WALL - 3 * CLEARANCE), from(top + CLEARANCE, -0.022)),
    ];
    draft.add('cap', slide([0, 0, 1], 0.045), pieces);
    return;
  }
  const outer = mouth + 2 * (CLEARANCE + WALL);
  const crown = from(top + CLEARANCE, closure === 'loop' ? 0.012 : 0.004);
  const thread = screw([0, 0, 1], TURNS, (skirt + CLEARANCE) / TURNS);
  const cap = draft.add(closure === 'pump' ? 'collar' : 'cap', closure === 'pump' ? fixed() : thread, [
    pipe('front', ...disc(outer), [top - skirt, crown[0] + 0.001], { wall: WALL, bevel: 0.0005 }),
    cylinder('front', ...disc(outer), crown, { bevel: 0.0008 }),
  ]);
  const above = crown[1] + CLEARANCE;
  if (closure === 'loop') {
    const handle = arc('hardware', around(0, outer * 0.92), around(0, 0.006), from(above + 0.001, outer * 0.55));
    draft.add('handle', hinge([1, 0, 0], [0, -0.003, above + 0.001], 80), [handle], [], cap);
  } else if (closure === 'flip') {
    const lid = [
      cylinder('accent', ...disc(outer), from(above, 0.011), { bevel: 0.003 }),
      undefined,
      box('accent', around(0, 0.012), from(0.002 - outer / 2, -0.006), from(above + 0.002, 0.004)),
    ];
    draft.add('lid', hinge([-1, 0, 0], [0, outer / 2, above], 120), lid, [], cap);
  } else if (closure === 'spout') {
    const nozzle = pipe('accent', ...disc(0.02), from(above, 0.018), { wall: 0.004, taper: 0.8, bevel: 0.001 });
    draft.add(
      'spout',
      slide([0, 0, 1], 0.006),
      [nozzle],
      [cylinder('front', ...disc(0.006), from(crown[1], 0.012))],
      cap,
    );
  } else if (closure === 'pump') {
    const head = from(above + 0.03, 0.011);
    const pieces = [
      pipe('front', ...disc(0.013), [above + 0.012, head[0]], { wall: 0.002 }),
      cylinder('front', ...disc(0.024), head, { bevel: 0.003 }),
      box('front', around(0, 0.009), [-0.045, -0.006], from(head[1] - 0.001, -0.007), { bevel: 0.002 }),
    ];
    draft.add(
      'spout',
      slide([0, 0, -1], 0.011),
      pieces,
      [cylinder('hardware', ...disc(0.007), from(crown[1], 0.018))],
      cap,
    );
  }
}

export function bottle(random: Random): Draft {
  const form = random.pick(FORMS);
  const body = random.pick(form.body);
  const labelled = !['stainless', 'copper'].includes(body) && random.chance(0.75);
  const draft = new Draft('bottle', {
    body,
    front: random.pick([...PLASTICS.slice(0, 4), 'black-plastic', 'stainless', 'brass']),
    accent: random.pick(PLASTICS.filter((name) => name !== body)),
    hardware: random.pick(['chrome', 'black-metal']),
    edge: random.pick(form.shoulder),
    panel: labelled ? random.pick(['label', 'band']) : 'flat',
  });
  const diameter = random.between(...form.diameter);
  const mouth = diameter * random.between(...form.mouth);
  const trunk = diameter * random.between(...form.trunk);
  const [rise, outline] = SHOULDERS[draft.style.edge];
  const widthAt = (share: number): number => diameter + (mouth - diameter) * share;
  const shoulder = outline.slice(1).map(([height, narrowing], i) =>
    pipe(
      'body',
      ...disc(widthAt(outline[i][1])),
      [trunk + rise * diameter * outline[i][0], trunk + rise * diameter * height],
      {
        wall: WALL,
        taper: widthAt(narrowing) / widthAt(outline[i][1]),
      },
    ),
  );
  const neck = from(trunk + rise * diameter, diameter * random.between(...form.neck));
  close(draft, random.pick(form.closure), mouth, neck[1], Math.min(0.6 * (neck[1] - neck[0]), 0.03));

  const wrap = (role: string, z: Span, layer: number): ReturnType<typeof pipe> =>
    pipe(role, ...disc(diameter + 0.0012 * layer), z, { wall: 0.001 });
  return draft.body([
    pipe('body', ...disc(diameter), [0.005, trunk], { wall: WALL }),
    cylinder('body', ...disc(diameter), [0, 0.005], { direction: '-z', taper: 0.93, bevel: 0.0005 }),
    ...shoulder,
    pipe('body', ...disc(mouth), neck, { wall: WALL }),
    draft.style.panel === 'label' && wrap('paper', [0.2 * trunk, 0.8 * trunk], 1),
    labelled &&
      (draft.style.panel === 'label'
        ? wrap('accent', [0.55 * trunk, 0.68 * trunk], 2)
        : wrap('accent', [0.42 * trunk, 0.85 * trunk], 1)),
  ]);
}
