import { formatCount, reportProgress } from "../../support/progress.ts";
import { type BlockMatrix, createBlockMatrix, multiply } from "../block-matrix.ts";
import type { SparseMatrix } from "../matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { Analysis } from "./analysis.ts";
import { type Method, requireMemory } from "./estimate.ts";
import { TILE_BYTES } from "./panels.ts";
import { type FactorRecord, mirrorBlocks, RECORD_BYTES, storePanels, writeRecord } from "./records.ts";
import { type Schedule, schedulePanels } from "./schedule.ts";
import { TILE } from "./supernodes.ts";

/** Less work than this, a millisecond or so, stays on one thread. */
const THREADED_FLOPS = 2e7;
/** Work that takes long enough to report on. */
const LONG_FLOPS = 1e10;
const TASKS_PER_THREAD = 12;
/** Tile rows in the smallest share of a panel. */
const MIN_ROWS = 8;

/** The triangular factors of a matrix, scaled to a unit diagonal, in kernel memory. */
export class Factor {
  readonly unknowns: number;
  private readonly threads: number;
  private readonly workspace: Workspace;
  private readonly matrix: SparseMatrix;
  /** The values last factorised: the caller may change its own before it solves. */
  private readonly copy: BlockMatrix;
  private readonly analysis: Analysis;
  private readonly schedule: Schedule;
  private readonly fields: FactorRecord;
  // Addresses: of `fields`, of the schedule's two lists, and of a vector in the factor's order.
  private readonly record: number;
  private readonly ranges: number;
  private readonly top: number;
  private readonly padded: number;
  /** The address of U, once LU has been asked for. */
  private upper = 0;

  constructor(workspace: Workspace, matrix: SparseMatrix, analysis: Analysis) {
    const { blockSize, blockRows } = matrix;
    const { layout, flops } = analysis;
    this.workspace = workspace;
    this.matrix = matrix;
    this.analysis = analysis;
    this.unknowns = blockSize * blockRows;
    this.threads = flops < THREADED_FLOPS ? 1 : workspace.threads;
    this.schedule = schedulePanels(layout.panels, flops, this.threads);
    const blockAt = new Int32Array(TILE * layout.size).fill(-1);
    for (let block = 0; block < blockRows; block++) blockAt[layout.position[block]] = block;
    this.record = workspace.reserve(RECORD_BYTES);
    this.ranges = workspace.copy(
      Int32Array.from(this.schedule.subtrees.flatMap(({ from, to }) => [from, to])),
    );
    this.top = workspace.copy(Int32Array.from(this.schedule.top));
    this.padded = workspace.reserve(8 * blockAt.length);
    this.copy = createBlockMatrix(workspace, blockSize, matrix.rowStart, matrix.columns);
    this.fields = {
      matrix: this.copy.address,
      scale: workspace.reserve(8 * this.unknowns),
      position: workspace.copy(layout.position),
      blockAt: workspace.copy(blockAt),
      size: layout.size,
      panelCount: layout.panels.length,
      panels: storePanels(workspace, layout),
      rowTables: workspace.reserve(4 * layout.size * workspace.threads),
      pivots: workspace.reserve(8 * blockAt.length),
      lower: workspace.reserve(TILE_BYTES * layout.tiles),
      upper: 0,
      mirror: 0,
      swaps: 0,
    };
  }

  /** The diagonal D that scales the matrix to D A D. The view lasts until the next allocation. */
  get scale(): Float64Array {
    return this.workspace.f64(this.fields.scale, this.unknowns);
  }

  /** Factorises a copy of the matrix's values. A missing pivot does not stop it: see `weakestPivot`. */
  compute(method: Method): void {
    const { workspace, fields, matrix } = this;
    if (method === "lu" && this.upper === 0) this.makeRoomForUpper();
    fields.upper = method === "lu" ? this.upper : fields.lower;
    writeRecord(workspace, this.record, fields);
    workspace.f64(this.copy.values, matrix.values.length).set(matrix.values);
    workspace.kernels.chooseScale(this.record);
    const advance = progressOf(this.unknowns, this.analysis.flops);
    this.factorSubtrees(advance);
    this.factorTop(advance);
  }

  /** The first of the smallest pivots, and its row in the matrix. A missing pivot has size 0. */
  weakestPivot(): { size: number; row: number } {
    const { blockSize, blockRows } = this.matrix;
    const { position, size } = this.analysis.layout;
    const pivots = this.workspace.f64(this.fields.pivots, TILE * size);
    let least = Number.POSITIVE_INFINITY;
    let place = 0;
    let row = 0;
    for (let block = 0; block < blockRows; block++) {
      for (let i = 0, k = position[block]; i < blockSize; i++, k++) {
        if (pivots[k] > least || (pivots[k] === least && k > place)) continue;
        least = pivots[k];
        place = k;
        row = block * blockSize + i;
      }
    }
    return { size: least, row };
  }

  /** x = A⁻¹ b, for vectors in kernel memory. */
  substitute(b: number, x: number): void {
    const { workspace, record, ranges, padded } = this;
    const { subtrees, top } = this.schedule;
    workspace.kernels.substituteForwards(record, b, padded);
    for (const index of top.toReversed()) workspace.kernels.substitutePanel(record, index, padded, x);
    const { entries } = this.analysis.fill;
    workspace.parallel("substituteSubtree", subtrees.length, entries, record, ranges, padded, x);
  }

  /** product = A x, for vectors in kernel memory. */
  multiply(x: number, product: number): void {
    multiply(this.workspace, this.copy, x, product);
  }

  private makeRoomForUpper(): void {
    const { workspace, fields } = this;
    const { layout } = this.analysis;
    const extra = TILE_BYTES * layout.tiles + this.matrix.columns.byteLength + 4 * TILE * layout.size;
    requireMemory("lu", this.unknowns, extra, this.analysis.bytes);
    fields.mirror = workspace.copy(mirrorBlocks(this.matrix));
    fields.swaps = workspace.reserve(4 * TILE * layout.size);
    this.upper = workspace.reserve(TILE_BYTES * layout.tiles);
  }

  private factorSubtrees(advance: (flops: number) => void): void {
    const { subtrees } = this.schedule;
    const batch = TASKS_PER_THREAD * this.threads;
    for (let first = 0; first < subtrees.length; first += batch) {
      const tasks = subtrees.slice(first, first + batch);
      const flops = tasks.reduce((sum, task) => sum + task.flops, 0);
      this.workspace.parallel("factorSubtree", tasks.length, flops, this.record, this.ranges + 8 * first);
      advance(flops);
    }
  }

  private factorTop(advance: (flops: number) => void): void {
    const { workspace, record } = this;
    const { top } = this.schedule;
    const { panels } = this.analysis.layout;
    const tiles = top.reduce((sum, index) => sum + panels[index].width * panels[index].height, 0);
    workspace.parallel("loadPanel", top.length, TILE_BYTES * tiles, record, this.top);
    for (const index of top) {
      const { width, height, flops } = panels[index];
      const step = Math.max(MIN_ROWS, Math.ceil((height - width) / (TASKS_PER_THREAD * this.threads)));
      const tasks = Math.ceil((height - width) / step);
      workspace.parallel("updatePanel", 1 + tasks, flops, record, index, step);
      const finishing = TILE ** 3 * width * width * (height - width);
      workspace.parallel("finishPanel", tasks, finishing, record, index, step);
      advance(flops);
    }
  }
}

/** A function to call with the operations of each finished share. Short work is not reported. */
function progressOf(unknowns: number, total: number): (flops: number) => void {
  if (total < LONG_FLOPS) return () => {};
  const message = `Factorising ${formatCount(unknowns)} unknowns`;
  let done = 0;
  reportProgress(message, 0);
  return (flops) => {
    done += flops;
    reportProgress(message, Math.min(1, done / total));
  };
}
