import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { duplicateParts, flipParts, mirrorParts } from '../../app/asset/edits-copy.ts';
import { groupParts, splitPart } from '../../app/asset/edits-group.ts';
import * as joints from '../../app/asset/edits-joint.ts';
import { recomputeInertia, setFinish, setMass, setMaterial } from '../../app/asset/edits-material.ts';
import { addPart, deleteParts, makeRoot, setParents } from '../../app/asset/edits-tree.ts';
import * as edits from '../../app/asset/edits.ts';
import { readProject, writeProject } from '../../app/asset/project.ts';
import { assetSchema, JOINT_TYPES, LOCKS, type Asset } from '../../app/asset/schema.ts';
import { UserError } from '../../app/errors.ts';
import { rotations } from '../../tests/formats/arbitraries.ts';
import { importedSideboard } from '../../tests/support/imported-sideboard.ts';
import {
  beginDrag,
  currentAsset,
  edit,
  isDirty,
  redo,
  replaceDocument,
  restoreDocument,
  undo,
  useDocument,
} from './document.ts';

vi.stubGlobal('cancelAnimationFrame', () => undefined);
// A file does not keep the sign of a zero.
expect.addEqualityTesters([(a, b) => (a === 0 && b === 0) || undefined]);

beforeEach(() => replaceDocument(importedSideboard()));

const thousandths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 1000);
const vector = (min: number, max: number) => fc.tuple(...([0, 1, 2] as const).map(() => thousandths(min, max)));
const amount = thousandths(-200, 3000);
const axis = fc.constantFrom(0, 1, 2);
const name = fc.oneof(fc.string(), fc.constantFrom('door_1', 'drawer_2', 'drawer_3', 'body_1', 'added-1'));

/** Arguments that name parts are chosen from the asset as it is by then, so that added parts are edited too. */
const part = fc.nat().map((n) => (asset: Asset) => asset.parts[n % asset.parts.length].id);
const parts = fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => (asset: Asset) => all.map((of) => of(asset)));
const mimic = fc
  .tuple(part, amount, amount)
  .map(([of, multiplier, offset]) => (asset: Asset) => ({ source: of(asset), multiplier, offset }));
const drive = fc.record(
  {
    damping: fc.option(amount),
    friction: fc.option(amount),
    spring: fc.option(fc.record({ stiffness: amount, rest: amount }), { nil: undefined }),
    actuator: fc.record({ kind: fc.constantFrom('position', 'velocity', 'motor'), gain: amount }),
    effort: amount,
    velocity: amount,
    armature: amount,
  },
  { requiredKeys: [] },
);

const EDITS: [(asset: Asset, ...values: never[]) => Asset, ...fc.Arbitrary<unknown>[]][] = [
  [edits.renameAsset, name],
  [edits.renamePart, part, name],
  [edits.setLabel, part, name],
  [edits.moveBox, part, vector(-2000, 2000)],
  [edits.rotateBox, part, rotations],
  [edits.resizeBox, part, vector(-10, 2000), fc.option(vector(-1000, 1000), { nil: undefined })],
  [edits.setJointType, part, fc.constantFrom(...JOINT_TYPES)],
  [edits.setJointType, part, fc.constant('screw')],
  [edits.setAxis, part, vector(-1, 1)],
  [edits.setPivot, part, vector(-2000, 2000)],
  [edits.setRange, part, fc.tuple(amount, amount)],
  [edits.moveHinge, part, fc.constantFrom('left', 'right', 'top', 'bottom', 'front', 'back')],
  [edits.setLocks, part, fc.subarray([...LOCKS]), fc.boolean()],
  [joints.renameJoint, part, name],
  [joints.flipAxis, part],
  [joints.setPitch, part, amount],
  [joints.follow, part, part],
  [joints.setMimic, part, mimic],
  [joints.setDrive, part, drive],
  [addPart, part, fc.constantFrom('box', 'cylinder', 'sphere', 'blank')],
  [deleteParts, parts],
  [setParents, parts, part],
  [makeRoot, part],
  [duplicateParts, parts],
  [mirrorParts, parts, axis],
  [flipParts, parts, axis],
  [groupParts, parts],
  [splitPart, part],
  [setMaterial, part, fc.constantFrom('walnut', 'badge', 'oak')],
  [setFinish, fc.constantFrom('oak', 'badge'), fc.record({ density: amount, color: vector(0, 1100) })],
  [setMass, part, fc.option(amount, { nil: undefined })],
  [recomputeInertia, part],
];

test('any run of edits stays valid, saves and reopens equal, and is retraced by undo and redo', () => {
  const step = fc.oneof(...EDITS.map(([change, ...values]) => fc.tuple(fc.constant(change), fc.tuple(...values))));
  const unused = new Set(EDITS.map(([change]) => change));
  fc.assert(
    fc.property(fc.array(step, { minLength: 8, maxLength: 20 }), (run) => {
      replaceDocument(importedSideboard());
      const copies = [importedSideboard()];
      for (const [change, values] of run) {
        const before = currentAsset()!;
        try {
          const after = change(before, ...(values.map((v) => (typeof v === 'function' ? v(before) : v)) as never[]));
          edit(change.name, () => after);
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
        }
        if (currentAsset() === before) continue;
        unused.delete(change);
        copies.push(structuredClone(currentAsset()!));
        assetSchema.parse(currentAsset());
      }
      expect(readProject(writeProject(currentAsset()!), 'edited.arthron')).toEqual(currentAsset());
      for (const copy of copies.toReversed()) {
        expect(currentAsset()).toEqual(copy);
        undo();
      }
      expect(isDirty(useDocument.getState())).toBe(false);
      for (let i = 1; i < copies.length; i++) redo();
      expect(currentAsset()).toEqual(copies.at(-1));
    }),
    { seed: 1, numRuns: 100 },
  );
  expect([...unused]).toEqual([]);
});

const suffixed = (suffix: string) => (asset: Asset) => edits.renameAsset(asset, asset.name + suffix);
const steps = () => useDocument.getState().history.past.map(({ label }) => label);

test('a drag shows each update from its start, survives a refusal, and is one step', () => {
  const drag = beginDrag('Drag');
  drag.update(suffixed('1'));
  drag.update(suffixed('2'));
  drag.update((asset) => edits.renameAsset(asset, ''));
  expect([currentAsset()!.name, useDocument.getState().dragging, steps()]).toEqual(['sideboard2', true, []]);
  drag.commit();
  drag.cancel();
  expect([currentAsset()!.name, useDocument.getState().dragging, steps()]).toEqual(['sideboard2', false, ['Drag']]);
});

test('a drag that is cancelled, undone or ends where it began leaves the history as it was', () => {
  edit('First', suffixed('!'));
  const { history } = useDocument.getState();
  for (const end of ['cancel', 'undo', 'return']) {
    const drag = beginDrag('Drag');
    drag.update(suffixed('1'));
    if (end === 'cancel') drag.cancel();
    else if (end === 'undo') undo();
    else drag.update((asset) => asset);
    drag.commit();
    expect(useDocument.getState().history).toBe(history);
  }
});

test('a drag cannot reach into the next document, which is unsaved if it was recovered', () => {
  const [drag, recovered] = [beginDrag('Drag'), importedSideboard()];
  restoreDocument(recovered, '/home/sideboard.arthron');
  drag.update(suffixed('1'));
  drag.cancel();
  expect(currentAsset()).toBe(recovered);
  expect(isDirty(useDocument.getState())).toBe(true);
});
