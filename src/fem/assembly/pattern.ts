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

/** Each coupled group of nodes, together with the masters of its eliminated unknowns. */
function groupsOf(
  { components }: Space,
  { masterStart, masters }: ConstraintMap,
  couplings: readonly Coupling[],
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
        add(nodes[i]);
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

/** Which nodes share a block of the constrained stiffness matrix. */
export function patternOf(
  space: Space,
  constraints: ConstraintMap,
  couplings: readonly Coupling[],
): { rowStart: Int32Array; columns: Int32Array } {
  const count = space.dofCount / space.components;
  const groups = groupsOf(space, constraints, couplings);
  const memberships = transpose(groups, count);
  const start = new Int32Array(count + 1);
  const neighbours = new GrowingList(4 * groups.nodes.length);
  const lastRow = new Int32Array(count).fill(-1);
  for (let row = 0; row < count; row++) {
    lastRow[row] = row;
    neighbours.push(row);
    for (let m = memberships.start[row]; m < memberships.start[row + 1]; m++) {
      const group = memberships.nodes[m];
      for (let i = groups.start[group]; i < groups.start[group + 1]; i++) {
        const column = groups.nodes[i];
        if (lastRow[column] === row) continue;
        lastRow[column] = row;
        neighbours.push(column);
      }
    }
    start[row + 1] = neighbours.length;
  }
  // The pattern is symmetric, so transposing it only sorts its rows.
  const sorted = transpose({ start, nodes: neighbours.values.subarray(0, neighbours.length) }, count);
  return { rowStart: sorted.start, columns: sorted.nodes };
}
