import type { SparseMatrix } from "../matrix.ts";

/** An undirected graph. Vertex v's neighbours are `neighbours[start[v] … start[v + 1])`, without v. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The pattern of a matrix, with a vertex for each block row. */
export type Pattern = Pick<SparseMatrix, "blockRows" | "rowStart" | "columns">;

/** 0, 1 … size − 1. */
export function sequence(size: number): Int32Array {
  const result = new Int32Array(size);
  for (let i = 0; i < size; i++) result[i] = i;
  return result;
}

/** Where each item stands in `order`. */
export function invert(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) rank[order[k]] = k;
  return rank;
}

/** Marks a vertex that no subgraph includes. */
const EXCLUDED = -2;
const OUTSIDE = -1;
/** A row may count as dense from this many times the mean length. */
const DENSE_RATIO = 10;

/**
 * Cuts subgraphs out of a pattern. Two kinds of row are left out of all of them: those that join nothing,
 * and the few that are far longer than the rest, such as the master of a plane that stays plane. Those
 * would join everything, and belong last in any order.
 */
export class Subgraphs {
  readonly loneRows: Int32Array;
  readonly sparseRows: Int32Array;
  readonly denseRows: Int32Array;
  private readonly pattern: Pattern;
  private readonly local: Int32Array;

  constructor(pattern: Pattern) {
    const { blockRows, rowStart } = pattern;
    const rows = sequence(blockRows);
    const length = (v: number): number => rowStart[v + 1] - rowStart[v];
    this.pattern = pattern;
    this.loneRows = rows.filter((v) => length(v) === 1);
    let limit = (DENSE_RATIO * rowStart[blockRows]) / (blockRows - this.loneRows.length);
    let dense = rows.filter((v) => length(v) > limit);
    // More long rows than their length are a band, such as a contact surface, which dissection can cut.
    for (; dense.length > limit; dense = dense.filter((v) => length(v) > limit)) limit *= 2;
    this.denseRows = dense;
    this.sparseRows = rows.filter((v) => length(v) > 1 && length(v) <= limit);
    this.local = new Int32Array(blockRows).fill(OUTSIDE);
    for (const v of dense) this.local[v] = EXCLUDED;
  }

  /** The graph among `vertices`, numbered as listed. */
  induced(vertices: Int32Array): Graph {
    return this.extract(vertices, vertices.length);
  }

  /** The graph of `vertices` followed by their halo, the outside vertices next to them. */
  withHalo(vertices: Int32Array): Graph {
    const halo = this.halo(vertices);
    const all = new Int32Array(vertices.length + halo.length);
    all.set(vertices);
    all.set(halo, vertices.length);
    return this.extract(all, vertices.length);
  }

  halo(vertices: Int32Array): number[] {
    const { rowStart, columns } = this.pattern;
    const { local } = this;
    const halo: number[] = [];
    if (vertices.length === this.sparseRows.length) return halo;
    for (let i = 0; i < vertices.length; i++) local[vertices[i]] = i;
    for (let i = 0; i < vertices.length; i++) {
      for (let p = rowStart[vertices[i]], end = rowStart[vertices[i] + 1]; p < end; p++) {
        if (local[columns[p]] === OUTSIDE) local[columns[p]] = halo.push(columns[p]);
      }
    }
    for (let i = 0; i < vertices.length; i++) local[vertices[i]] = OUTSIDE;
    for (const v of halo) local[v] = OUTSIDE;
    return halo;
  }

  /** Keeps the edges that have an end among the first `inner` vertices. */
  private extract(vertices: Int32Array, inner: number): Graph {
    const { rowStart, columns } = this.pattern;
    const { local } = this;
    const size = vertices.length;
    let room = 0;
    for (let i = 0; i < size; i++) {
      local[vertices[i]] = i;
      room += rowStart[vertices[i] + 1] - rowStart[vertices[i]];
    }
    const start = new Int32Array(size + 1);
    const neighbours = new Int32Array(room);
    let count = 0;
    for (let i = 0; i < size; i++) {
      const limit = i < inner ? size : inner;
      for (let p = rowStart[vertices[i]], end = rowStart[vertices[i] + 1]; p < end; p++) {
        const j = local[columns[p]];
        if (j >= 0 && j < limit && j !== i) neighbours[count++] = j;
      }
      start[i + 1] = count;
    }
    for (let i = 0; i < size; i++) local[vertices[i]] = OUTSIDE;
    return { size, start, neighbours };
  }
}
