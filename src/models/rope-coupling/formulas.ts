import { findRoot, type Point } from "../../index.ts";
import { findPeak, linspace, sum } from "../numerics.ts";
import { along, geometricOffset, pointOnRope, restLength, ropeLength, ropePath } from "./geometry.ts";
import type { Coupling } from "./parameters.ts";

/** The rope at one moment of a revolution, in the frame of the bearings. */
export interface RopeState {
  /** Radians. */
  readonly rotation: number;
  /** Points along the rope from clamp to clamp, and the tension at each. */
  readonly points: readonly Point[];
  readonly tensions: readonly number[];
  /** The rope's pull on the driven half; x lies along the offset. */
  readonly force: Point;
}

export function elongation(coupling: Coupling, rotation: number): number {
  return ropeLength(coupling, rotation) - restLength(coupling);
}

/** T = T₀ + E·A·ΔL/L. */
export function tension(coupling: Coupling, rotation: number): number {
  const strain = elongation(coupling, rotation) / restLength(coupling);
  return coupling.workingTension + coupling.ropeModulus * coupling.ropeArea * strain;
}

/** −T·∇L with respect to the driven centre, which is T times the two outer spans' directions. */
export function shaftForce(coupling: Coupling, rotation: number): Point {
  const pull = tension(coupling, rotation);
  return ropePath(coupling, rotation).reduce<Point>(
    (force, { heading }) => along(force, -pull, heading),
    [0, 0],
  );
}

/** The torque that the working tension carries between aligned shafts. */
export function workingTorque(coupling: Coupling): number {
  const [{ heading }] = ropePath({ ...coupling, offset: 0 }, 0);
  return -coupling.workingTension * coupling.outerDiameter * Math.sin(heading);
}

export function frictionlessState(coupling: Coupling, rotation: number, pointCount: number): RopeState {
  const path = ropePath(coupling, rotation);
  const points = linspace(0, path[0].length + path[1].length, pointCount).map((distance) =>
    pointOnRope(coupling, path, distance),
  );
  const tensions = new Array(pointCount).fill(tension(coupling, rotation));
  return { rotation, points, tensions, force: shaftForce(coupling, rotation) };
}

/** The peak over half a revolution, after which everything repeats. */
export function peakOf(quantity: (rotation: number) => number): { at: number; value: number } {
  return findPeak(quantity, 0, Math.PI);
}

/** The largest offset at which a frictionless rope's tension stays within a limit and the parts clear. */
export function offsetForTension(coupling: Coupling, limit: number): number | undefined {
  if (limit < coupling.workingTension) return undefined;
  const excess = (offset: number): number =>
    peakOf((rotation) => tension({ ...coupling, offset }, rotation)).value - limit;
  const most = geometricOffset(coupling);
  if (excess(0) >= 0) return 0;
  return excess(most) <= 0 ? most : findRoot(excess, 0, most, 1e-9);
}

/**
 * The tension in the tight span while the whole rope slides over both rollers, towards the half that
 * is lengthening. It falls as e^(−μθ) round each, and its mean along the rope is the frictionless one.
 */
export function slidingTension(coupling: Coupling, rotation: number): number {
  const halves = ropePath(coupling, rotation);
  const growth = ropePath(coupling, rotation + 1e-6).map(({ length }, half) => length - halves[half].length);
  const [tight, slack] = growth[0] > growth[1] ? halves : halves.toReversed();
  const { friction } = coupling;
  const [middle, least] = [tight.wrap, tight.wrap + slack.wrap].map((wrap) => Math.exp(-friction * wrap));
  const onRollers = friction > 0 ? (1 - least) / friction : tight.wrap + slack.wrap;
  const weighted = sum([
    tight.outerSpan,
    (tight.innerSpan + slack.innerSpan) * middle,
    slack.outerSpan * least,
    (coupling.rollerDiameter / 2) * onRollers,
  ]);
  return (tension(coupling, rotation) * (tight.length + slack.length)) / weighted;
}
