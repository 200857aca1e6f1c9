import { invert, type Pattern, sequence } from "../ordering/graph.ts";

/** The shape of a Cholesky factor, in block rows. Columns are numbered in a postorder of the tree. */
export interface EliminationTree {
  /** The block row of the matrix that each column stands for. */
  readonly order: Int32Array;
  /** The first entry below the diagonal of each column; −1 for a root. */
  readonly parent: Int32Array;
  /** The number of entries below the diagonal of each column. */
  readonly below: Int32Array;
}

/** The tree of an order, renumbered so that every subtree is a range. The fill stays the same. */
export function eliminationTree(pattern: Pattern, givenOrder: Int32Array): EliminationTree {
  const givenParent = findParents(pattern, givenOrder);
  const place = postorder(givenParent);
  const order = new Int32Array(place.length);
  const parent = new Int32Array(place.length);
  for (let k = 0; k < place.length; k++) {
    order[place[k]] = givenOrder[k];
    parent[place[k]] = givenParent[k] < 0 ? -1 : place[givenParent[k]];
  }
  return { order, parent, below: countColumns(pattern, order, parent) };
}

/** The entries of the factor and the operations of Cholesky's method, with no padding. */
export function countWork({ below }: EliminationTree, blockSize: number): { entries: number; flops: number } {
  let entries = 0;
  let flops = 0;
  for (let k = 0; k < below.length; k++) {
    for (let i = 1; i <= blockSize; i++) {
      const length = below[k] * blockSize + i;
      entries += length;
      flops += length * length;
    }
  }
  return { entries, flops };
}

/** Liu's algorithm, with path compression. */
function findParents({ blockRows, rowStart, columns }: Pattern, order: Int32Array): Int32Array {
  const rank = invert(order);
  const parent = new Int32Array(blockRows).fill(-1);
  const ancestor = new Int32Array(blockRows).fill(-1);
  for (let k = 0; k < blockRows; k++) {
    for (let p = rowStart[order[k]], end = rowStart[order[k] + 1]; p < end; p++) {
      for (let i = rank[columns[p]]; i >= 0 && i < k; ) {
        const next = ancestor[i];
        ancestor[i] = k;
        if (next < 0) parent[i] = k;
        i = next;
      }
    }
  }
  return parent;
}

/** Each vertex's place in a postorder of a forest whose parents come after their children. */
function postorder(parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  for (let k = 0; k < parent.length; k++) if (parent[k] >= 0) size[parent[k]] += size[k];
  const place = new Int32Array(parent.length);
  const freeEnd = new Int32Array(parent.length + 1);
  freeEnd[0] = parent.length;
  for (let k = parent.length - 1; k >= 0; k--) {
    place[k] = freeEnd[k + 1] = freeEnd[parent[k] + 1] - 1;
    freeEnd[parent[k] + 1] -= size[k];
  }
  return place;
}

/**
 * Gilbert, Ng and Peyton's counts. A row of the factor is a subtree. With +1 at each of the row's
 * entries in the matrix, and −1 at the common ancestor of consecutive ones and at the diagonal, the sum
 * over a column's descendants is 1 just where the row has an entry.
 */
function countColumns(
  { blockRows, rowStart, columns }: Pattern,
  order: Int32Array,
  parent: Int32Array,
): Int32Array {
  const rank = invert(order);
  const below = new Int32Array(blockRows);
  const lastEntry = new Int32Array(blockRows).fill(-1);
  const ancestor = sequence(blockRows);
  for (let k = 0; k < blockRows; k++) {
    for (let p = rowStart[order[k]], end = rowStart[order[k] + 1]; p < end; p++) {
      const row = rank[columns[p]];
      if (row <= k) continue;
      let common = lastEntry[row] < 0 ? row : lastEntry[row];
      for (; ancestor[common] !== common; common = ancestor[common])
        ancestor[common] = ancestor[ancestor[common]];
      below[k]++;
      below[common]--;
      lastEntry[row] = k;
    }
    if (parent[k] < 0) continue;
    ancestor[k] = parent[k];
    below[parent[k]] += below[k];
  }
  return below;
}
