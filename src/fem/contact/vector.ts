/** A vector in space. Plane and axisymmetric problems lie in z = 0. */
export type Vector = readonly [number, number, number];

export const ZERO: Vector = [0, 0, 0];
export const Z_AXIS: Vector = [0, 0, 1];

export const toVector = (p: ArrayLike<number>): Vector => [p[0], p[1], p[2] ?? 0];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const scaled = (a: Vector, s: number): Vector => [s * a[0], s * a[1], s * a[2]];
export const unit = (a: Vector): Vector => scaled(a, 1 / (norm(a) || 1));
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** a + s·b. */
export function plus(a: Vector, b: Vector, s = 1): Vector {
  return [a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The part of `a` at right angles to the unit vector `axis`. */
export function across(a: Vector, axis: Vector): Vector {
  return plus(a, axis, -dot(a, axis));
}

/** Turns `a` about a rotation vector (Rodrigues' formula). */
export function rotated(a: Vector, rotation: Vector): Vector {
  const angle = norm(rotation);
  if (angle === 0) return a;
  const axis = scaled(rotation, 1 / angle);
  return plus(plus(a, across(a, axis), Math.cos(angle) - 1), cross(axis, a), Math.sin(angle));
}

/** One node's entries of a nodal field. */
export function vectorAt(field: Float64Array, dimension: number, node: number): Vector {
  const at = node * dimension;
  return [field[at], field[at + 1], dimension === 3 ? field[at + 2] : 0];
}

/** The length of the longest vector of a nodal field among some nodes. */
export function largestAt(field: Float64Array, nodes: readonly number[], dimension: number): number {
  return nodes.reduce((most, node) => Math.max(most, norm(vectorAt(field, dimension, node))), 0);
}

/** Σ weights[k] · field(nodes[k]). */
export function weightedSum(
  field: Float64Array,
  dimension: number,
  nodes: ArrayLike<number>,
  weights: ArrayLike<number>,
): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0; k < nodes.length; k++) {
    const at = nodes[k] * dimension;
    x += weights[k] * field[at];
    y += weights[k] * field[at + 1];
    if (dimension === 3) z += weights[k] * field[at + 2];
  }
  return [x, y, z];
}

/** Three unit vectors at right angles. A contact's are its normal and two tangents. */
export type Frame = readonly [Vector, Vector, Vector];

/** The frame on `normal` whose first tangent lies nearest to `along`. In 2D that tangent is ẑ × n. */
export function frameOn(normal: Vector, dimension: number, along: Vector = ZERO): Frame {
  if (dimension === 2) return [normal, cross(Z_AXIS, normal), Z_AXIS];
  let tangent = across(along, normal);
  if (norm(tangent) < 0.1) tangent = across(Math.abs(normal[0]) < 0.8 ? [1, 0, 0] : [0, 1, 0], normal);
  tangent = unit(tangent);
  return [normal, tangent, cross(normal, tangent)];
}

export function toLocal(frame: Frame, a: Vector): Vector {
  return [dot(frame[0], a), dot(frame[1], a), dot(frame[2], a)];
}

export function toGlobal(frame: Frame, a: Vector): Vector {
  return plus(plus(scaled(frame[0], a[0]), frame[1], a[1]), frame[2], a[2]);
}
