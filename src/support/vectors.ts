import { InputError } from "./errors.ts";

/** Three-dimensional algebra on plain arrays, for set-up code. A missing z counts as zero. */
type Vector = ArrayLike<number>;

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + (a[2] ?? 0) * (b[2] ?? 0);
}

export function cross(a: Vector, b: Vector): number[] {
  const [az, bz] = [a[2] ?? 0, b[2] ?? 0];
  return [a[1] * bz - az * b[1], az * b[0] - a[0] * bz, a[0] * b[1] - a[1] * b[0]];
}

/** a + factor · b */
export function addScaled(a: Vector, factor: number, b: Vector): number[] {
  return [a[0] + factor * b[0], a[1] + factor * b[1], (a[2] ?? 0) + factor * (b[2] ?? 0)];
}

export function unit(name: string, a: Vector): number[] {
  const length = Math.sqrt(dot(a, a));
  if (!(length > 0 && Number.isFinite(length))) {
    throw new InputError(`${name} must be a finite direction, but is [${Array.from(a).join(", ")}].`);
  }
  return addScaled([0, 0], 1 / length, a);
}

/** Rodrigues' formula, about a unit axis. */
export function rotated(a: Vector, axis: Vector, radians: number): number[] {
  const along = addScaled([0, 0], dot(a, axis), axis);
  const across = addScaled(a, -1, along);
  return addScaled(addScaled(along, Math.cos(radians), across), Math.sin(radians), cross(axis, across));
}

/** A point as a message shows it. */
export function formatPoint(point: Vector): string {
  return `(${Array.from(point, (x) => Number(x.toPrecision(6))).join(", ")})`;
}
