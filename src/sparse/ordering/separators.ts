import type { SystemHints } from "../solver.ts";
import { Bisection, SEPARATOR } from "./bisection.ts";
import { coarsen, type Random, type WeightedGraph } from "./coarsen.ts";
import type { Graph } from "./graph.ts";

export type Points = NonNullable<SystemHints["points"]>;

const COARSEST_SIZE = 80;
const SEEDS = 4;

export function unweighted({ size, start, neighbours }: Graph): WeightedGraph {
  return { size, start, neighbours, weights: new Int32Array(size).fill(1), edgeWeights: undefined };
}

function cheapest(candidates: Bisection[]): Bisection {
  return candidates.reduce((best, other) => (other.cost < best.cost ? other : best));
}

/** Finds a separator on a much coarser graph and refines it at each level back up (Karypis and Kumar). */
export function multilevelCut(graph: WeightedGraph, random: Random, total = graph.size): Bisection {
  if (graph.size > COARSEST_SIZE) {
    const { coarse, parent } = coarsen(graph, Math.max(2, (2 * total) / COARSEST_SIZE), random);
    if (coarse.size < 0.9 * graph.size) {
      const coarseSide = multilevelCut(coarse, random, total).side;
      const side = new Uint8Array(graph.size);
      for (let v = 0; v < graph.size; v++) side[v] = coarseSide[parent[v]];
      return new Bisection(graph, side).refine();
    }
  }
  return cheapest(Array.from({ length: SEEDS }, () => grownCut(graph, random(graph.size), total).refine()));
}

/** Grows side 0 breadth first from a seed until it holds half the weight. Its front is the separator. */
function grownCut(graph: WeightedGraph, seed: number, total: number): Bisection {
  const { size, start, neighbours, weights } = graph;
  const side = new Uint8Array(size).fill(1);
  const front: number[] = [];
  let excess = total;
  const reach = (v: number): void => {
    side[v] = SEPARATOR;
    excess -= weights[v];
    front.push(v);
  };
  for (let head = 0, unreached = seed; excess > 0; head++) {
    if (head === front.length) {
      while (side[unreached] !== 1) unreached = (unreached + 1) % size;
      reach(unreached);
    }
    const v = front[head];
    side[v] = 0;
    excess -= weights[v];
    for (let p = start[v]; p < start[v + 1]; p++) if (side[neighbours[p]] === 1) reach(neighbours[p]);
  }
  return new Bisection(graph, side);
}

/** The best cut across a coordinate axis, at the median. `vertices` are the graph's rows in `points`. */
export function planeCut(graph: WeightedGraph, vertices: Int32Array, points: Points): Bisection {
  const { dimension, coordinates } = points;
  const heights = new Float64Array(graph.size);
  const cuts = Array.from({ length: dimension }, (_, axis) => {
    for (let v = 0; v < graph.size; v++) heights[v] = coordinates[vertices[v] * dimension + axis];
    return cutAtMedian(graph, heights);
  });
  return cheapest(cuts).refine();
}

function cutAtMedian(graph: WeightedGraph, heights: Float64Array): Bisection {
  const { size, start, neighbours } = graph;
  const level = sampledMedian(heights);
  const side = new Uint8Array(size);
  for (let v = 0; v < size; v++) side[v] = heights[v] > level ? 1 : 0;
  for (let v = 0; v < size; v++) {
    if (side[v] === 1) continue;
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      if (side[neighbours[p]] !== 1) continue;
      side[v] = SEPARATOR;
      break;
    }
  }
  return new Bisection(graph, side);
}

/** The median of a sample spread by the golden ratio, which keeps out of step with any grid. */
function sampledMedian(values: Float64Array): number {
  const sample = new Float64Array(Math.min(values.length, 32 + (values.length >> 4)));
  for (let k = 0; k < sample.length; k++)
    sample[k] = values[Math.floor(((k * 0.618_033_989) % 1) * values.length)];
  return sample.sort()[sample.length >> 1];
}
