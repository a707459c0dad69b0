// The overlays that need depth, and so are drawn in the scene. The flat ones are in marks.tsx.
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  GreaterDepth,
} from 'three';
import type { Part } from '../../app/asset/schema.ts';
import { drawnShapeOf } from '../../app/geometry/collider-shape.ts';
import { transform, type Pose, type Vec3 } from '../../app/geometry/vector.ts';
import { colliderEdges, sweepOf } from './outlines.ts';
import { solidGeometry } from './solid-geometry.ts';

interface Drawing {
  /** What it is made from. It is made again when any of these is a new object. */
  sources(part: Part): unknown[];
  make(part: Part): { sheet: BufferGeometry; lines: BufferGeometry };
}

const geometryOf = (points: Vec3[]): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(points.flat()), 3));

export const COLLIDERS: Drawing = {
  sources: ({ colliders }) => [colliders],
  make: ({ colliders }) => ({
    sheet: solidGeometry(colliders.map((each) => ({ ...each, geometry: drawnShapeOf(each.geometry) }))),
    lines: geometryOf(colliders.flatMap((each) => colliderEdges(each.geometry).map((point) => transform(each, point)))),
  }),
};

export const SWEEPS: Drawing = {
  sources: ({ box, joint }) => [box, joint],
  make(part) {
    const { triangles, lines } = sweepOf(part);
    return { sheet: geometryOf(triangles), lines: geometryOf(lines) };
  },
};

const GLASSY = { transparent: true, depthWrite: false, toneMapped: false };

/** A translucent drawing for each of some parts. Its lines show faintly through whatever hides them. */
export class Overlay extends Group {
  private readonly sheet = new MeshBasicMaterial({
    ...GLASSY,
    opacity: 0.14,
    side: DoubleSide,
    forceSinglePass: true,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -4,
  });
  private readonly seen = new LineBasicMaterial({ ...GLASSY, opacity: 0.95 });
  private readonly hidden = new LineBasicMaterial({ ...GLASSY, opacity: 0.35, depthFunc: GreaterDepth });
  private readonly drawn = new Map<string, { sources: unknown[]; group: Group; geometries: BufferGeometry[] }>();

  constructor(private readonly drawing: Drawing) {
    super();
    this.renderOrder = 2;
  }

  paint(colour: string): void {
    for (const material of [this.sheet, this.seen, this.hidden]) material.color.set(colour);
  }

  show(parts: Part[], frameOf: (part: Part) => Pose): void {
    const wanted = new Map(parts.map((part) => [part.id, this.drawing.sources(part)]));
    for (const [id, { sources, group, geometries }] of this.drawn) {
      if (wanted.get(id)?.every((source, i) => source === sources[i])) continue;
      for (const geometry of geometries) geometry.dispose();
      group.removeFromParent();
      this.drawn.delete(id);
    }
    for (const part of parts) {
      const [group, { position, rotation }] = [this.drawn.get(part.id)?.group ?? this.draw(part), frameOf(part)];
      group.position.set(...position);
      group.quaternion.set(...rotation);
    }
  }

  private draw(part: Part): Group {
    const { sheet, lines } = this.drawing.make(part);
    const group = new Group().add(
      new Mesh(sheet, this.sheet),
      new LineSegments(lines, this.seen),
      new LineSegments(lines, this.hidden),
    );
    group.renderOrder = this.renderOrder;
    this.drawn.set(part.id, { sources: this.drawing.sources(part), group, geometries: [sheet, lines] });
    this.add(group);
    return group;
  }
}
