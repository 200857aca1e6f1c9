import { ParameterError } from "../../index.ts";
import { assumedCordStiffness } from "../belt/presets.ts";
import { linspace, sum } from "../numerics.ts";
import type { EdgeFactor } from "../winding-pack/edge-fit.ts";
import { compressionEdge } from "../winding-rings/edge.ts";
import { anisotropyOf, type Layer, layerOf } from "../winding-rings/layer.ts";
import { type Rings, type Stage, windRings } from "../winding-rings/rings.ts";
import { cordRadius, homogeneousStiffness, solveSpiral } from "../winding-spiral/spiral.ts";
import { type Braking, brake, type RollSpring } from "./braking.ts";
import type { HoistParams } from "./parameters.ts";

const GRAVITY = 9.80665;
/** kg/m³. A cord's wires fill about two thirds of its circle, and rubber the rest. */
const DENSITY = { rubber: 1150, cord: 5600 };
const MOST_TURNS = 400;

/** The hoist when a whole number of turns is on the bobbin. Forces are the whole belt's, in N. */
export interface Position {
  readonly turns: number;
  /** Of the conveyance below its top position, in m. */
  readonly depth: number;
  readonly staticForce: number;
  /** For each turn: the pressure under it in MPa, and the force left in it. */
  readonly pressure: Float64Array;
  readonly tension: Float64Array;
  /** In N·m/rad, by the spiral and by the homogeneous body's equation (1). */
  readonly torsionalStiffness: number;
  readonly homogeneousStiffness: number;
  readonly compliant: Braking;
  readonly rigid: Braking;
}

export interface Hoist {
  readonly rings: Rings;
  /** The force at which each turn was wound. */
  readonly woundAt: readonly number[];
  /** The pressure in MPa for θ = 1. */
  readonly pressureScale: number;
  /** From the bottom of the shaft to its top. */
  readonly positions: readonly Position[];
}

/** The belt as the chained models see it. */
interface HoistBelt extends Layer {
  readonly cordStiffness: number;
  readonly anisotropy: number;
  /** kg/m */
  readonly mass: number;
  readonly edge: EdgeFactor;
}

function beltOf(params: HoistParams): HoistBelt {
  const { cordDiameter, pitch, thickness, rubberModulus, poisson, cords } = params;
  const layer = layerOf({ cordDiameter, pitch, thickness, rubberModulus, poisson });
  const cordStiffness = params.cordStiffness ?? assumedCordStiffness(cordDiameter);
  const cordArea = (Math.PI * cordDiameter ** 2) / 4;
  const mass =
    params.beltMass ??
    1e-6 * cords * (DENSITY.cord * cordArea + DENSITY.rubber * (pitch * thickness - cordArea));
  const anisotropy = anisotropyOf(params, cordStiffness, layer.radialModulus);
  return { ...layer, cordStiffness, mass, anisotropy, edge: compressionEdge("pack", params) };
}

/** The length of a turn, in m. */
function turnLength(params: HoistParams, turn: number): number {
  return 2e-3 * Math.PI * cordRadius(params, turn);
}

/** The conveyance's depth after each whole turn, from the bottom up. The last part of a turn is left out. */
function depthsOf(params: HoistParams): number[] {
  const depths = [params.depth];
  for (let turn = params.frictionTurns + 1; depths[depths.length - 1] >= turnLength(params, turn); turn++) {
    if (turn > MOST_TURNS) {
      throw new ParameterError(
        "depth",
        `A depth of ${params.depth} m needs more than ${MOST_TURNS} turns on this core. Use a larger coreRadius.`,
      );
    }
    depths.push(depths[depths.length - 1] - turnLength(params, turn));
  }
  return depths;
}

/** The spiral, in which slack turns have only their rubber. Its mass is reduced with the static shape (Guyan). */
function rollSpring(params: HoistParams, belt: HoistBelt, { tension }: Stage): RollSpring {
  const count = tension.length;
  const turns = Array.from(tension, (tau, index) => ({
    cordStiffness: tau > 0 ? belt.cordStiffness : belt.cordStiffness / belt.anisotropy ** 2,
    radialModulus: belt.radialModulus * belt.edge(index + 1, count),
    shearModulus: belt.shearModulus,
  }));
  const { endDisplacement, at } = solveSpiral({ ...params, turns, pull: 1 });
  const angles = linspace(0, 2 * Math.PI, 17).filter((_, k) => k % 2 === 1);
  const pieces = turns.flatMap((_, index) =>
    angles.map((phi) => ({
      mass: (belt.mass * turnLength(params, index + 1)) / angles.length,
      shape: at(index + 1, phi).V / endDisplacement,
      arm: cordRadius(params, index + 1) / cordRadius(params, count),
    })),
  );
  return {
    stiffness: (1e3 * params.cords) / endDisplacement,
    mass: sum(pieces.map(({ mass, shape }) => mass * shape * shape)),
    drivenMass: sum(pieces.map(({ mass, shape, arm }) => mass * shape * arm)),
  };
}

/** Hoists the payload from the bottom, and brakes it at every whole turn. */
export function analyseHoist(params: HoistParams): Hoist {
  const { cords, pitch, coreRadius, payload, headLength, frictionTurns, deceleration, brakeTime } = params;
  const depths = depthsOf(params);
  const belt = beltOf(params);
  const forceAt = (depth: number): number => GRAVITY * (payload + belt.mass * (headLength + depth));
  const nominal = forceAt(params.depth);
  const woundAt = [
    ...new Array<number>(frictionTurns).fill(params.frictionTension * nominal),
    ...depths.slice(1).map((depth, k) => forceAt((depth + depths[k]) / 2)),
  ];
  const rings = {
    relativeThickness: params.thickness / coreRadius,
    anisotropy: belt.anisotropy,
    windingTension: woundAt.map((force) => force / nominal),
    slackCords: true,
    edgeFactor: belt.edge,
    hoopCoupling: params.rubberCoupling ? belt.hoopCoupling : 0,
  };
  const stages = windRings(rings);
  const pressureScale = nominal / (cords * pitch * coreRadius);

  const positions = depths.map((depth, k): Position => {
    const turns = frictionTurns + k;
    const stage = stages[turns - 1];
    const roll = rollSpring(params, belt, stage);
    const hanging = {
      length: headLength + depth,
      rigidity: cords * belt.cordStiffness,
      massPerLength: belt.mass,
      payload,
    };
    const armSquared = (1e-3 * cordRadius(params, turns)) ** 2;
    return {
      turns,
      depth,
      staticForce: forceAt(depth),
      pressure: stage.pressure.map((theta) => theta * pressureScale),
      tension: stage.tension.map((tau) => tau * nominal),
      torsionalStiffness: roll.stiffness * armSquared,
      homogeneousStiffness: 1e3 * cords * homogeneousStiffness(params, turns, belt.shearModulus) * armSquared,
      compliant: brake({ ...hanging, roll }, deceleration, brakeTime),
      rigid: brake(hanging, deceleration, brakeTime),
    };
  });
  return { rings, woundAt, pressureScale, positions };
}

/** The peak belt force in braking, in kN. */
export function peakForce(position: Position, roll: "compliant" | "rigid"): number {
  return (position.staticForce + position[roll].peakAddedForce) / 1e3;
}

/** The turns that are slack, counted from 1. */
export function slackTurns({ tension }: Position): number[] {
  return [...tension.keys()].filter((index) => tension[index] <= 0).map((index) => index + 1);
}
