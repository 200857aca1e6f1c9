import { estimateDirect } from "./direct/estimate.ts";
import { DEFAULT_LIMITS } from "./iterative/conjugate-gradients.ts";
import { TYPICAL_PRODUCTS } from "./iterative/system.ts";
import type { SparseMatrix } from "./matrix.ts";
import { formatBytes } from "./runtime/heap.ts";
import { availableMemory } from "./runtime/workspace.ts";
import type { LinearSolver, SystemHints } from "./solver.ts";
import { type Plan, SwitchingSystem } from "./switching.ts";

// Costs are counted in operations of a product with the matrix, never timed, so that the choice is the
// same on every machine and any number of threads.

/** The dense kernels make this many operations in the time of one that streams the matrix. */
const DENSE_SPEED = 7;
/** Ordering a matrix and laying out its factor take as long as this many operations a block. */
const ORDERING_WORK = 1500;
/** Below this many unknowns, a prediction could not save the time that it takes. */
const SMALL = 10_000;
/** Multigrid has to be predicted this many times faster, since its iterations are only a guess. */
const MARGIN = 1.5;

/**
 * The default solver. It predicts the time and memory of Cholesky's method and of multigrid, takes the
 * better, and changes to Cholesky's if the iteration stalls. The report says what it did.
 */
export function autoSolver({ threads }: { threads?: number } = {}): LinearSolver {
  return {
    prepare: (matrix, hints = {}) => new SwitchingSystem(matrix, hints, threads, () => choose(matrix, hints)),
  };
}

function choose(matrix: SparseMatrix, hints: SystemHints): Plan {
  if (matrix.blockRows * matrix.blockSize < SMALL)
    return { fallBack: true, reason: "chosen for a small system" };
  if (hints.repeated) return { fallBack: true, reason: "chosen for many solves on one pattern" };
  const { flops, bytes } = estimateDirect(matrix, hints);
  if (bytes > availableMemory()) {
    const reason = `chosen because Cholesky would need about ${formatBytes(bytes)}`;
    return { limits: DEFAULT_LIMITS, fallBack: true, reason };
  }
  const direct = flops / DENSE_SPEED + ORDERING_WORK * matrix.columns.length;
  const gain = direct / (TYPICAL_PRODUCTS * 2 * matrix.values.length);
  if (gain < MARGIN)
    return { fallBack: true, reason: "chosen because multigrid was predicted to save little or no time" };
  const reason = `chosen because Cholesky was predicted to take ${Number(gain.toPrecision(2))} times as long`;
  return { limits: { ...DEFAULT_LIMITS, patience: direct }, fallBack: true, reason };
}
