import { type BlockMatrix, patternOf, productWork } from "../block-matrix.ts";
import { findLayers, roughFactorisation } from "../layers.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import { coarsenByAggregation } from "./aggregate-level.ts";
import { type Coarsest, factorCoarsest } from "./coarsest.ts";
import { type Coarsening, gridFromHints } from "./grid.ts";
import { coarsenToLinear } from "./linear-level.ts";
import { Smoother } from "./smoother.ts";
import type { Transfer } from "./transfer.ts";
import { Vectors } from "./vectors.ts";

/** Coarsening ends at a level whose factorisation has fewer operations than this many finest products. */
const COARSEST_WORK = 30;

/** Any level but the last. */
interface Level {
  readonly smoother: Smoother;
  readonly transfer: Transfer;
  readonly vectors: Vectors;
  readonly residual: number;
  /** The next level's right-hand side and solution. */
  readonly coarseRhs: number;
  readonly correction: number;
}

/** One symmetric V-cycle of smoothed-aggregation multigrid (Vaněk, Mandel and Brezina, 1996). */
export class Multigrid {
  /** The unknowns on each level, finest first. */
  readonly sizes: number[] = [];
  /** The operations in one cycle. */
  work = 0;
  private readonly space: Workspace;
  private readonly levels: Level[] = [];
  private readonly coarsest: Coarsest;

  constructor(space: Workspace, matrix: BlockMatrix, hints: SystemHints) {
    this.space = space;
    const linear = coarsenToLinear(space, matrix, hints);
    if (linear)
      this.addLevel(matrix, new Smoother(space, matrix, findLayers(patternOf(space, matrix))), linear);
    let grid = linear?.grid ?? gridFromHints(space, matrix, hints);
    for (;;) {
      const layers = findLayers(patternOf(space, grid.matrix));
      const cheap = roughFactorisation(layers, matrix.size).flops < COARSEST_WORK * productWork(matrix);
      if (cheap && grid.matrix !== matrix) break;
      const smoother = new Smoother(space, grid.matrix, layers);
      const coarsening = coarsenByAggregation(space, grid, smoother);
      if (!coarsening) break;
      this.addLevel(grid.matrix, smoother, coarsening);
      grid = coarsening.grid;
    }
    this.coarsest = factorCoarsest(space, grid);
    this.sizes.push(grid.matrix.rows * grid.matrix.size);
    this.work += this.coarsest.work;
  }

  get doubtful(): boolean {
    return this.coarsest.doubtful;
  }

  /** x ← an approximation to A⁻¹ b. */
  apply(b: number, x: number, depth = 0): void {
    if (depth === this.levels.length) {
      this.coarsest.solve(b, x);
      return;
    }
    const { smoother, transfer, vectors, residual, coarseRhs, correction } = this.levels[depth];
    vectors.copy(b, residual);
    vectors.view(x).fill(0);
    smoother.forwards(residual, x);
    transfer.restrict(residual, coarseRhs);
    this.apply(coarseRhs, correction, depth + 1);
    transfer.prolong(correction, x);
    smoother.backwards(b, x);
  }

  private addLevel(matrix: BlockMatrix, smoother: Smoother, { transfer, grid }: Coarsening): void {
    const vectors = new Vectors(this.space, matrix.rows * matrix.size);
    const [coarseRhs, correction] = [0, 1].map(() => this.space.allocate(8 * matrix.size * grid.matrix.rows));
    this.levels.push({ smoother, transfer, vectors, residual: vectors.create(), coarseRhs, correction });
    this.sizes.push(vectors.length);
    this.work += 2 * (productWork(matrix) + productWork(transfer.prolongator));
  }
}
