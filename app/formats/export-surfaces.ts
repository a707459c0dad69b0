// What each link shows, sorted by how it is painted. Every writer starts from these.
import type { Asset, Material, Visual } from '../asset/schema.ts';
import { meshOf } from '../geometry/solid-mesh.ts';
import { compose } from '../geometry/vector.ts';
import { merged, moved, shaded, type DrawnMesh } from './drawn-mesh.ts';
import type { Link } from './links.ts';

export interface Surface {
  material: Material;
  /** Which of the material's pictures the mesh's texture coordinates are for. */
  map?: 'texture' | 'grain';
  mesh: DrawnMesh;
}

/** In the visual's own frame. Undefined for a mesh without triangles. */
export function surfaceOf({ materials }: Asset, { geometry, material: name }: Visual): Surface | undefined {
  const material = materials.find((each) => each.name === name);
  if (!material || (geometry.kind === 'mesh' && !geometry.indices.length)) return undefined;
  if (geometry.kind === 'mesh' && (geometry.uvs || geometry.colors || !material.grain)) {
    const map = geometry.uvs && (material.texture ? 'texture' : material.grain && 'grain');
    return { material, map, mesh: shaded(geometry) };
  }
  const { positions, normals, uvs, indices } = meshOf(geometry);
  if (!indices.length) return undefined;
  const map = material.grain && 'grain';
  return { material, map, mesh: { positions, normals, uvs: map && uvs, indices } };
}

/** In the link's frame, merged where they are painted alike. `amend` sees each visual's mesh first. */
export function surfacesOf(
  asset: Asset,
  link: Link,
  visuals = link.part.visuals,
  amend = (mesh: DrawnMesh, _visual: Visual): DrawnMesh => mesh,
): Surface[] {
  const groups = new Map<string, Surface[]>();
  for (const visual of visuals) {
    const surface = surfaceOf(asset, visual);
    if (!surface) continue;
    const { map, mesh } = surface;
    const key = JSON.stringify([visual.material, map, !!mesh.uvs, !!mesh.colors]);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push({ ...surface, mesh: moved(amend(mesh, visual), compose(link.box, visual)) });
  }
  return [...groups.values()].map((group) => ({ ...group[0], mesh: merged(group.map(({ mesh }) => mesh)) }));
}
