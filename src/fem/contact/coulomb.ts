/**
 * Signorini's and Coulomb's conditions at one node, in its frame (normal, tangent, tangent). With the
 * force f, the compliance C and the node's motion m, the gap and the sliding are m + C f, and
 *
 *     open:   f = 0           while the gap is positive,
 *     stick:  m + C f = 0     while |f_t| ≤ μ f_n,
 *     slip:   f_t = μ f_n e   while the sliding opposes e.
 *
 * The force is an unknown of its own, not the penalty times the overlap, so that a node's state is
 * never judged from an error of geometry that the penalty has magnified (a primal-dual active set).
 */
import { CONTACT_STATE } from "./contact.ts";
import { dot, type Frame, minus, norm, plus, scaled, toLocal, unit, type Vector, ZERO } from "./vector.ts";

const { open, stick, slip } = CONTACT_STATE;

/** How a node is held. */
export interface Grip {
  readonly state: number;
  readonly force: Vector;
  /** In slip, the unit direction e of the friction. Zero without friction. */
  readonly direction: Vector;
}

export const RELEASED: Grip = { state: open, force: ZERO, direction: ZERO };

/** The law at a node, as one Newton iteration sees it. */
export interface Law {
  readonly friction: number;
  /** m: the gap and the sliding that there would be under no force. */
  readonly motion: Vector;
  readonly normalCompliance: number;
  readonly shearCompliance: number;
  /** The stiffness of the mesh behind the node, by which a length is weighed against a force. */
  readonly stiffness: number;
}

const tangential = (a: Vector): Vector => [0, a[1], a[2]];
const weight = ({ stiffness }: Law, compliance: number): number => 1 / (compliance + 1 / stiffness);

function gapOf(law: Law, { force }: Grip): number {
  return law.motion[0] + law.normalCompliance * force[0];
}

export function slidingOf(law: Law, { force }: Grip): Vector {
  return tangential(plus(law.motion, force, law.shearCompliance));
}

/** The friction that would stop the sliding: the trial force of the return mapping. */
function trialFriction(law: Law, grip: Grip): Vector {
  return plus(tangential(grip.force), slidingOf(law, grip), -weight(law, law.shearCompliance));
}

/** A closed node that has not begun to slide. */
export function holding(friction: number, force: Vector = ZERO): Grip {
  return friction > 0
    ? { state: stick, force, direction: ZERO }
    : { state: slip, force: [force[0], 0, 0], direction: ZERO };
}

/** The state that the last solve asks for. A node stays as it is unless it errs by more than `tolerance`, a force. */
export function revised(law: Law, grip: Grip, tolerance: number): Grip {
  const { state, force, direction } = grip;
  const { friction } = law;
  const pressing = state === open ? -gapOf(law, grip) * weight(law, law.normalCompliance) : force[0];
  if (pressing <= (state === open ? tolerance : -tolerance)) return RELEASED;
  if (friction === 0) return holding(0, force);

  const limit = friction * Math.max(pressing, 0);
  const trial = state === stick ? tangential(force) : trialFriction(law, grip);
  const size = norm(trial);
  if (state !== slip) {
    return size > limit + tolerance
      ? { state: slip, force, direction: unit(trial) }
      : holding(friction, force);
  }
  // A node sticks for one iteration before it reverses; otherwise it may swing to and fro for ever.
  if (size < limit - tolerance || dot(trial, direction) < -tolerance) return holding(friction, force);
  return size > tolerance && dot(trial, direction) > 0 ? { state, force, direction: unit(trial) } : grip;
}

/** The return mapping: the grip that the penalty alone gives after a further motion. */
export function returned(law: Law, further: Vector): Grip {
  const { friction, normalCompliance, shearCompliance } = law;
  const motion = plus(law.motion, further);
  const pressing = -motion[0] / normalCompliance;
  if (pressing <= 0) return RELEASED;
  if (friction === 0) return holding(0, [pressing, 0, 0]);
  const trial = scaled(tangential(motion), -1 / shearCompliance);
  if (norm(trial) <= friction * pressing) return holding(friction, [pressing, trial[1], trial[2]]);
  const direction = unit(trial);
  return { state: slip, force: plus([pressing, 0, 0], direction, friction * pressing), direction };
}

/** How far a node is from the equations of its state, as a force. */
export function misfit(law: Law, grip: Grip): number {
  const { state, force, direction } = grip;
  if (state === open) return 0;
  const along =
    state === slip
      ? norm(plus(tangential(force), direction, -law.friction * force[0]))
      : norm(slidingOf(law, grip)) * weight(law, law.shearCompliance);
  return Math.max(along, Math.abs(gapOf(law, grip)) * weight(law, law.normalCompliance));
}

/** The force after a further motion δm is `force` − `stiffness` δm. */
export interface Response {
  readonly force: Vector;
  /** Row by row. In slip the friction follows the pressure but not the reverse, so it is unsymmetric. */
  readonly stiffness: Frame;
}

export function forceAfter({ force, stiffness }: Response, further: Vector): Vector {
  return minus(force, toLocal(stiffness, further));
}

/** The consistent linearisation of a node's state. */
export function responseOf(law: Law, grip: Grip, dimension: number): Response {
  if (grip.state === open) return { force: ZERO, stiffness: [ZERO, ZERO, ZERO] };
  const { friction, motion, normalCompliance, shearCompliance } = law;
  const pressing = -motion[0] / normalCompliance;
  const normalRow: Vector = [1 / normalCompliance, 0, 0];
  if (grip.state === stick) {
    const k = 1 / shearCompliance;
    return {
      force: [pressing, -k * motion[1], -k * motion[2]],
      stiffness: [normalRow, [0, k, 0], [0, 0, k]],
    };
  }
  const along = scaled(grip.direction, friction);
  const sideways: Vector = [0, -grip.direction[2], grip.direction[1]];
  const turning = dimension === 3 && friction > 0 ? turningStiffness(law, grip) : 0;
  const row = (a: number): Vector => plus(scaled(normalRow, along[a]), sideways, turning * sideways[a]);
  return {
    force: plus(plus([pressing, 0, 0], along, pressing), sideways, -turning * dot(sideways, motion)),
    stiffness: [normalRow, row(1), row(2)],
  };
}

/** Sliding sideways turns the friction. At the solution the stiffness is μ f_n over the distance slid. */
function turningStiffness(law: Law, grip: Grip): number {
  const limit = law.friction * grip.force[0];
  if (limit <= 0) return 0;
  const c = weight(law, law.shearCompliance);
  const share = Math.min(1, limit / norm(trialFriction(law, grip)));
  return (share * c) / (1 - share * (1 - c * law.shearCompliance));
}
