import { autoSolver } from "../sparse/auto.ts";
import { SingularMatrixError } from "../sparse/solver.ts";
import { SolveError } from "../support/errors.ts";
import { formatCount, reportProgress } from "../support/progress.ts";
import { LinearAssembler } from "./assembly/linear-assembler.ts";
import { checkRestraint, explainSingularity } from "./assembly/restraint.ts";
import { ConstraintMap } from "./constraints/constraint-map.ts";
import type { Discretisation } from "./discretisation.ts";
import { loadingOf } from "./loads/loading.ts";
import type { Problem } from "./problem.ts";
import { Solution } from "./solution.ts";

/** A linear problem: one Newton step from rest. */
export function solveLinear(problem: Problem, discretisation: Discretisation): Solution {
  const { regions, dofCount } = discretisation;
  const constraints = new ConstraintMap(discretisation, problem.constraints ?? []);
  checkRestraint(discretisation, regions, constraints);
  const loading = loadingOf(discretisation, problem.loads ?? []);

  reportProgress(`Assembling ${formatCount(dofCount)} unknowns`);
  const assembler = new LinearAssembler(discretisation, constraints, regions, problem.solver ?? autoSolver());
  try {
    assembler.begin(constraints.offset);
    const rest = { displacement: new Float64Array(dofCount), loading };
    for (const region of regions) region.assemble(rest, assembler);

    reportProgress(`Solving for ${formatCount(dofCount)} unknowns`);
    const { x, report } = assembler.solve(loading.force);
    const displacement = constraints.expand(x, constraints.offset);
    if (!displacement.every(Number.isFinite)) {
      throw new SolveError(
        "The displacements overflowed. Check the sizes and units of the moduli and the loads.",
      );
    }
    return new Solution(discretisation, {
      state: { displacement, loading },
      solver: report,
      supportShares: constraints.supportShares,
    });
  } catch (error) {
    throw error instanceof SingularMatrixError ? explainSingularity(discretisation, error) : error;
  } finally {
    assembler.dispose();
  }
}
