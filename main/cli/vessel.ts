import type { LabelVolume } from '../../app/asset/volume-schema.ts';
import { UserError } from '../../app/errors.ts';
import { anatomyOf } from '../../app/vessels/anatomy.ts';
import {
  parseBox,
  parseBranch,
  parseCentreline,
  parseProfile,
  parseStenosis,
} from '../../app/vessels/condition-text.ts';
import { LENGTH, type Tissue } from '../../app/vessels/grid.ts';
import { isInBox } from '../../app/vessels/mask.ts';
import { MEASURE_NAMES, wordsOf, type MeasureName } from '../../app/vessels/measures.ts';
import { narrowed, PRESETS, stenosisProfile, type PresetName } from '../../app/vessels/presets.ts';
import {
  DEFAULT_GUIDANCE,
  MOST_BRANCHES,
  type Branch,
  type Conditions,
  type GuidanceMethod,
  type VesselEdit,
  type VesselRequest,
} from '../../app/vessels/request.ts';
import { volumeOfVessel } from '../../app/vessels/vessel-of.ts';
import { createTools, type Tools } from '../engine/tools.ts';
import { UsageError, type ExitCode } from './exit-codes.ts';
import type { BatchFlags } from './flags/batch.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { formatsOf, type ModelOptions, type OutputOptions } from './options.ts';
import { runBatch } from './run-batch.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';

export interface RequestFlags extends Partial<Record<MeasureName, string>> {
  preset?: PresetName;
  stenosis?: string;
  centreline?: string;
  branch?: string[];
  guidance?: GuidanceMethod;
  guidanceWeight?: number;
  tissues?: Tissue[];
  box?: string;
  strength?: number;
}

export interface VesselOptions extends RequestFlags, BatchFlags, ModelOptions, OutputOptions, ImportFlags {
  from?: string;
}

/** Places in millimetres need the vessel's length, so these flags are read only once the file has been. */
function flag<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new UsageError(`--${name} ${error.message}`) : error;
  }
}

/** `kept` are the branches that lie outside an edit's box. */
function branchesOf(specs: string[], length: number, kept: Branch[]): Branch[] {
  const isNone = (spec: string): boolean => spec.trim().toLowerCase() === 'none';
  if (specs.some(isNone) && specs.length > 1) throw new UsageError('--branch none cannot be used with another.');
  const added = specs
    .filter((spec) => !isNone(spec))
    .map((spec, index) => flag('branch', () => parseBranch(spec, length, index * Math.PI)));
  if (added.length > MOST_BRANCHES) throw new UsageError(`--branch can be given at most ${MOST_BRANCHES} times.`);
  // The mask holds a kept branch whether or not the networks are told of it.
  return [...added, ...kept].slice(0, MOST_BRANCHES).sort((a, b) => a.at - b.at);
}

export function requestOfFlags(flags: RequestFlags, source?: LabelVolume): Omit<VesselRequest, 'seed'> {
  const {
    preset,
    stenosis,
    centreline,
    branch,
    guidance = DEFAULT_GUIDANCE,
    guidanceWeight,
    tissues,
    box,
    strength,
  } = flags;
  for (const [name, value] of Object.entries({ tissues, box, strength }))
    if (value !== undefined && !source) throw new UsageError(`--${name} needs --from.`);
  if (guidance === 'none' && guidanceWeight !== undefined)
    throw new UsageError('--guidance-weight cannot be used with --guidance none.');
  const extents = source?.counts.map((count, axis) => count * source.spacing[axis]) ?? [];
  const length = extents.at(2) ?? LENGTH;
  const edit: VesselEdit = { tissues, strength, box: box ? flag('box', () => parseBox(box, extents)) : undefined };
  const anatomy = source && anatomyOf(source);

  const conditions: Conditions = { ...(preset && PRESETS[preset].conditions) };
  if (stenosis) {
    const share = flag('stenosis', () => parseStenosis(stenosis));
    conditions.lumenArea = anatomy
      ? narrowed(anatomy.curves, share, edit.box?.low[2], edit.box?.high[2])
      : stenosisProfile(share);
  }
  for (const name of MEASURE_NAMES) {
    const text = flags[name];
    if (text) conditions[name] = flag(wordsOf(name).join('-'), () => parseProfile(name, text, length));
  }
  if (centreline) conditions.centreline = flag('centreline', () => parseCentreline(centreline, length));
  if (branch)
    conditions.branches = branchesOf(
      branch,
      length,
      anatomy?.skeleton.branches.filter(({ at }) => !isInBox(edit, 2, at)) ?? [],
    );
  return { conditions, guidance: { method: guidance, weight: guidanceWeight }, ...(source && { edit }) };
}

export async function vessel(options: VesselOptions, tools: Tools = createTools(options.models)): Promise<ExitCode> {
  const formats = await formatsOf(options, 'vessel');
  const { from } = options;
  const opened = from ? await openWithWarnings(terminalEngine(tools), from, importOptionsOf(options)) : undefined;
  const request = { ...requestOfFlags(options, opened && volumeOfVessel(opened.asset, from)), from: opened?.asset };
  return runBatch(tools, { kind: 'vessels', request, categories: [], formats, sources: opened?.sources }, options);
}
