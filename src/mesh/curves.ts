import { InputError } from "../support/errors.ts";
import { requirePoint } from "./limits.ts";
import type { Point } from "./mesh.ts";
import { distance, lerp } from "./vectors.ts";

/** A plane curve, for `t` from 0 to 1. */
export type Curve = (t: number) => Point;

/** A straight line between two points. */
export function line(from: Point, to: Point): Curve {
  requirePoint("The start of a line", from, 2);
  requirePoint("The end of a line", to, 2);
  return (t) => lerp(from, to, t);
}

/** An arc between two angles in radians; it runs clockwise if `to` is the lower. Two radii make an ellipse. */
export function arc(centre: Point, radius: number | Point, from = 0, to = from + 2 * Math.PI): Curve {
  const [a, b] = typeof radius === "number" ? [radius, radius] : radius;
  requirePoint("The centre of an arc", centre, 2);
  if (!(a > 0 && b > 0 && a + b < Infinity))
    throw new InputError(`An arc needs a positive radius, not ${radius}.`);
  if (!(from !== to && Math.abs(to - from) < 2 * Math.PI + 1e-9)) {
    throw new InputError(
      `An arc needs two different angles in radians, within a turn, not ${from} and ${to}.`,
    );
  }
  return (t) => {
    const angle = (1 - t) * from + t * to;
    return [centre[0] + a * Math.cos(angle), centre[1] + b * Math.sin(angle)];
  };
}

/** The sides of a closed polygon. */
export function polygon(corners: readonly Point[]): Curve[] {
  if (corners.length < 3) throw new InputError("A polygon needs three corners or more.");
  return corners.map((corner, i) => line(corner, corners[(i + 1) % corners.length]));
}

/** The same curve, run the other way. */
export function reversed(curve: Curve): Curve {
  return (t) => curve(1 - t);
}

/** A length good enough to scale tolerances by. */
export function roughLength(curve: Curve): number {
  let length = 0;
  for (let i = 0; i < 16; i++) length += distance(curve(i / 16), curve((i + 1) / 16));
  return length;
}
