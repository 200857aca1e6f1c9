import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  LineSegments,
  type Material,
  Mesh,
  type Object3D,
  type Ray,
  type TypedArray,
  type Vector3,
} from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Spot } from "../../geometry/probe.ts";
import type { Skin } from "../../geometry/skin.ts";
import { freeEndsOf, tubesAround } from "../../geometry/tubes.ts";
import { memo } from "../memo.ts";
import type { Paints } from "./paint.ts";

/** Frees the buffers of all that hangs from an object, and empties it. */
export function discard(object: Object3D): void {
  object.traverse((child) => (child as Mesh).geometry?.dispose());
  object.clear();
}

function indexed(indices: readonly number[]): BufferGeometry {
  return new BufferGeometry().setIndex(new BufferAttribute(Uint32Array.from(indices), 1));
}

/** Writes into an attribute that is there already, so that a moving picture makes no new buffers. */
function fill(geometry: BufferGeometry, name: string, values: Float32Array, width: number): void {
  const attribute = geometry.getAttribute(name) as BufferAttribute | undefined;
  if (attribute) attribute.copyArray(values).needsUpdate = true;
  else geometry.setAttribute(name, new BufferAttribute(values, width));
}

function readings(values: Float32Array): Float32Array {
  const pairs = new Float32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) [pairs[2 * i], pairs[2 * i + 1]] = [values[i], 1];
  }
  return pairs;
}

/** Gives both of each pair their mean. Where several faces meet, three rounds bring all close to it. */
function blend(normals: TypedArray, pairs: readonly number[]): void {
  for (let i = 0; i < 3 * pairs.length; i += 2) {
    const [a, b] = [3 * pairs[i % pairs.length], 3 * pairs[(i + 1) % pairs.length]];
    for (let k = 0; k < 3; k++) normals[a + k] = normals[b + k] = (normals[a + k] + normals[b + k]) / 2;
  }
}

export interface Hit {
  readonly spot: Spot;
  readonly distance: number;
}

export interface LayerOptions {
  readonly skin: Skin;
  readonly clear: boolean;
  /** Whether its outline is as light as mesh edges. */
  readonly faint: boolean;
  /** At each node, how far it lies on the side of the section that is cut away. */
  readonly heights?: Float64Array;
  readonly rest: Float64Array;
  readonly origin: readonly number[];
  readonly barRadius: number;
}

/** A skin as three.js objects: its faces, the tubes round its bars, its edges and its undeformed outline. */
export class Layer extends Group {
  readonly skin: Skin;
  readonly isClear: boolean;
  readonly edges: LineSegments;
  readonly rest: LineSegments;
  /** Where each sample is now. */
  points: Float32Array;
  private readonly options: LayerOptions;
  private readonly surface: BufferGeometry;
  private readonly outline: BufferGeometry;
  /** For each vertex of the surface, its sample: first the samples themselves, then the tubes. */
  private readonly sampleOf: number[];
  private readonly freeEnds: Set<number>;
  private tree: MeshBVH | undefined;

  constructor(options: LayerOptions, paints: Paints) {
    super();
    const { skin, clear, heights, rest, origin } = options;
    this.options = options;
    this.skin = skin;
    this.isClear = clear;
    this.points = skin.samples.points(rest, origin);
    const { count } = skin.samples;
    this.freeEnds = freeEndsOf(this.points, skin.bars);
    const tubes = tubesAround(this.points, skin.bars, 0, this.freeEnds);
    this.sampleOf = skin.samples.cells.map((_, i) => i).concat(tubes.sampleOf);
    this.surface = indexed(skin.triangles.concat(tubes.triangles.map((vertex) => count + vertex)));
    this.outline = indexed(skin.outline);
    const lines = (geometry: BufferGeometry, paint: Material): LineSegments =>
      new LineSegments(geometry, paint);
    this.edges = lines(indexed(clear ? [] : skin.edges), paints.edges);
    this.rest = lines(indexed(skin.outline.concat(skin.bars)), paints.rest);
    fill(this.rest.geometry, "position", this.points, 3);
    this.add(
      new Mesh(this.surface, clear ? paints.clear : paints.solid),
      lines(this.outline, options.faint ? paints.edges : paints.outline),
      this.edges,
      this.rest,
    );
    const height = new BufferAttribute(
      heights ? this.atVertices(skin.samples.values(heights)) : new Float32Array(this.sampleOf.length),
      1,
    );
    for (const child of this.children as Mesh[]) {
      child.geometry.setAttribute("height", height);
      child.frustumCulled = false;
    }
  }

  readonly place = memo((coordinates: Float64Array): void => {
    const { skin, origin, barRadius } = this.options;
    this.points = skin.samples.points(coordinates, origin);
    const tubes = tubesAround(this.points, skin.bars, barRadius, this.freeEnds);
    const vertices = new Float32Array(3 * this.sampleOf.length);
    vertices.set(this.points);
    vertices.set(tubes.points, this.points.length);
    fill(this.surface, "position", vertices, 3);
    this.surface.computeVertexNormals();
    const normals = this.surface.getAttribute("normal").array;
    blend(normals, skin.seams);
    normals.set(tubes.normals, this.points.length);
    for (const geometry of [this.outline, this.edges.geometry])
      geometry.setAttribute("position", this.surface.getAttribute("position"));
    this.tree = undefined;
  });

  readonly paint = memo((nodal: Float32Array, states: boolean): void => {
    fill(this.surface, "reading", readings(this.atVertices(this.skin.samples.values(nodal, states))), 2);
  });

  /** The nearest point that a ray meets and that the section has left. */
  hit(ray: Ray): Hit | undefined {
    if (this.surface.index?.count === 0) return undefined;
    this.surface.boundingBox = null;
    this.tree ??= new MeshBVH(this.surface);
    const heights = this.surface.getAttribute("height");
    for (const { face, barycoord, distance } of this.tree
      .raycast(ray, DoubleSide)
      .sort((a, b) => a.distance - b.distance)) {
      const vertices = face ? [face.a, face.b, face.c] : [];
      const weights = (barycoord as Vector3).toArray();
      if (vertices.reduce((sum, vertex, i) => sum + weights[i] * heights.getX(vertex), 0) > 0) continue;
      return {
        spot: {
          samples: this.skin.samples,
          indices: vertices.map((vertex) => this.sampleOf[vertex]),
          weights,
        },
        distance,
      };
    }
    return undefined;
  }

  private atVertices(values: Float32Array): Float32Array {
    return new Float32Array(this.sampleOf.length).map((_, vertex) => values[this.sampleOf[vertex]]);
  }
}
