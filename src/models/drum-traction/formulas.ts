/** Closed forms. Angles are in radians. */
import { radians } from "../numerics.ts";
import type { Drum } from "./parameters.ts";

/** The paper's margins: φ_max over the critical φ_k, and over the working φ₀. */
export const MARGINS = { critical: 1.15, working: 1.2 };
const LAGGING_POISSON = 0.49;

/** E = K/(n·δ·Δ) where the plies are given. */
export function beltModulus({ beltModulus, plyThickness, plyStrength, plySafety, plyStretch }: Drum): number {
  return plyThickness === undefined ? beltModulus : plyStrength / (plySafety * plyThickness * plyStretch);
}

/** F₀. */
export function pretension({ pretensionStress, beltThickness, beltWidth }: Drum): number {
  return pretensionStress * beltThickness * beltWidth;
}

/** The radius of the belt's middle, where its tension acts. */
export function pitchRadius({ drumDiameter, beltThickness }: Drum): number {
  return (drumDiameter + beltThickness) / 2;
}

/** Friction acts at the radius R and tension at R + h/2, so a thick belt grips as a string does with μR/(R + h/2). */
export function thickBeltFriction(drum: Drum): number {
  return (drum.friction * drum.drumDiameter) / (2 * pitchRadius(drum));
}

/** Euler's limit, (e^(μα) − 1)/2. */
export function eulerTraction(drum: Drum, friction = drum.friction): number {
  return Math.expm1(friction * radians(drum.wrapAngle)) / 2;
}

/** Euler's rest arc, α − ln(1 + 2φ)/μ. */
export function eulerRestArc(drum: Drum, traction: number): number {
  return radians(drum.wrapAngle) - Math.log1p(2 * traction) / drum.friction;
}

/** A thin layer of rubber bonded to the drum acts as a bed of springs: its confined and shear moduli over its thickness. */
export function laggingBed(drum: Drum): { normalStiffness: number; shearStiffness: number } | undefined {
  if (drum.laggingThickness === 0) return undefined;
  const shearStiffness = drum.laggingModulus / (2 * (1 + LAGGING_POISSON) * drum.laggingThickness);
  return {
    shearStiffness,
    normalStiffness: (2 * shearStiffness * (1 - LAGGING_POISSON)) / (1 - 2 * LAGGING_POISSON),
  };
}

/** The length √(E·h/k) over which a belt that sticks to lagging hands its load to it. */
export function shearLag(drum: Drum): number {
  return Math.sqrt((beltModulus(drum) * drum.beltThickness) / (laggingBed(drum)?.shearStiffness ?? Infinity));
}

/** As much belt leaves as enters, so to first order the speed falls by the difference of strain, 2φσ₀/E. */
export function creepLoss(drum: Drum, traction: number): number {
  return (
    (2 * traction * drum.pretensionStress * (drum.planeStrain ? 1 - drum.poisson ** 2 : 1)) /
    beltModulus(drum)
  );
}
