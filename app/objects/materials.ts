import type { Material } from '../asset/schema.ts';

type Finish = Omit<Material, 'name' | 'color'>;

const finish = (metalness: number, roughness: number, density: number, more?: Partial<Finish>): Finish => ({
  opacity: 1,
  metalness,
  roughness,
  density,
  ...more,
});

const FAMILIES: [Finish, Record<string, number>][] = [
  [
    finish(0, 0.55, 650, { grain: 'wood' }),
    { oak: 0xcda373, walnut: 0x7d563a, ash: 0xe3cda8, cherry: 0xa9663f, 'smoked-oak': 0x54443a, birch: 0xe8d5b5 },
  ],
  [
    finish(0, 0.5, 700),
    {
      'white-paint': 0xf1efea,
      'cream-paint': 0xe6dcc6,
      'grey-paint': 0xa3a6a5,
      'sage-paint': 0x8fa08a,
      'navy-paint': 0x34465f,
      'charcoal-paint': 0x3d4043,
      'clay-paint': 0xb8735a,
    },
  ],
  // Appliance walls are sheet metal around foam or air.
  [finish(0.85, 0.36, 240, { grain: 'brushed' }), { 'steel-casing': 0xcfd2d5, 'graphite-casing': 0x6a6d72 }],
  [
    finish(0, 0.25, 240),
    {
      'white-enamel': 0xf4f4f2,
      'black-enamel': 0x232427,
      'red-enamel': 0xb3282a,
      'mint-enamel': 0xa9d3c3,
      'cream-enamel': 0xeee3c8,
      'blue-enamel': 0x8fb3d1,
      liner: 0xf6f8f9,
      cavity: 0x4b505a,
    },
  ],
  [
    finish(0.8, 0.38, 1400),
    { aluminium: 0xd0d2d6, 'grey-aluminium': 0x80838a, 'gold-aluminium': 0xdcc3a9, 'blue-aluminium': 0x4a5a75 },
  ],
  [finish(0.9, 0.3, 1800, { grain: 'brushed' }), { stainless: 0xd2d4d6, copper: 0xd08f6c }],
  [finish(1, 0.2, 3500), { chrome: 0xe2e4e6, brass: 0xd6b064 }],
  [finish(0.4, 0.5, 2000), { 'black-metal': 0x26272a, iron: 0x1d1d1f }],
  [
    finish(0, 0.42, 950),
    {
      'white-plastic': 0xf0f0ee,
      'black-plastic': 0x222326,
      'grey-plastic': 0x777c82,
      'green-plastic': 0x2f7048,
      'blue-plastic': 0x2c62a8,
      'yellow-plastic': 0xe9bb35,
      'red-plastic': 0xc63d32,
      'teal-plastic': 0x4f9fa0,
    },
  ],
  [finish(0, 0.05, 2500, { opacity: 0.28 }), { glass: 0xcfe3e6 }],
  [
    finish(0, 0.08, 2500, { opacity: 0.8 }),
    { 'green-glass': 0x2f6b35, 'amber-glass': 0x8a4a12, 'blue-glass': 0x2a59a8 },
  ],
  [finish(0, 0.06, 1200, { opacity: 0.78 }), { 'smoked-glass': 0x16181c }],
  [finish(0, 0.15, 2500, { opacity: 0.72 }), { 'frosted-glass': 0xa9cdd2 }],
  [finish(0, 0.2, 1050, { opacity: 0.5 }), { 'clear-plastic': 0xcfe2ee }],
  [
    finish(0, 0.1, 1200),
    {
      'black-glass': 0x101114,
      screen: 0x27508a,
      'teal-screen': 0x1f7a80,
      'violet-screen': 0x5a3f8f,
      'amber-screen': 0xc46f3a,
      display: 0x2b6f80,
    },
  ],
  [finish(1, 0.04, 2500), { mirror: 0xe8eef0 }],
  [finish(0, 0.9, 1100), { rubber: 0x2a2a2b, gasket: 0xb9bcbe }],
  [finish(0, 0.12, 1100), { porcelain: 0xf7f7f4, 'ivory-porcelain': 0xefe7d4, 'black-porcelain': 0x202124 }],
  [
    finish(0, 0.95, 90),
    {
      'grey-fabric': 0x7d8187,
      'black-fabric': 0x2b2c30,
      'blue-fabric': 0x3b5a86,
      'green-fabric': 0x54745a,
      'rust-fabric': 0xb2603c,
      linen: 0xe9e0cc,
    },
  ],
  [finish(0, 0.5, 120), { 'tan-leather': 0xa8703f, 'black-leather': 0x232120 }],
  [finish(0, 0.3, 1200), { tortoise: 0x5b3419, 'orange-plastic': 0xe9792b, 'pink-plastic': 0xe08aa4 }],
  [finish(0.9, 0.28, 7800), { steel: 0xc3c6ca, 'dark-steel': 0x55585d }],
  [finish(0, 0.85, 300), { cork: 0xc19a66, cane: 0xd9bc88, paper: 0xf3ecdb }],
];

const PALETTE = new Map<string, Material>(
  FAMILIES.flatMap(([family, colors]) =>
    Object.entries(colors).map(([name, rgb]): [string, Material] => [
      name,
      { name, color: [(rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255], ...family },
    ]),
  ),
);

export const MATERIAL_NAMES = [...PALETTE.keys()];

export const isMaterial = (name: string): boolean => PALETTE.has(name);

/** A name that the palette lacks, as a user's own model may give, gets a plain grey. */
export function materialNamed(name: string): Material {
  return structuredClone(PALETTE.get(name)) ?? { name, color: [0.7, 0.7, 0.7], ...finish(0, 0.5, 700) };
}
