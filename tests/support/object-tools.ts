import { join } from 'node:path';
import type { ObjectTools } from '../../app/objects/generate.ts';
import { loadChecker } from '../../app/physics/check.ts';
import { loadModel, modelsFolder } from '../../main/engine/models.ts';

/** The real models and the real check. */
export async function loadObjectTools(): Promise<ObjectTools> {
  const load = (name: string) => loadModel(join(modelsFolder(), name));
  return { structure: await load('object-structure'), shape: await load('object-shape'), check: await loadChecker() };
}
