import { type Bisection, SEPARATOR } from "./bisection.ts";
import { seededRandom } from "./coarsen.ts";
import { type Pattern, Subgraphs } from "./graph.ts";
import { greedyOrder } from "./greedy.ts";
import { multilevelCut, type Points, planeCut, unweighted } from "./separators.ts";

/** Parts of at most this many vertices are ordered greedily. */
const LEAF_SIZE = 80;
/** A plane is as good as a multilevel separator if it costs at most this much more. */
const PLANE_TOLERANCE = 1.02;
/** Once planes were as good this many times running, the parts below are cut by planes alone. */
const PLANE_WINS = 2;

/** Splits `vertices` in place into the two sides and the separator, and returns views of the sides. */
export function split(vertices: Int32Array, { side, weight }: Bisection): [Int32Array, Int32Array] {
  const next = [0, weight[0], weight[0] + weight[1]];
  const before = vertices.slice();
  for (let v = 0; v < before.length; v++) vertices[next[side[v]]++] = before[v];
  return [vertices.subarray(0, weight[0]), vertices.subarray(weight[0], before.length - weight[SEPARATOR])];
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

  function bisect(vertices: Int32Array, planeWins: number): { cut: Bisection; wins: number } {
    const graph = unweighted(subgraphs.induced(vertices));
    const plane = points && planeCut(graph, vertices, points);
    if (plane && planeWins >= PLANE_WINS) return { cut: plane, wins: planeWins };
    const multilevel = multilevelCut(graph, random);
    if (!plane || plane.cost > PLANE_TOLERANCE * multilevel.cost) return { cut: multilevel, wins: 0 };
    return { cut: plane, wins: planeWins + 1 };
  }

  const parts: { vertices: Int32Array; planeWins: number }[] = [
    { vertices: order.subarray(0, subgraphs.sparseRows.length), planeWins: 0 },
  ];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const found = part.vertices.length > leafSize ? bisect(part.vertices, part.planeWins) : undefined;
    if (found && found.cut.weight[0] > 0 && found.cut.weight[1] > 0) {
      for (const vertices of split(part.vertices, found.cut)) parts.push({ vertices, planeWins: found.wins });
    } else orderLeaf(part.vertices);
  }
  return order;
}
