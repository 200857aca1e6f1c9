import { radians, sum } from "../numerics.ts";
import {
  type CableStrain,
  type CoreLoads,
  type CoreStrain,
  coreLoads,
  coreStrain,
  type Rigidity,
  roundRod,
} from "./core.ts";
import { type Lay, type Layer, layUp } from "./geometry.ts";

export interface CableInput extends Lay {
  readonly coreModulus: number;
  readonly poisson: number;
  /** Let the radii shrink as the cores thin. */
  readonly contraction?: boolean;
  readonly conductorDiameter?: number;
  readonly coreAxialStiffness?: number;
  readonly coreBendingStiffness?: number;
  readonly coreTorsionalStiffness?: number;
  readonly sheathAxialStiffness?: number;
  readonly sheathBendingStiffness?: number;
  readonly sheathTorsionalStiffness?: number;
}

export interface Cable {
  readonly input: CableInput;
  readonly layers: readonly Layer[];
  readonly core: Rigidity;
  /** The parts that lie along the axis: centre wire and sheath. */
  readonly straight: Rigidity;
}

/** T = Aε + C′θ and M = Cε + Bθ. C′ equals C unless the radii contract. */
export interface Stiffness {
  readonly axial: number;
  readonly torsional: number;
  readonly coupling: number;
  readonly forcePerTwist: number;
  readonly bending: number;
}

export interface CableState extends CableStrain {
  /** The change of the cable's curvature. */
  readonly curvature: number;
}

export interface LayerState {
  readonly strain: CoreStrain;
  readonly loads: CoreLoads;
}

export function buildCable(input: CableInput): Cable {
  const layers = layUp(input);
  const conductor = input.conductorDiameter ?? input.coreDiameter;
  const solid = roundRod(conductor, input.coreModulus, input.poisson);
  const centre = roundRod(input.centreDiameter, input.coreModulus, input.poisson);
  return {
    input,
    layers,
    core: {
      axial: input.coreAxialStiffness ?? solid.axial,
      bending: input.coreBendingStiffness ?? solid.bending,
      torsional: input.coreTorsionalStiffness ?? solid.torsional,
    },
    straight: {
      axial: centre.axial + (input.sheathAxialStiffness ?? 0),
      bending: centre.bending + (input.sheathBendingStiffness ?? 0),
      torsional: centre.torsional + (input.sheathTorsionalStiffness ?? 0),
    },
  };
}

/**
 * Each layer's strains and loads. With contraction a core thins by ν times its stretch e, so a
 * seated layer moves by u = u_bed − ν e δ/2, and an arched one by u = −ν e r.
 */
export function layerStates({ input, layers, core }: Cable, state: CableStrain): LayerState[] {
  const poisson = input.contraction ? input.poisson : 0;
  const coreRadius = input.coreDiameter / 2;
  let bed = (-poisson * state.strain * input.centreDiameter) / 2;
  return layers.map((layer) => {
    const [base, lever] = layer.arched ? [0, layer.radius] : [bed, coreRadius];
    const held = coreStrain(layer, state).stretch;
    const radialStrain =
      (base - poisson * lever * held) / (layer.radius + poisson * lever * Math.sin(layer.angle) ** 2);
    const strain = coreStrain(layer, state, radialStrain);
    bed = radialStrain * layer.radius - poisson * coreRadius * strain.stretch;
    return { strain, loads: coreLoads(layer, core, state, radialStrain) };
  });
}

export function cableLoads(cable: Cable, state: CableStrain): { force: number; moment: number } {
  const states = layerStates(cable, state);
  const total = (part: "force" | "moment"): number =>
    sum(states.map(({ loads }, index) => cable.layers[index].count * loads[part]));
  return {
    force: total("force") + cable.straight.axial * state.strain,
    moment: total("moment") + cable.straight.torsional * state.twist,
  };
}

export function cableStiffness(cable: Cable): Stiffness {
  const stretched = cableLoads(cable, { strain: 1, twist: 0 });
  const twisted = cableLoads(cable, { strain: 0, twist: 1 });
  return {
    axial: stretched.force,
    torsional: twisted.moment,
    coupling: stretched.moment,
    forcePerTwist: twisted.force,
    bending: sum(cable.layers.map(({ count }) => count * cable.core.bending)) + cable.straight.bending,
  };
}

/** A straight cable under a force, its ends held against turning (θ = 0) or free to turn (M = 0). */
export function pulledStraight(stiffness: Stiffness, force: number, ends: "fixed" | "free"): CableState {
  const twistPerStrain = ends === "free" ? -stiffness.coupling / stiffness.torsional : 0;
  const strain = force / (stiffness.axial + stiffness.forcePerTwist * twistPerStrain);
  return { strain, twist: strain * twistPerStrain, curvature: 0 };
}

export interface Coil {
  readonly helixRadius: number;
  /** β in degrees. */
  readonly helixAngle: number;
}

/** The cable laid as a helix that is free to contract: D·ε_ξ + G·ε_r = 0. */
export function coilCoefficients(stiffness: Stiffness, coil: Coil): { D: number; G: number } {
  const { axial: A, torsional: B, coupling: C, forcePerTwist, bending } = stiffness;
  const [r, s, c] = [
    coil.helixRadius,
    Math.sin(radians(coil.helixAngle)),
    Math.cos(radians(coil.helixAngle)),
  ];
  const w = ((B * s ** 2 + bending * c ** 2) * s ** 2 * c) / r ** 2;
  return {
    D: A * c - ((C * c ** 2 - forcePerTwist * s ** 2) * s) / r - w,
    G: (A * s ** 2) / c - ((C + forcePerTwist) * s ** 3) / r + w,
  };
}

/** The cable's strains when its helix is stretched by ε_ξ. The cable is to its helix what a core is to it. */
export function stretchedCoil(stiffness: Stiffness, coil: Coil, helixStrain: number): CableState {
  const { D, G } = coilCoefficients(stiffness, coil);
  const helix = { radius: coil.helixRadius, angle: radians(coil.helixAngle) };
  const { stretch, twist, bending } = coreStrain(
    helix,
    { strain: helixStrain, twist: 0 },
    (-D / G) * helixStrain,
  );
  return { strain: stretch, twist, curvature: bending };
}
