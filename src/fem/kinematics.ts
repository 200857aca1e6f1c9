import { positive } from "../support/checks.ts";

/** How a mesh and its unknowns stand for a three-dimensional body. */
export interface Kinematics {
  readonly name: "3D" | "plane stress" | "plane strain" | "anti-plane shear" | "axisymmetric";
  readonly dimension: 2 | 3;
  /** For each unknown at a node, the axis along which it moves (0 is x). */
  readonly directions: readonly number[];
  /** The depth of a plane body. */
  readonly thickness: number;
  /** x is the radius, y the axis and z the hoop. Forces and energy are those of the whole ring. */
  readonly axisymmetric: boolean;
  /** The strain εzz takes whatever value makes σzz vanish. */
  readonly freeThickness: boolean;
}

const PLANE = {
  dimension: 2,
  directions: [0, 1],
  thickness: 1,
  axisymmetric: false,
  freeThickness: false,
} as const;

/** A thin plate loaded in its plane: σzz = 0. */
export function planeStress({ thickness = 1 }: { thickness?: number } = {}): Kinematics {
  return { ...PLANE, name: "plane stress", thickness: positive("thickness", thickness), freeThickness: true };
}

/** A slice of a long body: εzz = 0. */
export function planeStrain({ thickness = 1 }: { thickness?: number } = {}): Kinematics {
  return { ...PLANE, name: "plane strain", thickness: positive("thickness", thickness) };
}

/** A slice of a long body that moves only along its length: one unknown, u_z(x, y). */
export function antiPlane({ thickness = 1 }: { thickness?: number } = {}): Kinematics {
  return { ...PLANE, name: "anti-plane shear", thickness: positive("thickness", thickness), directions: [2] };
}

/** The section of a body of revolution: x is the radius and y the axis. */
export function axisymmetric(): Kinematics {
  return { ...PLANE, name: "axisymmetric", axisymmetric: true };
}

/** The kinematics of every three-dimensional mesh. */
export const SOLID: Kinematics = { ...PLANE, name: "3D", dimension: 3, directions: [0, 1, 2] };

/** What a unit of the mesh's area or length stands for at abscissa x: a depth, or a circumference. */
export function depthAt(kinematics: Kinematics, thickness: number, x: number): number {
  return kinematics.axisymmetric ? 2 * Math.PI * x : thickness;
}
