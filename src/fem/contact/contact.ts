import { InputError } from "../../support/errors.ts";
import { checkNames } from "../../support/names.ts";
import type { Pose, RigidShape } from "./rigid.ts";

export interface ContactOptions {
  /** What steps and results call this contact. By default the name of its surface. */
  readonly name?: string;
  /** Coulomb's coefficient. By default 0. */
  readonly friction?: number;
  /**
   * "small" pairs the surfaces once, as they are meshed, and keeps their normals. "finite" follows
   * them as they slide and turn. By default "finite" under large displacement, else "small".
   */
  readonly sliding?: "small" | "finite";
  /** Pressure per unit of overclosure, for a soft interface. Without it the surfaces do not overlap. */
  readonly normalStiffness?: number;
  /** Shear per unit of elastic slip, for a soft interface. Without it a point that sticks does not move. */
  readonly shearStiffness?: number;
}

/** A surface that cannot pass through an obstacle. */
export interface Contact extends ContactOptions {
  readonly name: string;
  readonly friction: number;
  /** A set of faces, or a set of cells that are bars. Results are given at its nodes. */
  readonly surface: string;
  /** A rigid shape, or a set of faces. */
  readonly obstacle: RigidShape | string;
}

const OPTIONS: readonly (keyof ContactOptions)[] = [
  "name",
  "friction",
  "sliding",
  "normalStiffness",
  "shearStiffness",
];

export function checkFriction(friction: number, name: string): void {
  if (friction >= 0 && Number.isFinite(friction)) return;
  throw new InputError(`The friction of contact "${name}" must be a number from 0 up, not ${friction}.`);
}

/**
 * Contact between `surface` and a rigid shape or another set of faces. Between two meshes, make
 * `surface` the finer or the softer side.
 */
export function contact(
  surface: string,
  obstacle: RigidShape | string,
  options: ContactOptions = {},
): Contact {
  const { name = surface, friction = 0, sliding } = options;
  checkNames(Object.keys(options), OPTIONS, (key) => `Contact "${name}" has no option "${key}".`);
  if (typeof surface !== "string" || (typeof obstacle !== "string" && !obstacle?.kind)) {
    throw new InputError(
      'A contact takes the name of a surface, then another or a rigid shape: contact("bottom", rigidPlane({ point, normal })).',
    );
  }
  checkFriction(friction, name);
  for (const key of ["normalStiffness", "shearStiffness"] as const) {
    const value = options[key];
    if (value !== undefined && !(value > 0)) {
      throw new InputError(`The ${key} of contact "${name}" must be positive, not ${value}.`);
    }
  }
  if (sliding !== undefined && sliding !== "small" && sliding !== "finite") {
    throw new InputError(`The sliding of contact "${name}" must be "small" or "finite", not "${sliding}".`);
  }
  return { ...options, name, friction, surface, obstacle };
}

/** What the entries of `ContactResult.state` mean. */
export const CONTACT_STATE = { open: 0, stick: 1, slip: 2 } as const;

/**
 * A contact at the nodes of its surface, in ascending order of node. Vectors have the mesh's
 * dimension, and forces are those on the surface.
 */
export interface ContactResult {
  readonly name: string;
  readonly friction: number;
  /** A rigid obstacle, and where it stands. */
  readonly obstacle?: { readonly shape: RigidShape; readonly pose: Pose };
  readonly nodes: Int32Array;
  /** Vectors: where the nodes are under finite sliding, where they were meshed under small sliding. */
  readonly position: Float64Array;
  /** Vectors: the obstacle's outward normal. */
  readonly normal: Float64Array;
  /** The area that each node stands for (a length, on bars), so that force = area × traction. */
  readonly area: Float64Array;
  readonly pressure: Float64Array;
  /** The frictional traction: in 2D signed, along the normal turned 90° anticlockwise; in 3D its size. */
  readonly shear: Float64Array;
  /** Vectors: pressure and shear together. */
  readonly traction: Float64Array;
  /** Negative for overlap. Infinity where no obstacle lies opposite. */
  readonly gap: Float64Array;
  /** The net distance slid over the obstacle while in contact: signed like `shear` in 2D, its size in 3D. */
  readonly slip: Float64Array;
  /** Vectors: the same net sliding. */
  readonly sliding: Float64Array;
  /** See `CONTACT_STATE`. Without friction every closed node slips. */
  readonly state: Uint8Array;
  /** The resultant. The obstacle feels its opposite. In axisymmetry only the axial part is a net force. */
  readonly force: readonly number[];
  /** Three components, about a rigid obstacle's centre or else the origin. */
  readonly moment: readonly number[];
}
