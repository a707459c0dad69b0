import type { ReactElement } from 'react';
import { hingeSideOf, hingeSidesOf } from '../../app/asset/edits-hinge.ts';
import { moveHinge, setAxis, setJointType, setPivot, setRange } from '../../app/asset/edits.ts';
import { JOINT_TYPES, type Part } from '../../app/asset/schema.ts';
import { NumberField, SelectField } from '../shell/fields.tsx';
import { edit } from '../store/document.ts';
import { Row, VectorRow } from './inspector-rows.tsx';
import { JOINT_KINDS, MILLIMETRES } from './joint-kinds.ts';

function HingeRow({ part }: { part: Part }): ReactElement {
  const current = hingeSideOf(part);
  return (
    <Row label="Hinge">
      <div className="segments" role="group" aria-label="Hinge edge">
        {hingeSidesOf(part).map((side) => (
          <button
            key={side}
            aria-pressed={side === current}
            title={`Hinge on the ${side} edge, opening outwards`}
            onClick={() => edit(`Move hinge of ${part.name}`, (asset) => moveHinge(asset, part.id, side))}
          >
            {side}
          </button>
        ))}
      </div>
    </Row>
  );
}

function RangeRow({ part }: { part: Part }): ReactElement {
  const { unit } = JOINT_KINDS[part.joint.type];
  const [low, high] = part.joint.range;
  const commit = (range: [number, number]): boolean =>
    edit(`Change range of ${part.name}`, (asset) => setRange(asset, part.id, range));
  return (
    <Row label="Range" unit={unit} lock={[part, 'range']}>
      <NumberField
        label="Range from"
        prefix="From"
        decimals={1}
        value={low / unit.size}
        onCommit={(typed) => commit([typed * unit.size, high])}
      />
      <NumberField
        label="Range to"
        prefix="To"
        decimals={1}
        value={high / unit.size}
        onCommit={(typed) => commit([low, typed * unit.size])}
      />
    </Row>
  );
}

export function JointInspector({ part }: { part: Part }): ReactElement {
  const { id, name, joint } = part;
  return (
    <div className="rows">
      <h3>Joint</h3>
      <Row label="Type" lock={[part, 'type']}>
        <SelectField
          label="Joint type"
          value={joint.type}
          options={JOINT_TYPES.map((type) => [type, JOINT_KINDS[type].name])}
          onCommit={(type) => edit(`Make ${name} ${type}`, (asset) => setJointType(asset, id, type))}
        />
      </Row>
      {joint.type === 'revolute' && <HingeRow part={part} />}
      {joint.type !== 'fixed' && (
        <>
          <VectorRow
            label="Axis"
            lock={[part, 'axis']}
            value={joint.axis}
            onCommit={(axis) => edit(`Change axis of ${name}`, (asset) => setAxis(asset, id, axis))}
          />
          <VectorRow
            label="Pivot"
            unit={MILLIMETRES}
            lock={[part, 'pivot']}
            value={joint.pivot}
            onCommit={(pivot) => edit(`Move pivot of ${name}`, (asset) => setPivot(asset, id, pivot))}
          />
        </>
      )}
      {(joint.type === 'revolute' || joint.type === 'prismatic') && <RangeRow part={part} />}
    </div>
  );
}
