// What the command line says of a body's tissues.
import type { Asset } from '../asset/schema.ts';
import { compositionOf, type Amount } from './composition.ts';
import { CAVEAT } from './tissues.ts';

const figures = ({ name, mass, volume }: Amount): string =>
  `${name.padEnd(14)}${mass.toFixed(1).padStart(6)} kg${(1000 * volume).toFixed(1).padStart(7)} L`;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

export function reportOf({ tissues, body }: Asset): string[] {
  const [lines, { scan, segments } = {}] = [[] as string[], tissues];
  if (scan) {
    const [mean, most] = [scan.residual.mean, scan.residual.most].map((metres) => (1000 * metres).toFixed(1));
    const sex = body?.shape.sex === undefined ? 'neutral' : body.shape.sex < 0.5 ? 'female' : 'male';
    lines.push(`Fitted a ${sex} body to "${scan.name}". Residual: ${mean} mm on average, 95% within ${most} mm.`);
  }
  if (!segments) return lines;
  const whole = compositionOf(segments, body?.shape.sex);
  return [
    ...lines,
    figures(whole),
    ...whole.tissues.map((tissue) => figures({ ...tissue, name: `  ${tissue.name}` })),
    ...whole.regions.map(
      (each) => `${figures(each)}${percent(each.share).padStart(8)} (de Leva: ${percent(each.published)})`,
    ),
    CAVEAT,
  ];
}
