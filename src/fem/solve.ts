import { CELL_TYPES } from "../mesh/cell-types.ts";
import { cellCount, nodeCount } from "../mesh/mesh.ts";
import { anticipateSystem, checkProblemFits } from "../sparse/memory.ts";
import { InputError } from "../support/errors.ts";
import { checkNames } from "../support/names.ts";
import { type Discretisation, discretise } from "./discretisation.ts";
import { solveLinear } from "./linear.ts";
import { solveSteps } from "./nonlinear/steps.ts";
import type { Problem } from "./problem.ts";
import type { Solution } from "./solution.ts";

/** The size of a solved problem, and how well it was solved. */
export interface SolveSummary {
  readonly nodes: number;
  readonly cells: number;
  readonly unknowns: number;
  readonly solver: string;
  readonly residual: number;
}

const listeners = new Set<(summary: SolveSummary) => void>();

/** Runs synchronous work, and tells `listener` of every problem that it solves. */
export function watchSolves<T>(listener: (summary: SolveSummary) => void, work: () => T): T {
  listeners.add(listener);
  try {
    return work();
  } finally {
    listeners.delete(listener);
  }
}

const PROBLEM_KEYS = Object.keys({
  mesh: true,
  kinematics: true,
  materials: true,
  constraints: true,
  loads: true,
  contacts: true,
  steps: true,
  largeDisplacement: true,
  initialTemperature: true,
  solver: true,
} satisfies Record<keyof Problem, true>);

/** Users' models run without a type check, where a misspelt `load` would silently give no displacement. */
function checkKeys(problem: Problem): void {
  checkNames(Object.keys(problem), PROBLEM_KEYS, (key) => `A problem has no "${key}".`);
  if (!problem.mesh?.coordinates) throw new InputError("A problem needs a mesh.");
  if (!problem.materials)
    throw new InputError("A problem needs materials, such as { body: isotropic({ E, nu }) }.");
}

/** A low estimate of the matrix's entries: about half of the node pairs in cells are seen twice. */
function estimateEntries({ mesh, components }: Discretisation): number {
  const pairs = mesh.blocks.reduce((sum, { type, nodes }) => {
    const { nodeCount: size, shape, order } = CELL_TYPES[type];
    return sum + nodes.length * size * (shape === "tet" ? 0.15 * order : 0.4);
  }, 0);
  return pairs * components ** 2;
}

/** Finds a problem's equilibrium. Throws `InputError` if it is ill-posed and `SolveError` if no answer is found. */
export function solve(problem: Problem): Solution {
  checkKeys(problem);
  const discretisation = discretise(problem);
  const entries = estimateEntries(discretisation);
  checkProblemFits(discretisation.dofCount, entries);
  anticipateSystem(problem.solver?.threads, discretisation.dofCount, entries);
  const linear =
    !problem.steps && !problem.contacts?.length && discretisation.regions.every((region) => region.linear);
  const solution = (linear ? solveLinear : solveSteps)(problem, discretisation);

  const { mesh } = problem;
  const { summary: solver, residual } = solution.solver;
  for (const listener of listeners) {
    listener({
      nodes: nodeCount(mesh),
      cells: cellCount(mesh),
      unknowns: discretisation.dofCount,
      solver,
      residual,
    });
  }
  return solution;
}
