import { invert, type Pattern } from "../ordering/graph.ts";
import type { EliminationTree } from "./elimination-tree.ts";

/** Rows and columns in a tile, the unit of storage and of arithmetic. */
export const TILE = 4;
/** Tiles across the widest panel. A multiple of 3, so that no block straddles two panels. */
export const PANEL_WIDTH = 36;

/** Runs of columns that are stored as dense, with one list of rows each. Children come before parents. */
export interface Supernodes {
  readonly count: number;
  /** Supernode s holds the block rows `members[memberStart[s] … memberStart[s + 1])`. */
  readonly memberStart: Int32Array;
  readonly members: Int32Array;
  /** The block rows under each supernode's diagonal block, in no order. */
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
}

// The time that a supernode takes, in products of two tiles.
const COST_PER_UPDATED_TILE = 0.8;
const COST_PER_STORED_TILE = 4;
const COST_PER_SUPERNODE = 30;

function cost(columns: number, rowsBelow: number): number {
  const width = Math.ceil(columns / TILE);
  const height = rowsBelow / TILE + 1;
  const updated = (height * (height + 1)) / 2;
  const stored = width * (height + (width + Math.min(width, PANEL_WIDTH)) / 2);
  const products = width * (updated + (width * height) / 2 + (width * width) / 6);
  return products + COST_PER_UPDATED_TILE * updated + COST_PER_STORED_TILE * stored + COST_PER_SUPERNODE;
}

/** For each column, the last column of its supernode. A child joins its parent when that saves time. */
function amalgamate({ parent, below }: EliminationTree, blockSize: number): Int32Array {
  const size = parent.length;
  const top = new Int32Array(size);
  const width = new Int32Array(size).fill(blockSize);
  // A child with the same rows as its parent joins for nothing, so it goes first.
  const twin = new Int32Array(size).fill(-1);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    top[k] = k;
    if (twin[k] >= 0) {
      top[twin[k]] = k;
      width[k] += width[twin[k]];
    }
    const rows = below[k] * blockSize;
    for (let child = firstChild[k]; child >= 0; child = sibling[child]) {
      const apart = cost(width[k], rows) + cost(width[child], below[child] * blockSize);
      if (cost(width[k] + width[child], rows) > apart) continue;
      top[child] = k;
      width[k] += width[child];
    }
    const above = parent[k];
    if (above < 0) continue;
    if (twin[above] < 0 && below[k] === below[above] + 1) twin[above] = k;
    else {
      sibling[k] = firstChild[above];
      firstChild[above] = k;
    }
  }
  for (let k = size - 1; k >= 0; k--) top[k] = top[top[k]];
  return top;
}

export function findSupernodes(pattern: Pattern, tree: EliminationTree, blockSize: number): Supernodes {
  const { order, below } = tree;
  const top = amalgamate(tree, blockSize);
  const tops = top.filter((last, k) => last === k);
  const count = tops.length;
  const owner = new Int32Array(order.length);
  const memberStart = new Int32Array(count + 1);
  const rowStart = new Int32Array(count + 1);
  for (let s = 0; s < count; s++) {
    owner[order[tops[s]]] = s;
    rowStart[s + 1] = rowStart[s] + below[tops[s]];
  }
  for (let k = 0; k < order.length; k++) {
    owner[order[k]] = owner[order[top[k]]];
    memberStart[owner[order[k]] + 1]++;
  }
  for (let s = 0; s < count; s++) memberStart[s + 1] += memberStart[s];
  const members = new Int32Array(order.length);
  const next = memberStart.slice();
  for (let k = 0; k < order.length; k++) members[next[owner[order[k]]]++] = order[k];
  const supernodes = { count, memberStart, members, rowStart, rows: new Int32Array(rowStart[count]) };
  listRows(pattern, supernodes, owner);
  groupMembers(supernodes, owner);
  return supernodes;
}

/** A supernode's rows are its members' later neighbours, and its children's rows beyond it. */
function listRows(pattern: Pattern, supernodes: Supernodes, owner: Int32Array): void {
  const { count, memberStart, members, rowStart, rows } = supernodes;
  const listedFor = new Int32Array(members.length).fill(-1);
  const firstChild = new Int32Array(count + 1).fill(-1);
  const sibling = new Int32Array(count);
  let end = 0;
  const add = (source: Int32Array, from: number, to: number, s: number): void => {
    for (let p = from; p < to; p++) {
      const row = source[p];
      if (listedFor[row] === s || owner[row] <= s) continue;
      listedFor[row] = s;
      rows[end++] = row;
    }
  };
  for (let s = 0; s < count; s++) {
    for (let k = memberStart[s]; k < memberStart[s + 1]; k++) {
      add(pattern.columns, pattern.rowStart[members[k]], pattern.rowStart[members[k] + 1], s);
    }
    for (let child = firstChild[s]; child >= 0; child = sibling[child]) {
      add(rows, rowStart[child], rowStart[child + 1], s);
    }
    let parent = count;
    for (let p = rowStart[s]; p < end; p++) parent = Math.min(parent, owner[rows[p]]);
    sibling[s] = firstChild[parent];
    firstChild[parent] = s;
  }
}

/**
 * Reorders each supernode's members so that the rows of its descendants fall in few runs, and so in few
 * tiles. This is partition refinement (Jacquelin, Ng and Peyton): each list of rows, longest first,
 * splits every group of members that it meets, and its share goes next to its share of a neighbour.
 */
function groupMembers({ count, memberStart, members, rowStart, rows }: Supernodes, owner: Int32Array): void {
  const place = invert(members);
  const group = owner.slice();
  const from = new Int32Array(members.length);
  const to = new Int32Array(members.length);
  const metBy = new Int32Array(members.length).fill(-1);
  const share = new Int32Array(members.length);
  from.set(memberStart.subarray(0, count));
  to.set(memberStart.subarray(1));
  let groups = count;

  /** Moves a row to one end of its group, into the group `share` that grows there. */
  const moveToShare = (row: number, toFront: boolean): void => {
    const old = group[row];
    const target = toFront ? from[old]++ : --to[old];
    if (toFront) to[share[old]]++;
    else from[share[old]]--;
    members[place[row]] = members[target];
    place[members[target]] = place[row];
    members[target] = row;
    place[row] = target;
    group[row] = share[old];
  };

  const hits = new Int32Array(members.length);
  const atFront = new Uint8Array(members.length);
  const length = (s: number): number => rowStart[s + 1] - rowStart[s];
  const longestFirst = Array.from({ length: count }, (_, s) => s).sort((a, b) => length(b) - length(a));
  for (const s of longestFirst) {
    const met: number[] = [];
    for (let p = rowStart[s]; p < rowStart[s + 1]; p++) {
      const g = group[rows[p]];
      if (metBy[g] !== s) {
        metBy[g] = s;
        hits[g] = 0;
        met.push(g);
      }
      hits[g]++;
    }
    for (const g of met) {
      share[g] = -1;
      if (hits[g] === to[g] - from[g]) continue;
      const before = members[Math.max(from[g] - 1, 0)];
      atFront[g] = from[g] > memberStart[owner[members[from[g]]]] && metBy[group[before]] === s ? 1 : 0;
      share[g] = groups++;
      from[share[g]] = to[share[g]] = atFront[g] ? from[g] : to[g];
    }
    for (let p = rowStart[s]; p < rowStart[s + 1]; p++) {
      const g = group[rows[p]];
      if (share[g] >= 0) moveToShare(rows[p], atFront[g] === 1);
    }
  }
}
