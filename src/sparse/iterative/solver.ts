import { InputError } from "../../support/errors.ts";
import type { LinearSolver } from "../solver.ts";
import { type Plan, switchingSolver } from "../switching.ts";
import { DEFAULT_LIMITS } from "./conjugate-gradients.ts";

export interface CgOptions {
  /** By default CAPSTAN_THREADS, or else every core. It has no effect on the result. */
  readonly threads?: number;
  /** The relative error to reach, in the energy norm: 1e-8 by default. */
  readonly tolerance?: number;
  /** The solve fails after this many: 2,000 by default. */
  readonly maxIterations?: number;
}

/**
 * Conjugate gradients preconditioned by smoothed-aggregation multigrid: the least time and memory for
 * large solids. It fails if it does not converge. An unsymmetric matrix (friction) is factorised instead.
 */
export function cgSolver(options: CgOptions = {}): LinearSolver {
  const {
    threads,
    tolerance = DEFAULT_LIMITS.tolerance,
    maxIterations = DEFAULT_LIMITS.maxIterations,
  } = options;
  if (!(tolerance >= 1e-15 && tolerance < 1)) {
    throw new InputError(`tolerance is ${tolerance}; it must be at least 1e-15 and less than 1.`);
  }
  if (!(Number.isInteger(maxIterations) && maxIterations >= 1)) {
    throw new InputError(`maxIterations is ${maxIterations}; it must be a whole number, 1 or more.`);
  }
  const plan: Plan = { limits: { ...DEFAULT_LIMITS, tolerance, maxIterations }, fallBack: false };
  return switchingSolver(threads, () => plan);
}
