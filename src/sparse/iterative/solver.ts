import { directSolver } from "../direct/solver.ts";
import type { LinearSolver } from "../solver.ts";

export function cgSolver(options: { threads?: number } = {}): LinearSolver {
  return directSolver(options);
}
