import type { Graph } from "./graph.ts";
import { VertexQueue } from "./queue.ts";

/**
 * A greedy order of the first `count` vertices. The rest are a halo: they count as neighbours but are
 * not eliminated. It keeps approximate degrees on a quotient graph (Amestoy, Davis and Duff) and takes
 * the vertex with the least approximate fill for its weight (Rothberg and Eisenstat). Overwrites `graph`.
 */
export function greedyOrder(graph: Graph, count: number): Int32Array {
  return new QuotientGraph(graph, count).eliminateAll();
}

/** A vertex is a variable until it is eliminated, and then an element: the clique of its neighbours. */
class QuotientGraph {
  private readonly count: number;
  private readonly start: Int32Array;
  /** Each variable's list: `elementCount` elements, then variables, `length` in all. */
  private readonly lists: Int32Array;
  private readonly elementCount: Int32Array;
  private readonly length: Int32Array;
  /** Each element's variables: `length` of them from `cliqueStart`. */
  private cliques: Int32Array;
  private cliquesEnd = 0;
  private readonly cliqueStart: Int32Array;
  /** How many vertices a variable stands for; 0 once it is merged or eliminated. */
  private readonly weight: Int32Array;
  /** A bound on the weight next to a variable. For an element, its weight; 0 once it is absorbed. */
  private readonly degree: Int32Array;
  /** The weight of an element outside the newest clique. */
  private readonly outside: Int32Array;
  /** The last pivot whose clique held this variable or met this element. */
  private readonly metBy: Int32Array;
  /** The vertices that a variable stands for, as a ring. */
  private readonly ring: Int32Array;
  private readonly hash: Int32Array;
  private readonly bucket: Int32Array;
  private readonly nextInBucket: Int32Array;
  private readonly listedBy: Int32Array;
  private comparisons = 0;
  private readonly queue: VertexQueue;
  private readonly order: Int32Array;
  private ordered = 0;

  constructor({ size, start, neighbours }: Graph, count: number) {
    const block = new Int32Array(12 * size);
    let used = 0;
    const field = (): Int32Array => block.subarray(size * used, size * ++used);
    this.count = count;
    this.start = start;
    this.lists = neighbours;
    this.cliques = new Int32Array(4 * size);
    this.elementCount = field();
    this.length = field();
    this.cliqueStart = field();
    this.weight = field().fill(1);
    this.degree = field();
    this.outside = field();
    this.metBy = field().fill(-1);
    this.ring = field();
    this.hash = field();
    this.bucket = field().fill(-1);
    this.nextInBucket = field();
    this.listedBy = field();
    this.queue = new VertexQueue(count);
    this.order = new Int32Array(count);
    for (let v = 0; v < size; v++) {
      this.degree[v] = this.length[v] = start[v + 1] - start[v];
      this.ring[v] = v;
      if (v < count) this.queue.set(v, this.degree[v] ** 2);
    }
  }

  eliminateAll(): Int32Array {
    while (this.queue.size > 0) {
      const pivot = this.queue.pop();
      this.emit(pivot);
      this.formClique(pivot);
      const from = this.cliqueStart[pivot];
      const to = this.cliquesEnd;
      for (let p = from; p < to; p++) this.measureElements(this.cliques[p], pivot);
      for (let p = from; p < to; p++) this.pruneList(this.cliques[p], pivot);
      for (let p = from; p < to; p++) this.mergeTwins(this.cliques[p]);
      this.rescore(pivot);
    }
    return this.order;
  }

  private emit(variable: number): void {
    let v = variable;
    do {
      this.order[this.ordered++] = v;
      v = this.ring[v];
    } while (v !== variable);
    this.weight[variable] = 0;
  }

  /** Gathers the pivot's neighbours, absorbing its elements. */
  private formClique(pivot: number): void {
    if (this.cliquesEnd + this.weight.length > this.cliques.length) {
      const larger = new Int32Array(2 * this.cliques.length);
      larger.set(this.cliques);
      this.cliques = larger;
    }
    const { lists, cliqueStart, length, degree } = this;
    const first = this.start[pivot];
    const variables = first + this.elementCount[pivot];
    cliqueStart[pivot] = this.cliquesEnd;
    for (let p = first; p < variables; p++) {
      const element = lists[p];
      this.gather(this.cliques, cliqueStart[element], cliqueStart[element] + length[element], pivot);
      degree[element] = 0;
    }
    this.gather(lists, variables, first + length[pivot], pivot);
  }

  private gather(source: Int32Array, from: number, to: number, pivot: number): void {
    const { weight, metBy, cliques } = this;
    for (let p = from; p < to; p++) {
      const v = source[p];
      if (weight[v] === 0 || metBy[v] === pivot) continue;
      metBy[v] = pivot;
      cliques[this.cliquesEnd++] = v;
    }
  }

  private measureElements(v: number, pivot: number): void {
    const { lists, metBy, outside, degree } = this;
    const weight = this.weight[v];
    for (let p = this.start[v], end = p + this.elementCount[v]; p < end; p++) {
      const element = lists[p];
      outside[element] = (metBy[element] === pivot ? outside[element] : degree[element]) - weight;
      metBy[element] = pivot;
    }
  }

  /** Drops from v's list what the new clique covers, adds the clique, and bounds the degree beyond it. */
  private pruneList(v: number, pivot: number): void {
    const { lists, weight, outside, metBy } = this;
    const first = this.start[v];
    const variables = first + this.elementCount[v];
    let kept = first;
    let beyond = 0;
    let sum = 0;
    for (let p = first; p < variables; p++) {
      const element = lists[p];
      if (outside[element] <= 0) continue;
      beyond += outside[element];
      sum = (sum + element) | 0;
      lists[kept++] = element;
    }
    const slot = kept;
    for (let p = variables, end = first + this.length[v]; p < end; p++) {
      const other = lists[p];
      if (weight[other] === 0 || metBy[other] === pivot) continue;
      beyond += weight[other];
      sum = (sum + other) | 0;
      lists[kept++] = other;
    }
    // There is room: the pivot, or an element that it absorbed, has just left the list.
    lists[kept] = lists[slot];
    lists[slot] = pivot;
    this.elementCount[v] = slot + 1 - first;
    this.length[v] = kept + 1 - first;
    this.degree[v] = Math.min(this.degree[v], beyond);
    if (v >= this.count) return;
    if (beyond === 0) {
      this.queue.remove(v);
      this.emit(v);
      return;
    }
    const hash = (sum & 0x3fffffff) % this.count;
    this.hash[v] = hash;
    this.nextInBucket[v] = this.bucket[hash];
    this.bucket[hash] = v;
  }

  /** Merges the variables in v's hash bucket that have the same list. */
  private mergeTwins(v: number): void {
    const { nextInBucket, weight, ring } = this;
    if (v >= this.count || weight[v] === 0) return;
    const first = this.bucket[this.hash[v]];
    this.bucket[this.hash[v]] = -1;
    for (let a = first; a >= 0; a = nextInBucket[a]) {
      for (let b = nextInBucket[a]; b >= 0 && weight[a] > 0; b = nextInBucket[b]) {
        if (weight[b] === 0 || !this.sameList(a, b)) continue;
        weight[a] += weight[b];
        weight[b] = 0;
        const afterA = ring[a];
        ring[a] = ring[b];
        ring[b] = afterA;
        this.queue.remove(b);
      }
    }
  }

  private sameList(a: number, b: number): boolean {
    const { lists, start, listedBy } = this;
    const length = this.length[a];
    if (length !== this.length[b]) return false;
    const stamp = ++this.comparisons;
    for (let k = 0; k < length; k++) listedBy[lists[start[a] + k]] = stamp;
    for (let k = 0; k < length; k++) if (listedBy[lists[start[b] + k]] !== stamp) return false;
    return true;
  }

  /** Eliminating a variable of degree d, of which c is already a clique, fills about (d² − c²) / 2. */
  private rescore(pivot: number): void {
    const { cliques, weight, degree } = this;
    const from = this.cliqueStart[pivot];
    let to = from;
    let total = 0;
    for (let p = from; p < this.cliquesEnd; p++) {
      total += weight[cliques[p]];
      if (weight[cliques[p]] > 0) cliques[to++] = cliques[p];
    }
    this.cliquesEnd = to;
    this.length[pivot] = to - from;
    degree[pivot] = total;
    for (let p = from; p < to; p++) {
      const v = cliques[p];
      const c = total - weight[v];
      const d = Math.min(degree[v] + c, weight.length - this.ordered - weight[v]);
      degree[v] = d;
      if (v < this.count) this.queue.set(v, (d * d - c * c) / weight[v]);
    }
  }
}
