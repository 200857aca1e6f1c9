import { SolveError } from "../../support/errors.ts";
import type { Solution } from "../solution.ts";

/** Why an increment found no equilibrium. */
export interface Failure {
  /** The last out-of-balance force, as a share of the forces that act. */
  readonly residual: number;
  /** The likely cause, and what to do. */
  readonly cause: string;
  /** The contact states were not the trouble. */
  readonly smooth: boolean;
}

/** A step that found no equilibrium. What had converged before it is kept. */
export class ConvergenceError extends SolveError {
  override name = "ConvergenceError";
  /** The name of the step. */
  readonly step: string;
  /** The share of the step that converged. */
  readonly fraction: number;
  /** The last out-of-balance force, as a share of the forces that act. */
  readonly residual: number;
  readonly #converged: Solution | undefined;

  /** @internal */
  constructor(
    label: string,
    step: string,
    fraction: number,
    { residual, cause }: Failure,
    converged: Solution | undefined,
  ) {
    const percent = Number((100 * fraction).toPrecision(3));
    super(
      `${label} found no equilibrium beyond ${percent} % of its load (residual ${residual.toExponential(1)}). ${cause}`,
    );
    this.step = step;
    this.fraction = fraction;
    this.residual = residual;
    this.#converged = converged;
  }

  /** The last state that converged, if any did. Its `steps` are the earlier ones. */
  get converged(): Solution | undefined {
    return this.#converged;
  }
}
