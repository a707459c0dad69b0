// The English that prompts are read with. The names of categories, labels and styles count without being listed.
import type { Axis } from '../../geometry/vector.ts';

/** Another name for a category, and the words that it implies. */
export const CATEGORY_NAMES: Record<string, [category: string, implied?: string]> = {
  cupboard: ['cabinet'],
  'storage furniture': ['cabinet'],
  wardrobe: ['cabinet', 'tall'],
  armoire: ['cabinet', 'tall'],
  closet: ['cabinet', 'tall'],
  hutch: ['cabinet', 'tall'],
  sideboard: ['cabinet', 'wide low'],
  credenza: ['cabinet', 'wide low'],
  buffet: ['cabinet', 'wide low'],
  'tv stand': ['cabinet', 'wide low'],
  'chest of drawers': ['dresser'],
  commode: ['dresser'],
  bureau: ['dresser'],
  tallboy: ['dresser', 'tall'],
  nightstand: ['dresser', 'narrow low'],
  'bedside table': ['dresser', 'narrow low'],
  table: ['desk'],
  fridge: ['refrigerator'],
  freezer: ['refrigerator'],
  'fridge freezer': ['refrigerator'],
  cooker: ['oven', 'tall'],
  stove: ['oven', 'tall'],
  'toaster oven': ['oven', 'low'],
  'microwave oven': ['microwave'],
  notebook: ['laptop'],
  computer: ['laptop'],
  'trash can': ['bin'],
  trashcan: ['bin'],
  'garbage can': ['bin'],
  'rubbish bin': ['bin'],
  dustbin: ['bin'],
  wastebasket: ['bin'],
  flask: ['bottle'],
  'dish washer': ['dishwasher'],
  washer: ['washing-machine'],
  'laundry machine': ['washing-machine'],
  strongbox: ['safe'],
  vault: ['safe'],
  wc: ['toilet'],
  loo: ['toilet'],
  lavatory: ['toilet'],
  chair: ['office-chair'],
  'desk chair': ['office-chair'],
  'task chair': ['office-chair'],
  'swivel chair': ['office-chair'],
  'foldable chair': ['folding-chair'],
  'camping chair': ['folding-chair'],
  shears: ['scissors'],
  scissor: ['scissors'],
  plier: ['pliers'],
  pincers: ['pliers'],
  glasses: ['eyeglasses'],
  spectacles: ['eyeglasses'],
  sunglasses: ['eyeglasses', 'tinted'],
  usb: ['usb-stick'],
  'usb drive': ['usb-stick'],
  'flash drive': ['usb-stick'],
  'thumb drive': ['usb-stick'],
  'memory stick': ['usb-stick'],
  tap: ['faucet'],
  'table lamp': ['lamp', 'desk'],
  light: ['lamp'],
  'tool box': ['box', 'toolbox'],
  'tackle box': ['box', 'toolbox'],
  trunk: ['box', 'chest'],
  carton: ['box', 'cardboard'],
  'jewelry box': ['box', 'jewellery'],
  'wire cutters': ['pliers', 'cutting'],
  canister: ['jar', 'storage'],
  teapot: ['kettle'],
  'tea kettle': ['kettle'],
  teakettle: ['kettle'],
};

/** These name a category only where nothing else does, since other things have doors and windows. */
export const WEAK_NAMES = ['door', 'window', 'box', 'table', 'tap', 'chair', 'safe', 'light'];

/** Forms that name their category where nothing else does. */
export const TELLING_FORMS = ['toolbox', 'chest', 'crate', 'aviator', 'mixer', 'casement'];

/** The category to turn to when the counts are beyond the one that was named. */
export const KIN: Record<string, string> = { cabinet: 'dresser', dresser: 'cabinet' };

export const LABEL_NAMES: Record<string, string> = { dial: 'knob', castor: 'caster', basket: 'rack', cover: 'lid' };

export const COUNTS: Record<string, number> = {
  ...Object.fromEntries(
    'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'
      .split(' ')
      .map((word, count) => [word, count]),
  ),
  no: 0,
  without: 0,
  single: 1,
  double: 2,
  twin: 2,
  pair: 2,
  triple: 3,
  dozen: 12,
};

export const NEGATIONS = ['no', 'not', 'without', 'non'];

export const UNITS: [metres: number, names: string[]][] = [
  [0.001, ['mm', 'millimetre', 'millimeter']],
  [0.01, ['cm', 'centimetre', 'centimeter']],
  [1, ['m', 'metre', 'meter']],
  [0.0254, ['in', 'inch', '"', '″']],
  [0.3048, ['ft', 'foot', 'feet', "'", '′']],
];

export const SIDES: Record<string, Axis[] | 'longest'> = {
  wide: [0],
  width: [0],
  w: [0],
  across: [0],
  deep: [1],
  depth: [1],
  d: [1],
  tall: [2],
  high: [2],
  height: [2],
  h: [2],
  thick: [2],
  diameter: [0, 1],
  long: 'longest',
  length: 'longest',
};

/** The sides that a word makes larger (1) or smaller (-1) than usual. */
export const BULKS: Record<string, [Axis[], 1 | -1]> = {
  tall: [[2], 1],
  high: [[2], 1],
  short: [[2], -1],
  low: [[2], -1],
  wide: [[0], 1],
  long: [[0], 1],
  narrow: [[0], -1],
  slim: [[0], -1],
  deep: [[1], 1],
  shallow: [[1], -1],
  large: [[0, 2], 1],
  big: [[0, 2], 1],
  small: [[0, 2], -1],
  little: [[0, 2], -1],
  mini: [[0, 2], -1],
  compact: [[0, 2], -1],
};

/** What a material's word may mean beside itself, in the words of the palette's names. */
export const MATERIAL_WORDS: Record<string, string[]> = {
  wood: ['oak', 'walnut', 'ash', 'cherry', 'birch'],
  wooden: ['oak', 'walnut', 'ash', 'cherry', 'birch'],
  pine: ['ash'],
  maple: ['birch'],
  mahogany: ['cherry'],
  brown: ['walnut', 'tan', 'tortoise', 'amber'],
  metal: ['steel', 'stainless', 'aluminium', 'chrome', 'metal'],
  steel: ['steel', 'stainless'],
  stainless: ['stainless', 'steel'],
  'stainless steel': ['stainless', 'steel'],
  silver: ['steel', 'stainless', 'aluminium', 'chrome'],
  aluminum: ['aluminium'],
  gold: ['gold', 'brass'],
  golden: ['gold', 'brass'],
  gray: ['grey'],
  black: ['black', 'charcoal'],
  blue: ['blue', 'navy'],
  green: ['green', 'sage', 'mint'],
  red: ['red', 'clay'],
  beige: ['cream', 'ivory'],
  painted: ['paint'],
  ceramic: ['porcelain'],
  tortoiseshell: ['tortoise'],
  transparent: ['clear'],
};

/** The material field that a noun after a material points to, as in "brass handles". */
export const MATERIAL_TARGETS: Record<string, string> = {
  handle: 'hardware',
  knob: 'hardware',
  hardware: 'hardware',
  pull: 'hardware',
  hinge: 'hardware',
  door: 'front',
  drawer: 'front',
  front: 'front',
  lid: 'front',
  shade: 'front',
  seat: 'front',
  top: 'accent',
  accent: 'accent',
  body: 'body',
  frame: 'body',
  carcass: 'body',
};

/** Other words for options of the style. Those that a category lacks do nothing. */
export const STYLE_NAMES: Record<string, Record<string, string>> = {
  'glass door': { panel: 'glazed' },
  'glass front': { panel: 'glazed' },
  rattan: { panel: 'cane' },
  modern: { panel: 'flat', edge: 'crisp' },
  minimalist: { panel: 'flat', edge: 'crisp' },
  traditional: { panel: 'raised', trim: 'crown' },
  classic: { panel: 'raised', trim: 'crown' },
  rustic: { panel: 'planked' },
  farmhouse: { panel: 'shaker' },
  'mid century': { panel: 'flat', base: 'tapered' },
  industrial: { base: 'frame', hardware: 'black-metal' },
  retro: { edge: 'round' },
  rounded: { edge: 'round' },
  sharp: { edge: 'crisp' },
  tinted: { screen: 'smoked-glass' },
  integrated: { form: 'built-in' },
  tabletop: { form: 'countertop' },
  'front loader': { form: 'front-loading' },
  'top loader': { form: 'top-loading' },
  vintage: { form: 'antique' },
  french: { form: 'double' },
  dutch: { form: 'stable' },
  barn: { form: 'sliding' },
  'one piece': { form: 'skirted' },
  'wall mounted': { form: 'wall-hung' },
  ergonomic: { form: 'mesh' },
  'long nose': { form: 'needle-nose' },
  retractable: { form: 'slider' },
  'swan neck': { form: 'gooseneck' },
  'bun feet': { base: 'buns' },
};

/** Nouns that may follow a style's option, as in "tapered legs". */
export const STYLE_NOUNS = ['handle', 'pull', 'leg', 'feet', 'base', 'panel', 'door', 'front', 'edge', 'style', 'top'];

export const FILLERS = new Set(
  'a an the with and of in on made from please make me i want it its that is has have having for by about style finish colour color coloured colored , ; : " \''.split(
    ' ',
  ),
);
