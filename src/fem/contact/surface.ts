import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";
import { type Cell, cellLabel, cellOf, cellSet, faceOf, faceSet, type Mesh } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import type { Discretisation } from "../discretisation.ts";
import { depthAt } from "../kinematics.ts";
import type { Region } from "../part.ts";
import { cross, minus, norm, type Vector, vectorAt, Z_AXIS } from "./vector.ts";

/** A face of a solid cell, or a bar. */
export interface Face extends Cell {
  readonly cell: number;
}

export interface Surface {
  readonly dimension: number;
  readonly faces: readonly Face[];
  /** Ascending. */
  readonly nodes: Int32Array;
  readonly madeOfBars: boolean;
  /** What turns a length in a 2D mesh into an area: the thickness, or 2πr. */
  readonly depth: (face: Face, point: Vector) => number;
}

function facesOf(mesh: Mesh, name: string): Face[] {
  const pairs = faceSet(mesh, name);
  const faces = new Map<number, Face>();
  for (let i = 0; i < pairs.length; i += 2) {
    faces.set(8 * pairs[i] + pairs[i + 1], { cell: pairs[i], ...faceOf(mesh, pairs[i], pairs[i + 1]) });
  }
  return [...faces.values()];
}

function barsOf(mesh: Mesh, name: string): Face[] {
  return Array.from(cellSet(mesh, name), (cell) => {
    const { type, nodes } = cellOf(mesh, cell);
    if (CELL_TYPES[type].shape === "bar") return { cell, type, nodes };
    throw new InputError(
      `"${name}" cannot be a contact surface: its cell ${cellLabel(mesh, cell)} is a ${type}. Name a set of faces, or a set of bars.`,
    );
  });
}

/** A named set of faces or, failing that, of bars, without the cells that are not yet active. */
export function surfaceOf(discretisation: Discretisation, name: string, active: readonly Region[]): Surface {
  const { mesh, kinematics, regions, regionOfCell } = discretisation;
  const madeOfBars =
    !Object.hasOwn(mesh.faceSets, name) && (name === "body" || Object.hasOwn(mesh.cellSets, name));
  const all = madeOfBars ? barsOf(mesh, name) : facesOf(mesh, name);
  if (all.length === 0) throw new InputError(`The contact surface "${name}" is empty.`);
  const faces = all.filter(({ cell }) => active.includes(regions[regionOfCell[cell]]));
  return {
    dimension: mesh.dimension,
    faces,
    nodes: Int32Array.from(new Set(faces.flatMap((face) => [...face.nodes]))).sort(),
    madeOfBars,
    depth: ({ cell }, [x]) => (madeOfBars ? 1 : depthAt(kinematics, regions[regionOfCell[cell]].section, x)),
  };
}

/** For each node of a surface, the greatest width of the faces around it. */
export function faceSizes({ faces, dimension }: Surface, coordinates: Float64Array): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const { nodes } of faces) {
    const points = Array.from(nodes, (node) => vectorAt(coordinates, dimension, node));
    const size = Math.max(...points.map((point) => norm(minus(point, points[0]))));
    for (const node of nodes) sizes.set(node, Math.max(size, sizes.get(node) ?? 0));
  }
  return sizes;
}

/** A linear piece of a face, as places in the face's list of nodes. */
export interface Piece {
  readonly type: CellType;
  readonly corners: readonly number[];
}

// biome-ignore format: table
const PIECES: Partial<Record<CellType, number[][]>> = {
  bar2: [[0, 1]],
  bar3: [[0, 2], [2, 1]],
  tri3: [[0, 1, 2]],
  tri6: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
  quad4: [[0, 1, 2, 3]],
  quad8: [[0, 4, 7], [1, 5, 4], [2, 6, 5], [3, 7, 6], [4, 5, 6, 7]],
  quad9: [[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]],
};

/**
 * A face cut into linear pieces. Contact traction is linear on each (Puso, Laursen and Solberg, 2008):
 * quadratic shape functions go negative, so they cannot weight an inequality.
 */
export function piecesOf(type: CellType): Piece[] {
  const types = ["bar2", "tri3", "quad4"] as const;
  return (PIECES[type] ?? []).map((corners) => ({ type: types[corners.length - 2], corners }));
}

/** A point of a face, with buffers that are reused from point to point. */
export class FacePoint {
  readonly xi = new Float64Array(2);
  readonly values = new Float64Array(9);
  /** ∂N/∂ξ, one or two for each node. */
  readonly slopes = new Float64Array(18);
  position: Vector = Z_AXIS;
  /** ∂x/∂ξ and ∂x/∂η. The second is ẑ on an edge, so that their cross product points outwards. */
  first: Vector = Z_AXIS;
  second: Vector = Z_AXIS;

  /** Evaluates at `xi` the face whose nodes stand at `points`. */
  evaluate(type: CellType, points: readonly Vector[], xi: ArrayLike<number> = this.xi): this {
    const { values, slopes } = this;
    const axes = CELL_TYPES[type].dimension;
    interpolationOf(type)(xi, values, slopes);
    this.position = combine(points, values, 0, 1);
    this.first = combine(points, slopes, 0, axes);
    this.second = axes === 2 ? combine(points, slopes, 1, 2) : Z_AXIS;
    return this;
  }

  /** The outward normal, as long as the area's Jacobian. */
  get normal(): Vector {
    return cross(this.first, this.second);
  }

  get jacobian(): number {
    return norm(this.second === Z_AXIS ? this.first : this.normal);
  }
}

function combine(points: readonly Vector[], weights: Float64Array, first: number, stride: number): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0; k < points.length; k++) {
    const weight = weights[first + k * stride];
    x += weight * points[k][0];
    y += weight * points[k][1];
    z += weight * points[k][2];
  }
  return [x, y, z];
}
