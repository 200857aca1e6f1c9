import type { Point } from "../../mesh/mesh.ts";
import { addScaled, cross, dot, unit } from "../../support/vectors.ts";
import { type Varying, valueAt } from "../selection.ts";
import { VOIGT } from "./material.ts";

/** A material's first axis, and a second direction in the plane of its first two. */
export type Axes = Varying<readonly [Point, Point]>;

/** Radial, hoop and axial directions, in that order, about a line. */
export function cylindricalAxes({
  origin = [0, 0, 0],
  axis = [0, 0, 1],
}: {
  origin?: Point;
  axis?: Point;
} = {}): Axes {
  const along = unit("The axis of cylindricalAxes", axis);
  return (point) => {
    const hoop = cross(along, addScaled(point, -1, origin));
    return [cross(hoop, along), hoop];
  };
}

/** The three orthonormal axes at a point. */
export function frameAt(axes: Axes, point: Point): number[][] {
  const [first, second] = valueAt(axes, point);
  const a = unit("A material's first axis", first);
  const b = unit(
    "The part of a material's second axis across its first",
    addScaled(second, -dot(second, a), a),
  );
  return [a, b, cross(a, b)];
}

/** The row that takes a strain to a·ε·b. */
export function strainAlong(a: Point, b: Point): number[] {
  return VOIGT.map(([i, j]) => (a[i] * b[j] + a[j] * b[i]) / 2);
}

/** Writes Tᵀ C T to `global`, where T takes a strain from global axes to the frame's. */
export function rotateTangent(local: ArrayLike<number>, frame: readonly Point[], global: Float64Array): void {
  const rows = VOIGT.map(([i, j]) => strainAlong(frame[i], frame[j]).map((t) => (i === j ? t : 2 * t)));
  global.fill(0);
  for (let k = 0; k < 6; k++) {
    for (let l = 0; l < 6; l++) {
      const modulus = local[6 * k + l];
      if (modulus === 0) continue;
      for (let i = 0; i < 6; i++)
        for (let j = 0; j < 6; j++) global[6 * i + j] += rows[k][i] * modulus * rows[l][j];
    }
  }
}
