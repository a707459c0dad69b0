import type { Tool } from '../../store/view.ts';
import { isSkinned } from '../bones.ts';
import type { Handle, Setting } from './handle.ts';
import { jointHandles } from './joint.ts';
import { moveHandles } from './move.ts';
import { pivotHandles } from './pivot.ts';
import { resizeHandles } from './resize.ts';
import { rotateHandles } from './rotate.ts';
import { stanceHandles } from './stance.ts';

const GIZMOS: Record<Tool, (setting: Setting) => Handle[]> = {
  select: (setting) => (isSkinned(setting.asset) && !setting.simulated ? stanceHandles(setting) : []),
  move: moveHandles,
  rotate: rotateHandles,
  resize: resizeHandles,
  joint: jointHandles,
  pivot: pivotHandles,
};

export const handlesOf = (tool: Tool, setting: Setting): Handle[] =>
  setting.parts.length ? GIZMOS[tool](setting) : [];
