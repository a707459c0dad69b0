// Apart from export.ts, so that the page can warn without loading the writers.
import type { Asset } from '../asset/schema.ts';
import type { ExportFormat } from './export.ts';

/** What the asset does that it will no longer do once a simulator has loaded it from these formats. */
export function exportWarnings({ parts }: Asset, formats: readonly ExportFormat[]): string[] {
  const followers = parts.filter(({ joint }) => joint.mimic && joint.type !== 'fixed');
  if (!formats.includes('urdf') || followers.length === 0) return [];
  const names = followers.map(({ joint }) => `"${joint.name}"`).join(', ');
  return [`MuJoCo and PyBullet ignore a URDF's <mimic>, so ${names} will move freely there. MJCF keeps the coupling.`];
}
