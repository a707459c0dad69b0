// An asset's exported MJCF, running in MuJoCo.
import type { MjData, MjModel } from '@mujoco/mujoco';
import type { Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { frameOf, linksOf, type Link } from '../formats/links.ts';
import { sizeOf } from '../geometry/bounds.ts';
import { compose, invert, transform, type Vec3 } from '../geometry/vector.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { physicalOf } from '../physics/physical.ts';
import { bodyPose, floats, integers, vectorAt } from './arrays.ts';
import { compileExport } from './compile.ts';
import { extentOf } from './extent.ts';
import { Hand, type Ray } from './hand.ts';
import type { Motions, Posture } from './posture.ts';
import { start } from './start.ts';

export interface Contact {
  point: Vec3;
  normal: Vec3;
  /** Newtons along the normal. */
  force: number;
}

export interface Snapshot {
  /** Seconds since the start. */
  time: number;
  motions: Motions;
  contacts: Contact[];
}

export interface Pull {
  part: string;
  /** In the frame of the part's box. */
  grip: Vec3;
  /** What the pointer points along. */
  ray: Ray;
}

export class World {
  /** What is simulated: a skinned asset's ragdoll, or else the asset that is shown. */
  private readonly asset: Asset;
  private readonly model: MjModel;
  private readonly data: MjData;
  /** Each link with MuJoCo's number for its body. The file may hold helper bodies too. */
  private readonly bodies: { link: Link; id: number }[];
  private readonly size: number;
  /** Time that was asked for and is less than a step. */
  private owed = 0;
  private held?: { key: string; hand: Hand };

  /** Throws a `UserError` if the export does not compile. Call `dispose` when done. */
  constructor(
    private readonly mujoco: Mujoco,
    private readonly shown: Asset,
    posture: Posture,
  ) {
    const asset = (this.asset = physicalOf(shown));
    this.model = compileExport(mujoco, asset, extentOf(shown).low[2]);
    this.data = new mujoco.MjData(this.model);
    this.size = Math.max(...sizeOf(extentOf(asset)));
    const kind = mujoco.mjtObj.mjOBJ_BODY.value;
    this.bodies = linksOf(asset).map((link) => ({ link, id: mujoco.mj_name2id(this.model, kind, link.name) }));
    this.reset(posture);
  }

  dispose(): void {
    this.data.delete();
    this.model.delete();
  }

  reset(posture: Posture): void {
    this.owed = 0;
    this.held = undefined;
    start(
      this.mujoco,
      this.model,
      this.data,
      this.asset,
      this.bodies.map(({ link }) => link),
      { ...posture, stance: posture.stance ?? this.shown.stance },
    );
  }

  /** Runs for `seconds`, or until `tired` says to stop. Throws a `UserError` on divergence. */
  advance(seconds: number, pull?: Pull, tired = (): boolean => false): void {
    const { mujoco, model, data } = this;
    const { timestep } = model.opt;
    if (!pull) this.held = undefined;
    const hand = pull && this.handFor(pull);
    const steps = Math.floor((this.owed + seconds) / timestep + 1e-9);
    this.owed += seconds - steps * timestep;
    for (let step = 0; step < steps && !tired(); step++) {
      const before = data.time;
      if (pull) hand?.pull(pull.ray, timestep);
      mujoco.mj_step(model, data);
      this.refuseDivergence(before);
    }
    for (const applied of [data.xfrc_applied, data.qfrc_applied]) floats(applied).fill(0);
  }

  snapshot(): Snapshot {
    const motions = this.bodies.map(({ link: { part, box }, id }) => {
      const place = compose(bodyPose(this.data, id), box);
      return [part.id, compose(place, invert(part.box))] as const;
    });
    return { time: this.data.time, motions: new Map(motions), contacts: this.contacts() };
  }

  private handFor({ part, grip }: Pull): Hand | undefined {
    const body = this.bodies.find(({ link }) => link.part.id === part);
    if (!body) return undefined;
    if (this.held?.key !== `${part} ${grip}`) {
      const { box } = this.shown.parts.find(({ id }) => id === part) ?? body.link.part;
      const held = transform(compose(invert(frameOf(body.link.part)), box), grip);
      const hand = new Hand(this.model, this.data, body.id, held, this.size);
      this.held = { key: `${part} ${grip}`, hand };
    }
    this.held.hand.weigh(this.mujoco);
    return this.held.hand;
  }

  /** MuJoCo answers a divergence by counting a warning and starting again, as if nothing had happened. */
  private refuseDivergence(time: number): void {
    if (time > 0 && this.data.time > time) return;
    const { mjWARN_BADQPOS, mjWARN_BADQVEL, mjWARN_BADQACC } = this.mujoco.mjtWarning;
    for (const kind of [mjWARN_BADQACC, mjWARN_BADQVEL, mjWARN_BADQPOS]) {
      const warning = this.data.warning.get(kind.value);
      const [count, dof] = [warning?.number, warning?.lastinfo ?? 0];
      warning?.delete();
      if (!count) continue;
      const body = kind === mjWARN_BADQPOS ? -1 : integers(this.model.dof_bodyid)[dof];
      const culprit = this.bodies.find(({ id }) => id === body)?.link.part.name;
      throw new UserError(
        `It diverged after ${time.toFixed(2)} s${culprit ? `, at the joint of ${culprit}` : ''}. ` +
          'Look for a spring or an actuator that is too stiff for its mass, or for parts that overlap.',
      );
    }
  }

  private contacts(): Contact[] {
    const { mujoco, model, data } = this;
    const [all, wrench] = [data.contact, new mujoco.DoubleBuffer(6)];
    const contacts: Contact[] = [];
    for (let i = 0; i < data.ncon; i++) {
      const contact = all.get(i);
      if (!contact) continue;
      mujoco.mj_contactForce(model, data, i, wrench);
      const force = floats(wrench.GetView())[0];
      contacts.push({ point: vectorAt(contact.pos, 0), normal: vectorAt(contact.frame, 0), force });
      contact.delete();
    }
    all.delete();
    wrench.delete();
    return contacts;
  }
}
