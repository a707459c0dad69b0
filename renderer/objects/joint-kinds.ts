import { Bolt, Link2, Move3d, MoveHorizontal, Orbit, RefreshCw, Rotate3d, type LucideIcon } from 'lucide-react';
import type { JointType } from '../../app/asset/schema.ts';
import { DEGREES, LENGTHS, type Unit } from '../../app/units.ts';
import { useSettings } from '../store/settings.ts';

export const JOINT_KINDS: Record<JointType, { name: string; icon: LucideIcon }> = {
  fixed: { name: 'Fixed', icon: Link2 },
  revolute: { name: 'Revolute (hinge)', icon: Rotate3d },
  continuous: { name: 'Continuous (spins)', icon: RefreshCw },
  prismatic: { name: 'Prismatic (slides)', icon: MoveHorizontal },
  screw: { name: 'Screw', icon: Bolt },
  ball: { name: 'Ball', icon: Orbit },
  free: { name: 'Free (loose)', icon: Move3d },
};

export const useLengthUnit = (): Unit => LENGTHS[useSettings((settings) => settings.units)];

/** The unit of a joint's value and range. */
export function useTravelUnit(type: JointType): Unit {
  const length = useLengthUnit();
  return type === 'prismatic' ? length : DEGREES;
}
