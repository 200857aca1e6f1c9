import { autoSolver } from "../../sparse/auto.ts";
import { releaseMatrix } from "../../sparse/matrix.ts";
import { InputError, SolveError } from "../../support/errors.ts";
import { Assembler } from "../assembly/assembler.ts";
import { hintsOf } from "../assembly/hints.ts";
import { checkRestraint } from "../assembly/restraint.ts";
import { type Constraint, ConstraintMap } from "../constraints/constraint-map.ts";
import type { Discretisation } from "../discretisation.ts";
import { followerPressure } from "../loads/follower-pressure.ts";
import { blendLoading, type Load, loadingOf } from "../loads/loading.ts";
import type { Region, State } from "../part.ts";
import type { Problem } from "../problem.ts";
import { type Equilibrium, Solution } from "../solution.ts";

/** A stage of loading. What it gives is reached at its end, from the end of the step before. */
export interface Step {
  readonly name?: string;
  /** Besides the problem's own. They replace those of the step before. */
  readonly loads?: readonly Load[];
  /** Besides the problem's own. They replace those of the step before. */
  readonly constraints?: readonly Constraint[];
  /** Materials that are absent until this step, and are born free of stress on the deformed mesh. */
  readonly activate?: readonly string[];
  readonly increments?: number;
}

const ITERATIONS = 40;

function solveStep(
  problem: Problem,
  discretisation: Discretisation,
  step: Step,
  regions: readonly Region[],
  from: State,
): Equilibrium {
  const constraints = new ConstraintMap(discretisation, [
    ...(problem.constraints ?? []),
    ...(step.constraints ?? []),
  ]);
  checkRestraint(discretisation, regions, constraints);
  const target = loadingOf(discretisation, [...(problem.loads ?? []), ...(step.loads ?? [])]);
  const assembler = new Assembler(
    discretisation,
    constraints,
    regions.flatMap((region) => region.couplings),
  );
  const system = (problem.solver ?? autoSolver()).prepare(assembler.matrix, {
    ...hintsOf(discretisation, assembler.free),
    repeated: true,
  });
  const parts = [...regions, followerPressure(discretisation)];
  const displacement = from.displacement.slice();
  const start = constraints.offsetOf(displacement);
  const increments = step.increments ?? 1;

  function balance(t: number): Equilibrium {
    const state = { ...from, displacement, loading: blendLoading(from.loading, target, t) };
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      const move = constraints
        .offsetOf(displacement)
        .map((now, dof) => (1 - t) * start[dof] + t * constraints.offset[dof] - now);
      assembler.begin(move);
      for (const part of parts) part.assemble(state, assembler);
      const rhs = assembler.finish(state.loading.force);
      system.factorize(discretisation.largeDisplacement ? "general" : "positive");
      const { x, report } = system.solve(rhs);
      constraints.expand(x, move);
      for (let dof = 0; dof < x.length; dof++) displacement[dof] += x[dof];
      const largest = (values: Float64Array): number =>
        values.reduce((most, u) => Math.max(most, Math.abs(u)), 0);
      if (largest(x) > 1e-9 * largest(displacement)) continue;
      const reactions = assembler.internal.map((internal, dof) => internal - state.loading.force[dof]);
      return { name: step.name, state, solver: report, regions, reactions };
    }
    throw new SolveError(`Newton's method did not converge in ${ITERATIONS} iterations.`);
  }

  try {
    for (let increment = 1; increment < increments; increment++) balance(increment / increments);
    return balance(1);
  } finally {
    system.dispose();
    releaseMatrix(assembler.matrix);
  }
}

/** Follows a problem through its steps by Newton's method. */
export function solveSteps(problem: Problem, discretisation: Discretisation): Solution {
  if (problem.contacts?.length) throw new InputError("Contact is not supported yet.");
  const steps = problem.steps ?? [{}];
  const solutions: Solution[] = [];
  let state: State = {
    displacement: new Float64Array(discretisation.dofCount),
    loading: loadingOf(discretisation, []),
  };
  for (const [index, step] of steps.entries()) {
    const unborn = steps.slice(index + 1).flatMap((later) => later.activate ?? []);
    const regions = discretisation.regions.filter(({ name }) => !unborn.includes(name));
    const births = new Map(state.births);
    for (const region of regions)
      if (step.activate?.includes(region.name)) births.set(region, state.displacement);
    const equilibrium = solveStep(problem, discretisation, step, regions, { ...state, births });
    solutions.push(new Solution(discretisation, equilibrium, solutions));
    state = equilibrium.state;
  }
  return solutions[solutions.length - 1];
}
