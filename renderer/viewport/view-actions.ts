import type { JointValues } from '../../app/asset/kinematics.ts';
import { openPose } from '../../app/asset/open-pose.ts';
import type { Asset } from '../../app/asset/schema.ts';
import type { VIEW_COMMANDS } from '../../app/commands/view.ts';
import type { Vec3 } from '../../app/geometry/vector.ts';
import { pause } from '../motion/playback.ts';
import { playOrPause, resetSimulation, stopSimulation, useSimulation } from '../simulate/simulation.ts';
import { hasDocument, when, type Action, type Actions } from '../store/action.ts';
import { assetOf, currentAsset, useDocument } from '../store/document.ts';
import { glideToPose, lookFrom, requestFraming, toggleOption, useView, type Option, type Tool } from '../store/view.ts';
import { THREE_QUARTER } from './framing.ts';
import { offeredTools, watchTools } from './tools.ts';

const needs = [hasDocument];
const isSimulating = when(useSimulation, ({ status }) => status !== 'off');

const posing = (poseOf: (asset: Asset) => JointValues): Action => ({
  needs,
  run() {
    const asset = currentAsset();
    if (asset) glideToPose(asset, poseOf(asset));
  },
});

/** One command stands for the tools that do its job in different workspaces. */
function choosing(...tools: Tool[]): Action {
  const offered = (): Tool | undefined => tools.find((tool) => offeredTools().includes(tool));
  return {
    needs: [hasDocument, { holds: () => offered() !== undefined, subscribe: watchTools }],
    checked: when(useView, (view) => tools.includes(view.tool)),
    run() {
      const tool = offered() ?? 'select';
      if (tool !== 'select') stopSimulation();
      if (tool === 'pivot') pause();
      useView.setState({ tool });
    },
  };
}

const toggling = (option: Option): Action => ({
  needs,
  checked: when(useView, ({ options }) => options[option]),
  run: () => toggleOption(option),
});

const looking = (back: Vec3): Action => ({ needs, run: () => lookFrom(back) });

export const VIEW_ACTIONS: Actions<typeof VIEW_COMMANDS> = {
  selectTool: choosing('select'),
  moveTool: choosing('move', 'pivot'),
  rotateTool: choosing('rotate'),
  resizeTool: choosing('resize'),
  jointTool: choosing('joint'),
  openAll: posing(openPose),
  closeAll: posing(() => ({})),
  frame: { run: requestFraming, needs },
  viewThreeQuarter: looking(THREE_QUARTER.toArray()),
  viewFront: looking([0, -1, 0]),
  viewBack: looking([0, 1, 0]),
  viewRight: looking([1, 0, 0]),
  viewLeft: looking([-1, 0, 0]),
  viewTop: looking([0, 0, 1]),
  viewBottom: looking([0, 0, -1]),
  orthographic: toggling('orthographic'),
  xray: toggling('xray'),
  showGrid: toggling('grid'),
  showSkeleton: { ...toggling('skeleton'), needs: [when(useDocument, (state) => !!assetOf(state)?.skins?.length)] },
  showBoxes: toggling('boxes'),
  showColliders: toggling('colliders'),
  showCentres: toggling('centres'),
  showSweep: toggling('sweep'),
  simulate: {
    needs,
    run() {
      useView.setState({ tool: 'select' });
      playOrPause();
    },
  },
  resetSimulation: { run: resetSimulation, needs: [isSimulating] },
  stopSimulation: { run: stopSimulation, needs: [isSimulating] },
  showContacts: toggling('contacts'),
};
