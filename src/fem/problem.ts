import type { Mesh } from "../mesh/mesh.ts";
import type { LinearSolver } from "../sparse/solver.ts";
import type { Constraint } from "./constraints/constraint-map.ts";
import type { Contact } from "./contact/contact.ts";
import type { Kinematics } from "./kinematics.ts";
import type { Load } from "./loads/loading.ts";
import type { Material } from "./materials/material.ts";
import type { NextStep, Step } from "./nonlinear/step.ts";
import type { BarSection, SolidSection } from "./section.ts";
import type { Varying } from "./selection.ts";

/** A static problem, in any consistent units. */
export interface Problem {
  readonly mesh: Mesh;
  /** Needed for a 2D mesh. */
  readonly kinematics?: Kinematics;
  /** For each cell set, what it is made of. "body" is every cell. */
  readonly materials: Readonly<Record<string, Material | SolidSection | BarSection>>;
  /** These hold in every step. */
  readonly constraints?: readonly Constraint[];
  /** These act in every step. */
  readonly loads?: readonly Load[];
  readonly contacts?: readonly Contact[];
  /** A history of loading. Without it there is one step. */
  readonly steps?: readonly (Step | NextStep)[];
  /** Equilibrium on the deformed shape, with rotations of any size. */
  readonly largeDisplacement?: boolean;
  /** The temperature at which the mesh is free of thermal strain. By default 0. */
  readonly initialTemperature?: Varying<number> | Float64Array;
  /** By default `autoSolver()`. */
  readonly solver?: LinearSolver;
}
