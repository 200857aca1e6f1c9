import { formatCount, reportProgress } from "../../support/progress.ts";
import { importMatrix } from "../block-matrix.ts";
import type { SparseMatrix } from "../matrix.ts";
import { multigridBytes, requireMemoryToIterate } from "../memory.ts";
import { seededRandom } from "../ordering/coarsen.ts";
import { Workspace } from "../runtime/workspace.ts";
import type { SolverReport, SystemHints } from "../solver.ts";
import { blockIndex } from "../summation.ts";
import { ConjugateGradients, DEFAULT_LIMITS, type Limits } from "./conjugate-gradients.ts";
import { Multigrid } from "./multigrid.ts";

// In products with the matrix: what the set-up takes, and the iterations on a problem that suits multigrid.
const SET_UP_PRODUCTS = 80;
const ITERATION_PRODUCTS = 70;
/** From this many entries on, the set-up takes long enough to report. */
const LONG_SET_UP = 5e6;

/** The operations that a whole solve is expected to take. Smaller blocks than 3 × 3 are hardly quicker. */
export function expectedWork({ columns }: SparseMatrix, { slowness = 1 }: SystemHints): number {
  return 2 * 9 * columns.length * (SET_UP_PRODUCTS + ITERATION_PRODUCTS * slowness);
}

/** Conjugate gradients and multigrid for the values that a positive-definite matrix holds now. */
export class IterativeSystem {
  private readonly space: Workspace;
  private readonly unknowns: number;
  private readonly multigrid: Multigrid;
  private readonly iteration: ConjugateGradients;
  /** A load to try first, if the matrix may be singular: the caller's own could miss the free motion. */
  private probe: Float64Array | undefined;

  /** Throws `StalledError` and `OutOfMemoryError`. */
  constructor(matrix: SparseMatrix, hints: SystemHints, threads: number | undefined) {
    this.unknowns = matrix.blockRows * matrix.blockSize;
    requireMemoryToIterate(this.unknowns, multigridBytes(this.unknowns, matrix.values.length));
    if (matrix.values.length >= LONG_SET_UP)
      reportProgress(`Coarsening ${formatCount(this.unknowns)} unknowns`);
    this.space = new Workspace(threads);
    try {
      const finest = importMatrix(this.space, matrix);
      this.space.expect(expectedWork(matrix, hints));
      this.multigrid = new Multigrid(this.space, finest, hints);
      this.probe = this.multigrid.doubtful ? randomLoad(matrix) : undefined;
      this.iteration = new ConjugateGradients(this.space, finest, this.multigrid);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Throws `StalledError`. */
  solve(rhs: Float64Array, limits: Limits): { x: Float64Array; report: SolverReport } {
    const { unknowns } = this;
    if (rhs.length !== unknowns)
      throw new Error(`The right-hand side has ${rhs.length} rows, not ${unknowns}.`);
    if (this.probe) this.iteration.solve(this.probe, { ...limits, tolerance: DEFAULT_LIMITS.tolerance });
    this.probe = undefined;
    const { x, iterations, residual } = this.iteration.solve(rhs, limits);
    const levels = this.multigrid.sizes.length;
    const summary = `Conjugate gradients with multigrid on ${count(levels, "level")}, ${count(iterations, "iteration")}`;
    return { x, report: { method: "cg", summary, unknowns, residual, iterations } };
  }

  dispose(): void {
    this.space.dispose();
  }
}

/** Seeded, and in proportion to the root of each diagonal entry, so that every unknown has its share. */
function randomLoad(matrix: SparseMatrix): Float64Array {
  const { blockSize: size, values } = matrix;
  const random = seededRandom();
  return new Float64Array(matrix.blockRows * size).map((_, row) => {
    const block = Math.floor(row / size);
    const diagonal = values[blockIndex(matrix, block, block) * size * size + (row % size) * (size + 1)];
    return (random(2 ** 20) / 2 ** 19 - 1) * (Math.sqrt(diagonal) || 1);
  });
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
