import type { ReactElement } from 'react';
import { Euler, Quaternion } from 'three';
import { moveBox, renameAsset, renamePart, resizeBox, rotateBox, setLabel, setParent } from '../../app/asset/edits.ts';
import { subtreeOf } from '../../app/asset/kinematics.ts';
import { LOCKS, type Asset, type Part } from '../../app/asset/schema.ts';
import { boundsOfBox, sizeOf, unionOf } from '../../app/geometry/bounds.ts';
import type { Quat, Vec3 } from '../../app/geometry/vector.ts';
import { SelectField, TextField } from '../shell/fields.tsx';
import { edit, useAsset, useSelectedPart } from '../store/document.ts';
import { useModels } from '../store/engine.ts';
import { LockToggle, Row, VectorRow } from './inspector-rows.tsx';
import { JointInspector } from './joint-inspector.tsx';
import { DEGREES, MILLIMETRES } from './joint-kinds.ts';

/** URDF's roll, pitch and yaw. */
const EULER_ORDER = 'ZYX';

function anglesOf(rotation: Quat): Vec3 {
  const { x, y, z } = new Euler().setFromQuaternion(new Quaternion(...rotation), EULER_ORDER);
  return [x, y, z];
}

function rotationOf(angles: Vec3): Quat {
  const { x, y, z, w } = new Quaternion().setFromEuler(new Euler(...angles, EULER_ORDER));
  return [x, y, z, w];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function AssetInspector({ asset }: { asset: Asset }): ReactElement {
  const size = sizeOf(unionOf(asset.parts.map(({ box }) => boundsOfBox(box, box.size))));
  const moving = asset.parts.filter(({ joint }) => joint.type !== 'fixed').length;
  return (
    <>
      <div className="rows">
        <Row label="Name">
          <TextField
            label="Asset name"
            value={asset.name}
            onCommit={(name) => edit('Rename asset', (open) => renameAsset(open, name))}
          />
        </Row>
        <Row label="Category">{asset.category || 'Unknown'}</Row>
        {asset.origin && <Row label="Seed">{asset.origin.seed}</Row>}
        <Row label="Size">{size.map((extent) => Math.round(extent / MILLIMETRES.size)).join(' × ')} mm</Row>
        <Row label="Parts">{`${asset.parts.length}, with ${counted(moving, 'moving joint')}`}</Row>
      </div>
      <p className="hint padded">Click a part in the viewport or the graph to edit its box and joint.</p>
    </>
  );
}

function PartRows({ asset, part }: { asset: Asset; part: Part }): ReactElement {
  const { id, name } = part;
  const labels = new Set([...(useModels((models) => models.info?.labels) ?? []), part.label]);
  const below = subtreeOf(asset, id);
  const materials = new Set(part.visuals.map((visual) => visual.material));
  return (
    <div className="rows">
      <Row label="Name">
        <TextField
          label="Part name"
          value={name}
          onCommit={(text) => edit(`Rename ${name}`, (open) => renamePart(open, id, text))}
        />
      </Row>
      <Row label="Label" lock={[part, 'label']}>
        <SelectField
          label="Label"
          value={part.label}
          options={[...labels].map((label) => [label, label || 'Unknown'])}
          onCommit={(label) => edit(`Change label of ${name}`, (open) => setLabel(open, id, label))}
        />
      </Row>
      {part.parent !== null && (
        <Row label="Parent" lock={[part, 'parent']}>
          <SelectField
            label="Parent"
            value={part.parent}
            options={asset.parts.filter((other) => !below.has(other.id)).map((other) => [other.id, other.name])}
            onCommit={(parent) => edit(`Change parent of ${name}`, (open) => setParent(open, id, parent))}
          />
        </Row>
      )}
      <Row label="Shape" lock={[part, 'shape']}>
        <span className="ellipsis">{[counted(part.visuals.length, 'piece'), ...materials].join(' · ')}</span>
      </Row>
    </div>
  );
}

function BoxRows({ part }: { part: Part }): ReactElement {
  const { id, name, box } = part;
  return (
    <div className="rows">
      <h3>Box</h3>
      <VectorRow
        label="Centre"
        unit={MILLIMETRES}
        lock={[part, 'position']}
        value={box.position}
        onCommit={(position) => edit(`Move ${name}`, (asset) => moveBox(asset, id, position))}
      />
      <VectorRow
        label="Size"
        unit={MILLIMETRES}
        lock={[part, 'size']}
        value={box.size}
        onCommit={(size) => edit(`Resize ${name}`, (asset) => resizeBox(asset, id, size))}
      />
      <VectorRow
        label="Rotation"
        unit={DEGREES}
        value={anglesOf(box.rotation)}
        onCommit={(angles) => edit(`Rotate ${name}`, (asset) => rotateBox(asset, id, rotationOf(angles)))}
      />
    </div>
  );
}

export function Inspector(): ReactElement {
  const [asset, part] = [useAsset(), useSelectedPart()];
  return (
    <section className="pane" aria-label="Inspector">
      <header>
        <h2>{part ? 'Part' : 'Asset'}</h2>
        {part && <LockToggle part={part} fields={LOCKS} what="everything" />}
      </header>
      <div className="scroll" key={part?.id}>
        {!asset && <p className="hint padded">Nothing is open.</p>}
        {asset && !part && <AssetInspector asset={asset} />}
        {asset && part && (
          <>
            <PartRows asset={asset} part={part} />
            <BoxRows part={part} />
            {part.parent !== null && <JointInspector part={part} />}
          </>
        )}
      </div>
    </section>
  );
}
