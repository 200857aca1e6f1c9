import type { Point } from "../../mesh/mesh.ts";

/** Where a material is asked for its response. */
export interface MaterialPoint {
  /** In the undeformed mesh. */
  readonly position: Point;
  readonly temperature: number;
}

/** A number, or a function of temperature. */
export type Property<T = number> = T | ((temperature: number) => T);

export function atTemperature<T>(property: Property<T>, temperature: number): T {
  return typeof property === "function" ? (property as (temperature: number) => T)(temperature) : property;
}

/**
 * A constitutive law. Tensors are in the order xx, yy, zz, xy, xz, yz, and shear strains are
 * engineering ones. Under large displacement they are Green's strain and the second Piola–Kirchhoff stress.
 */
export interface Material {
  /** Stress is proportional to strain. */
  readonly linear: boolean;
  readonly density?: number;
  /** Writes the stress and the 6 × 6 tangent for a mechanical strain, and returns the energy per volume. */
  respond(strain: Float64Array, stress: Float64Array, tangent: Float64Array, point: MaterialPoint): number;
  /** The strain that the point's temperature alone would cause. */
  thermalStrain?(point: MaterialPoint): readonly number[];
  /** Lamé's constants of the law's isotropic part, by which the elements know a nearly incompressible one. */
  lame?(temperature: number): { readonly lambda: number; readonly mu: number };
  /** The tangent is exactly that of `lame`, everywhere and at any temperature. */
  readonly uniformlyIsotropic?: boolean;
}

/** The tensor indices of each component. */
export const VOIGT: readonly (readonly [number, number])[] = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/** σ = C ε. Returns ½ σ·ε. */
export function applyTangent(tangent: Float64Array, strain: Float64Array, stress: Float64Array): number {
  let work = 0;
  for (let i = 0; i < 6; i++) {
    let sum = 0;
    for (let j = 0; j < 6; j++) sum += tangent[6 * i + j] * strain[j];
    stress[i] = sum;
    work += sum * strain[i];
  }
  return work / 2;
}
