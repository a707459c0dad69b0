import type { Definition } from '../../../app/bodies/measuring/definitions.ts';
import type { Figure } from '../../../app/bodies/measuring/figure.ts';
import { fitBody } from '../../../app/bodies/measuring/fit.ts';
import { landmarkCsv } from '../../../app/bodies/measuring/landmark-files.ts';
import { landmarkPoser } from '../../../app/bodies/measuring/posed.ts';
import { identityOf, type MeasurementSet } from '../../../app/bodies/measuring/sets.ts';
import { isPossible, targetNamed } from '../../../app/bodies/measuring/targets.ts';
import { bodyModel, setShape, shippedBodyModel } from '../body-store.ts';
import { boneMatrices } from '../../../app/skinning/blend.ts';
import { download } from '../../shell/download.ts';
import { currentAsset } from '../../store/document.ts';
import { host } from '../../store/engine.ts';
import { chooseFile } from '../../store/files.ts';
import { attempt } from '../../store/notices.ts';
import { shownMotions } from '../../viewport/shown.ts';
import { setOwn, useMeasuring } from './store.ts';

const BUSY_DRAWN_MILLISECONDS = 30;

/** Reshapes the open body, or else makes one of that sex. */
export async function fitToTargets(sex: number): Promise<void> {
  const model = await (currentAsset()?.body ? bodyModel() : shippedBodyModel());
  // The fit holds the thread, so the button is drawn as busy first.
  await new Promise((resolve) => setTimeout(resolve, BUSY_DRAWN_MILLISECONDS));
  const { shape, unmet } = fitBody(model, currentAsset()?.body?.shape ?? { sex }, useMeasuring.getState().targets);
  await setShape('Fit body', shape);
  useMeasuring.setState({ unmet });
}

export function takeAsTargets({ lengths, mass }: MeasurementSet): void {
  const pairs = [...lengths, { name: 'mass', value: mass ?? NaN }].flatMap(({ name, value }) => {
    const id = targetNamed(name);
    return id && isPossible(id, value) ? [[id, value]] : [];
  });
  useMeasuring.setState({ mode: 'fit', targets: Object.fromEntries(pairs), unmet: [] });
}

const MEASURABLE = {
  name: 'Landmarks, Measurements and Bodies',
  title: 'Choose landmarks, measurements or a body',
  extensions: ['csv', 'tsv', 'txt', 'json', 'lnd', 'arthron', 'glb', 'gltf', 'obj', 'ply', 'stl'],
};

export async function compareWithFile(own: Definition[]): Promise<void> {
  const path = await chooseFile(MEASURABLE);
  if (path !== null) useMeasuring.setState({ other: await host().engine.measureFile(path, { own }) });
}

export async function importDefinitions(own: Definition[]): Promise<void> {
  const path = await chooseFile({
    name: 'Measurement Definitions',
    title: 'Import measurements',
    extensions: ['json'],
  });
  if (path === null) return;
  await attempt('Not imported', async () => {
    const read = await host().engine.readDefinitions(path);
    const same = (a: Definition, b: Definition): boolean => identityOf(a.name) === identityOf(b.name);
    const unchanged = (a: Definition): boolean =>
      read.some((b) => same(a, b) && JSON.stringify(a) === JSON.stringify(b));
    setOwn([...own.filter((each) => !unchanged(each)), ...read], path);
  });
}

/** As the body is posed. */
export function exportLandmarks(figure: Figure): void {
  const asset = currentAsset();
  const [skin] = asset?.skins ?? [];
  if (!asset || !skin) return;
  const points = landmarkPoser(figure)(boneMatrices(skin.bones, shownMotions(asset)));
  download(`${asset.name}-landmarks.csv`, landmarkCsv(points));
}
