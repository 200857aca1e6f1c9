import type { Point } from "../../mesh/mesh.ts";
import { positive } from "../../support/checks.ts";
import { unit } from "../../support/vectors.ts";
import { type Varying, valueAt } from "../selection.ts";
import { strainAlong } from "./axes.ts";
import type { Material } from "./material.ts";

export interface FibreOptions {
  readonly matrix: Material;
  /** What the fibres add to the modulus along them: their own modulus times their share of the section. */
  readonly E: number;
  /** In an axisymmetric problem, [0, 0, 1] is the hoop. */
  readonly direction: Varying<Point>;
  /** The fibres go slack in compression, and leave the matrix alone. */
  readonly tensionOnly?: boolean;
}

/** Cords smeared through a matrix: W = W_matrix + ½ E (a·ε·a)². */
export function fibres({ matrix, E, direction, tensionOnly = false }: FibreOptions): Material {
  positive("The fibres' modulus E", E);
  return {
    ...matrix,
    linear: matrix.linear && !tensionOnly,
    uniformlyIsotropic: false,
    respond(strain, stress, tangent, point): number {
      const energy = matrix.respond(strain, stress, tangent, point);
      const along = unit("The fibres' direction", valueAt(direction, point.position));
      const row = strainAlong(along, along);
      const stretch = row.reduce((sum, weight, i) => sum + weight * strain[i], 0);
      if (tensionOnly && stretch < 0) return energy;
      for (let i = 0; i < 6; i++) {
        stress[i] += E * stretch * row[i];
        for (let j = 0; j < 6; j++) tangent[6 * i + j] += E * row[i] * row[j];
      }
      return energy + (E * stretch * stretch) / 2;
    },
  };
}
