// Catalogue lighting: a key light with shadows, a sky, and a studio for polished things to reflect.
import { clamp, dot, normalize, type Vec3 } from '../geometry/vector.ts';
import { DISTANCE, type Camera } from './camera.ts';
import type { Scene } from './scene.ts';
import { lightReach } from './shadows.ts';

/** From the front and not too high, so that it reaches into cabinets. */
const KEY = normalize([-0.3, -1, 0.95]);
const FILL = normalize([1, -0.25, 0.2]);

/** Writes the linear colour of a triangle at a cell of the picture. `around` is the mean nearness about that cell. */
export type Shader = (triangle: number, column: number, row: number, around: number, color: Vec3) => void;

export function shaderOf(scene: Scene, camera: Camera, shadowCells: number): Shader {
  const { positions, normals, colors, indices, materials } = scene;
  const { points, back } = camera;
  const keyReach = lightReach(scene, KEY, shadowCells);
  const point: Vec3 = [0, 0, 0];
  const normal: Vec3 = [0, 0, 0];
  const view: Vec3 = [0, 0, 0];
  return (triangle, column, row, around, color) => {
    const x = column + 0.5;
    const y = row + 0.5;
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const areaA = (points[b] - x) * (points[c + 1] - y) - (points[c] - x) * (points[b + 1] - y);
    const areaB = (points[c] - x) * (points[a + 1] - y) - (points[a] - x) * (points[c + 1] - y);
    const areaC = (points[a] - x) * (points[b + 1] - y) - (points[b] - x) * (points[a + 1] - y);
    const sum = areaA * points[a + 2] + areaB * points[b + 2] + areaC * points[c + 2];
    const shareA = (areaA * points[a + 2]) / sum;
    const shareB = (areaB * points[b + 2]) / sum;
    const shareC = 1 - shareA - shareB;
    for (let k = 0; k < 3; k++) {
      point[k] = shareA * positions[a + k] + shareB * positions[b + k] + shareC * positions[c + k];
      normal[k] = shareA * normals[a + k] + shareB * normals[b + k] + shareC * normals[c + k];
      color[k] = shareA * colors[a + k] + shareB * colors[b + k] + shareC * colors[c + k];
      view[k] = DISTANCE * back[k] - point[k];
    }
    const toUnitView = 1 / Math.sqrt(dot(view, view));
    const toUnitNormal = (dot(normal, view) < 0 ? -1 : 1) / (Math.sqrt(dot(normal, normal)) || 1);
    for (let k = 0; k < 3; k++) {
      view[k] *= toUnitView;
      normal[k] *= toUnitNormal;
    }

    const { metalness, roughness } = materials[triangle];
    const sunk = around > 0 ? DISTANCE - dot(point, back) - 1 / around : 0;
    const open = 1 - 0.5 * clamp(sunk / (Math.abs(sunk) + 0.07), 0, 1);
    const towardsKey = dot(normal, KEY);
    const lit = towardsKey > 0 ? keyReach(point, normal) : 0;
    const ambient = 0.44 + 0.13 * normal[2] + 0.05 * point[2] + 0.1 * Math.max(0, dot(normal, FILL));
    const diffuse = open * ambient + (0.3 + 0.2 * open) * towardsKey * lit;

    const facing = dot(normal, view);
    const mirroredUp = 2 * facing * normal[2] - view[2];
    const mirroredRight = 2 * facing * normal[0] - view[0];
    const gloss = 1 - roughness;
    const studio = diffuse + open * gloss * (0.3 * mirroredUp - 0.22 * mirroredRight + 0.1 * point[2]);
    const missesKey = 1 - (2 * facing * towardsKey - dot(view, KEY));
    const glint = (lit * gloss * gloss) / (1 + (missesKey / (0.02 + 0.4 * roughness * roughness)) ** 2);
    const grazing = (1 - facing) * (1 - facing);
    const coat = open * (0.02 + 0.14 * gloss * grazing * grazing) + 0.3 * glint;
    const tinted = (1 - metalness) * diffuse + metalness * (Math.max(studio, 0.08) + 0.5 * glint);
    for (let k = 0; k < 3; k++) color[k] = color[k] * tinted + coat;
  };
}
