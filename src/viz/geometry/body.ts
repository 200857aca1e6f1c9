import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { cellCount, type Mesh, nodeCount } from "../../mesh/mesh.ts";
import type { Scene } from "../../study/scene.ts";

export const AXES = ["x", "y", "z"] as const;

/** A scene's mesh in 3D, as it is drawn: as given, or with mirrored or revolved copies. */
export interface Body {
  readonly mesh: Mesh;
  readonly regions: readonly string[];
  /** For each cell, its place in `regions`. */
  readonly regionOf: Int32Array;
  /** Takes one component of a field from the scene's nodes to the body's. */
  spread(values: Float32Array, component: string): Float32Array;
  /** Takes displacements from the scene's nodes to the body's. */
  carry(displacement: Float32Array): Float32Array;
}

export function bodyOf({ mesh }: Scene): Body {
  const regions = Object.keys(mesh.cellSets);
  const regionOf = new Int32Array(cellCount(mesh)).fill(regions.length);
  regions.forEach((name, region) => {
    for (const cell of mesh.cellSets[name]) regionOf[cell] = region;
  });
  if (regionOf.includes(regions.length)) regions.push(regions.length > 0 ? "other cells" : "body");
  return {
    mesh: mesh.dimension === 3 ? mesh : { ...mesh, dimension: 3, coordinates: inSpace(mesh) },
    regions,
    regionOf,
    spread: (values) => values,
    carry: (displacement) => displacement,
  };
}

function inSpace(mesh: Mesh): Float64Array {
  const points = new Float64Array(3 * nodeCount(mesh));
  for (let node = 0; 3 * node < points.length; node++) {
    points[3 * node] = mesh.coordinates[2 * node];
    points[3 * node + 1] = mesh.coordinates[2 * node + 1];
  }
  return points;
}

export interface Box {
  readonly low: number[];
  readonly high: number[];
  readonly centre: number[];
  readonly diagonal: number;
}

/** The box around points of `width` coordinates each. */
export function boxOf(points: ArrayLike<number>, width = 3): Box {
  const low = [0, 1, 2].map((axis) => (axis < width ? (points[axis] ?? 0) : 0));
  const high = [...low];
  for (let first = 0; first < points.length; first += width) {
    for (let axis = 0; axis < width; axis++) {
      low[axis] = Math.min(low[axis], points[first + axis]);
      high[axis] = Math.max(high[axis], points[first + axis]);
    }
  }
  const diagonal = Math.hypot(...high.map((end, axis) => end - low[axis])) || 1;
  return { low, high, centre: low.map((end, axis) => (end + high[axis]) / 2), diagonal };
}

/** X + s·u at each node. */
export function deformed(body: Body, displacement: Float32Array | undefined, scale: number): Float64Array {
  const rest = body.mesh.coordinates;
  if (!displacement || scale === 0) return rest;
  const carried = body.carry(displacement);
  const points = new Float64Array(rest.length);
  for (let i = 0; i < points.length; i++) points[i] = rest[i] + scale * (carried[i] || 0);
  return points;
}

/** For each node, the region of a cell that holds it; −1 for a node that no cell uses. */
export function nodeRegions({ mesh, regionOf }: Body): Int32Array {
  const regions = new Int32Array(nodeCount(mesh)).fill(-1);
  let cell = 0;
  for (const { type, nodes } of mesh.blocks) {
    const size = CELL_TYPES[type].nodeCount;
    for (let first = 0; first < nodes.length; first += size, cell++) {
      for (let i = first; i < first + size; i++) regions[nodes[i]] = regionOf[cell];
    }
  }
  return regions;
}
