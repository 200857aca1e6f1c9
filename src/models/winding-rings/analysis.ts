import type { Solution } from "../../index.ts";
import { rubberParameters } from "../belt/parameters.ts";
import { compressionEdge } from "./edge.ts";
import { type Layer, layerOf } from "./layer.ts";
import type { RingParams } from "./parameters.ts";
import { type Rings, type Stage, windRings } from "./rings.ts";
import { windRoll } from "./roll.ts";

export interface Winding {
  readonly rings: Rings;
  readonly stages: readonly Stage[];
  /** The finished roll. */
  readonly last: Stage;
  readonly solid?: { readonly solution: Solution; readonly stage: Stage };
}

/** The dimensionless results depend on neither of these; they only give the finite-element scene its units. */
const RUBBER_MODULUS = rubberParameters.rubberModulus.default;
const NOMINAL_TENSION = 5e3;

function layerFor(params: RingParams): Layer {
  const { cordDiameter, pitch, thickness, poisson } = params;
  return layerOf({ cordDiameter, pitch, thickness, poisson, rubberModulus: RUBBER_MODULUS });
}

/** A roll of the chosen belt, with the core and the cords that give it the same δ and ω. */
function windSolid(params: RingParams, { windingTension }: Rings): Winding["solid"] {
  const { cordDiameter, pitch, thickness, poisson, slackCords, divisions } = params;
  const bonded = params.finiteElements === "bonded";
  return windRoll({
    belt: { cordDiameter, pitch, thickness },
    coreRadius: thickness / params.relativeThickness,
    cords: bonded ? params.cords : 1,
    cordStiffness: params.anisotropy ** 2 * layerFor(params).radialModulus * pitch * thickness,
    rubberModulus: RUBBER_MODULUS,
    nominalTension: NOMINAL_TENSION,
    bonded,
    divisions,
    poisson,
    windingTension,
    slackCords,
  });
}

export function wind(params: RingParams): Winding {
  const { turns, relativeThickness, anisotropy, slackCords, frictionTurns, frictionTension } = params;
  const rings: Rings = {
    relativeThickness,
    anisotropy,
    slackCords,
    windingTension: Array.from({ length: turns }, (_, ring) => (ring < frictionTurns ? frictionTension : 1)),
    edgeFactor: params.edgeEffect ? compressionEdge(params.edgeSource, params) : undefined,
    hoopCoupling: params.rubberCoupling ? layerFor(params).hoopCoupling : 0,
  };
  const stages = windRings(rings);
  const solid = params.finiteElements === "none" ? undefined : windSolid(params, rings);
  return { rings, stages, last: stages[turns - 1], solid };
}
