import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import { coarsenByAggregation } from "./aggregate-level.ts";
import { type BlockMatrix, productWork } from "./block-matrix.ts";
import { type Coarsest, factorCoarsest, factorisationWork } from "./coarsest.ts";
import { type Coarsening, type Grid, gridFromHints } from "./grid.ts";
import { coarsenToLinear } from "./linear-level.ts";
import { Smoother } from "./smoother.ts";
import type { Transfer } from "./transfer.ts";
import { Vectors } from "./vectors.ts";

/** Coarsening ends at a level whose factorisation has fewer operations than this many finest products. */
const COARSEST_WORK = 100;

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
    const affordable = COARSEST_WORK * productWork(matrix);
    const linear = coarsenToLinear(space, matrix, hints);
    if (linear) this.addLevel(matrix, new Smoother(space, matrix), linear);
    let grid = linear?.grid ?? gridFromHints(space, matrix, hints);
    while (grid.matrix === matrix || factorisationWork(space, grid) > affordable) {
      const coarser = this.aggregate(grid);
      if (!coarser) break;
      grid = coarser;
    }
    this.coarsest = factorCoarsest(space, grid);
    this.sizes.push(grid.matrix.rows * grid.matrix.size);
    this.work += this.coarsest.work;
  }

  get singular(): boolean {
    return this.coarsest.singular;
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

  private aggregate(grid: Grid): Grid | undefined {
    const smoother = new Smoother(this.space, grid.matrix);
    const coarsening = coarsenByAggregation(this.space, grid, smoother);
    if (coarsening) this.addLevel(grid.matrix, smoother, coarsening);
    return coarsening?.grid;
  }

  private addLevel(matrix: BlockMatrix, smoother: Smoother, { transfer, grid }: Coarsening): void {
    const vectors = new Vectors(this.space, matrix.rows * matrix.size);
    const [coarseRhs, correction] = [0, 1].map(() => this.space.allocate(8 * matrix.size * grid.matrix.rows));
    this.levels.push({ smoother, transfer, vectors, residual: vectors.create(), coarseRhs, correction });
    this.sizes.push(vectors.length);
    this.work += 2 * (productWork(matrix) + productWork(transfer.prolongator));
  }
}
