import type { CellType } from "../mesh/cell-types.ts";
import { finite, positive } from "../support/checks.ts";
import { type IsotropicOptions, isotropic } from "./materials/isotropic.ts";
import type { Material } from "./materials/material.ts";

/**
 * - "displacement": the plain element, fully integrated. It locks in rubber.
 * - "mixed": a pressure field of its own in each cell. The default where ν ≥ 0.45.
 * - "reduced": one integration order less on quadrilaterals, hexahedra and axisymmetric triangles.
 *   Linear quadrilaterals and hexahedra then have one point, and hourglass control.
 * - "incompatible": linear quadrilaterals and hexahedra with bending modes.
 */
export type Formulation = "displacement" | "mixed" | "reduced" | "incompatible";

/** A material with the choices that belong to its cells. */
export interface SolidSection {
  readonly material: Material;
  readonly formulation?: Formulation;
  /** Overrides the thickness of plane kinematics. */
  readonly thickness?: number;
  /** Temperature in a cell is that at its centre, its best linear fit or (by default) as its nodes give it. */
  readonly temperatureFrom?: "centre" | "fit" | "nodes";
  /** Loads are integrated by a fine rule (the default) or, as in CalculiX, by one of the stiffness's degree. */
  readonly loadRule?: "fine" | "stiffness";
  /** Other choices for some types of cell, such as the triangles among quadrilaterals. */
  readonly byType?: Partial<
    Record<CellType, Pick<SolidSection, "formulation" | "temperatureFrom" | "loadRule">>
  >;
}

/** A section as it holds for one type of cell. */
export function sectionFor(section: SolidSection, type: CellType): SolidSection {
  return { ...section, ...section.byType?.[type] };
}

/** What bar cells are made of. */
export interface BarSection {
  readonly material: Material;
  readonly area: number;
  readonly tensionOnly: boolean;
  readonly pretension: number;
}

export interface BarOptions extends Omit<IsotropicOptions, "nu"> {
  readonly area: number;
  /** A rope: it goes slack in compression. */
  readonly tensionOnly?: boolean;
  /** The force that it carries at its meshed length. */
  readonly pretension?: number;
}

/** A section for bars, which carry the axial force N = pretension + E·area·ε. */
export function bar({ area, tensionOnly = false, pretension = 0, ...elastic }: BarOptions): BarSection {
  return {
    material: isotropic({ ...elastic, nu: 0 }),
    area: positive("A bar's area", area),
    tensionOnly,
    pretension: finite("A bar's pretension", pretension),
  };
}
