import { type Random, seededRandom } from "./coarsen.ts";
import { type Pattern, Subgraphs } from "./graph.ts";
import { greedyOrder } from "./greedy.ts";
import { multilevelCut, type Points, planeCut, unweighted } from "./separators.ts";

/** Parts of at most this many vertices are ordered greedily. */
const LEAF_SIZE = 80;
/** Once planes were as good as multilevel cuts this many times running, the parts below get planes alone. */
const PLANE_TRIALS = 2;
/** A plane is as good as a multilevel separator if it costs at most this much more. */
const PLANE_TOLERANCE = 1.02;

export interface Part {
  readonly vertices: Int32Array;
  /** How many more times a plane must match the slower multilevel cut before it is trusted alone. */
  readonly planeTrials: number;
}

/** Sorts a part in place into two sides and their separator, and returns the sides, if there are two. */
export function bisect(
  subgraphs: Subgraphs,
  { vertices, planeTrials }: Part,
  points: Points | undefined,
  random: Random,
): Part[] | undefined {
  const graph = unweighted(subgraphs.induced(vertices));
  const plane = points && planeCut(graph, vertices, points);
  const rival = plane && planeTrials === 0 ? plane : multilevelCut(graph, random);
  const cut = plane && plane.cost <= PLANE_TOLERANCE * rival.cost ? plane : rival;
  const { side, weight } = cut;
  if (weight[0] === 0 || weight[1] === 0) return undefined;
  const next = [0, weight[0], weight[0] + weight[1]];
  const before = vertices.slice();
  for (let v = 0; v < before.length; v++) vertices[next[side[v]]++] = before[v];
  const trials = cut === plane ? Math.max(0, planeTrials - 1) : PLANE_TRIALS;
  return [
    { vertices: vertices.subarray(0, next[0]), planeTrials: trials },
    { vertices: vertices.subarray(next[0], next[1]), planeTrials: trials },
  ];
}

/** An elimination order of the block rows in which each one, in its turn, makes about the least fill. */
export function minimumFill(pattern: Pattern): Int32Array {
  return dissect(pattern, Number.POSITIVE_INFINITY);
}

/** An elimination order of the block rows: two parts, each ordered likewise, and then their separator. */
export function nestedDissection(pattern: Pattern, points?: Points): Int32Array {
  return dissect(pattern, LEAF_SIZE, points);
}

function dissect(pattern: Pattern, leafSize: number, points?: Points): Int32Array {
  const subgraphs = new Subgraphs(pattern);
  const random = seededRandom();
  const order = new Int32Array(pattern.blockRows);
  order.set(subgraphs.sparseRows);
  order.set(subgraphs.loneRows, subgraphs.sparseRows.length);
  order.set(subgraphs.denseRows, order.length - subgraphs.denseRows.length);

  function orderLeaf(vertices: Int32Array): void {
    vertices.set(greedyOrder(subgraphs.withHalo(vertices), vertices.length).map((v) => vertices[v]));
  }

  const parts: Part[] = [
    { vertices: order.subarray(0, subgraphs.sparseRows.length), planeTrials: PLANE_TRIALS },
  ];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const sides = part.vertices.length > leafSize ? bisect(subgraphs, part, points, random) : undefined;
    if (sides) parts.push(...sides);
    else orderLeaf(part.vertices);
  }
  return order;
}
