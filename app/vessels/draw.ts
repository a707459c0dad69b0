// Generates a vessel, or edits one: sample the latent, decode it, clean it up, and say how near it came.
import type { LabelVolume } from '../asset/volume-schema.ts';
import { UserError } from '../errors.ts';
import { breathe, type JobControl } from '../job.ts';
import { formatQuantity } from '../units.ts';
import { anatomyOf } from './anatomy.ts';
import { cleanUp, hasOneLumen } from './clean-up.ts';
import { SIDE, SLICES, vesselVolume, WALL, type Labels } from './grid.ts';
import { editMask, freeLabels, isInBox, redraws } from './mask.ts';
import { MEASURE_NAMES, MEASURES } from './measures.ts';
import { decode, encode, LATENT, type VesselModels } from './networks.ts';
import type { VesselReport } from './report.ts';
import type { VesselEdit, VesselRequest } from './request.ts';
import { sampleLatent, type Start } from './sample-latent.ts';
import { canChange, missesOf, targetsOf } from './targets.ts';
import { violationsOf } from './topology.ts';
import { cutOut, pasteBack, placeAcross, placeInVolume, wholeWindow, windowOf, type Window } from './window.ts';

export interface Drawing {
  volume: LabelVolume;
  report: VesselReport;
}

/** Past these, the user is told that a target was missed: a share of the target, or else of the measure's range. */
const [FAR_SHARE, FAR_OF_RANGE] = [0.15, 0.08];
const CLEANING = { stage: 'Cleaning up', fraction: 0.85 };

const canBranch = (edit: VesselEdit): boolean => redraws(edit, 'lumen') && redraws(edit, 'wall');

function* warningsOf(
  request: VesselRequest,
  { misses, anatomy }: Pick<VesselReport, 'misses' | 'anatomy'>,
): Generator<string> {
  const { conditions = {}, edit = {} } = request;
  for (const name of MEASURE_NAMES.filter((each) => conditions[each])) {
    const [{ label, unit, range }, miss] = [MEASURES[name], misses[name]];
    if (!canChange(edit, name)) yield `${label} was not asked for, since the edit keeps that tissue.`;
    else if (!miss) yield `${label} was not asked for, since its profile covers no slice that is drawn.`;
    else if (miss.relative === undefined ? miss.absolute > FAR_OF_RANGE * range[1] : miss.relative > FAR_SHARE)
      yield `${label} misses its target by ${formatQuantity(miss.absolute, unit)} on average. The targets may leave one another no room, or the mask too little.`;
  }
  const [asked, found] = [conditions.branches?.length, anatomy.branchCount];
  if (asked === undefined || asked === found) return;
  const cause = canBranch(edit) ? '' : ': only an edit of both lumen and wall can change them';
  yield `The vessel has ${found} ${found === 1 ? 'branch' : 'branches'}, not ${asked}${cause}.`;
}

/** `vessel` is the stretch of `volume` that holds the lumen, and shares its labels. */
function finish(volume: LabelVolume, vessel: Labels, request: VesselRequest, mask?: Uint8Array): Drawing {
  const violations = violationsOf(vessel);
  const cleaned = cleanUp(vessel, mask, request.edit && freeLabels(request.edit));
  const anatomy = anatomyOf(volume);
  const misses = missesOf(request, anatomy.curves);
  const warnings = [...warningsOf(request, { misses, anatomy })];
  const left = violationsOf(vessel);
  if (left.lumen || left.calcium)
    warnings.push(
      `Outside the mask, lumen lacks wall around it in ${left.lumen} slices and calcium in ${left.calcium}.`,
    );
  if (!hasOneLumen(vessel))
    warnings.push('The lumen is not one piece from end to end, and the mask forbids mending it.');
  return { volume, report: { anatomy, misses, violations, cleaned, warnings } };
}

export async function generateVessel(
  models: VesselModels,
  request: VesselRequest,
  control: JobControl = {},
): Promise<Drawing> {
  if (request.edit) throw new UserError('An edit needs a vessel to start from.');
  const latent = await sampleLatent(models, targetsOf(request.conditions ?? {}, wholeWindow(SLICES)), request, control);
  const volume = vesselVolume(await decode(models.autoencoder, latent));
  await breathe(control, CLEANING);
  return finish(volume, volume, request);
}

/** For a box that cuts through slices: each estimate moves as its latent does when the outside is pasted back in. */
function restorer(
  models: VesselModels,
  source: LabelVolume,
  window: Window,
  edit: VesselEdit,
  old: Uint8Array,
): Start['restore'] {
  const area = SIDE ** 2;
  const [xs, ys] = [0, 1].map((axis) =>
    Array.from({ length: SIDE }, (_, index) =>
      isInBox(edit, axis, Math.min(1, Math.max(0, placeAcross(source, window, axis, index)))),
    ),
  );
  const outside = [...Array(area).keys()].filter((at) => !xs[at % SIDE] || !ys[Math.floor(at / SIDE)]);
  const slices = [...Array(window.slices).keys()].filter((slice) => isInBox(edit, 2, placeInVolume(window, slice)));
  if (!outside.length || !slices.length) return undefined;
  return async (clean) => {
    const rows = clean.subarray(slices[0] * LATENT.width, (slices[0] + slices.length) * LATENT.width);
    const labels = await decode(models.autoencoder, rows);
    const before = await encode(models.autoencoder, labels);
    slices.forEach((slice, row) => {
      for (const at of outside) labels[row * area + at] = old[slice * area + at];
    });
    const after = await encode(models.autoencoder, labels);
    for (let i = 0; i < rows.length; i++) rows[i] += after[i] - before[i];
  };
}

/** The result has the source's grid, and its labels outside the mask. Unless asked, the skeleton stays as it is. */
export async function editVessel(
  models: VesselModels,
  source: LabelVolume,
  request: VesselRequest,
  control: JobControl = {},
): Promise<Drawing> {
  const { edit = {} } = request;
  const anatomy = anatomyOf(source);
  const window = windowOf(source, anatomy);
  const area = source.counts[0] * source.counts[1];
  const withinVessel = (all: Uint8Array): Uint8Array => all.subarray(window.span[0] * area, window.span[1] * area);
  const mask = editMask(source, edit);
  if (!withinVessel(mask).includes(1))
    throw new UserError('The mask holds no voxel of the vessel, so nothing can change.');
  const volume = { ...source, labels: new Uint8Array(source.labels) };

  const { strength = 1 } = edit;
  if (strength > 0) {
    const old = cutOut(source, window);
    const conditions = {
      ...request.conditions,
      centreline: request.conditions?.centreline ?? anatomy.skeleton.centreline,
      branches: (canBranch(edit) && request.conditions?.branches) || anatomy.skeleton.branches,
    };
    const latent = await sampleLatent(models, targetsOf(conditions, window, edit), request, control, {
      latent: await encode(models.autoencoder, old),
      strength,
      isFree: (slice, tissue) => redraws(edit, tissue) && isInBox(edit, 2, placeInVolume(window, slice)),
      restore: restorer(models, source, window, edit, old),
    });
    const free = freeLabels(edit);
    pasteBack(source, window, await decode(models.autoencoder, latent), mask, (voxel, label) => {
      volume.labels[voxel] = free[label] ? label : WALL;
    });
  }
  await breathe(control, CLEANING);
  const counts: Labels['counts'] = [source.counts[0], source.counts[1], window.span[1] - window.span[0]];
  const vessel = { counts, spacing: source.spacing, labels: withinVessel(volume.labels) };
  return finish(volume, vessel, request, withinVessel(mask));
}
