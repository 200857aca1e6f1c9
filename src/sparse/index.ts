export { autoSolver } from "./auto.ts";
export { directSolver } from "./direct/solver.ts";
export { cgSolver } from "./iterative/solver.ts";
export type { LinearSolver } from "./solver.ts";
