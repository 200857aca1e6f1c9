import type { WeightedGraph } from "./coarsen.ts";
import { VertexQueue } from "./queue.ts";

/** The sides are 0 and 1; no edge joins them. */
export const SEPARATOR = 2;

/** How much a separator's cost grows with the square of the imbalance between its sides. */
const IMBALANCE_COST = 1.5;
const MAX_PASSES = 12;
/** A pass gives up after this many fruitless moves for each vertex of the separator, or this many in all. */
const UPHILL_RATIO = 3;
const MAX_UPHILL = 400;

/** A graph split by a vertex separator, which `refine` shrinks by Fiduccia–Mattheyses moves. */
export class Bisection {
  readonly graph: WeightedGraph;
  readonly side: Uint8Array;
  /** The weights of the two sides and of the separator. */
  readonly weight = new Int32Array(3);
  private separator: number[] = [];

  constructor(graph: WeightedGraph, side: Uint8Array) {
    this.graph = graph;
    this.side = side;
    for (let v = 0; v < graph.size; v++) {
      this.weight[side[v]] += graph.weights[v];
      if (side[v] === SEPARATOR) this.separator.push(v);
    }
  }

  /** Lower is better. It grows without bound as a side empties. */
  get cost(): number {
    const { weight } = this;
    const imbalance = ((weight[0] - weight[1]) / (weight[0] + weight[1] + 1e-3)) ** 2;
    return (weight[SEPARATOR] + 0.5) * (1 + (IMBALANCE_COST * imbalance) / (1 - imbalance));
  }

  /** Pushes the separator one way and then the other until neither helps. */
  refine(): this {
    const queue = new VertexQueue(this.graph.size);
    const growth = new Int32Array(this.graph.size);
    let to = this.weight[0] < this.weight[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MAX_PASSES && failures < 2; pass++, to = 1 - to) {
      failures = this.push(to, queue, growth) ? 0 : failures + 1;
    }
    return this;
  }

  /**
   * Moves separator vertices to side `to`, each drawing its neighbours on the other side into the
   * separator, least `growth` of the separator first. Goes uphill for a while, then keeps the best state.
   */
  private push(to: number, queue: VertexQueue, growth: Int32Array): boolean {
    const { start, neighbours, weights } = this.graph;
    const { side, separator } = this;
    const from = 1 - to;
    const patience = Math.min(UPHILL_RATIO * separator.length, MAX_UPHILL);
    for (const v of separator) this.enqueue(v, from, queue, growth, 0);
    const changed: number[] = [];
    let bestCost = this.cost;
    let bestLength = 0;
    for (let uphill = 0; queue.size > 0 && uphill < patience && this.weight[from] > 0; uphill++) {
      const v = queue.pop();
      this.move(v, to);
      changed.push(v);
      for (let p = start[v], end = start[v + 1]; p < end; p++) {
        const u = neighbours[p];
        if (side[u] !== from) continue;
        this.move(u, SEPARATOR);
        changed.push(u);
        separator.push(u);
        this.enqueue(u, from, queue, growth, weights[u]);
      }
      const cost = this.cost;
      if (cost >= bestCost) continue;
      bestCost = cost;
      bestLength = changed.length;
      uphill = 0;
    }
    queue.clear();
    for (let k = changed.length - 1; k >= bestLength; k--) {
      this.move(changed[k], side[changed[k]] === to ? SEPARATOR : from);
    }
    this.separator = separator.filter((v) => side[v] === SEPARATOR);
    return bestLength > 0;
  }

  /** Queues v. Its neighbours in the separator now draw in `relief` less. */
  private enqueue(v: number, from: number, queue: VertexQueue, growth: Int32Array, relief: number): void {
    const { start, neighbours, weights } = this.graph;
    const { side } = this;
    let drawn = 0;
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const u = neighbours[p];
      if (side[u] === from) drawn += weights[u];
      else if (relief > 0 && side[u] === SEPARATOR) {
        growth[u] -= relief;
        queue.set(u, growth[u]);
      }
    }
    growth[v] = drawn - weights[v];
    queue.set(v, growth[v]);
  }

  private move(v: number, to: number): void {
    this.weight[this.side[v]] -= this.graph.weights[v];
    this.weight[to] += this.graph.weights[v];
    this.side[v] = to;
  }
}
