import type { Kinematics } from "../kinematics.ts";

/** A shift along an axis, or a turn about it. */
export interface RigidMotion {
  readonly turns: boolean;
  readonly axis: number;
}

/** The motions that strain nothing. */
export function rigidMotions({ directions, axisymmetric }: Kinematics): RigidMotion[] {
  if (axisymmetric) return [{ turns: false, axis: 1 }];
  const spins = [[], [2], [0, 1, 2]][directions.length - 1];
  return [
    ...directions.map((axis) => ({ turns: false, axis })),
    ...spins.map((axis) => ({ turns: true, axis })),
  ];
}

/** How far a motion of unit size carries, along `direction`, the point at `arm` from its centre. */
export function rigidDisplacement(
  { turns, axis }: RigidMotion,
  direction: number,
  arm: Float64Array,
): number {
  if (!turns) return axis === direction ? 1 : 0;
  if (axis === direction) return 0;
  const third = 3 - axis - direction;
  return (axis + 1) % 3 === direction ? -arm[third] : arm[third];
}
