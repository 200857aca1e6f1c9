import type { Graph } from "./graph.ts";

/** A graph whose vertices and edges stand for several of a finer one. */
export interface WeightedGraph extends Graph {
  readonly weights: Int32Array;
  /** All 1 if absent. */
  readonly edgeWeights?: Int32Array;
}

/** Draws a whole number below its argument. */
export type Random = (bound: number) => number;

/** A linear congruential generator, so that an order is the same on every run. */
export function seededRandom(): Random {
  let state = 1;
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * bound);
  };
}

/** Pairs each vertex with the free neighbour that it is most tied to for its weight, or with itself. */
function matchHeavyEdges(graph: WeightedGraph, maxWeight: number, random: Random): Int32Array {
  const { size, start, neighbours, weights, edgeWeights } = graph;
  const mate = new Int32Array(size).fill(-1);
  for (let v = 0; v < size; v++) {
    if (mate[v] >= 0) continue;
    const first = start[v];
    const end = start[v + 1];
    let best = v;
    let bestTie = 0;
    for (
      let left = end - first, p = first + random(left);
      left > 0;
      left--, p = p + 1 < end ? p + 1 : first
    ) {
      const u = neighbours[p];
      if (mate[u] >= 0 || weights[u] + weights[v] > maxWeight) continue;
      const tie = edgeWeights ? edgeWeights[p] / weights[u] : 1;
      if (tie <= bestTie) continue;
      best = u;
      bestTie = tie;
      if (!edgeWeights) break;
    }
    mate[v] = best;
    mate[best] = v;
  }
  return mate;
}

/** About halves a graph by merging pairs of neighbours. `parent` maps its vertices to the coarse ones. */
export function coarsen(
  graph: WeightedGraph,
  maxWeight: number,
  random: Random,
): { coarse: WeightedGraph; parent: Int32Array } {
  const mate = matchHeavyEdges(graph, maxWeight, random);
  const parent = new Int32Array(graph.size);
  let size = 0;
  for (let v = 0; v < graph.size; v++) parent[v] = mate[v] >= v ? size++ : parent[mate[v]];
  return { coarse: contract(graph, mate, parent, size), parent };
}

function contract(fine: WeightedGraph, mate: Int32Array, parent: Int32Array, size: number): WeightedGraph {
  const { start: fineStart, neighbours: fineNeighbours, edgeWeights: fineEdgeWeights } = fine;
  const start = new Int32Array(size + 1);
  const weights = new Int32Array(size);
  const neighbours = new Int32Array(fineStart[fine.size]);
  const edgeWeights = new Int32Array(neighbours.length);
  const slot = new Int32Array(size).fill(-1);
  let count = 0;
  for (let v = 0; v < fine.size; v++) {
    if (mate[v] < v) continue;
    const merged = parent[v];
    const first = count;
    for (let member = v; ; member = mate[v]) {
      weights[merged] += fine.weights[member];
      for (let p = fineStart[member], end = fineStart[member + 1]; p < end; p++) {
        const other = parent[fineNeighbours[p]];
        if (other === merged) continue;
        if (slot[other] < first) {
          slot[other] = count;
          neighbours[count++] = other;
        }
        edgeWeights[slot[other]] += fineEdgeWeights ? fineEdgeWeights[p] : 1;
      }
      if (member === mate[v]) break;
    }
    start[merged + 1] = count;
  }
  return { size, start, neighbours, weights, edgeWeights };
}
