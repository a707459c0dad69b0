// MJCF, as MuJoCo's own compiler understands it.
import { jointMotion, restValue } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { placeInertial } from '../geometry/inertia.ts';
import { compose, identityPose, invert, noRotation, type Pose } from '../geometry/vector.ts';
import { assetOfBodies, emptyBody, OPEN_TRAVEL, type Body } from './bodies.ts';
import { withChainsJoined } from './chains.ts';
import { stemOf } from './files.ts';
import { compileMjcf } from './mjcf-compile.ts';
import { sourceOf } from './mjcf-includes.ts';
import { addActuators, addCouplings, isOpenSlide, jointOf, referenceOf, unsetUnstated } from './mjcf-motion.ts';
import { ModelTables, upTo } from './mjcf-model.ts';
import { MjcfShapes } from './mjcf-shapes.ts';
import { isOurs, NO_INERTIA } from './mjcf-trim.ts';
import { listed, type Reading, type Warn } from './reading.ts';
import type { XmlNode } from './xml-reader.ts';

/** Under this many kilograms, a mass that has no inertia is that of a stand-in. */
const LEAST_MASS = 1e-4;

const nameOf = ({ joint, name }: Body): string => joint.name || name;

function addInertial(body: Body, tables: ModelTables, id: number, offset: Pose): void {
  const [mass, moments] = [tables.at('body_mass', id), tables.vector('body_inertia', id)];
  const pose = compose(offset, tables.pose('body_ipos', 'body_iquat', id));
  const [marked, stated, xx, yy, zz, xy, xz, yz] = tables.row('body_user', id, tables.model.nbody);
  if (marked)
    body.inertial = placeInertial(pose, { mass: stated, centre: [0, 0, 0], inertia: [xx, yy, zz, xy, xz, yz] });
  else if (Math.min(...moments) > 50 * NO_INERTIA)
    body.inertial = placeInertial(pose, { mass, centre: [0, 0, 0], inertia: [...moments, 0, 0, 0] });
  if (marked ? stated > 0 : !body.inertial && mass > LEAST_MASS) body.mass = mass;
}

async function bodiesOf(tables: ModelTables, shapes: MjcfShapes, root: XmlNode, warn: Warn): Promise<Body[]> {
  const world = emptyBody('world', undefined, identityPose());
  await shapes.addTo(world, 0, identityPose());
  const [bodies, byJoint]: Body[][] = [[world], []];
  const placed = [{ body: world, frame: identityPose() }];
  for (const id of upTo(tables.model.nbody - 1, 1)) {
    const above = placed[tables.at('body_parentid', id)];
    const given = tables.text('name_bodyadr', id);
    const name = given || `body_${id}`;
    let [body, frame] = [above.body, compose(above.frame, tables.pose('body_pos', 'body_quat', id))];
    // Each joint moves those after it, so all but the last get an empty link.
    for (const jointId of upTo(tables.at('body_jntnum', id), tables.at('body_jntadr', id))) {
      const [joint, pivot] = [jointOf(tables, jointId), tables.vector('jnt_pos', jointId)];
      frame = compose(frame, jointMotion({ ...joint, pivot }, -referenceOf(tables, jointId)));
      body = emptyBody(
        `${joint.name || name}_link`,
        body,
        compose(frame, { position: pivot, rotation: noRotation() }),
        joint,
      );
      bodies.push((byJoint[jointId] = Object.assign(body, { madeUp: true })));
    }
    if (body === above.body) bodies.push((body = emptyBody(name, body, frame)));
    Object.assign(body, { name, madeUp: !given });
    placed.push({ body, frame });
    const offset = compose(invert(body.frame), frame);
    await shapes.addTo(body, id, offset);
    addInertial(body, tables, id, offset);
  }
  addActuators(tables, byJoint, warn);
  addCouplings(tables, byJoint, warn);
  unsetUnstated(root, byJoint);
  const joined = withChainsJoined(bodies);
  const open = byJoint.filter(
    (body, id) => isOpenSlide(tables, id) && !body.mimic && body.joint.type === 'prismatic' && joined.includes(body),
  );
  if (open.length)
    warn(`The slides ${listed(open.map(nameOf))} have no limits, and were given ${OPEN_TRAVEL} m each way.`);
  const shifted = byJoint.filter((body, id) => {
    const [reference, rest] = [referenceOf(tables, id), restValue({ ...body.joint, pivot: [0, 0, 0] })];
    // A screw comes only from our own exports, which draw it at rest.
    const leads = !body.mimic && body.joint.type !== 'screw' && joined.includes(body);
    return leads && reference !== 0 && Math.abs(reference - rest) > 1e-6;
  });
  if (shifted.length)
    warn(
      `The joints ${listed(shifted.map(nameOf))} start at zero, rather than at their ref. Each value still gives the same pose.`,
    );
  return rooted(joined, isOurs(root));
}

/** The world is a part only where it is needed. Our exports lift free parts out of the root, into the world. */
function rooted(bodies: Body[], ours: boolean): Body[] {
  const [world, first] = bodies;
  const others = bodies.filter((body) => body.parent === world && body !== first);
  const needed =
    world.visuals.length || world.colliders.length || others.some(({ joint }) => !ours || joint.type !== 'free');
  if (needed || first?.joint.type !== 'fixed') return bodies;
  for (const body of others) body.parent = first;
  first.parent = undefined;
  if (ours && first.name === 'world_link') first.name = 'world';
  return bodies.slice(1);
}

export async function readMjcf(file: XmlNode, reading: Reading): Promise<Asset> {
  const [path, { warn }] = [file.place.file, reading];
  const source = await sourceOf(file, reading);
  const compiled = await compileMjcf(source, reading);
  try {
    const tables = new ModelTables(compiled.model);
    const shapes = new MjcfShapes(tables, compiled, path);
    if (compiled.model.nbody === 1 && !shapes.geomsOf(0).length)
      throw new UserError(`${path} has no body. If another model includes it, open that one.`);
    const bodies = await bodiesOf(tables, shapes, source.root, warn);
    shapes.report(warn);
    return assetOfBodies(file.text('model') ?? (stemOf(path) || 'model'), bodies, shapes.palette, path, warn);
  } finally {
    compiled.model.delete();
  }
}
