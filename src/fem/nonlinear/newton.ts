/** Newton's method on one increment. */
import { largest } from "../../support/arrays.ts";
import { SolveError } from "../../support/errors.ts";
import { ContactLine } from "../contact/line-search.ts";
import { review } from "../contact/review.ts";
import type { State } from "../part.ts";
import { cannotSolve, diverges, keepsChanging, runsAway } from "./causes.ts";
import { type Direction, type Equations, type Linearised, ROUNDING } from "./equations.ts";
import type { Failure } from "./failure.ts";
import { impossibility } from "./impossible.ts";
import { withinDistortion, withinReach } from "./step-length.ts";
import { ActiveSet, Continuation, type Progress, type Strategy, updateMultipliers } from "./strategies.ts";

/** No node is out of balance by more than this share of the greatest force on any. */
const FORCE_TOLERANCE = 1e-8;
/** Overlap and elastic slip stay under this share of what the greatest contact force compresses a cell by. */
const CONTACT_TOLERANCE = 1e-5;
/** A step has to divide the error by no more than this, so an old factorisation may give it. */
const STEP_ACCURACY = 1e-4;
/** So many steps may pass with no contact changing and no new least error. */
const MOST_STALLS = 10;
/** So many steps may carry a body off without its meeting anything. */
const MOST_ESCAPES = 3;
const MOST_ITERATIONS = 400;

/** Where an increment is to end. */
export interface Goal {
  /** The share of the step. */
  readonly fraction: number;
  /** The last converged state, under the new loading. */
  readonly state: State;
  /** The values of the constraints. */
  readonly offset: Float64Array;
  /** Where the increment before this one began, and how many times as long this one is. */
  readonly trend?: { readonly from: Float64Array; readonly ratio: number };
}

/** One try at an increment, with one strategy. */
class Attempt {
  private readonly equations: Equations;
  private readonly goal: Goal;
  private readonly strategy: Strategy;
  private state: State;
  /** What the constraints still ask for. */
  private move: Float64Array | undefined;
  private linearised!: Linearised;
  /** The residual and the contacts' misfit together. */
  private error = 1;
  private leastError = Infinity;
  private stalls = 0;
  private escapes = 0;

  constructor(equations: Equations, goal: Goal, strategy: Strategy) {
    this.equations = equations;
    this.goal = goal;
    this.strategy = strategy;
    this.state = goal.state;
  }

  run(): State | Failure {
    const { equations, strategy } = this;
    const { space, contacts } = equations;
    if (this.begin()) return this.state;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const direction = this.solve();
      if (direction instanceof SolveError) return this.failure(cannotSolve(space, direction));
      const { share, changes } = this.take(direction);
      if (direction.adrift && changes === 0 && ++this.escapes > MOST_ESCAPES) {
        return this.failure(runsAway(space, contacts, direction.change));
      }
      const progress = this.assess(changes, share < 1, direction.adrift);
      if (!progress) return this.state;
      const { shear } = strategy.penalty;
      if (!strategy.advance(progress)) return this.failure(keepsChanging(contacts));
      if (this.hasStalled(progress.changes > 0 || strategy.penalty.shear !== shear)) break;
    }
    return this.failure(diverges(space, this.linearised.unbalanced), true);
  }

  /**
   * Returns true if there is nothing to solve. While the states hold, a linear problem goes on as it went,
   * so its trend is the answer or saves the first solve.
   */
  private begin(): boolean {
    const { equations, goal, state, strategy } = this;
    const { contacts, constraints, structure } = equations;
    for (const contact of contacts) contact.beginIncrement(goal.fraction);
    const { trend } = goal;
    if (!trend || !strategy.exact || !structure.linear) {
      this.move = this.pendingMove();
      this.linearised = equations.linearise(state, this.move);
      return false;
    }
    const displacement = state.displacement.map((u, dof) => u + trend.ratio * (u - trend.from[dof]));
    this.state = { ...state, displacement: constraints.expand(displacement, goal.offset) };
    for (const node of equations.nodes) node.extrapolate(trend.ratio);
    const progress = this.assess(0, false, false);
    updateMultipliers(equations.nodes);
    return !progress;
  }

  private pendingMove(): Float64Array | undefined {
    const { offset } = this.goal;
    const move = this.equations.constraints
      .offsetOf(this.state.displacement)
      .map((now, dof) => offset[dof] - now);
    return largest(move) > 0 ? move : undefined;
  }

  private solve(): Direction | SolveError {
    try {
      const accuracy = Math.max(FORCE_TOLERANCE, STEP_ACCURACY * Math.min(1, this.error));
      return this.linearised.solve(this.strategy.penalty, accuracy);
    } catch (error) {
      if (error instanceof SolveError) return error;
      throw error;
    }
  }

  /** Takes as much of a step as is safe. `changes` counts the states that the return mapping changes on the way. */
  private take({ change, work, adrift }: Direction): { share: number; changes: number } {
    const { strategy, state, move } = this;
    const { space, structure, contacts, nodes } = this.equations;
    // A body adrift lands on springs as stiff as its own cells, so that a fair patch of it closes at once.
    const penalty = strategy.exact ? { normal: 1, shear: 1 } : strategy.penalty;
    const line = adrift || !strategy.exact ? new ContactLine(nodes, penalty, change) : undefined;
    const share = Math.min(
      line && (adrift || (strategy.searches && !move)) ? line.search(work) : 1,
      withinDistortion(space, structure.regions, change),
      ...contacts.map((contact) => withinReach(contact, change)),
    );
    if (!line) for (const node of nodes) if (node.closed) node.advance(change, share);
    this.state = { ...state, displacement: state.displacement.map((u, dof) => u + share * change[dof]) };
    this.move = move && share < 1 ? this.pendingMove() : undefined;
    return { share, changes: line?.take(share) ?? 0 };
  }

  /** Revises the contact states, and linearises anew. Gives undefined if the increment has converged. */
  private assess(returned: number, damped: boolean, adrift: boolean): Progress | undefined {
    const { equations, strategy, state, move } = this;
    for (const contact of equations.contacts) contact.follow(state.displacement);
    const { nodes } = equations;
    const reach = largest(state.displacement);
    const rounding = (extent: number): number => ROUNDING * (reach + extent);
    const {
      changes,
      strongest,
      misfit: force,
    } = review(nodes, strategy.exact ? undefined : strategy.penalty, rounding);
    this.linearised = equations.linearise(state, move, changes > 0);

    const { residual, scale } = this.linearised;
    const misfit = force / (Math.max(strongest, 1e-3 * scale) || 1);
    this.error = residual + misfit;
    if (move || adrift || changes > 0 || !(residual <= FORCE_TOLERANCE && misfit <= CONTACT_TOLERANCE)) {
      return {
        nodes,
        changes: returned + changes,
        damped,
        adrift,
        residual,
        misfit: misfit / CONTACT_TOLERANCE,
      };
    }
    equations.accept(this.linearised);
    return undefined;
  }

  /** `fresh` says that the equations have changed, so that earlier errors mean nothing. */
  private hasStalled(fresh: boolean): boolean {
    const { error } = this;
    this.stalls = fresh || error < this.leastError ? 0 : this.stalls + 1;
    this.leastError = fresh ? Infinity : Math.min(error, this.leastError);
    return !Number.isFinite(error) || this.stalls > MOST_STALLS;
  }

  private failure(cause: string, smooth = false): Failure {
    return { residual: this.linearised.residual, cause, smooth };
  }
}

/** Finds the equilibrium at the end of an increment. */
export function balance(equations: Equations, goal: Goal): State | Failure {
  const { contacts, space } = equations;
  let outcome = new Attempt(equations, goal, new ActiveSet()).run();
  // Where large displacement is the trouble, a smaller increment is the cure.
  if ("cause" in outcome && contacts.length > 0 && !(outcome.smooth && space.largeDisplacement)) {
    outcome = new Attempt(equations, goal, new Continuation()).run();
  }
  const cause = "cause" in outcome ? undefined : impossibility(equations, outcome);
  return cause ? { residual: 0, cause, smooth: true } : outcome;
}
