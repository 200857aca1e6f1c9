import { type Mesh, nodeCount, nodePoint } from "../../index.ts";
import { simpsonMean } from "../numerics.ts";

/** A value at each node. */
export type NodalValue = (node: number) => number;

/** The nodes whose coordinate `axis` has a value, in order along the other axis. */
export function nodesOnLine(mesh: Mesh, axis: 0 | 1, value: number): number[] {
  const { coordinates } = mesh;
  const nodes: number[] = [];
  for (let node = 0; node < nodeCount(mesh); node++) {
    if (Math.abs(coordinates[2 * node + axis] - value) <= 1e-9 * Math.abs(value) + 1e-12) nodes.push(node);
  }
  return nodes.sort((a, b) => coordinates[2 * a + 1 - axis] - coordinates[2 * b + 1 - axis]);
}

/** The mean over a straight line of quadratic edges. */
export function meanOnLine(mesh: Mesh, axis: 0 | 1, value: number, field: NodalValue): number {
  const nodes = nodesOnLine(mesh, axis, value);
  const along = nodes.map((node) => nodePoint(mesh, node)[1 - axis]);
  return simpsonMean(along, nodes.map(field));
}

/** The mean across a rectangle of nine-node cells, at any height. */
export function meanAtHeight(mesh: Mesh, field: NodalValue): (y: number) => number {
  const heights = nodesOnLine(mesh, 0, 0).map((node) => nodePoint(mesh, node)[1]);
  const means = heights.map((y) => meanOnLine(mesh, 1, y, field));
  return (y) => {
    let k = 1;
    while (k + 2 < heights.length && heights[k + 1] < y) k += 2;
    const xi = (y - heights[k]) / (heights[k + 1] - heights[k]);
    return (means[k - 1] * xi * (xi - 1) + means[k + 1] * xi * (xi + 1)) / 2 + means[k] * (1 - xi * xi);
  };
}
