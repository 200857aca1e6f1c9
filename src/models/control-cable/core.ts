/** One helical core as a thin rod. Throughout, s = sin α and c = cos α. */
import { Matrix, solve } from "ml-matrix";

export interface Helix {
  readonly radius: number;
  /** α in radians, signed. */
  readonly angle: number;
}

/** A rod's EF, EI and GIp. */
export interface Rigidity {
  readonly axial: number;
  readonly bending: number;
  readonly torsional: number;
}

/** The cable's axial strain ε and its twist θ per length. */
export interface CableStrain {
  readonly strain: number;
  readonly twist: number;
}

export interface CoreStrain {
  readonly stretch: number;
  readonly twist: number;
  readonly bending: number;
}

/** A core's share of the cable's force and moment, and the radial load that holds it, per length of core. */
export interface CoreLoads {
  readonly force: number;
  readonly moment: number;
  readonly contactLoad: number;
}

/** Glushko's coefficients of one core: force = aε + kθ and moment = kε + bθ. */
export interface Coefficients {
  readonly a: number;
  readonly b: number;
  readonly k: number;
}

export function roundRod(diameter: number, modulus: number, poisson: number): Rigidity {
  const bending = (modulus * Math.PI * diameter ** 4) / 64;
  return { axial: (modulus * Math.PI * diameter ** 2) / 4, bending, torsional: bending / (1 + poisson) };
}

/** A core's strains when the cable strains and the helix's radius grows by the share `radialStrain`. */
export function coreStrain(helix: Helix, cable: CableStrain, radialStrain = 0): CoreStrain {
  const [r, s, c] = [helix.radius, Math.sin(helix.angle), Math.cos(helix.angle)];
  const { strain, twist } = cable;
  return {
    stretch: strain * c ** 2 + radialStrain * s ** 2 + twist * r * s * c,
    twist: ((strain - radialStrain) * s ** 3 * c) / r + twist * c ** 4,
    bending: ((radialStrain - strain) * s ** 2 * c ** 2) / r + twist * (1 + c ** 2) * s * c,
  };
}

/** The energy route: second derivatives of the core's strain energy in a unit length of cable. */
export function energyCoefficients(helix: Helix, rigidity: Rigidity): Coefficients {
  const [r, s, c] = [helix.radius, Math.sin(helix.angle), Math.cos(helix.angle)];
  const { axial: EF, bending: EI, torsional: GIp } = rigidity;
  return {
    a: EF * c ** 3 + (EI * s ** 4 * c ** 3 + GIp * s ** 6 * c) / r ** 2,
    b: EF * r ** 2 * s ** 2 * c + GIp * c ** 7 + EI * (1 + c ** 2) ** 2 * s ** 2 * c,
    k: EF * r * s * c ** 2 + (GIp * s ** 3 * c ** 4 - EI * (1 + c ** 2) * s ** 3 * c ** 2) / r,
  };
}

/**
 * Statics alone gives a core's section forces from the contact load f, the axial force P and the moment L:
 *
 *     tension  = f r + P c
 *     torque   = −2 f r² c/s + P r s + L c
 *     bending  = f r² cos 2α/s² − P r c + L s
 */
function statics(helix: Helix): Matrix {
  const [r, s, c] = [helix.radius, Math.sin(helix.angle), Math.cos(helix.angle)];
  return new Matrix([
    [r, c, 0],
    [(-2 * r ** 2 * c) / s, r * s, c],
    [(r ** 2 * (c ** 2 - s ** 2)) / s ** 2, -r * c, s],
  ]);
}

/**
 * Castigliano's route. With the statics S, the 3 × 3 compliance in f, P and L is
 * Sᵀ·diag(1/EF, 1/GIp, 1/EI)·S/c, and their conjugate movements are the radial one, ε and θ.
 * It is inverted factor by factor, since the product of a slender core is ill-conditioned.
 */
export function coreLoads(helix: Helix, rigidity: Rigidity, cable: CableStrain, radialStrain = 0): CoreLoads {
  const c = Math.cos(helix.angle);
  const movements = Matrix.columnVector([radialStrain * helix.radius, c * cable.strain, c * cable.twist]);
  const rigidities = Matrix.diag([rigidity.axial, rigidity.torsional, rigidity.bending]);
  const sectionForces = rigidities.mmul(solve(statics(helix).transpose(), movements));
  const [contactLoad, force, moment] = solve(statics(helix), sectionForces).to1DArray();
  return { force, moment, contactLoad };
}

export function castiglianoCoefficients(helix: Helix, rigidity: Rigidity): Coefficients {
  const stretched = coreLoads(helix, rigidity, { strain: 1, twist: 0 });
  const twisted = coreLoads(helix, rigidity, { strain: 0, twist: 1 });
  return { a: stretched.force, b: twisted.moment, k: stretched.moment };
}
