// The open character against another mesh.
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Skin } from '../../app/asset/skin-schema.ts';
import { formatQuantity } from '../../app/units.ts';
import type { MeshComparison } from '../../main/engine/api.ts';
import { useLengthUnit } from '../objects/joint-kinds.ts';
import { assetOf, currentAsset, useDocument } from '../store/document.ts';
import { host } from '../store/engine.ts';
import { chooseFile } from '../store/files.ts';
import { dismiss } from '../store/notices.ts';
import type { HeatMap } from '../viewport/looks.ts';
import { comparing } from './rig-store.ts';

const NOT_COMPARED = 'Not compared';

const useCompared = create<{ compared: { result: MeshComparison; serial: number; skins: Skin[] } | null }>(() => ({
  compared: null,
}));

export const endComparison = (): void => useCompared.setState({ compared: null });

export async function compareWithMesh(): Promise<void> {
  const path = await chooseFile();
  const [asset, { serial }] = [currentAsset(), useDocument.getState()];
  if (path === null || !asset?.skins) return;
  dismiss(NOT_COMPARED);
  const result = await comparing.run('Reading the mesh', NOT_COMPARED, (job) =>
    host().engine.compareMesh(job, asset, path),
  );
  if (result) useCompared.setState({ compared: { result, serial, skins: asset.skins } });
}

/** It lasts through edits of the rig, which leave the surface as it is. */
export function useComparison(): (MeshComparison & { map: HeatMap }) | undefined {
  const [{ compared }, unit] = [useCompared(), useLengthUnit()];
  const holds = useDocument(
    (state) =>
      state.serial === compared?.serial &&
      compared.skins.every(
        ({ mesh }, i) => assetOf(state)?.skins?.[i]?.mesh.positions.length === mesh.positions.length,
      ),
  );
  return useMemo(() => {
    if (!compared || !holds) return undefined;
    const { name, distances, most } = compared.result;
    const format = (value: number): string => formatQuantity(value, unit);
    return { ...compared.result, map: { title: `Distance to ${name}`, values: distances, range: [0, most], format } };
  }, [compared, holds, unit]);
}
