// Apart from export.ts, so that the page and the command line's help can list the formats without loading the writers.
import { asciiFileName, safeFileName } from './names.ts';

export const EXPORT_FORMATS = ['mjcf', 'urdf', 'glb', 'usd', 'arthron', 'ros2'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface FormatDetails {
  id: ExportFormat;
  name: string;
  /** What it is for. */
  use: string;
  /** Of its main file, without the dot. */
  extension: string;
}

export const FORMAT_DETAILS: Record<ExportFormat, FormatDetails> = {
  mjcf: { id: 'mjcf', name: 'MJCF', use: 'MuJoCo', extension: 'xml' },
  urdf: { id: 'urdf', name: 'URDF', use: 'PyBullet, ROS and others', extension: 'urdf' },
  glb: { id: 'glb', name: 'GLB', use: 'Unity, Unreal, Godot and Blender', extension: 'glb' },
  usd: { id: 'usd', name: 'USD', use: 'Isaac Sim', extension: 'usda' },
  arthron: { id: 'arthron', name: 'Project', use: 'to edit again in Arthron', extension: 'arthron' },
  ros2: { id: 'ros2', name: 'ROS 2 package', use: 'colcon and RViz', extension: 'urdf' },
};

export const folderOf = (assetName: string): string => safeFileName(assetName, 'asset');

/** ROS allows lower-case letters, digits and single underscores, and wants a letter first. */
export function rosNameOf(assetName: string): string {
  const words = asciiFileName(assetName, 'asset').toLowerCase().split(/[_-]+/).filter(Boolean).join('_');
  return /^[a-z]/.test(words) ? words : `asset_${words}`;
}

export const rosPackageOf = (assetName: string): string =>
  `${rosNameOf(assetName).replace(/_description$/, '')}_description`;

/** The path of a format's main file within the asset's folder. */
export function entryOf(assetName: string, format: ExportFormat): string {
  const stem = format === 'ros2' ? `${rosPackageOf(assetName)}/urdf/${rosNameOf(assetName)}` : folderOf(assetName);
  return `${stem}.${FORMAT_DETAILS[format].extension}`;
}
