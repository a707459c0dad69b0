// Whole vessels with their measures, for the denoiser and the regressor. Training encodes them, so that it can turn them.
import { anatomyOf } from '../../../app/vessels/anatomy.ts';
import { CONTEXT, contextOf } from '../../../app/vessels/context.ts';
import { countBlocks } from '../../../app/vessels/fields.ts';
import { SLICES } from '../../../app/vessels/grid.ts';
import { MEASURE_NAMES } from '../../../app/vessels/measures.ts';
import type { Dataset } from '../datasets.ts';
import { ArrayFiles } from './array-files.ts';
import { teacherVessel } from './teacher.ts';

export const vesselData: Dataset<string> = {
  count: 2400,
  open(folder) {
    const files = new ArrayFiles(folder, ['blocks', 'context']);
    return {
      add(seed) {
        const { volume, skeleton } = teacherVessel(seed);
        const rows = contextOf({
          slices: SLICES,
          curves: anatomyOf(volume).curves,
          centres: skeleton.centreline.map(({ x, y }) => [x, y]),
          branches: skeleton.branches,
        });
        const context = new Float32Array(SLICES * CONTEXT.width);
        rows.forEach((row, slice) => context.set(row, slice * CONTEXT.width));
        files.add({ blocks: countBlocks(volume.labels), context });
      },
      finish: () => files.finish({ slices: SLICES, measures: MEASURE_NAMES, context: CONTEXT.fields }),
    };
  },
};
