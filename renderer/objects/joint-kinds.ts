import { Bolt, Link2, Move3d, MoveHorizontal, Orbit, RefreshCw, Rotate3d, type LucideIcon } from 'lucide-react';
import type { JointType } from '../../app/asset/schema.ts';
import { DEGREE } from '../../app/geometry/vector.ts';

export interface Unit {
  symbol: string;
  /** In the document's metres or radians. */
  size: number;
}

export const MILLIMETRES: Unit = { symbol: 'mm', size: 0.001 };
export const DEGREES: Unit = { symbol: '°', size: DEGREE };

export const JOINT_KINDS: Record<JointType, { name: string; icon: LucideIcon; unit: Unit }> = {
  fixed: { name: 'Fixed', icon: Link2, unit: DEGREES },
  revolute: { name: 'Revolute (hinge)', icon: Rotate3d, unit: DEGREES },
  continuous: { name: 'Continuous (spins)', icon: RefreshCw, unit: DEGREES },
  prismatic: { name: 'Prismatic (slides)', icon: MoveHorizontal, unit: MILLIMETRES },
  screw: { name: 'Screw', icon: Bolt, unit: DEGREES },
  ball: { name: 'Ball', icon: Orbit, unit: DEGREES },
  free: { name: 'Free (loose)', icon: Move3d, unit: DEGREES },
};
