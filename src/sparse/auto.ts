import { directSolver } from "./direct/solver.ts";
import type { LinearSolver } from "./solver.ts";

export function autoSolver(options: { threads?: number } = {}): LinearSolver {
  return directSolver(options);
}
