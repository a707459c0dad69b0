// The four edges that a door or a lid can be hinged on. All the working is in the frame of the part's box.
import { UserError } from '../errors.ts';
import { boundsOfBox, volumeOf } from '../geometry/bounds.ts';
import {
  AXES,
  conjugate,
  cross,
  invert,
  mainAxis,
  normalize,
  rotate,
  transform,
  unit,
  type Axis,
} from '../geometry/vector.ts';
import type { Asset, Joint, Part } from './schema.ts';

const SIDES = [
  ['left', 'right'],
  ['front', 'back'],
  ['bottom', 'top'],
] as const;

/** As seen from the front of the asset. */
export type Side = (typeof SIDES)[number][number];

interface Edge {
  side: Side;
  across: Axis;
  sign: number;
}

const thinAxis = ({ box }: Part): Axis => AXES.reduce((best, k) => (box.size[k] < box.size[best] ? k : best));

function edgesOf(part: Part): Edge[] {
  const free = [...AXES];
  return AXES.filter((k) => k !== thinAxis(part)).flatMap((across) => {
    const direction = rotate(part.box.rotation, unit(across));
    // A box that is turned by 45° must not give two of its edges one name.
    const nearest = free.reduce((best, k) => (Math.abs(direction[k]) > Math.abs(direction[best]) ? k : best));
    free.splice(free.indexOf(nearest), 1);
    const sign = Math.sign(direction[nearest]) || 1;
    return SIDES[nearest].map((side, i) => ({ side, across, sign: i === 0 ? -sign : sign }));
  });
}

function currentEdge(part: Part): Edge | undefined {
  if (part.joint.type !== 'revolute') return undefined;
  const along = mainAxis(rotate(conjugate(part.box.rotation), part.joint.axis));
  if (along === thinAxis(part)) return undefined;
  const pivot = transform(invert(part.box), part.joint.pivot);
  return edgesOf(part).find(({ across, sign }) => across !== along && sign * pivot[across] > part.box.size[across] / 4);
}

/** Where the outer face of the panel lies. A handle makes the box deeper than that. */
function panelFace(part: Part, normal: Axis, outwards: number): number {
  const [panel] = part.visuals
    .flatMap((visual) => (visual.geometry.kind === 'mesh' ? [] : [boundsOfBox(visual, visual.geometry.size)]))
    .sort((a, b) => volumeOf(b) - volumeOf(a));
  if (!panel) return (outwards * part.box.size[normal]) / 2;
  return (outwards > 0 ? panel.high : panel.low)[normal];
}

export const hingeSidesOf = (part: Part): Side[] => edgesOf(part).map((edge) => edge.side);

/** The edge that a part is hinged on, if any. */
export const hingeSideOf = (part: Part): Side | undefined => currentEdge(part)?.side;

/** A hinge on one edge, whose positive turn swings the part away from its parent. */
export function hingeOn(asset: Asset, part: Part, side: Side): Pick<Joint, 'pivot' | 'axis'> {
  const edge = edgesOf(part).find((each) => each.side === side);
  if (!edge) throw new UserError(`${part.name} has no ${side} edge to hinge on.`);
  const [normal, toBox, { size }] = [thinAxis(part), invert(part.box), part.box];
  const parent = asset.parts.find((each) => each.id === part.parent) ?? part;
  const outwards = transform(toBox, parent.box.position)[normal] < 0 ? 1 : -1;

  // A hinge that is already on an edge keeps its depth and inset, which are what let it clear the frame.
  const [current, oldPivot] = [currentEdge(part), transform(toBox, part.joint.pivot)];
  const inset = current ? size[current.across] / 2 - current.sign * oldPivot[current.across] : 0;
  const pivot = unit(edge.across, edge.sign * Math.max(size[edge.across] / 2 - inset, 0.3 * size[edge.across]));
  pivot[normal] = current ? oldPivot[normal] : panelFace(part, normal, outwards);
  const axis = cross(unit(normal, outwards), unit(edge.across, edge.sign));
  return { pivot: transform(part.box, pivot), axis: normalize(rotate(part.box.rotation, axis)) };
}
