import { SolveError } from "../../support/errors.ts";
import { formatCount, reportProgress } from "../../support/progress.ts";
import { type BlockMatrix, multiply, productWork } from "../block-matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { Multigrid } from "./multigrid.ts";
import { Vectors } from "./vectors.ts";

/** No rate of convergence is trusted before this many iterations. */
const SETTLING = 12;
/** ‖r‖ / ‖b‖ may end this many times above the tolerance, so that reactions balance loads too. */
const RESIDUAL_SLACK = 100;
/**
 * The load's work b·x and the energy x·Ax may differ by this share. On a singular matrix, rounding lets
 * the iteration's own residual fall while the true one does not, and they differ wholly.
 */
const DRIFT = 1e-4;
/** Iterations with more operations than this are worth a report of progress. */
const LONG_ITERATION = 2e7;

/** Conjugate gradients gave up. */
export class StalledError extends SolveError {
  override name = "StalledError";
  /** Completes "Conjugate gradients …". */
  readonly reason: string;

  constructor(reason: string) {
    super(`Conjugate gradients ${reason}. Check the supports, or use the direct solver.`);
    this.reason = reason;
  }
}

export interface Limits {
  /** The relative error to reach, in the energy norm. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Whether to go on, when the iterations still to come seem to need `work` operations. */
  worthwhile(work: number): boolean;
}

export const DEFAULT_LIMITS: Limits = { tolerance: 1e-8, maxIterations: 2000, worthwhile: () => true };

export interface Converged {
  readonly x: Float64Array;
  readonly iterations: number;
  /** ‖b − Ax‖ / ‖b‖, computed afresh. */
  readonly residual: number;
}

function least(errors: readonly number[]): number {
  return errors.reduce((a, b) => Math.min(a, b));
}

/** The iterations still needed, at the rate of the latter half of those made. */
function remainingIterations(errors: readonly number[], tolerance: number): number {
  const span = errors.length >> 1;
  const rate = Math.log(least(errors.slice(0, -span)) / least(errors)) / span;
  return least(errors) <= tolerance ? 0 : Math.log(least(errors) / tolerance) / rate;
}

/**
 * Preconditioned conjugate gradients. With z = M⁻¹r, r·z estimates the error's energy and b·x is the
 * solution's. Their ratio, unlike ‖r‖ / ‖b‖, is the same in any units and does not let steel hide rubber.
 */
export class ConjugateGradients {
  private readonly space: Workspace;
  private readonly matrix: BlockMatrix;
  private readonly multigrid: Multigrid;
  private readonly vectors: Vectors;
  private readonly addresses: Record<"x" | "r" | "z" | "p", number>;

  constructor(space: Workspace, matrix: BlockMatrix, multigrid: Multigrid) {
    this.space = space;
    this.matrix = matrix;
    this.multigrid = multigrid;
    this.vectors = new Vectors(space, matrix.rows * matrix.size);
    const [x, r, z, p] = [0, 1, 2, 3].map(() => this.vectors.create());
    this.addresses = { x, r, z, p };
  }

  solve(rhs: Float64Array, limits: Limits): Converged {
    const { space, matrix, vectors } = this;
    const { x, r, z } = this.addresses;
    const unit = largestSize(rhs);
    if (unit === 0) return { x: new Float64Array(rhs.length), iterations: 0, residual: 0 };
    const load = (): void => {
      const b = vectors.view(r);
      for (let i = 0; i < b.length; i++) b[i] = rhs[i] / unit;
    };
    load();
    const size = vectors.dot(r, r);
    const iterations = this.iterate(limits, size * (RESIDUAL_SLACK * limits.tolerance) ** 2);
    load();
    multiply(space, matrix, x, z);
    const work = vectors.dot(x, r);
    vectors.combine(-1, z, 1, r);
    if (!(Math.abs(vectors.dot(x, r)) <= Math.max(DRIFT, limits.tolerance) * work)) throw indefinite();
    vectors.combine(0, z, unit, x);
    return { x: vectors.view(x).slice(), iterations, residual: Math.sqrt(vectors.dot(r, r) / size) };
  }

  /** Solves A x = r, and returns the number of iterations. */
  private iterate(limits: Limits, residualGoal: number): number {
    const { space, matrix, multigrid, vectors } = this;
    const { x, r, z, p } = this.addresses;
    vectors.view(x).fill(0);
    vectors.view(p).fill(0);
    const errors: number[] = [];
    for (let energy = 0, previous = 1; ; ) {
      multigrid.apply(r, z);
      const product = vectors.dot(r, z);
      if (!(product >= 0)) throw indefinite();
      const error = energy > 0 ? Math.sqrt(product / energy) : 1;
      if (error <= limits.tolerance && vectors.dot(r, r) <= residualGoal) return errors.length;
      errors.push(error);
      this.judge(errors, limits);

      vectors.combine(1, z, product / previous, p);
      multiply(space, matrix, p, z);
      const step = product / vectors.dot(p, z);
      if (!(step > 0 && Number.isFinite(step))) throw indefinite();
      vectors.combine(step, p, 1, x);
      vectors.combine(-step, z, 1, r);
      energy += step * product;
      previous = product;
    }
  }

  /** Reports progress, and throws if it is too slow. */
  private judge(errors: readonly number[], { tolerance, maxIterations, worthwhile }: Limits): void {
    const done = errors.length - 1;
    const work = this.multigrid.work + productWork(this.matrix);
    if (work > LONG_ITERATION) {
      const fraction = Math.min(1, Math.log(least(errors)) / Math.log(tolerance));
      reportProgress(`Iterating on ${formatCount(this.vectors.length)} unknowns`, fraction);
    }
    const slow = done >= SETTLING && !worthwhile(remainingIterations(errors, tolerance) * work);
    if (!slow && done < maxIterations) return;
    throw new StalledError(
      `stalled at an error of ${errors[done].toExponential(0)} after ${done} iterations`,
    );
  }
}

function indefinite(): StalledError {
  return new StalledError("found the matrix singular or not positive definite");
}

function largestSize(rhs: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < rhs.length; row++) {
    if (!Number.isFinite(rhs[row])) throw new SolveError(`The right-hand side is ${rhs[row]} in row ${row}.`);
    largest = Math.max(largest, Math.abs(rhs[row]));
  }
  return largest;
}
