import {
  type BlockMatrix,
  createBlockMatrix,
  freeBlockMatrix,
  groupByKey,
  type Lists,
  longestList,
  patternOf,
  productWork,
  split,
} from "../block-matrix.ts";
import { availableMemory, type Workspace } from "../runtime/workspace.ts";
import { type Aggregates, aggregate, type Links, nearbyAggregates } from "./aggregation.ts";
import { type Coarsening, coupledUnknowns, type Grid } from "./grid.ts";
import type { Smoother } from "./smoother.ts";
import { Transfer } from "./transfer.ts";

/**
 * Neighbours further than this many node spacings are not linked, so that long thin cells are joined
 * side by side. The later reaches are tried when that leaves too many aggregates.
 */
const REACHES = [2.5, 5, 10, 1e6];
/** A block this small beside the diagonal is no link: it parts steel from rubber. */
const WEAK_BLOCK = 0.002;
/** The largest share of its rows that a level may pass on. Flat cells, joined in threes, need this much. */
const LARGEST_SHARE = 0.8;
/** Such slow coarsening takes up to this many bytes for each entry. Without them, the share is halved. */
const SLOW_COARSENING_BYTES = 40;
/** A row this many times longer than the mean (the master of a plane face) stays an aggregate by itself. */
const DENSE_ROW = 10;
/** The prolongator is smoothed by a Jacobi step of this size over the spectral radius. */
const DAMPING = 4 / 3;

/** The next level by smoothed aggregation; nothing if no aggregates would make it smaller. */
export function coarsenByAggregation(
  space: Workspace,
  grid: Grid,
  smoother: Smoother,
): Coarsening | undefined {
  const { matrix, modeGroup } = grid;
  const { aggregates, nearby } = chooseAggregates(space, grid);
  if (aggregates.count === 0 || aggregates.count * modeGroup > LARGEST_SHARE * matrix.rows) return undefined;
  const prolongator = layOutProlongator(space, grid, nearby);
  const modes = fillProlongator(space, grid, smoother, aggregates, prolongator);
  const transfer = new Transfer(space, prolongator, aggregates.count, modeGroup);
  const coarse = transfer.project(matrix);
  const points = centroids(grid.points, aggregates);
  const coupled = coupledUnknowns(space, coarse);
  return { transfer, grid: { matrix: coarse, group: modeGroup, coupled, points, modes, modeGroup } };
}

/** P = (I − ω D⁻¹ A) B R⁻¹. Frees B, the grid's near-null space, and returns the address of R, the next one's. */
function fillProlongator(
  space: Workspace,
  grid: Grid,
  smoother: Smoother,
  { count, of }: Aggregates,
  prolongator: BlockMatrix,
): number {
  const { matrix, group, modes, modeGroup } = grid;
  const aggregateOfRow = new Int32Array(matrix.rows);
  for (let row = 0; row < matrix.rows; row++) aggregateOfRow[row] = of[Math.floor(row / group)];
  const { factors, inverses } = factorModes(space, grid, groupByKey(aggregateOfRow, count));
  const owners = space.copy(aggregateOfRow);
  const scratchBytes = 64 * Math.ceil((8 * modeGroup * matrix.size ** 2 + 4 * count + 4) / 64);
  const scratch = space.allocate(space.threads * scratchBytes);
  const job = split(productWork(matrix) * matrix.size * modeGroup);
  const jacobi = [
    matrix.address,
    smoother.inverses,
    DAMPING / smoother.spectralRadius(grid.coupled),
  ] as const;
  const tentative = [owners, modes, modeGroup, inverses] as const;
  space.parallel(
    "smoothProlongator",
    ...job,
    ...jacobi,
    ...tentative,
    scratch,
    scratchBytes,
    prolongator.address,
  );
  space.free(owners, scratch, inverses, modes);
  return factors;
}

/** Links nodes within the shortest reach that coarsens enough. */
function chooseAggregates(space: Workspace, grid: Grid): { aggregates: Aggregates; nearby: Lists } {
  const { matrix, group, coupled } = grid;
  const nodes = matrix.rows / group;
  const roomy = availableMemory() > SLOW_COARSENING_BYTES * matrix.blocks * matrix.size ** 2;
  const share = roomy ? LARGEST_SHARE : LARGEST_SHARE / 2;
  const active = new Uint8Array(nodes);
  for (let row = 0; row < matrix.rows; row++) active[Math.floor(row / group)] |= coupled[row];
  const [masks, points] = [space.copy(coupled), space.copy(grid.points)];
  const [measures, grades] = [space.reserve(16 * nodes), space.reserve(matrix.blocks)];
  const job = split(productWork(matrix) / group ** 2);
  space.parallel("measureNodes", ...job, matrix.address, group, masks, points, measures);
  const links: Links = { ...patternOf(space, matrix), group, grades: space.u8(grades, matrix.blocks) };
  for (let node = 0; node < nodes; node++) {
    const length = links.start[node * group + 1] - links.start[node * group];
    if (length > (DENSE_ROW * matrix.blocks) / matrix.rows) space.f64(measures, 2 * nodes)[2 * node] = 0;
  }
  for (let attempt = 0; ; attempt++) {
    space.parallel(
      "gradeLinks",
      ...job,
      matrix.address,
      group,
      points,
      measures,
      REACHES[attempt],
      WEAK_BLOCK,
      grades,
    );
    const aggregates = aggregate(links, active);
    if (aggregates.count * grid.modeGroup > share * matrix.rows && attempt + 1 < REACHES.length) continue;
    const nearby = nearbyAggregates(links, aggregates);
    space.free(masks, points, measures, grades);
    return { aggregates, nearby };
  }
}

/** R and R⁻¹ of each aggregate's near-null space. */
function factorModes(space: Workspace, grid: Grid, members: Lists): { factors: number; inverses: number } {
  const { size, rows } = grid.matrix;
  const width = size * grid.modeGroup;
  const lists = createBlockMatrix(space, size, members.start, members.items, 0);
  const [factors, inverses] = [0, 1].map(() => space.allocate(8 * width * width * lists.rows));
  const scratchBytes = 64 * Math.ceil((width * (width + size * longestList(members.start))) / 8);
  const scratch = space.reserve(space.threads * scratchBytes);
  space.parallel(
    "factorModes",
    ...split(4 * rows * size * width ** 2),
    lists.address,
    grid.modes,
    grid.modeGroup,
    scratch,
    scratchBytes,
    factors,
    inverses,
  );
  space.free(scratch);
  freeBlockMatrix(space, lists);
  return { factors, inverses };
}

/** P's pattern: each of a node's rows has `modeGroup` blocks for each aggregate near it. */
function layOutProlongator(space: Workspace, { matrix, group, modeGroup }: Grid, nearby: Lists): BlockMatrix {
  const start = new Int32Array(matrix.rows + 1);
  for (let row = 0; row < matrix.rows; row++) {
    const node = Math.floor(row / group);
    start[row + 1] = start[row] + modeGroup * (nearby.start[node + 1] - nearby.start[node]);
  }
  const prolongator = createBlockMatrix(space, matrix.size, start);
  const columns = patternOf(space, prolongator).items;
  for (let row = 0, at = 0; row < matrix.rows; row++) {
    const node = Math.floor(row / group);
    for (let k = nearby.start[node]; k < nearby.start[node + 1]; k++) {
      for (let g = 0; g < modeGroup; g++) columns[at++] = nearby.items[k] * modeGroup + g;
    }
  }
  return prolongator;
}

function centroids(points: Float64Array, { count, of }: Aggregates): Float64Array {
  const sums = new Float64Array(3 * count);
  const sizes = new Int32Array(count);
  for (let node = 0; node < of.length; node++) {
    if (of[node] < 0) continue;
    sizes[of[node]]++;
    for (let axis = 0; axis < 3; axis++) sums[3 * of[node] + axis] += points[3 * node + axis];
  }
  return sums.map((sum, i) => sum / sizes[Math.floor(i / 3)]);
}
