// Tells which joints of a skeleton are a person's, from the names that rigs and capture systems commonly give them.
import { length, subtract } from '../geometry/vector.ts';
import type { NamedJoint } from './skeleton.ts';

/** Indices of joints. */
export interface Limb {
  upper: number;
  lower: number;
  /** The hand or the foot. A foot may hang from the root, for inverse kinematics. */
  end?: number;
}

export interface Arm extends Limb {
  clavicle?: number;
  /** From the thumb to the little finger, each from its first knuckle. A missing one is empty. */
  fingers: number[][];
}

export interface Leg extends Limb {
  toes?: number;
}

export interface Humanoid {
  pelvis: number;
  /** From where the legs and the spine part to where the arms do, and from there to the head. */
  spine: number[];
  neck: number[];
  /** Left, then right. */
  arms: Arm[];
  legs: Leg[];
}

const SIDES = [/^(l|left|lf|lft)$/, /^(r|right|rt|rgt)$/];
const NOISE = /^(mixamorig|bip|def|org|cc|base|j|jnt|joint|bone|b|bn|skeleton|character|armature|m)$/;
const HELPERS = /ik|pole|target|twist|roll|end$|nub|ctrl|control/;
const FINGERS = [/thumb/, /index/, /middle/, /ring/, /little|pinky/];

interface Parsed {
  side: number;
  /** The letters that are left without the side and the rig's prefixes. */
  core: string;
}

function parse(name: string): Parsed {
  const words = name
    .replace(/^.*[:|]/, '')
    .replace(/([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$2 ')
    .toLowerCase()
    .replace(/^(left|right|[lr](?=hand|foot|femur|tibia|toe|humerus|radius|wrist|clavicle|thumb|hip|finger))/, '$1 ')
    // MakeHuman numbers its fingers.
    .replace(/finger([1-5])-/, (_, k: string) => ['thumb', 'index', 'middle', 'ring', 'little'][Number(k) - 1])
    .split(/[^a-z]+/);
  const isSide = (word: string): boolean => SIDES.some((side) => side.test(word));
  return {
    side: SIDES.findIndex((side) => words.some((word) => side.test(word))),
    core: words.filter((word) => !isSide(word) && !NOISE.test(word)).join(''),
  };
}

class Tree {
  private readonly parsed: Parsed[];

  constructor(private readonly joints: readonly NamedJoint[]) {
    this.parsed = joints.map(({ name }) => parse(name));
  }

  /** From the root down to the joint itself. */
  pathTo(joint: number): number[] {
    return joint < 0 ? [] : [...this.pathTo(this.joints[joint].parent), joint];
  }

  childrenOf(joint: number): number[] {
    return this.joints.flatMap(({ parent }, i) => (parent === joint ? [i] : []));
  }

  fork(...joints: number[]): number {
    const [first, ...others] = joints.map((joint) => this.pathTo(joint));
    return first.findLast((joint) => others.every((path) => path.includes(joint))) ?? -1;
  }

  sideOf(joint: number): number {
    return this.parsed[joint].side;
  }

  /** Nearest the root first. */
  named(pattern: RegExp, side: number, below = -1): number[] {
    return this.parsed
      .flatMap(({ core, side: own }, i) => (own === side && pattern.test(core) && !HELPERS.test(core) ? [i] : []))
      .filter((joint) => below < 0 || (joint !== below && this.pathTo(joint).includes(below)))
      .sort((a, b) => this.pathTo(a).length - this.pathTo(b).length);
  }

  /** From a joint to its first child. */
  spanOf(joint: number): number {
    const child = this.childrenOf(joint).at(0);
    return child === undefined ? 0 : length(subtract(this.joints[child].position, this.joints[joint].position));
  }
}

interface LimbNames {
  upper: RegExp;
  lower: RegExp;
  end: RegExp;
  /** Names a whole numbered chain, or in some rigs one of its bones. */
  any: RegExp;
}

const ARM: LimbNames = {
  upper: /upperarm|uparm|armupper|humerus|shldr|^arm$/,
  lower: /forearm|lowerarm|lowarm|armlower|elbow|radius/,
  end: /hand$|wrist|palm|fist/,
  any: /^arm$/,
};
const LEG: LimbNames = {
  upper: /thigh|upleg|upperleg|legupper|femur/,
  lower: /shin|calf|lowerleg|lowleg|leglower|knee|tibia/,
  end: /foot$|ankle/,
  any: /^leg$/,
};

/** In a numbered chain, the two longest bones in a row are the limb. */
function lowerInChain(tree: Tree, chain: number[]): number | undefined {
  const reach = (k: number): number => Math.sqrt(tree.spanOf(chain[k - 1]) * tree.spanOf(chain[k]));
  if (chain.length < 3) return chain.at(-1);
  let best = 1;
  for (let k = 2; k < chain.length; k++) if (reach(k) > reach(best)) best = k;
  return chain[best];
}

function limbOf(tree: Tree, names: LimbNames, side: number): Limb | undefined {
  const lower = tree.named(names.lower, side).at(0) ?? lowerInChain(tree, tree.named(names.any, side));
  if (lower === undefined) return undefined;
  const above = tree.pathTo(lower).slice(0, -1);
  const isChain = tree.named(names.any, side).includes(lower);
  const named = isChain ? undefined : tree.named(names.upper, side).find((joint) => above.includes(joint));
  const upper = named ?? above.at(-1);
  if (upper === undefined || tree.sideOf(upper) !== side) return undefined;
  const end =
    tree.named(names.end, side, lower).at(0) ?? tree.named(names.end, side).at(0) ?? tree.childrenOf(lower).at(0);
  return { upper, lower, end };
}

function armOf(tree: Tree, side: number): Arm | undefined {
  const limb = limbOf(tree, ARM, side);
  if (!limb) return undefined;
  const fingerOf = (pattern: RegExp): number[] => {
    const chain = tree.named(pattern, side, limb.lower).filter((joint) => joint !== limb.end);
    const metacarpals = tree.named(/metacarp/, side, limb.lower);
    return chain.filter((joint) => !metacarpals.includes(joint)).slice(0, 3);
  };
  const clavicle = tree.pathTo(limb.upper).find((joint) => joint !== limb.upper && tree.sideOf(joint) === side);
  return { ...limb, clavicle, fingers: FINGERS.map(fingerOf) };
}

function legOf(tree: Tree, side: number): Leg | undefined {
  const limb = limbOf(tree, LEG, side);
  if (limb?.end === undefined) return limb;
  return { ...limb, toes: tree.named(/toe|ball|^foot$|^leg$/, side, limb.end).at(0) };
}

/** Or else what it lacks, such as "left arm". */
export function humanoidOf(joints: readonly NamedJoint[]): Humanoid | string {
  const tree = new Tree(joints);
  const [leftLeg, rightLeg, leftArm, rightArm] = [legOf(tree, 0), legOf(tree, 1), armOf(tree, 0), armOf(tree, 1)];
  if (!leftLeg || !rightLeg) return `${leftLeg ? 'right' : 'left'} leg`;
  if (!leftArm || !rightArm) return `${leftArm ? 'right' : 'left'} arm`;
  const [pelvis, chest] = [tree.fork(leftLeg.upper, rightLeg.upper), tree.fork(leftArm.upper, rightArm.upper)];
  const base = tree.fork(pelvis, chest);
  if (base < 0) return 'spine that joins its limbs';
  const head = tree.named(/^head$/, -1, chest).at(0) ?? tree.named(/neck/, -1, chest).at(-1) ?? chest;
  const from = (top: number, joint: number): number[] => tree.pathTo(joint).slice(tree.pathTo(top).length - 1);
  return {
    pelvis,
    spine: from(base, chest),
    neck: from(chest, head),
    arms: [leftArm, rightArm],
    legs: [leftLeg, rightLeg],
  };
}
