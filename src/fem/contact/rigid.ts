import type { Point } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { across, dot, minus, norm, scaled, toVector, unit, type Vector, Z_AXIS, ZERO } from "./vector.ts";

/** An obstacle that does not deform. Steps move it with a `RigidMotion`. */
export interface RigidShape {
  readonly kind: "plane" | "cylinder" | "sphere";
  /** The point that it turns about, and that moments are taken about. */
  readonly centre: Vector;
  /** A plane's normal or a cylinder's axis. */
  readonly axis: Vector;
  readonly radius: number;
  /** The body lies inside the shape, as a pin in a hole or a ball in a socket. */
  readonly hollow: boolean;
}

/** Where a rigid shape stands, measured from where it was defined. */
export interface RigidMotion {
  readonly translation?: Point;
  /** Radians about its centre: a rotation vector, or an angle about z (about its axis, for a cylinder). */
  readonly rotation?: number | Point;
}

export function checkedVector(point: Point, what: string): Vector {
  if ((point?.length !== 2 && point?.length !== 3) || !point.every(Number.isFinite)) {
    throw new InputError(`${what} must be two or three finite numbers, not ${JSON.stringify(point)}.`);
  }
  return toVector(point);
}

function checkedDirection(point: Point, what: string): Vector {
  const direction = checkedVector(point, what);
  if (norm(direction) === 0) throw new InputError(`${what} must not be zero.`);
  return unit(direction);
}

interface Round {
  readonly centre: Point;
  readonly radius: number;
  readonly hollow?: boolean;
}

function round(
  kind: RigidShape["kind"],
  { centre, radius, hollow = false }: Round,
  axis: Vector,
): RigidShape {
  if (!(radius > 0 && Number.isFinite(radius))) {
    throw new InputError(`A rigid ${kind}'s radius must be a positive number, not ${radius}.`);
  }
  return { kind, centre: checkedVector(centre, `A rigid ${kind}'s centre`), axis, radius, hollow };
}

/** A half-space. `normal` points out of it, towards the body. */
export function rigidPlane({ point, normal }: { point: Point; normal: Point }): RigidShape {
  return {
    kind: "plane",
    centre: checkedVector(point, "A rigid plane's point"),
    axis: checkedDirection(normal, "A rigid plane's normal"),
    radius: 0,
    hollow: false,
  };
}

/** An endless cylinder, by default along z: a circle in a plane problem, a torus in an axisymmetric one. */
export function rigidCylinder(options: Round & { readonly axis?: Point }): RigidShape {
  return round("cylinder", options, checkedDirection(options.axis ?? Z_AXIS, "A rigid cylinder's axis"));
}

/** A sphere. In an axisymmetric problem its centre lies on the axis. */
export function rigidSphere(options: Round): RigidShape {
  return round("sphere", options, Z_AXIS);
}

/** Refuses a shape that does not meet the plane z = 0 square on, as that of a 2D problem must. */
export function checkInPlane({ kind, centre, axis }: RigidShape, name: string): void {
  const square =
    kind === "plane" ? axis[2] === 0 : kind === "cylinder" ? Math.abs(axis[2]) === 1 : centre[2] === 0;
  if (!square)
    throw new InputError(
      `The rigid ${kind} of contact "${name}" leaves the plane of a 2D mesh. Give it x and y only.`,
    );
}

/** A point as seen from a rigid shape. */
export interface Proximity {
  /** Negative inside the shape. */
  readonly distance: number;
  readonly normal: Vector;
  /** Moving the point by dx turns the normal by `curvature` times the part of dx across it and `straight`. */
  readonly curvature: number;
  readonly straight: Vector;
}

/** The proximity of a point to a shape that stands where it was defined. */
export function proximity({ kind, centre, axis, radius, hollow }: RigidShape, point: Vector): Proximity {
  const offset = minus(point, centre);
  if (kind === "plane") return { distance: dot(offset, axis), normal: axis, curvature: 0, straight: ZERO };
  const straight = kind === "cylinder" ? axis : ZERO;
  const radial = across(offset, straight);
  const reach = Math.max(norm(radial), 1e-12 * radius);
  const side = hollow ? -1 : 1;
  return {
    distance: side * (reach - radius),
    normal: scaled(radial, side / reach),
    curvature: side / reach,
    straight,
  };
}

/** A rigid motion as vectors. */
export interface Pose {
  readonly translation: Vector;
  readonly rotation: Vector;
}

export const AT_REST: Pose = { translation: ZERO, rotation: ZERO };

/** The pose after a motion. What the motion leaves out stays as it was. */
export function poseAfter(shape: RigidShape, before: Pose, { translation, rotation }: RigidMotion): Pose {
  const turn =
    typeof rotation === "number"
      ? scaled(shape.kind === "cylinder" ? shape.axis : Z_AXIS, rotation)
      : rotation;
  return {
    translation: translation ? checkedVector(translation, "A rigid shape's translation") : before.translation,
    rotation: turn ? checkedVector(turn, "A rigid shape's rotation") : before.rotation,
  };
}
