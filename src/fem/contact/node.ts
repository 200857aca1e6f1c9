import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Sink } from "../part.ts";
import { CONTACT_STATE, type ContactOptions } from "./contact.ts";
import {
  type Grip,
  gapOf,
  holding,
  type Law,
  misfit,
  RELEASED,
  responseOf,
  revised,
  slidingOf,
} from "./coulomb.ts";
import { addContactNode, type Linearisation, motionChange, motionGradient } from "./tangent.ts";
import type { Link, Placement, Touch } from "./touch.ts";
import { dot, type Frame, minus, plus, scaled, toGlobal, type Vector, ZERO } from "./vector.ts";

const { open, stick, slip } = CONTACT_STATE;

/** What a node remembers from the last increment that converged. */
export interface History {
  readonly grip: Grip;
  /** The first tangent of its frame. */
  readonly tangent: Vector;
  /** The sum of its sliding while in contact. */
  readonly slip: Vector;
}

export const UNTOUCHED: History = { grip: RELEASED, tangent: ZERO, slip: ZERO };

/** What the nodes of a contact share during an increment. */
export interface Setting extends Pick<ContactOptions, "normalStiffness" | "shearStiffness"> {
  readonly dimension: number;
  readonly friction: number;
  /** The share of an initial overlap that is still let stand. */
  readonly allowance: number;
  /** The diagonal of the stiffness matrix, a number for each node. */
  readonly stiffness: Float64Array;
  readonly constraints: ConstraintMap;
}

/** Something that a Newton step runs into after `slack` of its `rate`, and that then resists with `stiffness`. */
export interface Stop {
  readonly slack: number;
  readonly rate: number;
  readonly stiffness: number;
}

/** One node of a contact surface, through the iterations of Newton's method. */
export class ContactNode {
  readonly node: number;
  history = UNTOUCHED;
  grip = RELEASED;
  link: Link | undefined;
  touch: Touch | undefined;
  /** The share of its area that lies opposite the obstacle. */
  coverage = 1;
  /** The overlap with which the step began. */
  interference = 0;
  /** The multiplier of the augmented Lagrangian: the force at which the penalty gives no overlap. */
  multiplier = ZERO;
  tangent = ZERO;

  private linearisation: Linearisation | undefined;

  constructor(node: number) {
    this.node = node;
  }

  get closed(): boolean {
    return this.grip.state !== open;
  }

  /** Goes back to the last increment that converged. */
  restore(friction: number): void {
    const { grip, tangent } = this.history;
    const slides = friction > 0 && dot(grip.direction, grip.direction) > 0;
    this.grip = grip.state === open || slides ? grip : holding(friction, grip.force);
    this.multiplier = this.grip.force;
    this.tangent = tangent;
  }

  commit(setting: Setting): void {
    const { grip, tangent, history } = this;
    const slid = grip.state === slip ? slidingOf(this.law(setting, Infinity), grip) : ZERO;
    this.history = { grip, tangent, slip: plus(history.slip, slid) };
  }

  follow(now: Placement, before: Placement): void {
    this.touch = this.link?.touch(now, before, this.tangent);
    if (this.touch) this.tangent = this.touch.frame[1];
    else this.grip = RELEASED;
  }

  /** The stiffness against the node's separation from the obstacle: that of its stencil's nodes in series. */
  stiffness({ stiffness }: Setting): number {
    const { nodes, weights } = this.link as Link;
    let compliance = 0;
    for (let k = 0; k < nodes.length; k++) compliance += weights[k] ** 2 / stiffness[nodes[k]];
    return this.coverage / compliance;
  }

  /** The constraints prescribe its gap, so that they and not the obstacle carry its force. */
  isPinned({ constraints: { eliminated, masterStart }, dimension }: Setting): boolean {
    const { nodes, weights } = this.link as Link;
    const [normal] = (this.touch as Touch).frame;
    for (let k = 0; k < nodes.length; k++) {
      for (let axis = 0, dof = nodes[k] * dimension; axis < dimension; axis++, dof++) {
        const moves = !eliminated[dof] || masterStart[dof + 1] > masterStart[dof];
        if (moves && Math.abs(weights[k] * normal[axis]) > 1e-4) return false;
      }
    }
    return true;
  }

  /** The law under a penalty of `hardness` times the node's stiffness. A soft interface needs only the rest of it. */
  law(setting: Setting, hardness: number): Law {
    const { normalStiffness = Infinity, shearStiffness = Infinity, friction, allowance } = setting;
    const { area } = this.link as Link;
    const { motion } = this.touch as Touch;
    const stiffness = this.stiffness(setting);
    const [normal, shear] = [1 / (normalStiffness * area), 1 / (shearStiffness * area)];
    const normalCompliance = Math.max(normal, 1 / (hardness * stiffness));
    const shearCompliance = Math.max(shear, 1 / (hardness * stiffness));
    const sliding = (a: number): number =>
      motion[a] - shear * this.history.grip.force[a] - (shearCompliance - shear) * this.multiplier[a];
    const gap = motion[0] + allowance * this.interference - (normalCompliance - normal) * this.multiplier[0];
    return { friction, stiffness, normalCompliance, shearCompliance, motion: [gap, sliding(1), sliding(2)] };
  }

  /** The grip that the last solve asks for. `rounding` is a length, and `tolerance` a force. */
  wanted(setting: Setting, hardness: number, tolerance: number, rounding: number): Grip {
    if (!this.touch || this.isPinned(setting)) return RELEASED;
    const law = this.law(setting, hardness);
    return revised(law, this.grip, tolerance + rounding * law.stiffness);
  }

  /** What is left of the exact conditions beyond rounding, as forces. */
  misfit(setting: Setting, rounding: number): { motion: number; friction: number } {
    const law = this.law(setting, Infinity);
    const { motion, friction } = misfit(law, this.grip);
    return { motion: motion - rounding * law.stiffness, friction: friction - rounding * law.stiffness };
  }

  /** Adds the force that it carries now to `forces`. */
  addForce(forces: Float64Array, dimension: number): void {
    const { nodes } = this.link as Link;
    const { frame, shares } = this.touch as Touch;
    const force = toGlobal(frame, this.grip.force);
    for (let k = 0; k < nodes.length; k++) {
      for (let axis = 0; axis < dimension; axis++)
        forces[nodes[k] * dimension + axis] += shares[k] * force[axis];
    }
  }

  assemble(sink: Sink, setting: Setting, hardness: number): void {
    const [link, touch] = [this.link as Link, this.touch as Touch];
    const turning = touch.turning?.();
    const gradient = motionGradient(link, touch, turning, setting.dimension);
    const response = responseOf(this.law(setting, hardness), this.grip, setting.dimension);
    this.linearisation = { link, touch, turning, gradient, response, force: this.grip.force };
    addContactNode(sink, this.linearisation);
  }

  /** δm for a change of the displacement, to first order. */
  motionUnder(change: Float64Array, dimension: number): Vector {
    const [link, touch] = [this.link as Link, this.touch as Touch];
    const known = this.linearisation?.touch === touch ? this.linearisation.gradient : undefined;
    return motionChange(link, known ?? motionGradient(link, touch, undefined, dimension), change);
  }

  /** Where a step would close the node or reverse its slip. */
  stop(change: Float64Array, setting: Setting, hardness: number): Stop | undefined {
    const { grip } = this;
    if (!this.touch || grip.state === stick || this.isPinned(setting)) return undefined;
    const law = this.law(setting, hardness);
    const moved = this.motionUnder(change, setting.dimension);
    const [slack, rate] = this.closed
      ? [-dot(slidingOf(law, grip), grip.direction), dot(moved, grip.direction)]
      : [gapOf(law, grip), -moved[0]];
    return rate > 0 ? { slack: Math.max(slack, 0), rate, stiffness: law.stiffness } : undefined;
  }

  /** Takes `share` of the step whose whole is `change`. */
  advance(change: Float64Array, share: number, dimension: number): void {
    const { force, stiffness } = (this.linearisation as Linearisation).response;
    const moved = this.motionUnder(change, dimension);
    const next = minus(force, applied(stiffness, moved));
    this.grip = { ...this.grip, force: plus(scaled(this.grip.force, 1 - share), next, share) };
  }
}

function applied([first, second, third]: Frame, a: Vector): Vector {
  return [dot(first, a), dot(second, a), dot(third, a)];
}
