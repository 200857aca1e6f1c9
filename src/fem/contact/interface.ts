import { largest } from "../../support/arrays.ts";
import { InputError } from "../../support/errors.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Region } from "../part.ts";
import type { Contact } from "./contact.ts";
import { holding } from "./coulomb.ts";
import { ContactNode, type Setting } from "./node.ts";
import { type Pairing, pairingOf } from "./pairing.ts";
import { AT_REST, type Pose, poseAfter, type RigidMotion } from "./rigid.ts";
import type { Placement } from "./touch.ts";
import { largestAt, minus, norm, plus, ZERO } from "./vector.ts";

/** A node nearer than this share of its faces' width is first taken to be closed. */
const TOUCHING = 1e-4;
/** Meshes are paired again once a node has slid this share of its faces' width. The error is its square. */
const STALE_DRIFT = 1e-3;
/** Under finite sliding, an increment turns an obstacle by at most this many radians, or shifts it by as many radii. */
const LARGEST_MOVE = 0.2;

/** What a step asks of a contact. */
export interface ContactStep {
  readonly regions: readonly Region[];
  readonly constraints: ConstraintMap;
  /** The diagonal of the stiffness matrix, a number for each node. */
  readonly stiffness: Float64Array;
  readonly move?: RigidMotion;
  readonly friction?: number;
  /** The mesh has been put somewhere new, so that friction remembers nothing. */
  readonly placed: boolean;
}

/** A contact through the history of a problem. */
export class Interface {
  readonly contact: Contact;
  pairing: Pairing;
  nodes: ContactNode[] = [];
  setting!: Setting;
  pose = AT_REST;

  private readonly space: Discretisation;
  private readonly extent: number;
  private regions: readonly Region[];
  private step!: ContactStep;
  private from: { pose: Pose; friction: number };
  private to: { pose: Pose; friction: number };
  /** Where the increment began. */
  private before!: Placement;
  /** The displacement at which the links were made. */
  private paired!: Float64Array;

  constructor(space: Discretisation, contact: Contact, regions: readonly Region[]) {
    this.space = space;
    this.contact = contact;
    this.extent = largest(space.mesh.coordinates);
    this.regions = regions;
    this.pairing = pairingOf(space, contact, regions);
    this.from = this.to = { pose: AT_REST, friction: contact.friction };
  }

  beginStep(step: ContactStep, displacement: Float64Array): void {
    const pose = this.before?.pose ?? AT_REST;
    const allowance = this.setting?.allowance ?? 0;
    this.step = step;
    this.from = { pose, friction: this.setting?.friction ?? step.friction ?? this.contact.friction };
    this.to = { pose: this.poseAfter(pose, step.move), friction: step.friction ?? this.to.friction };
    if (step.regions.length !== this.regions.length)
      this.pairing = pairingOf(this.space, this.contact, step.regions);
    this.regions = step.regions;
    const known = new Map(step.placed ? [] : this.nodes.map((node) => [node.node, node]));
    this.nodes = Array.from(this.pairing.surface.nodes, (node) => known.get(node) ?? new ContactNode(node));
    this.before = { displacement, pose };
    this.beginIncrement(0);
    for (const node of this.nodes) this.greet(node, allowance);
  }

  private poseAfter(before: Pose, move: RigidMotion | undefined): Pose {
    const { name, obstacle } = this.contact;
    if (!move || typeof obstacle === "string") return before;
    const { translation, rotation } = poseAfter(obstacle, before, move);
    const inPlane = translation[2] === 0 && rotation[0] === 0 && rotation[1] === 0;
    if (inPlane || this.space.mesh.dimension === 3) return { translation, rotation };
    throw new InputError(`The move of "${name}" leaves the plane of a 2D mesh. Give it x, y and one angle.`);
  }

  /** A node that begins a step touching is taken to stick, and an overlap is pressed out in the course of the step. */
  private greet(node: ContactNode, allowance: number): void {
    const gap = node.touch?.motion[0] ?? Infinity;
    const touching = TOUCHING * (this.pairing.sizes.get(node.node) ?? 0);
    node.interference = node.closed ? node.interference * allowance : gap < -touching ? -gap : 0;
    if (node.closed || gap > touching) return;
    node.history = {
      slip: node.history.slip,
      tangent: node.tangent,
      grip: holding(this.to.friction),
    };
  }

  /** The largest share of the step that one increment may take. */
  get largestIncrement(): number {
    const { obstacle } = this.contact;
    if (!this.pairing.finite || typeof obstacle === "string") return 1;
    const turn = norm(minus(this.to.pose.rotation, this.from.pose.rotation));
    const shift =
      norm(minus(this.to.pose.translation, this.from.pose.translation)) / (obstacle.radius || Infinity);
    return Math.min(1, LARGEST_MOVE / Math.max(turn, shift));
  }

  get hasFriction(): boolean {
    return this.to.friction > 0 || this.from.friction > 0;
  }

  /** Goes back to the last increment that converged, and aims at the share `t` of the step. */
  beginIncrement(t: number): void {
    const { from, to, step, contact } = this;
    const between = (key: keyof Pose): Pose[keyof Pose] =>
      plus(from.pose[key], minus(to.pose[key], from.pose[key]), t);
    this.pose = t === 1 ? to.pose : { translation: between("translation"), rotation: between("rotation") };
    this.setting = {
      dimension: this.space.mesh.dimension,
      // More friction acts at once. Less lets go of a load, so it comes gradually.
      friction: Math.max(to.friction, (1 - t) * from.friction + t * to.friction),
      allowance: 1 - t,
      extent: this.pairing.finite ? this.extent : 0,
      normalStiffness: contact.normalStiffness,
      shearStiffness: contact.shearStiffness,
      stiffness: step.stiffness,
      constraints: step.constraints,
    };
    for (const node of this.nodes) node.restore(this.setting);
    this.follow(this.before.displacement, t === 0);
  }

  /** Measures every node against the obstacle. */
  follow(displacement: Float64Array, afresh = false): void {
    const now = { displacement, pose: this.pose };
    const { pairing, nodes } = this;
    if (!afresh) for (const node of nodes) node.follow(now, this.before);
    if (!afresh && !this.isStale(displacement)) return;
    const tangents = new Map(nodes.map(({ node, tangent }) => [node, tangent]));
    const links = pairing.links(now, (node) => tangents.get(node) ?? ZERO);
    this.paired = displacement;
    for (const node of nodes) {
      node.link = links.get(node.node);
      if (node.link) node.coverage = pairing.coverage(node.node, node.link);
      node.follow(now, this.before);
    }
  }

  /** A node with nothing opposite has no drift to tell, so then any motion of the surfaces counts. */
  private isStale(displacement: Float64Array): boolean {
    const { finite, sizes, nodes: members } = this.pairing;
    if (!finite || typeof this.contact.obstacle !== "string") return false;
    const allowed = (node: ContactNode): number => STALE_DRIFT * (sizes.get(node.node) ?? 0);
    if (this.nodes.some((node) => (node.touch?.drift ?? 0) > allowed(node))) return true;
    const moved = largestAt(
      displacement.map((u, dof) => u - this.paired[dof]),
      members,
      this.setting.dimension,
    );
    return this.nodes.some((node) => !node.touch && moved > 10 * allowed(node));
  }

  /** A node that the constraints alone have pushed into the obstacle, by more than `allowed`. */
  trespasser(allowed: number): ContactNode | undefined {
    return this.nodes.find(({ node, able, touch, interference }) => {
      const touching = TOUCHING * (this.pairing.sizes.get(node) ?? 0);
      return !able && touch && touch.motion[0] + interference < -allowed - touching;
    });
  }

  commit(displacement: Float64Array): void {
    for (const node of this.nodes) node.commit();
    this.before = { displacement, pose: this.pose };
  }
}
