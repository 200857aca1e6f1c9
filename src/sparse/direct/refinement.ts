import { SolveError } from "../../support/errors.ts";
import { seededRandom } from "../ordering/coarsen.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { SingularMatrixError } from "../solver.ts";
import type { Factor } from "./factor.ts";

// Every size here is a maximum norm for the matrix scaled to a unit diagonal, so units play no part.

/** Refinement stops at this backward error, ‖r‖ / (‖x‖ + ‖b‖). */
const GOAL = 5e-14;
/** If refinement stalls above this backward error, the solve has failed. */
const ACCEPTABLE = 1e-10;
const MAX_STEPS = 20;
/** A matrix that shrinks some vector this much is singular but for rounding. */
const SINGULAR = 2e-15;
/** The same, where rounding in the product A x itself hides anything smaller. */
const ANNIHILATED = 1e-13;

/** What a solve left in `Refiner.solution`. */
export interface Refined {
  readonly steps: number;
  /** ‖b − Ax‖₂ / ‖b‖₂, unscaled. */
  readonly residual: number;
  /** ‖b‖ / ‖x‖: the matrix is at least this near to a singular one. */
  readonly shrinkage: number;
}

/** Solves with a factor, checks the answer against the matrix, and improves it if need be. */
export class Refiner {
  private readonly workspace: Workspace;
  private readonly factor: Factor;
  private readonly b: number;
  private readonly x: number;
  private readonly r: number;
  private readonly step: number;

  constructor(workspace: Workspace, factor: Factor) {
    this.workspace = workspace;
    this.factor = factor;
    [this.b, this.x, this.r, this.step] = [0, 1, 2, 3].map(() => workspace.reserve(8 * factor.unknowns));
  }

  get solution(): Float64Array {
    return this.view(this.x);
  }

  solve(rhs: Float64Array): Refined {
    const { factor } = this;
    const [b, x, r, step] = [this.b, this.x, this.r, this.step].map((address) => this.view(address));
    b.set(rhs);
    const load = this.loadSize(b);
    factor.substitute(this.b, this.x);
    for (let steps = 0, previous = Number.POSITIVE_INFINITY; ; steps++) {
      factor.multiply(this.x, this.r);
      for (let i = 0; i < r.length; i++) r[i] = b[i] - r[i];
      const size = this.motionSize(x);
      const misfit = this.loadSize(r);
      if (!Number.isFinite(misfit + size))
        throw new SolveError("The solution of the linear system overflowed.");
      if (load < SINGULAR * size) throw this.singular(x);
      const stalled = misfit > previous / 2 || steps === MAX_STEPS;
      const refined = { steps, residual: relativeNorm(r, b), shrinkage: load > 0 ? load / size : 1 };
      if (misfit <= GOAL * (size + load)) return refined;
      if (stalled) {
        this.judgeStall(misfit / (size + load));
        return refined;
      }
      previous = misfit;
      factor.substitute(this.r, this.step);
      for (let i = 0; i < x.length; i++) x[i] += step[i];
    }
  }

  /**
   * Throws if the matrix is singular but for rounding, which the pivots alone cannot tell: a stiff body
   * on soft supports has smaller ones than a large free body. Inverse iteration finds the softest motion.
   * Returns the least shrinkage that it met.
   */
  probe(): number {
    const { scale, unknowns } = this.factor;
    const random = seededRandom();
    const load = new Float64Array(unknowns);
    for (let i = 0; i < unknowns; i++) load[i] = (random(2 ** 20) / 2 ** 19 - 1) / scale[i];
    const { shrinkage } = this.solve(load);
    // A random load holds about 1 / √n of the softest motion, and seldom a thousandth of that.
    if (shrinkage > 1e3 * Math.sqrt(unknowns) * SINGULAR) return shrinkage;
    return this.solve(this.solution.map((x, i) => (x * shrinkage) / scale[i] / scale[i])).shrinkage;
  }

  /** Refinement stalls on a singular matrix by adding the same free motion again and again. */
  private judgeStall(backwardError: number): void {
    const step = this.view(this.step);
    this.factor.multiply(this.step, this.r);
    if (this.loadSize(this.view(this.r)) < ANNIHILATED * this.motionSize(step)) throw this.singular(step);
    if (backwardError <= ACCEPTABLE) return;
    throw new SolveError(
      `The factorisation is too inaccurate for this matrix (backward error ${backwardError.toExponential(0)}). ` +
        "It is nearly singular, far from a stiffness matrix, or unsymmetric though promised to be positive.",
    );
  }

  /** Names the row that moves most in a free motion. */
  private singular(motion: Float64Array): SingularMatrixError {
    const { scale } = this.factor;
    const largest = this.motionSize(motion);
    return new SingularMatrixError(motion.findIndex((x, i) => Math.abs(x / scale[i]) === largest));
  }

  private loadSize(load: Float64Array): number {
    const { scale } = this.factor;
    let size = 0;
    for (let i = 0; i < load.length; i++) size = Math.max(size, Math.abs(load[i] * scale[i]));
    return size;
  }

  private motionSize(motion: Float64Array): number {
    const { scale } = this.factor;
    let size = 0;
    for (let i = 0; i < motion.length; i++) size = Math.max(size, Math.abs(motion[i] / scale[i]));
    return size;
  }

  private view(address: number): Float64Array {
    return this.workspace.f64(address, this.factor.unknowns);
  }
}

/** ‖r‖₂ / ‖b‖₂, without overflow in the squares. */
function relativeNorm(r: Float64Array, b: Float64Array): number {
  let unit = 0;
  for (let i = 0; i < b.length; i++) if (Math.abs(b[i]) > unit) unit = Math.abs(b[i]);
  if (unit === 0) return 0;
  let above = 0;
  let below = 0;
  for (let i = 0; i < b.length; i++) {
    above += (r[i] / unit) ** 2;
    below += (b[i] / unit) ** 2;
  }
  return Math.sqrt(above / below);
}
