import { CELL_TYPES } from "../../mesh/cell-types.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Points } from "../../sparse/ordering/separators.ts";
import type { SystemHints } from "../../sparse/solver.ts";
import type { Region, Space } from "../part.ts";
import { type Numbering, permute } from "./pattern.ts";
import { rigidDisplacement, rigidMotions } from "./rigid-motions.ts";

function nearNullSpace(
  { kinematics }: Space,
  { dimension, coordinates }: Points,
): SystemHints["nearNullSpace"] {
  const arm = new Float64Array(3);
  // A ring's radial shift strains it, but little, so multigrid needs the plane motions there too.
  return rigidMotions({ ...kinematics, axisymmetric: false }).map((motion) => (row, c) => {
    for (let k = 0; k < dimension; k++) arm[k] = coordinates[row * dimension + k] - coordinates[k];
    return rigidDisplacement(motion, kinematics.directions[c], arm);
  });
}

/** Calls `visit` with the row of each node of each cell, and the rows of the corners that it lies between. */
function forEachChild(
  mesh: Mesh,
  rowOf: Int32Array,
  visit: (row: number, parents: Int32Array, count: number) => void,
): void {
  const rows = new Int32Array(8);
  for (const { type, nodes } of mesh.blocks) {
    const { parents } = CELL_TYPES[type];
    for (let first = 0; first < nodes.length; first += parents.length) {
      for (let a = 0; a < parents.length; a++) {
        const corners = parents[a];
        for (let k = 0; k < corners.length; k++) rows[k] = rowOf[nodes[first + corners[k]]];
        visit(rowOf[nodes[first + a]], rows, corners.length);
      }
    }
  }
}

/** Each node of a quadratic cell as the mean of the corners that it lies between. */
function linearSubspace(
  mesh: Mesh,
  rowOf: Int32Array,
): { parentStart: Int32Array; parents: Int32Array } | undefined {
  if (mesh.blocks.every(({ type }) => CELL_TYPES[type].order === 1)) return undefined;
  // A node that is a corner of any cell is a coarse node.
  const parentCount = new Uint8Array(rowOf.length);
  forEachChild(mesh, rowOf, (row, _, count) => {
    if (parentCount[row] !== 1) parentCount[row] = count;
  });
  const parentStart = new Int32Array(rowOf.length + 1);
  for (let row = 0; row < rowOf.length; row++)
    parentStart[row + 1] = parentStart[row] + Math.max(1, parentCount[row]);
  const parents = new Int32Array(parentStart[rowOf.length]);
  for (let row = 0; row < rowOf.length; row++) parents[parentStart[row]] = row;
  forEachChild(mesh, rowOf, (row, corners, count) => {
    if (count === parentCount[row])
      for (let k = 0; k < count; k++) parents[parentStart[row] + k] = corners[k];
  });
  return { parentStart, parents };
}

/**
 * Multigrid's iterations grow as √((λ + μ) / μ), since its smoother barely moves a material that keeps
 * its volume. This is 1 at ν = 0.3.
 */
export function slownessOf({ kinematics }: Space, regions: readonly Region[]): number {
  if (kinematics.freeThickness || kinematics.directions.length === 1) return 1;
  const largestRatio = regions.reduce((most, { material }) => {
    const lame = material.lame?.(0);
    return Math.max(most, lame ? 1 + lame.lambda / lame.mu : 0);
  }, 2.5);
  return Math.sqrt(largestRatio / 2.5);
}

/** What mechanics can tell a linear solver about the matrix. */
export function hintsOf(space: Space, { rowOf }: Numbering): SystemHints {
  const { mesh } = space;
  const points = { dimension: mesh.dimension, coordinates: permute(mesh.coordinates, rowOf) };
  return {
    points,
    nearNullSpace: nearNullSpace(space, points),
    coarseSpace: () => linearSubspace(mesh, rowOf),
  };
}
