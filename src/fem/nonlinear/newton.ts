/** Newton's method on one increment. */
import { largest } from "../../support/arrays.ts";
import { SolveError } from "../../support/errors.ts";
import { ContactLine } from "../contact/line-search.ts";
import { review } from "../contact/review.ts";
import type { State } from "../part.ts";
import { cannotSolve, diverges, keepsChanging, runsAway } from "./causes.ts";
import { type Direction, type Equations, ROUNDING } from "./equations.ts";
import type { Failure } from "./failure.ts";
import { impossibility } from "./impossible.ts";
import { withinDistortion, withinReach } from "./step-length.ts";
import { ActiveSet, Continuation, type Strategy } from "./strategies.ts";

/** No node is out of balance by more than this share of the greatest force on any. */
const FORCE_TOLERANCE = 1e-8;
/** Overlap and elastic slip stay under this share of what the greatest contact force compresses a cell by. */
const CONTACT_TOLERANCE = 1e-5;
/** So many full steps may pass with no contact changing and no new least residual. */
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
}

/** What became of a step. */
interface Taken {
  readonly share: number;
  /** The states that the return mapping changed. */
  readonly changes: number;
}

/** Chooses how much of a step to take, and brings the contact forces there. */
function takeStep(
  equations: Equations,
  strategy: Strategy,
  { change, work, adrift }: Direction,
  moving: boolean,
): Taken {
  const { space, structure, contacts, nodes } = equations;
  const exact = strategy instanceof ActiveSet;
  const penalty = exact ? { normal: 1, shear: 1 } : strategy.penalty;
  const line = adrift || !exact ? new ContactLine(nodes, penalty, change) : undefined;
  const share = Math.min(
    line && (adrift || (strategy.searches && !moving)) ? line.search(work) : 1,
    withinDistortion(space, structure.regions, change),
    ...contacts.map((contact) => withinReach(contact, change)),
  );
  if (line) return { share, changes: line.take(share) };
  for (const node of nodes) if (node.closed) node.advance(change, share);
  return { share, changes: 0 };
}

/** Counts the iterations since the residual was last at its least. */
class Stalls {
  count = 0;
  private least = Infinity;

  /** `fresh` says that the equations have changed, so that earlier residuals mean nothing. */
  add(residual: number, fresh: boolean): void {
    this.count = fresh || residual < this.least ? 0 : this.count + 1;
    this.least = fresh ? Infinity : Math.min(residual, this.least);
  }
}

function iterate(equations: Equations, goal: Goal, strategy: Strategy): State | Failure {
  const { space, contacts, constraints } = equations;
  for (const contact of contacts) contact.beginIncrement(goal.fraction);
  const pending = ({ displacement }: State): Float64Array | undefined => {
    const move = constraints.offsetOf(displacement).map((now, dof) => goal.offset[dof] - now);
    return largest(move) > 0 ? move : undefined;
  };
  const stalls = new Stalls();
  let { state } = goal;
  let move = pending(state);
  let linearised = equations.linearise(state, move);
  let escapes = 0;
  const failure = (cause: string, smooth = false): Failure => ({
    residual: linearised.residual,
    cause,
    smooth,
  });

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let direction: Direction;
    try {
      direction = linearised.solve(strategy.penalty);
    } catch (error) {
      if (error instanceof SolveError) return failure(cannotSolve(space, error));
      throw error;
    }
    const { change, adrift } = direction;
    const { share, changes: returned } = takeStep(equations, strategy, direction, move !== undefined);
    if (adrift && returned === 0 && ++escapes > MOST_ESCAPES)
      return failure(runsAway(space, contacts, change));
    const displacement = state.displacement.map((u, dof) => u + share * change[dof]);
    state = { ...state, displacement };
    move = move && share < 1 ? pending(state) : undefined;

    for (const contact of contacts) contact.follow(displacement);
    const { nodes } = equations;
    const reach = largest(displacement);
    const reviewed = review(nodes, strategy.judged, (extent) => ROUNDING * (reach + extent));
    linearised = equations.linearise(state, move, reviewed.changes > 0);
    const { residual, scale } = linearised;
    const misfit = reviewed.misfit / (CONTACT_TOLERANCE * Math.max(reviewed.strongest, 1e-3 * scale) || 1);
    if ((globalThis as any).DEBUG)
      console.log(
        goal.fraction.toFixed(4),
        iteration,
        "ch",
        reviewed.changes,
        returned,
        "st",
        contacts
          .map(
            (c) =>
              `${c.nodes.filter((n) => n.grip.state === 1).length}+${c.nodes.filter((n) => n.grip.state === 2).length}`,
          )
          .join(),
        "res",
        residual.toExponential(0),
        "mis",
        misfit.toExponential(0),
        "h",
        strategy.penalty.shear.toPrecision(1),
        share.toPrecision(2),
        adrift ? "F" : "",
      ); // DEBUG
    if (!move && !adrift && reviewed.changes === 0 && residual <= FORCE_TOLERANCE && misfit <= 1) {
      equations.peak = Math.max(equations.peak, scale);
      return state;
    }

    const changes = returned + reviewed.changes;
    const before = strategy.penalty.shear;
    if (!strategy.advance({ nodes, changes, damped: share < 1, adrift, residual, misfit }))
      return failure(keepsChanging(contacts));
    stalls.add(residual + FORCE_TOLERANCE * misfit, changes > 0 || strategy.penalty.shear !== before);
    if (!Number.isFinite(residual) || stalls.count > MOST_STALLS) break;
  }
  return failure(diverges(space, linearised.unbalanced), true);
}

/** Finds the equilibrium at the end of an increment. */
export function balance(equations: Equations, goal: Goal): State | Failure {
  let outcome = iterate(equations, goal, new ActiveSet());
  if (
    "cause" in outcome &&
    equations.contacts.length > 0 &&
    !(outcome.smooth && equations.space.largeDisplacement)
  ) {
    outcome = iterate(equations, goal, new Continuation());
  }
  const cause = "cause" in outcome ? undefined : impossibility(equations, outcome);
  return cause ? { residual: 0, cause, smooth: true } : outcome;
}
