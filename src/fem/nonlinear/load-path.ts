import { autoSolver } from "../../sparse/auto.ts";
import { checkRestraint } from "../assembly/restraint.ts";
import { ConstraintMap } from "../constraints/constraint-map.ts";
import { Interface } from "../contact/interface.ts";
import { resultOf } from "../contact/results.ts";
import type { Discretisation } from "../discretisation.ts";
import { blendLoading, type Loading, loadingOf } from "../loads/loading.ts";
import type { Region, State } from "../part.ts";
import type { Problem } from "../problem.ts";
import { Solution } from "../solution.ts";
import { Equations } from "./equations.ts";
import { ConvergenceError } from "./failure.ts";
import { Increments } from "./increments.ts";
import { balance, type Goal } from "./newton.ts";
import { type Step, startOf } from "./step.ts";
import { Structure } from "./structure.ts";

/** Friction remembers its path, so by default a step with friction is followed in this many increments. */
const FRICTION_INCREMENTS = 5;

/** A problem on its way through its steps. */
export class LoadPath {
  /** The end of each step so far, and the increments that were kept. */
  readonly kept: Solution[] = [];

  private readonly problem: Problem;
  private readonly space: Discretisation;
  private readonly contacts: readonly Interface[];
  private readonly equations: Equations;
  private structure: Structure;
  private state: State;
  /** The last increment that converged. */
  private latest: Solution | undefined;

  /** `regions` are those that are there from the start. */
  constructor(problem: Problem, space: Discretisation, regions: readonly Region[]) {
    this.problem = problem;
    this.space = space;
    this.contacts = (problem.contacts ?? []).map((contact) => new Interface(space, contact, regions));
    this.equations = new Equations(space, problem.solver ?? autoSolver(), this.contacts);
    this.structure = new Structure(space, regions);
    this.state = { displacement: new Float64Array(space.dofCount), loading: loadingOf(space, []) };
  }

  /** Takes a step, whose `number` counts from 1. */
  take(step: Step, number: number, onProgress: (name: string, fraction: number) => void): void {
    const { contacts, equations } = this;
    const name = step.name ?? `step ${number}`;
    const label = step.name === undefined ? `Step ${number}` : `Step ${number} ("${name}")`;
    const goalAt = this.begin(step, label);
    const increments = new Increments(
      step.increments ?? (contacts.some((contact) => contact.hasFriction) ? FRICTION_INCREMENTS : 1),
      Math.min(...contacts.map((contact) => contact.largestIncrement)),
    );
    let earlier: { fraction: number; displacement: Float64Array } | undefined;
    for (let ended = false; !ended; ) {
      onProgress(name, increments.reached);
      const spent = equations.solves;
      const { reached, next } = increments;
      const trend = earlier && {
        from: earlier.displacement,
        ratio: (next - reached) / (reached - earlier.fraction),
      };
      const outcome = balance(equations, { ...goalAt(next), trend });
      if ("cause" in outcome) {
        if (increments.cut()) continue;
        throw new ConvergenceError(label, name, increments.reached, outcome, this.latest);
      }
      earlier = { fraction: reached, displacement: this.state.displacement };
      const solution = this.commit(outcome, name, next);
      if (!increments.accept(equations.solves - spent)) continue;
      ended = step.until?.(solution) || increments.reached === 1;
      if (ended || step.keepIncrements) this.kept.push(solution);
    }
  }

  /** Readies a step, and gives the goal at each share of it. */
  private begin(step: Step, label: string): (fraction: number) => Goal {
    const { problem, space, contacts } = this;
    const constraints = new ConstraintMap(space, [
      ...(problem.constraints ?? []),
      ...(step.constraints ?? []),
    ]);
    const target = loadingOf(space, [...(problem.loads ?? []), ...(step.loads ?? [])]);
    const placed = step.start !== undefined;
    if (step.start) this.state = { ...this.state, displacement: startOf(space, step.start, label) };
    if (step.activate?.length) this.activate(step.activate);

    const { regions, stiffness } = this.structure;
    const { displacement } = this.state;
    for (const contact of contacts) {
      const [move, friction] = [step.move?.[contact.contact.name], step.friction?.[contact.contact.name]];
      contact.beginStep({ regions, constraints, stiffness, move, friction, placed }, displacement);
    }
    checkRestraint(
      space,
      regions,
      constraints,
      contacts.flatMap(({ pairing }) => pairing.nodes),
    );
    this.equations.beginStep(this.structure, constraints);

    const origin = this.holdingLoad(constraints);
    const offset = constraints.offsetOf(displacement);
    return (t) => ({
      fraction: t,
      state: { ...this.state, loading: blendLoading(origin, target, t) },
      offset: offset.map((from, dof) => (1 - t) * from + t * constraints.offset[dof]),
    });
  }

  /**
   * The loading under which the mesh stands in equilibrium as a step finds it. Whatever it takes beyond
   * the loads (the reactions of released constraints, a pretension, a `start`) fades over the step.
   */
  private holdingLoad(constraints: ConstraintMap): Loading {
    const { loading } = this.state;
    const contact = this.equations.contactForces();
    const unbalanced = constraints.reduce(
      this.structure.unbalanced(this.state).map((force, dof) => force + contact[dof]),
    );
    return { ...loading, force: loading.force.map((force, dof) => force - unbalanced[dof]) };
  }

  private activate(names: readonly string[]): void {
    const { space, state, structure } = this;
    const births = new Map(state.births);
    for (const region of space.regions)
      if (names.includes(region.name)) births.set(region, state.displacement);
    this.state = { ...state, births };
    this.structure = new Structure(
      space,
      space.regions.filter((region) => births.has(region) || structure.regions.includes(region)),
    );
  }

  private commit(state: State, name: string, fraction: number): Solution {
    const { space, contacts, equations } = this;
    const { regions, unbalanced } = this.structure;
    const contactForces = equations.contactForces();
    for (const contact of contacts) contact.commit(state.displacement);
    const equilibrium = {
      name,
      fraction,
      state,
      regions,
      supportShares: equations.constraints.supportShares,
      increments: (this.latest?.increments ?? 0) + 1,
      iterations: equations.solves,
      solver: { ...equations.report, residual: Math.max(equations.report.residual, equations.residual) },
      contacts: contacts.map((contact) => resultOf(space, contact, state.displacement)),
      reactions: (): Float64Array => unbalanced(state).map((force, dof) => -force - contactForces[dof]),
    };
    this.state = state;
    this.latest = new Solution(space, equilibrium, this.kept);
    return this.latest;
  }

  dispose(): void {
    this.equations.dispose();
  }
}
