import { linspace } from "../numerics.ts";
import type { Cable } from "./cable.ts";
import type { CoreStrain } from "./core.ts";
import type { Layer } from "./geometry.ts";

export interface CoreStress {
  readonly tensile: number;
  readonly bending: number;
  readonly torsional: number;
  /** Von Mises: √((|tensile| + bending)² + 3·torsional²). */
  readonly intensity: number;
}

/**
 * The stresses at the surface of a core where it is `bearing` radians round the cable from the
 * outside of the cable's bend. Cores slide freely, so bending the cable stretches none: its change
 * of curvature is resolved along the core's tangent, binormal and normal.
 */
export function stressAt(
  { input }: Cable,
  layer: Layer,
  strain: CoreStrain,
  curvature: number,
  bearing: number,
): CoreStress {
  const fibre = (input.conductorDiameter ?? input.coreDiameter) / 2;
  const hoop = curvature * Math.cos(bearing);
  const twist = strain.twist - hoop * Math.sin(layer.angle);
  const bend = Math.hypot(strain.bending + hoop * Math.cos(layer.angle), curvature * Math.sin(bearing));
  const tensile = input.coreModulus * strain.stretch;
  const bending = input.coreModulus * fibre * bend;
  const torsional = (input.coreModulus / (2 * (1 + input.poisson))) * fibre * Math.abs(twist);
  const intensity = Math.hypot(Math.abs(tensile) + bending, Math.sqrt(3) * torsional);
  return { tensile, bending, torsional, intensity };
}

/** The stresses where a core's intensity is greatest. */
export function peakStress(cable: Cable, layer: Layer, strain: CoreStrain, curvature: number): CoreStress {
  return linspace(0, Math.PI, 181)
    .map((bearing) => stressAt(cable, layer, strain, curvature, bearing))
    .reduce((worst, stress) => (stress.intensity > worst.intensity ? stress : worst));
}
