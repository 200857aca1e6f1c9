import { CELL_TYPES } from "../mesh/cell-types.ts";
import { InputError } from "../support/errors.ts";
import type { Listing } from "./listing.ts";

/** Renumbers the clockwise ones among these plane elements, keeping their first node, and marks them with 1. */
export function turnAnticlockwise(listing: Listing, elements: Int32Array): Uint8Array {
  const turned = new Uint8Array(listing.elementCount);
  const plane = elements.filter((element) => listing.dimensionOf(element) === 2);
  let count = 0;
  for (const element of plane) {
    const nodes = listing.nodesOf(element);
    const { cornerCount } = CELL_TYPES[listing.typeOf(element)];
    if (signedArea(listing.coordinates.values, nodes, cornerCount) >= 0) continue;
    nodes.subarray(1, cornerCount).reverse();
    nodes.subarray(cornerCount, 2 * cornerCount).reverse();
    turned[element] = 1;
    count++;
  }
  if (count > 0 && count < plane.length) refuseFolds(listing, plane, turned);
  return turned;
}

/** The number that an edge has once its cell has been turned. */
export function turnedEdge(edge: number, cornerCount: number): number {
  return cornerCount - 1 - edge;
}

/** Twice the area of the polygon through the corners and, where there are any, the edge midpoints. */
function signedArea(coordinates: Float64Array, nodes: Int32Array, cornerCount: number): number {
  const stride = nodes.length > cornerCount ? 2 : 1;
  const origin = 3 * nodes[0];
  let [area, lastX, lastY] = [0, 0, 0];
  for (let k = 1; k < stride * cornerCount; k++) {
    const at = 3 * nodes[Math.floor(k / stride) + (k % stride) * cornerCount];
    const x = coordinates[at] - coordinates[origin];
    const y = coordinates[at + 1] - coordinates[origin + 1];
    area += lastX * y - lastY * x;
    [lastX, lastY] = [x, y];
  }
  return area;
}

/** A cell that is clockwise because it is folded over its neighbour ends up on the same side of their edge. */
function refuseFolds(listing: Listing, elements: Int32Array, turned: Uint8Array): void {
  const owners = new Map<number, number>();
  const labels = listing.elementLabels.values;
  for (const element of elements) {
    const nodes = listing.nodesOf(element);
    for (const [from, to] of CELL_TYPES[listing.typeOf(element)].edges) {
      const edge = nodes[from] * listing.nodeCount + nodes[to];
      const other = owners.get(edge);
      if (other !== undefined && turned[other] !== turned[element]) {
        const [inverted, neighbour] = turned[element] ? [element, other] : [other, element];
        throw new InputError(
          `${listing.fileName}: element ${labels[inverted]} is inverted: it is folded over element ` +
            `${labels[neighbour]}. Check the coordinates of its nodes.`,
        );
      }
      owners.set(edge, element);
    }
  }
}
