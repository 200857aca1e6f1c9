import { cellOf, nodeCount } from "../../mesh/mesh.ts";
import type { Region, Space, State } from "../part.ts";
import { smoothPressure } from "./pressure-patches.ts";

/** Smooth fields of one region. Nodes outside it hold zeros. */
export interface RegionFields {
  /** Six components a node. */
  readonly stress: Float64Array;
  readonly strain: Float64Array;
}

/** Extrapolates each cell's stress to its nodes, and averages over the region's own cells only. */
export function recoverFields({ mesh }: Space, region: Region, state: State): RegionFields {
  const shares = new Int32Array(nodeCount(mesh));
  const stress = new Float64Array(6 * shares.length);
  const strain = new Float64Array(6 * shares.length);
  const meanPressures = new Map<number, number>();
  for (const cell of region.cells) {
    const { nodes } = cellOf(mesh, cell);
    const points = region.inspect(cell, state);
    const count = points.stress.length / 6;
    if (points.meanPressureOnly) {
      meanPressures.set(
        cell,
        points.stress.reduce((sum, value, k) => (k % 6 < 3 ? sum - value : sum), 0) / (3 * count),
      );
    }
    for (let a = 0; a < nodes.length; a++) {
      shares[nodes[a]]++;
      for (let q = 0; q < count; q++) {
        const weight = points.extrapolation[a * count + q];
        for (let k = 0, to = 6 * nodes[a]; k < 6; k++, to++) {
          stress[to] += weight * points.stress[6 * q + k];
          strain[to] += weight * points.strain[6 * q + k];
        }
      }
    }
  }
  for (let i = 0; i < stress.length; i++) {
    const share = 1 / Math.max(1, shares[Math.floor(i / 6)]);
    stress[i] *= share;
    strain[i] *= share;
  }
  if (meanPressures.size > 0) smoothPressure(mesh, meanPressures, stress);
  return { stress, strain };
}
