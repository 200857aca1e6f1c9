import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Sink } from "../part.ts";
import { CONTACT_STATE, type ContactOptions } from "./contact.ts";
import { forceAfter, type Grip, holding, type Law, RELEASED, responseOf, slidingOf } from "./coulomb.ts";
import { addContactNode, type Linearisation, motionChange, motionGradient } from "./tangent.ts";
import type { Link, Placement, Touch } from "./touch.ts";
import { minus, norm, plus, scaled, toGlobal, type Vector, ZERO } from "./vector.ts";

const { open, slip } = CONTACT_STATE;

/** The penalty, as multiples of the stiffness of the mesh behind each node. */
export interface Penalty {
  readonly normal: number;
  readonly shear: number;
}

/** The conditions themselves, with no penalty between them and the motion. */
export const EXACT: Penalty = { normal: Infinity, shear: Infinity };

/** What a node remembers from the last increment that converged. */
export interface History {
  readonly grip: Grip;
  /** The first tangent of its frame. */
  readonly tangent: Vector;
  /** The sum of its sliding while in contact. */
  readonly slip: Vector;
}

/** What the nodes of a contact share during an increment. */
export interface Setting extends Pick<ContactOptions, "normalStiffness" | "shearStiffness"> {
  readonly dimension: number;
  readonly friction: number;
  /** The share of an initial overlap that is still let stand. */
  readonly allowance: number;
  /** The size of the coordinates that enter the gap, and so its rounding. */
  readonly extent: number;
  /** The diagonal of the stiffness matrix, a number for each node. */
  readonly stiffness: Float64Array;
  readonly constraints: ConstraintMap;
}

/** One node of a contact surface, through the iterations of Newton's method. */
export class ContactNode {
  readonly node: number;
  setting!: Setting;
  history: History = { grip: RELEASED, tangent: ZERO, slip: ZERO };
  grip = RELEASED;
  /** The augmented Lagrangian's multiplier: the force at which the penalty gives no overlap and no elastic slip. */
  multiplier = ZERO;
  link: Link | undefined;
  touch: Touch | undefined;
  tangent = ZERO;
  /** It has an obstacle opposite, and a gap that the constraints leave free. */
  able = false;
  /** The share of its area that lies opposite the obstacle. */
  coverage = 1;
  /** The overlap with which the step began. */
  interference = 0;

  /** What its force gained in the last increment. */
  private gain = ZERO;
  private linearisation: Linearisation | undefined;

  constructor(node: number) {
    this.node = node;
  }

  get closed(): boolean {
    return this.grip.state !== open;
  }

  /** Goes back to the last increment that converged. */
  restore(setting: Setting): void {
    const { grip, tangent } = this.history;
    const slides = setting.friction > 0 && norm(grip.direction) > 0;
    this.setting = setting;
    this.grip = grip.state === open || slides ? grip : holding(setting.friction, grip.force);
    this.multiplier = this.grip.force;
    this.tangent = tangent;
  }

  commit(): void {
    const { grip, tangent, history } = this;
    const slid = grip.state === slip ? slidingOf(this.law(EXACT), grip) : ZERO;
    this.gain = minus(grip.force, history.grip.force);
    this.history = { grip, tangent, slip: plus(history.slip, slid) };
  }

  /** Lets its force go on as in the last increment, for `ratio` times as long. */
  extrapolate(ratio: number): void {
    if (this.closed) this.grip = { ...this.grip, force: plus(this.grip.force, this.gain, ratio) };
  }

  follow(now: Placement, before: Placement): void {
    const { link } = this;
    this.touch = link?.touch(now, before, this.tangent);
    this.able = link !== undefined && this.touch !== undefined && this.canMove(link, this.touch.frame[0]);
    if (this.touch) this.tangent = this.touch.frame[1];
    if (!this.able) this.grip = RELEASED;
  }

  private canMove({ nodes, weights }: Link, normal: Vector): boolean {
    const { dimension, constraints } = this.setting;
    const { eliminated, masterStart } = constraints;
    for (let k = 0; k < nodes.length; k++) {
      for (let axis = 0, dof = nodes[k] * dimension; axis < dimension; axis++, dof++) {
        const moves = !eliminated[dof] || masterStart[dof + 1] > masterStart[dof];
        if (moves && Math.abs(weights[k] * normal[axis]) > 1e-4) return true;
      }
    }
    return false;
  }

  /** The stiffness against the node's separation from the obstacle: that of its stencil's nodes in series. */
  private stiffness({ nodes, weights }: Link): number {
    const { stiffness } = this.setting;
    let compliance = 0;
    for (let k = 0; k < nodes.length; k++) compliance += (weights[k] * weights[k]) / stiffness[nodes[k]];
    return this.coverage / compliance;
  }

  /** The law under a penalty. A soft interface brings a compliance of its own, and needs only the rest. */
  law(penalty: Penalty): Law {
    const { normalStiffness = Infinity, shearStiffness = Infinity, friction, allowance } = this.setting;
    const link = this.link as Link;
    const { motion } = this.touch as Touch;
    const stiffness = this.stiffness(link);
    const normal = 1 / (normalStiffness * link.area);
    const shear = 1 / (shearStiffness * link.area);
    const normalCompliance = Math.max(normal, 1 / (penalty.normal * stiffness));
    const shearCompliance = Math.max(shear, 1 / (penalty.shear * stiffness));
    const gap = motion[0] + allowance * this.interference - (normalCompliance - normal) * this.multiplier[0];
    const sliding = plus(
      plus(motion, this.history.grip.force, -shear),
      this.multiplier,
      shear - shearCompliance,
    );
    return { friction, stiffness, normalCompliance, shearCompliance, motion: [gap, sliding[1], sliding[2]] };
  }

  /** Adds the force that it carries now to `forces`. */
  addForce(forces: Float64Array): void {
    const { dimension } = this.setting;
    const { nodes } = this.link as Link;
    const { frame, shares } = this.touch as Touch;
    const force = toGlobal(frame, this.grip.force);
    for (let k = 0; k < nodes.length; k++) {
      for (let axis = 0; axis < dimension; axis++)
        forces[nodes[k] * dimension + axis] += shares[k] * force[axis];
    }
  }

  assemble(sink: Sink, penalty: Penalty): void {
    const { dimension } = this.setting;
    const link = this.link as Link;
    const touch = this.touch as Touch;
    const turning = touch.turning?.();
    const gradient = motionGradient(link, touch, turning, dimension, this.linearisation?.gradient);
    const response = responseOf(this.law(penalty), this.grip, dimension);
    this.linearisation = { link, touch, turning, gradient, response, force: this.grip.force };
    addContactNode(sink, this.linearisation);
  }

  /** δm for a change of the displacement, to first order. */
  motionUnder(change: Float64Array): Vector {
    const link = this.link as Link;
    const touch = this.touch as Touch;
    const known = this.linearisation?.touch === touch ? this.linearisation.gradient : undefined;
    return motionChange(
      link,
      known ?? motionGradient(link, touch, undefined, this.setting.dimension),
      change,
    );
  }

  /** Keeps its state, and takes `share` of the way to the force that the step `change` predicts. */
  advance(change: Float64Array, share: number): void {
    const { state, force, direction } = this.grip;
    const next = forceAfter((this.linearisation as Linearisation).response, this.motionUnder(change));
    this.grip = { state, force: plus(scaled(force, 1 - share), next, share), direction };
  }
}
