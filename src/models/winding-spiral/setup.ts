import { assumedCordStiffness } from "../belt/presets.ts";
import { type CellModuli, cellModuli } from "../belt-cell/cell.ts";
import { PUBLISHED_EDGE } from "../winding-pack/claims.ts";
import { edgeFactor } from "../winding-pack/edge-fit.ts";
import { compressionEdge } from "../winding-rings/edge.ts";
import type { SpiralParams } from "./parameters.ts";
import type { Spiral, SpiralGeometry } from "./spiral.ts";

/** k² = B ρ r₀ h / (t r₀³ G) */
export function kSquaredOf(
  { coreRadius, thickness, pitch }: SpiralGeometry,
  turns: number,
  cordStiffness: number,
  shearModulus: number,
): number {
  return (
    (cordStiffness * (coreRadius + turns * thickness) * thickness) / (pitch * coreRadius ** 3 * shearModulus)
  );
}

/** The spiral, and the cord and moduli of a turn far from the core. A modulus that is given holds for every turn. */
export function spiralOf(params: SpiralParams): { spiral: Spiral; cordStiffness: number } & CellModuli {
  const {
    coreRadius,
    thickness,
    pitch,
    cordDiameter,
    rubberModulus,
    poisson,
    turns,
    pull,
    degree,
    edgeSource,
  } = params;
  const cordStiffness = params.cordStiffness ?? assumedCordStiffness(cordDiameter);
  let derived: CellModuli | undefined;
  function cell(): CellModuli {
    derived ??= cellModuli({ cordDiameter, pitch, thickness, rubberModulus, poisson });
    return derived;
  }
  const radialModulus = params.radialModulus ?? cell().radialModulus;
  const shearModulus = params.shearModulus ?? cell().shearModulus;
  const radialEdge =
    params.radialModulus === undefined && edgeSource !== "none"
      ? compressionEdge(edgeSource, params)
      : undefined;
  // The pack finds no edge effect in shear; only the paper's fit has one.
  const shearEdge = params.shearModulus === undefined && edgeSource === "published";
  const layers = Array.from({ length: turns }, (_, index) => ({
    cordStiffness,
    radialModulus: radialModulus * (radialEdge?.(index + 1, turns) ?? 1),
    shearModulus: shearModulus * (shearEdge ? edgeFactor(PUBLISHED_EDGE.torsion, index + 1, turns) : 1),
  }));
  return {
    spiral: { coreRadius, thickness, pitch, pull, degree, turns: layers },
    cordStiffness,
    radialModulus,
    shearModulus,
  };
}
