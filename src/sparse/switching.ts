import type { Analysis } from "./direct/analysis.ts";
import { prepareDirect } from "./direct/solver.ts";
import { DEFAULT_LIMITS, type Limits, StalledError } from "./iterative/conjugate-gradients.ts";
import { IterativeSystem } from "./iterative/system.ts";
import type { SparseMatrix } from "./matrix.ts";
import { OutOfMemoryError } from "./runtime/heap.ts";
import type { LinearSolver, LinearSystem, SolverReport, SystemHints } from "./solver.ts";

/** How to solve with a positive-definite matrix. */
export interface Plan {
  /** Iterate within these limits. Without them, factorise. */
  readonly limits?: Limits;
  /** If the first method stalls or has no room, try the other. */
  readonly fallBack: boolean;
  /** Why, for the report. */
  readonly reason?: string;
  /** The ordering for a factorisation, if it has been made by then. */
  analysis?(): Analysis | undefined;
}

/** A solver that makes a plan for each matrix. */
export function switchingSolver(
  threads: number | undefined,
  choose: (matrix: SparseMatrix, hints: SystemHints) => Plan,
): LinearSolver {
  return {
    threads,
    prepare: (matrix, hints = {}) => new SwitchingSystem(matrix, hints, threads, () => choose(matrix, hints)),
  };
}

/** A system that is iterated on or factorised, as its plan says. Once it has fallen back, it stays there. */
class SwitchingSystem implements LinearSystem {
  private readonly matrix: SparseMatrix;
  private readonly hints: SystemHints;
  private readonly threads: number | undefined;
  private readonly choose: () => Plan;
  private plan: Plan | undefined;
  private direct: LinearSystem | undefined;
  private iterative: IterativeSystem | undefined;
  private reason: string | undefined;

  /** `choose` is asked once, at the first positive-definite matrix. */
  constructor(matrix: SparseMatrix, hints: SystemHints, threads: number | undefined, choose: () => Plan) {
    this.matrix = matrix;
    this.hints = hints;
    this.threads = threads;
    this.choose = choose;
  }

  factorize(kind: "positive" | "general"): void {
    this.stopIterating();
    if (kind === "general") {
      this.reason = "the matrix may be unsymmetric or indefinite";
      this.factorizeDirectly(kind);
      return;
    }
    this.plan ??= this.choose();
    this.reason = this.plan.reason;
    try {
      if (this.plan.limits) this.iterative = new IterativeSystem(this.matrix, this.hints, this.threads);
      else this.factorizeDirectly(kind);
    } catch (error) {
      this.fallBack(error);
    }
  }

  solve(rhs: Float64Array): { x: Float64Array; report: SolverReport } {
    const { x, report } = this.attempt(rhs);
    return { x, report: this.reason ? { ...report, summary: `${report.summary} (${this.reason})` } : report };
  }

  dispose(): void {
    this.stopIterating();
    this.stopFactorising();
  }

  private attempt(rhs: Float64Array): { x: Float64Array; report: SolverReport } {
    try {
      if (this.iterative && this.plan?.limits) return this.iterative.solve(rhs, this.plan.limits);
    } catch (error) {
      this.fallBack(error);
    }
    if (!this.direct) throw new Error("A linear system needs a successful factorize() before solve().");
    return this.direct.solve(rhs);
  }

  private fallBack(error: unknown): void {
    if (!this.plan?.fallBack) throw error;
    if (error instanceof StalledError) {
      this.plan = {
        analysis: this.plan.analysis,
        fallBack: false,
        reason: `conjugate gradients ${error.reason}`,
      };
    } else if (error instanceof OutOfMemoryError && !this.plan.limits) {
      this.plan = {
        limits: DEFAULT_LIMITS,
        fallBack: false,
        reason: "Cholesky's factor does not fit in memory",
      };
      this.stopFactorising();
    } else throw error;
    this.factorize("positive");
  }

  private factorizeDirectly(kind: "positive" | "general"): void {
    this.direct ??= prepareDirect(this.matrix, this.threads, this.hints, this.plan?.analysis?.());
    this.direct.factorize(kind);
  }

  private stopIterating(): void {
    this.iterative?.dispose();
    this.iterative = undefined;
  }

  private stopFactorising(): void {
    this.direct?.dispose();
    this.direct = undefined;
  }
}
