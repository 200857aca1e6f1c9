export { autoSolver } from "./auto.ts";
export { directSolver } from "./direct/solver.ts";
export { type CgOptions, cgSolver } from "./iterative/solver.ts";
export type { LinearSolver } from "./solver.ts";
export { solveSparse, type Triplets } from "./triplets.ts";
