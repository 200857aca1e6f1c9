import { SolveError } from "../support/errors.ts";
import type { SparseMatrix } from "./matrix.ts";

/** What the caller knows about a system beyond its entries. A solver may use any of it or none. */
export interface SystemHints {
  /** A point for each block row, `dimension` coordinates each. */
  readonly points?: { readonly dimension: number; readonly coordinates: Float64Array };
  /** Vectors that the matrix nearly annihilates (rigid-body motions). Each gives its entry i in a block row. */
  readonly nearNullSpace?: readonly ((blockRow: number, i: number) => number)[];
  /**
   * A coarser space inside this one (the linear cells under quadratic ones): block row i is the
   * mean of the block rows `parents[parentStart[i] … parentStart[i + 1])`. A coarse row is its own
   * only parent.
   */
  readonly coarseSpace?: () => { parentStart: Int32Array; parents: Int32Array } | undefined;
  /** How many times the usual number of iterations multigrid will need. */
  readonly slowness?: number;
  /** Many solves will follow on this pattern, with stiff penalty terms among the values. */
  readonly repeated?: boolean;
}

/** What a solver did. */
export interface SolverReport {
  readonly method: "cholesky" | "lu" | "cg";
  /** One line for a person: the method, why it was chosen, and any fallback. */
  readonly summary: string;
  readonly unknowns: number;
  /** ‖b − Ax‖ / ‖b‖. */
  readonly residual: number;
  readonly iterations?: number;
}

/** A solver bound to one matrix, whose values may change while its pattern stays. */
export interface LinearSystem {
  /**
   * Reads the matrix's current values, reusing the ordering and the symbolic factorisation.
   * "positive" promises a symmetric positive-definite matrix; "general" promises nothing.
   * Throws `SingularMatrixError`.
   */
  factorize(kind: "positive" | "general"): void;
  /** Solves for one right-hand side with the values last factorised. Throws if it cannot. */
  solve(rhs: Float64Array): { x: Float64Array; report: SolverReport };
  /** Gives back the kernel memory. */
  dispose(): void;
}

/** A way of solving sparse systems. */
export interface LinearSolver {
  prepare(matrix: SparseMatrix, hints?: SystemHints): LinearSystem;
  /** The threads that it was told to use, which assembly then keeps to as well. */
  readonly threads?: number;
}

/** The matrix has no usable pivot in `row` (a scalar row). */
export class SingularMatrixError extends SolveError {
  override name = "SingularMatrixError";
  readonly row: number;

  constructor(row: number) {
    super(`The matrix is singular at row ${row}.`);
    this.row = row;
  }
}
