import {
  type BlockMatrix,
  createBlockMatrix,
  freeBlockMatrix,
  multiply,
  patternOf,
  productWork,
  split,
  taskCount,
} from "../block-matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { Vectors } from "./vectors.ts";

/** Each task of a restriction has a coarse vector of its own, so more of them cost more. */
const RESTRICTION_TASKS = 4;

/** The prolongator P from a coarse level, whose nodes have `group` block rows each. */
export class Transfer {
  readonly prolongator: BlockMatrix;
  private readonly space: Workspace;
  private readonly group: number;
  private readonly coarse: Vectors;
  /** Room for each task's part of a restriction. */
  private readonly parts: number;
  private readonly tasks: number;

  constructor(space: Workspace, prolongator: BlockMatrix, nodes: number, group: number) {
    this.space = space;
    this.prolongator = prolongator;
    this.group = group;
    this.coarse = new Vectors(space, nodes * group * prolongator.size);
    this.tasks = Math.min(RESTRICTION_TASKS, taskCount(productWork(prolongator) / 10));
    this.parts = space.reserve(8 * this.tasks * this.coarse.length);
  }

  /** fine += P coarse. */
  prolong(coarse: number, fine: number): void {
    multiply(this.space, this.prolongator, coarse, fine, true);
  }

  /** coarse ← Pᵀ fine. */
  restrict(fine: number, coarse: number): void {
    const { space, prolongator, parts, tasks } = this;
    const { length } = this.coarse;
    space.parallel(
      "restrictRows",
      tasks,
      productWork(prolongator),
      tasks,
      prolongator.address,
      fine,
      parts,
      length,
    );
    this.coarse.copy(parts, coarse);
    for (let task = 1; task < tasks; task++) this.coarse.combine(1, parts + 8 * task * length, 1, coarse);
  }

  /** Pᵀ A P. */
  project(matrix: BlockMatrix): BlockMatrix {
    const { space, prolongator, group } = this;
    const nodes = this.coarse.length / group / matrix.size;
    const transposed = transposePattern(space, prolongator, nodes, group);
    const work = (productWork(matrix) * prolongator.blocks) / matrix.rows;
    const scratch = Array.from({ length: space.threads }, () => [
      space.allocate(4 * matrix.rows),
      space.reserve(4 * matrix.rows),
      space.allocate(4 * nodes * group),
      space.reserve(4 * nodes),
      0,
    ]);
    const table = space.copy(Int32Array.from(scratch.flat()));
    const operands = [matrix.address, prolongator.address, transposed.address, group, table] as const;
    const [fineCounts, coarseCounts] = [space.reserve(4 * nodes), space.reserve(4 * nodes)];
    space.parallel("countCoarseRows", ...split(work), ...operands, fineCounts, coarseCounts);

    const counts = space.i32(coarseCounts, nodes);
    const start = new Int32Array(nodes * group + 1);
    for (let row = 0; row < nodes * group; row++)
      start[row + 1] = start[row] + group * counts[Math.floor(row / group)];
    const coarse = createBlockMatrix(space, matrix.size, start);
    const tallest = space.i32(fineCounts, nodes).reduce((most, count) => Math.max(most, count), 0);
    for (const own of scratch) own[4] = space.reserve(8 * matrix.size ** 2 * group * tallest);
    space.i32(table, 5 * space.threads).set(scratch.flat());
    space.parallel("fillCoarseRows", ...split(2 * matrix.size * work), ...operands, coarse.address);
    space.parallel("mirrorRows", ...split(productWork(coarse)), coarse.address);
    space.free(table, fineCounts, coarseCounts, ...scratch.flat());
    freeBlockMatrix(space, transposed);
    return coarse;
  }
}

/** For each coarse node, the fine rows that it reaches and, as values, where their blocks start in P. */
function transposePattern(
  space: Workspace,
  prolongator: BlockMatrix,
  nodes: number,
  group: number,
): BlockMatrix {
  const next = new Int32Array(nodes + 1);
  const columns = patternOf(space, prolongator).items;
  for (let k = 0; k < columns.length; k += group) next[columns[k] / group + 1]++;
  for (let node = 0; node < nodes; node++) next[node + 1] += next[node];
  const transposed = createBlockMatrix(
    space,
    prolongator.size,
    next,
    undefined,
    space.reserve(4 * next[nodes]),
  );
  const { start, items } = patternOf(space, prolongator);
  const rows = space.i32(transposed.columns, transposed.blocks);
  const blocks = space.i32(transposed.values, transposed.blocks);
  for (let row = 0; row < prolongator.rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k += group) {
      const at = next[items[k] / group]++;
      rows[at] = row;
      blocks[at] = k;
    }
  }
  return transposed;
}
