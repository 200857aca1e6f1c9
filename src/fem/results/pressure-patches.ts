import { boundaryFaces } from "../../mesh/boundary.ts";
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { cellOf, faceOf, type Mesh, nodeCount, nodePoint } from "../../mesh/mesh.ts";
import { cellCentre } from "../../mesh/sets.ts";
import { invertInPlace } from "../../support/dense.ts";
import { addScaled, dot } from "../../support/vectors.ts";
import { hydrostaticPressure } from "./invariants.ts";

interface Sample {
  readonly centre: readonly number[];
  readonly pressure: number;
  readonly corners: Int32Array;
}

type Plane = (point: readonly number[]) => number;

/** The least-squares linear function through samples. It is level along any direction that they do not span. */
function fitPlane(samples: readonly Sample[]): Plane {
  const middle = samples.reduce((sum, { centre }) => addScaled(sum, 1 / samples.length, centre), [0, 0, 0]);
  const mean = samples.reduce((sum, { pressure }) => sum + pressure / samples.length, 0);
  const inertia = new Float64Array(9);
  let moment = [0, 0, 0];
  for (const { centre, pressure } of samples) {
    const arm = addScaled(centre, -1, middle);
    for (let k = 0; k < 9; k++) inertia[k] += arm[k % 3] * arm[Math.floor(k / 3)];
    moment = addScaled(moment, pressure - mean, arm);
  }
  const ridge = 1e-4 * (inertia[0] + inertia[4] + inertia[8]) || 1;
  for (let k = 0; k < 9; k += 4) inertia[k] += ridge;
  invertInPlace(inertia, 3);
  const slope = [0, 3, 6].map((row) => dot(inertia.subarray(row, row + 3), moment));
  return (point) => mean + dot(slope, addScaled(point, -1, middle));
}

function boundaryNodes(mesh: Mesh, cells: Int32Array): Uint8Array {
  const faces = boundaryFaces(mesh, cells);
  const outside = new Uint8Array(nodeCount(mesh));
  for (let i = 0; i < faces.length; i += 2)
    for (const node of faceOf(mesh, faces[i], faces[i + 1]).nodes) outside[node] = 1;
  return outside;
}

/** At each corner: its own patch's plane if it lies inside, or else the mean of its neighbours', inner ones first. */
function cornerPressures(mesh: Mesh, pressures: ReadonlyMap<number, number>): Map<number, number> {
  const patches = new Map<number, Sample[]>();
  for (const [cell, pressure] of pressures) {
    const { type, nodes } = cellOf(mesh, cell);
    const sample = {
      centre: cellCentre(mesh, cell),
      pressure,
      corners: nodes.subarray(0, CELL_TYPES[type].cornerCount),
    };
    for (const node of sample.corners) {
      if (!patches.get(node)?.push(sample)) patches.set(node, [sample]);
    }
  }
  const outside = boundaryNodes(mesh, Int32Array.from(pressures.keys()));
  const planes = new Map([...patches].map(([node, samples]) => [node, fitPlane(samples)]));
  return new Map(
    [...patches].map(([node, samples]) => {
      const near = outside[node] ? [...new Set(samples.flatMap(({ corners }) => [...corners]))] : [node];
      const inner = near.filter((other) => !outside[other]);
      const voters = inner.length > 0 ? inner : near;
      const point = nodePoint(mesh, node);
      return [
        node,
        voters.reduce((sum, other) => sum + (planes.get(other) as Plane)(point), 0) / voters.length,
      ];
    }),
  );
}

/**
 * Replaces the hydrostatic part of a nodal stress by a fit to some cells' mean pressures over patches
 * (Zienkiewicz and Zhu). Where a cell has one pressure, that can alternate from cell to cell at almost
 * no cost in energy; a patch's fit does not see the alternation.
 */
export function smoothPressure(
  mesh: Mesh,
  pressures: ReadonlyMap<number, number>,
  stress: Float64Array,
): void {
  const atCorners = cornerPressures(mesh, pressures);
  for (const cell of pressures.keys()) {
    const { type, nodes } = cellOf(mesh, cell);
    for (const [a, parents] of CELL_TYPES[type].parents.entries()) {
      const pressure =
        parents.reduce((sum, corner) => sum + (atCorners.get(nodes[corner]) ?? 0), 0) / parents.length;
      const excess = hydrostaticPressure(stress, nodes[a]) - pressure;
      for (let k = 0; k < 3; k++) stress[6 * nodes[a] + k] += excess;
    }
  }
}
