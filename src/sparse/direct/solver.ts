import { SolveError } from "../../support/errors.ts";
import type { SparseMatrix } from "../matrix.ts";
import { Workspace } from "../runtime/workspace.ts";
import {
  type LinearSolver,
  type LinearSystem,
  SingularMatrixError,
  type SolverReport,
  type SystemHints,
} from "../solver.ts";
import { type Analysis, analyzeDirect } from "./analysis.ts";
import { type Method, requireMemory } from "./estimate.ts";
import { Factor } from "./factor.ts";
import { Refiner } from "./refinement.ts";

/** With a smaller pivot than this share of its diagonal entry, the matrix may be singular. */
const DOUBTFUL_PIVOT = 1e-4;
/** The report warns of a relative error this large. */
const NOTABLE_ROUNDING = 1e-4;

/**
 * Sparse Cholesky, or LU where the matrix is not symmetric positive definite. `threads` defaults to
 * CAPSTAN_THREADS, or else to every core; it has no effect on the result.
 */
export function directSolver({ threads }: { threads?: number } = {}): LinearSolver {
  return {
    threads,
    prepare: (matrix, hints) => prepareDirect(matrix, threads, hints),
  };
}

/** Binds the direct solver to a matrix. Pass the `analysis` if it has been made already. */
export function prepareDirect(
  matrix: SparseMatrix,
  threads?: number,
  hints?: SystemHints,
  analysis?: Analysis,
): LinearSystem {
  const workspace = new Workspace(threads);
  try {
    return new DirectSystem(workspace, matrix, analysis ?? analyzeDirect(matrix, hints, workspace));
  } catch (error) {
    workspace.dispose();
    throw error;
  }
}

class DirectSystem implements LinearSystem {
  private readonly workspace: Workspace;
  private readonly matrix: SparseMatrix;
  private readonly ordering: string;
  private readonly factor: Factor;
  private readonly refiner: Refiner;
  /** How the factor was made, while it can be used. */
  private method: Method | undefined;
  /** The most that the scaled matrix was seen to shrink a vector. */
  private shrinkage = 1;
  private disposed = false;

  constructor(workspace: Workspace, matrix: SparseMatrix, analysis: Analysis) {
    requireMemory("cholesky", matrix.blockRows * matrix.blockSize, analysis.bytes);
    this.workspace = workspace;
    this.matrix = matrix;
    this.ordering = analysis.ordering;
    this.factor = new Factor(workspace, matrix, analysis);
    this.refiner = new Refiner(workspace, this.factor);
  }

  factorize(kind: "positive" | "general"): void {
    if (this.disposed) throw new Error("This linear system has been disposed of.");
    const method = kind === "positive" ? "cholesky" : "lu";
    this.method = undefined;
    this.factor.compute(method);
    const { size, row } = this.factor.weakestPivot();
    if (size === 0) {
      // A value that is not finite always ends in a missing pivot, so only then is it worth a search.
      requireFinite(this.matrix);
      if (method === "cholesky") throw new SingularMatrixError(row);
    }
    this.shrinkage = size < DOUBTFUL_PIVOT ? this.refiner.probe() : 1;
    this.method = method;
  }

  solve(rhs: Float64Array): { x: Float64Array; report: SolverReport } {
    const { method } = this;
    const { unknowns } = this.factor;
    if (!method) throw new Error("A linear system needs a successful factorize() before solve().");
    if (rhs.length !== unknowns)
      throw new Error(`The right-hand side has ${rhs.length} rows, not ${unknowns}.`);
    for (let row = 0; row < unknowns; row++) {
      if (!Number.isFinite(rhs[row]))
        throw new SolveError(`The right-hand side is ${rhs[row]} in row ${row}.`);
    }
    const { steps, residual, shrinkage } = this.refiner.solve(rhs);
    const summary = summarise(method, this.ordering, steps, Math.min(shrinkage, this.shrinkage));
    return { x: this.refiner.solution.slice(), report: { method, summary, unknowns, residual } };
  }

  dispose(): void {
    this.disposed = true;
    this.method = undefined;
    this.workspace.dispose();
  }
}

function summarise(method: Method, ordering: string, steps: number, shrinkage: number): string {
  const parts = [`Sparse ${method === "lu" ? "LU" : "Cholesky"} ordered by ${ordering}`];
  if (steps > 0) parts.push(`refined ${steps === 1 ? "once" : `${steps} times`}`);
  const rounding = Number.EPSILON / shrinkage;
  if (rounding > NOTABLE_ROUNDING) {
    parts.push(
      `so ill-conditioned that rounding errors may reach ${Number((100 * rounding).toPrecision(1))} %`,
    );
  }
  return parts.join(", ");
}

function requireFinite({ blockSize, rowStart, values }: SparseMatrix): void {
  const index = values.findIndex((value) => !Number.isFinite(value));
  if (index < 0) return;
  const block = rowStart.findIndex((start) => start * blockSize * blockSize > index) - 1;
  const row = block * blockSize + (Math.floor(index / blockSize) % blockSize);
  throw new SolveError(`The matrix holds ${values[index]} in row ${row}.`);
}
