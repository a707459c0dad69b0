import type { Tool } from '../../store/view.ts';
import type { Handle, Setting } from './handle.ts';
import { jointHandles } from './joint.ts';
import { moveHandles } from './move.ts';
import { resizeHandles } from './resize.ts';
import { rotateHandles } from './rotate.ts';

const GIZMOS = { move: moveHandles, rotate: rotateHandles, resize: resizeHandles, joint: jointHandles };

export const handlesOf = (tool: Tool, setting: Setting): Handle[] =>
  tool === 'select' || setting.parts.length === 0 ? [] : GIZMOS[tool](setting);
