import { nodeCount, nodePoint } from "../../mesh/mesh.ts";
import { autoSolver } from "../../sparse/auto.ts";
import { InputError } from "../../support/errors.ts";
import { reportProgress } from "../../support/progress.ts";
import { checkRestraint } from "../assembly/restraint.ts";
import { ConstraintMap } from "../constraints/constraint-map.ts";
import { Interface } from "../contact/interface.ts";
import { resultOf } from "../contact/results.ts";
import type { Discretisation } from "../discretisation.ts";
import { blendLoading, type Loading, loadingOf } from "../loads/loading.ts";
import type { Region, Space, State } from "../part.ts";
import type { Problem } from "../problem.ts";
import { valueAt } from "../selection.ts";
import { Solution } from "../solution.ts";
import { Equations } from "./equations.ts";
import { ConvergenceError } from "./failure.ts";
import { Increments } from "./increments.ts";
import { balance } from "./newton.ts";
import { checkNames, checkStep, type Step } from "./step.ts";
import { Structure } from "./structure.ts";

/** Friction remembers its path, so a step with friction is followed in at least this many increments. */
const FRICTION_INCREMENTS = 5;

function startingDisplacement(
  { mesh, components, dofCount }: Space,
  start: NonNullable<Step["start"]>,
  label: string,
): Float64Array {
  const points = (): number[] =>
    Array.from({ length: nodeCount(mesh) }, (_, node) =>
      valueAt(start as Exclude<typeof start, Float64Array>, nodePoint(mesh, node)),
    ).flat();
  const displacement = Float64Array.from(start instanceof Float64Array ? start : points());
  if (displacement.length === dofCount && displacement.every(Number.isFinite)) return displacement;
  throw new InputError(
    `${label} must start from ${components} finite numbers for each of the ${nodeCount(mesh)} nodes.`,
  );
}

/** A problem on its way through its steps. */
class History {
  /** The end of each step so far, and the increments that were kept. */
  readonly kept: Solution[] = [];

  private readonly problem: Problem;
  private readonly space: Discretisation;
  private readonly contacts: readonly Interface[];
  private readonly equations: Equations;
  private structure: Structure;
  private state: State;
  private increments = 0;

  constructor(problem: Problem, space: Discretisation, regions: readonly Region[]) {
    this.problem = problem;
    this.space = space;
    this.contacts = (problem.contacts ?? []).map((contact) => new Interface(space, contact, regions));
    this.equations = new Equations(space, problem.solver ?? autoSolver(), this.contacts);
    this.structure = new Structure(space, regions);
    this.state = { displacement: new Float64Array(space.dofCount), loading: loadingOf(space, []) };
  }

  /** Takes step number `index` + 1 of `count`. */
  take(step: Step, index: number, count: number): void {
    const name = step.name ?? `step ${index + 1}`;
    const label = step.name === undefined ? `Step ${index + 1}` : `Step ${index + 1} ("${step.name}")`;
    const { problem, space, contacts, equations } = this;
    const constraints = new ConstraintMap(space, [
      ...(problem.constraints ?? []),
      ...(step.constraints ?? []),
    ]);
    const target = loadingOf(space, [...(problem.loads ?? []), ...(step.loads ?? [])]);
    const origin = this.begin(step, label, constraints);
    const offset = constraints.offsetOf(this.state.displacement);
    const increments = new Increments(
      step.increments ?? (contacts.some((contact) => contact.hasFriction) ? FRICTION_INCREMENTS : 1),
      Math.min(...contacts.map((contact) => contact.largestIncrement)),
    );

    let last: (() => Solution) | undefined;
    while (increments.reached < 1) {
      const t = increments.next;
      reportProgress(`Solving ${name}`, (index + increments.reached) / count);
      const spent = equations.solves;
      const outcome = balance(equations, {
        fraction: t,
        state: { ...this.state, loading: blendLoading(origin, target, t) },
        offset: offset.map((from, dof) => (1 - t) * from + t * constraints.offset[dof]),
      });
      if ("cause" in outcome) {
        if (increments.cut()) continue;
        throw new ConvergenceError(label, name, increments.reached, outcome, last?.() ?? this.kept.at(-1));
      }
      last = this.commit(outcome, name, t);
      if (!increments.accept(equations.solves - spent)) continue;
      const solution = t === 1 || step.keepIncrements || step.until ? last() : undefined;
      const ends = t === 1 || (solution && step.until?.(solution));
      if (solution && (ends || step.keepIncrements)) {
        this.kept.push(solution);
        last = undefined;
      }
      if (ends) return;
    }
  }

  /**
   * Readies a step, and returns the loading that it starts from. That includes whatever holds the mesh
   * where it stands (the reactions of released constraints, a pretension, a `start`), to fade over the step.
   */
  private begin(step: Step, label: string, constraints: ConstraintMap): Loading {
    const { space, contacts, equations } = this;
    if (step.start)
      this.state = { ...this.state, displacement: startingDisplacement(space, step.start, label) };
    if (step.activate?.length) this.activate(step.activate);
    const { structure, state } = this;
    const { regions, stiffness } = structure;
    checkRestraint(
      space,
      regions,
      constraints,
      contacts.flatMap((contact) => {
        const { name } = contact.contact;
        const [move, friction] = [step.move?.[name], step.friction?.[name]];
        contact.beginStep(
          { regions, constraints, stiffness, move, friction, placed: step.start !== undefined },
          state.displacement,
        );
        return contact.pairing.nodes;
      }),
    );
    equations.beginStep(structure, constraints);
    const held = equations.contactForces();
    const unbalanced = constraints.reduce(structure.unbalanced(state).map((force, dof) => force + held[dof]));
    return { ...state.loading, force: state.loading.force.map((force, dof) => force - unbalanced[dof]) };
  }

  private activate(names: readonly string[]): void {
    const { space, state, structure } = this;
    const born = space.regions.filter(({ name }) => names.includes(name));
    const births = new Map([
      ...(state.births ?? []),
      ...born.map((region) => [region, state.displacement] as const),
    ]);
    this.state = { ...state, births };
    this.structure = new Structure(
      space,
      space.regions.filter((region) => born.includes(region) || structure.regions.includes(region)),
    );
  }

  /** Accepts an increment. Its solution is made only if it is asked for. */
  private commit(state: State, name: string, fraction: number): () => Solution {
    const { space, contacts, equations, structure, kept } = this;
    this.state = state;
    for (const contact of contacts) contact.commit(state.displacement);
    const results = contacts.map((contact) => resultOf(space, contact, state.displacement));
    const held = equations.contactForces();
    const increments = ++this.increments;
    const { report: solver, solves: iterations } = equations;
    return () => {
      const reactions = structure.unbalanced(state).map((force, dof) => -force - held[dof]);
      const equilibrium = {
        name,
        fraction,
        increments,
        iterations,
        state,
        solver,
        regions: structure.regions,
        reactions,
        contacts: results,
      };
      return new Solution(space, equilibrium, kept);
    };
  }

  dispose(): void {
    this.equations.dispose();
  }
}

/** Checks all that can be checked before the long work, and returns the regions that are there from the start. */
function checkedPlan({ steps = [{}], contacts = [] }: Problem, { regions }: Discretisation): Region[] {
  if (steps.length === 0) throw new InputError("A problem's steps are empty. Give one, or leave them out.");
  if (typeof steps[0] === "function")
    throw new InputError("The first step cannot be a function: no step has ended before it.");
  const twice = (names: readonly string[]): string | undefined =>
    names.find((name, i) => names.indexOf(name) < i);
  const shared = twice(contacts.map(({ name }) => name));
  if (shared !== undefined)
    throw new InputError(`Two contacts are called "${shared}". Give each its own { name }.`);
  const late = steps.flatMap((step, index) => {
    if (typeof step === "function") return [];
    checkStep(step, `Step ${index + 1}`, contacts);
    return step.activate ?? [];
  });
  checkNames(
    late,
    regions.map(({ name }) => name),
    (name) => `A step activates "${name}", which is not a material.`,
  );
  if (twice(late) !== undefined) throw new InputError(`"${twice(late)}" is activated twice.`);
  return regions.filter(({ name }) => !late.includes(name));
}

/** Follows a problem through its steps. */
export function solveSteps(problem: Problem, discretisation: Discretisation): Solution {
  const { steps = [{}], contacts = [] } = problem;
  const history = new History(problem, discretisation, checkedPlan(problem, discretisation));
  try {
    for (const [index, given] of steps.entries()) {
      const step = typeof given === "function" ? given(history.kept[history.kept.length - 1]) : given;
      if (step !== given) {
        checkStep(step, `Step ${index + 1}`, contacts);
        if (step.activate)
          throw new InputError(
            `Step ${index + 1} is a function, so it cannot activate: what is absent must be known from the start.`,
          );
      }
      history.take(step, index, steps.length);
    }
    return history.kept[history.kept.length - 1];
  } finally {
    history.dispose();
  }
}
