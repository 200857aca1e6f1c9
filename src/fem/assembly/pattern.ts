import { invert, sequence } from "../../sparse/ordering/graph.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Coupling, Space } from "../part.ts";

/** Lists of nodes: list k is `nodes[start[k] … start[k + 1])`. */
interface Groups {
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

class GrowingList {
  values: Int32Array;
  length = 0;

  constructor(capacity: number) {
    this.values = new Int32Array(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** Which block row each node has, and which node each block row. */
export interface Numbering {
  readonly rowOf: Int32Array;
  readonly nodeOf: Int32Array;
}

/** Moves the values of item i, however many each has, to place `places[i]`. */
export function permute(values: Float64Array, places: Int32Array): Float64Array {
  const width = values.length / places.length;
  const moved = new Float64Array(values.length);
  for (let i = 0; i < places.length; i++)
    for (let k = 0; k < width; k++) moved[places[i] * width + k] = values[i * width + k];
  return moved;
}

export interface Pattern extends Numbering {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** Each coupled group of nodes, less the idle ones, together with the masters of its eliminated unknowns. */
function groupsOf(
  { components }: Space,
  { masterStart, masters }: ConstraintMap,
  couplings: readonly Coupling[],
  idle: Uint8Array,
): Groups {
  const start = new Int32Array(couplings.reduce((sum, { nodes, size }) => sum + nodes.length / size, 1));
  const list = new GrowingList(couplings.reduce((sum, { nodes }) => sum + nodes.length, 0));
  const lastGroup = new Int32Array((masterStart.length - 1) / components);
  let group = 0;
  const add = (node: number): void => {
    if (lastGroup[node] !== group) list.push(node);
    lastGroup[node] = group;
  };
  for (const { nodes, size } of couplings) {
    for (let first = 0; first < nodes.length; first += size) {
      group++;
      for (let i = first; i < first + size; i++) {
        if (!idle[nodes[i]]) add(nodes[i]);
        const end = masterStart[(nodes[i] + 1) * components];
        for (let k = masterStart[nodes[i] * components]; k < end; k++)
          add(Math.floor(masters[k] / components));
      }
      start[group] = list.length;
    }
  }
  return { start, nodes: list.values.subarray(0, list.length) };
}

/** The same lists read the other way. Each comes out ascending. */
function transpose({ start, nodes }: Groups, count: number): Groups {
  const inverse = { start: new Int32Array(count + 1), nodes: new Int32Array(nodes.length) };
  for (let i = 0; i < nodes.length; i++) inverse.start[nodes[i] + 1]++;
  for (let node = 0; node < count; node++) inverse.start[node + 1] += inverse.start[node];
  const next = inverse.start.slice();
  for (let group = 0; group + 1 < start.length; group++) {
    for (let i = start[group]; i < start[group + 1]; i++) inverse.nodes[next[nodes[i]]++] = group;
  }
  return inverse;
}

/**
 * Numbers the nodes breadth first (Cuthill and McKee), so that neighbours lie close in memory and
 * multigrid's sweeps read the matrix from end to end. Nodes in no group come last.
 */
function bandedOrder(groups: Groups, memberships: Groups): Int32Array {
  const count = memberships.start.length - 1;
  const order = new Int32Array(count);
  const placed = new Uint8Array(count);
  const opened = new Uint8Array(groups.start.length);
  for (let seed = 0, head = 0, tail = 0, last = count; seed < count; seed++) {
    if (placed[seed]) continue;
    placed[seed] = 1;
    order[memberships.start[seed] === memberships.start[seed + 1] ? --last : tail++] = seed;
    for (; head < tail; head++) {
      for (let m = memberships.start[order[head]]; m < memberships.start[order[head] + 1]; m++) {
        const group = memberships.nodes[m];
        if (opened[group]) continue;
        opened[group] = 1;
        for (let i = groups.start[group]; i < groups.start[group + 1]; i++) {
          if (!placed[groups.nodes[i]]) order[tail++] = groups.nodes[i];
          placed[groups.nodes[i]] = 1;
        }
      }
    }
  }
  return order;
}

/**
 * Puts each row's number into the lists of its neighbours. The pattern is symmetric and the rows come in
 * order, so the lists come out sorted. Without `columns`, `next` only counts.
 */
function spreadRows(
  groups: Groups,
  memberships: Groups,
  nodeOf: Int32Array,
  next: Int32Array,
  columns?: Int32Array,
): void {
  const { start, nodes: rows } = groups;
  const lastRow = new Int32Array(nodeOf.length).fill(-1);
  for (let row = 0; row < nodeOf.length; row++) {
    lastRow[row] = row;
    if (columns) columns[next[row]] = row;
    next[row]++;
    for (let m = memberships.start[nodeOf[row]], last = memberships.start[nodeOf[row] + 1]; m < last; m++) {
      for (let i = start[memberships.nodes[m]], end = start[memberships.nodes[m] + 1]; i < end; i++) {
        const other = rows[i];
        if (lastRow[other] === row) continue;
        lastRow[other] = row;
        if (columns) columns[next[other]] = row;
        next[other]++;
      }
    }
  }
}

/**
 * Which block rows share a block of the constrained stiffness matrix. An `idle` node, whose unknowns are
 * all eliminated, has only its diagonal block. Unless `banded`, a node's row is its own number.
 */
export function patternOf(
  space: Space,
  constraints: ConstraintMap,
  couplings: readonly Coupling[],
  idle: Uint8Array,
  banded: boolean,
): Pattern {
  const count = idle.length;
  const groups = groupsOf(space, constraints, couplings, idle);
  const memberships = transpose(groups, count);
  const nodeOf = banded ? bandedOrder(groups, memberships) : sequence(count);
  const rowOf = invert(nodeOf);
  for (let i = 0; i < groups.nodes.length; i++) groups.nodes[i] = rowOf[groups.nodes[i]];

  const rowStart = new Int32Array(count + 1);
  spreadRows(groups, memberships, nodeOf, rowStart.subarray(1));
  for (let row = 0; row < count; row++) rowStart[row + 1] += rowStart[row];
  const columns = new Int32Array(rowStart[count]);
  spreadRows(groups, memberships, nodeOf, rowStart.slice(), columns);
  return { rowStart, columns, rowOf, nodeOf };
}
