// Puts back together the screw, ball and free joints that an export wrote as chains through empty links. Chains with
// other names stay as they are: they move alike, and their author's names are kept.
import { cross, dot, length, rotate, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Body } from './bodies.ts';

const NEAR = 1e-6;

function carries(carrier: Body, body: Body, bodies: Body[]): boolean {
  const bare = !carrier.visuals.length && !carrier.colliders.length;
  return bare && bodies.filter(({ parent }) => parent === carrier).length === 1;
}

const gapBetween = (a: Body, b: Body): Vec3 => subtract(a.frame.position, b.frame.position);

/** The empty links above a body, the nearest first, if their joints are named as its own with these endings. */
function carriersOf(body: Body, endings: string[], bodies: Body[]): Body[] | undefined {
  const chain = [body];
  for (const ending of endings) {
    const carrier = chain[chain.length - 1].parent;
    if (carrier?.joint.name !== `${body.joint.name}_${ending}` || !carries(carrier, body, bodies)) return undefined;
    if (length(gapBetween(carrier, body)) > NEAR) return undefined;
    chain.push(carrier);
  }
  return chain.slice(1);
}

/** Each of these gives the carriers that it has made needless. */
function makeScrew(body: Body, bodies: Body[]): Body[] {
  const carrier = body.parent;
  if (!carrier) return [];
  const [hinge, slide] = body.joint.type === 'prismatic' ? [carrier, body] : [body, carrier];
  const named =
    hinge.joint.type === 'revolute' &&
    slide.joint.type === 'prismatic' &&
    slide.joint.name === `${hinge.joint.name}_advance`;
  const [turn, advance] = [hinge, slide].map(({ frame, joint }) => rotate(frame.rotation, joint.axis));
  if (!named || slide.mimic?.source !== hinge || Math.abs(slide.mimic.offset) > NEAR) return [];
  if (length(cross(turn, advance)) > NEAR || !carries(carrier, body, bodies)) return [];
  if (length(cross(turn, gapBetween(carrier, body))) > NEAR) return [];
  const pitch = 2 * Math.PI * slide.mimic.multiplier * Math.sign(dot(turn, advance));
  if (bodies.some((other) => other.mimic?.source === slide)) return [];
  body.joint = { ...hinge.joint, type: 'screw', pitch };
  body.mimic = hinge.mimic;
  for (const { mimic } of bodies) if (mimic?.source === carrier) mimic.source = body;
  return [carrier];
}

function makeBall(body: Body, bodies: Body[]): Body[] {
  const { type, range } = body.joint;
  const swings =
    type === 'revolute' || type === 'continuous' ? carriersOf(body, ['swing2', 'swing1'], bodies) : undefined;
  if (swings) body.joint = { ...body.joint, type: 'ball', range: [0, type === 'revolute' ? Math.max(range[1], 0) : 0] };
  return swings ?? [];
}

function makeFree(body: Body, bodies: Body[]): Body[] {
  const slides = body.joint.type === 'ball' ? carriersOf(body, ['z', 'y', 'x'], bodies) : undefined;
  if (slides) body.joint = { ...body.joint, type: 'free', range: [0, 0] };
  return slides ?? [];
}

export function withChainsJoined(bodies: Body[]): Body[] {
  const gone = new Set<Body>();
  for (const body of bodies) {
    for (const make of [makeScrew, makeBall, makeFree]) {
      for (const carrier of make(body, bodies)) {
        gone.add(carrier);
        [body.parent, carrier.parent] = [carrier.parent, undefined];
      }
    }
  }
  for (const body of bodies) if (body.mimic && gone.has(body.mimic.source)) delete body.mimic;
  return bodies.filter((body) => !gone.has(body));
}
