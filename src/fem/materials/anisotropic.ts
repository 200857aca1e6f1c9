import { finite, positive } from "../../support/checks.ts";
import { invertInPlace } from "../../support/dense.ts";
import { InputError } from "../../support/errors.ts";
import { type Axes, frameAt, rotateTangent } from "./axes.ts";
import {
  applyTangent,
  atTemperature,
  type Material,
  type MaterialPoint,
  type Property,
  VOIGT,
} from "./material.ts";

type Triple = readonly [number, number, number];

interface OrientedOptions {
  /** x, y and z by default. */
  readonly axes?: Axes;
  /** Secant coefficients along the three axes. */
  readonly expansion?: Property<Triple>;
  readonly referenceTemperature?: number;
  readonly density?: number;
}

export interface AnisotropicOptions extends OrientedOptions {
  /** The symmetric 6 × 6 matrix, row by row, in the order 11, 22, 33, 12, 13, 23. */
  readonly stiffness: Property<readonly number[]>;
}

export interface OrthotropicOptions extends OrientedOptions {
  /** E₁, E₂, E₃ */
  readonly E: Property<Triple>;
  /** ν₁₂, ν₁₃, ν₂₃, where ν₁₂ is the contraction along 2 under a pull along 1. */
  readonly nu: Property<Triple>;
  /** G₁₂, G₁₃, G₂₃ */
  readonly G: Property<Triple>;
}

const GLOBAL_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
];

/** Sylvester's criterion: every leading minor is positive. */
function checkStable(stiffness: readonly number[]): readonly number[] {
  const symmetric = (value: number, k: number): boolean =>
    Math.abs(value - stiffness[6 * (k % 6) + Math.floor(k / 6)]) <= 1e-9 * Math.abs(stiffness[0]);
  if (stiffness.length !== 36 || !stiffness.every(symmetric)) {
    throw new InputError(
      "A material's stiffness must be a symmetric 6 × 6 matrix of finite numbers, row by row.",
    );
  }
  for (let n = 1; n <= 6; n++) {
    const minor = new Float64Array(n * n).map((_, k) => stiffness[6 * Math.floor(k / n) + (k % n)]);
    if (!(invertInPlace(minor, n) > 0)) {
      throw new InputError(
        "These elastic constants let a strain release energy. Check the Poisson's ratios: each |νij| must be below √(Ei/Ej).",
      );
    }
  }
  return stiffness;
}

/** The thermal strain of a material that expands along three axes. */
export function orientedExpansion(options: OrientedOptions): Material["thermalStrain"] {
  const { axes = GLOBAL_AXES, expansion, referenceTemperature = 0 } = options;
  if (expansion === undefined) return undefined;
  return ({ position, temperature }) => {
    const frame = frameAt(axes, position);
    const stretches = atTemperature<Triple>(expansion, temperature).map(
      (alpha) => finite("expansion", alpha) * (temperature - referenceTemperature),
    );
    return VOIGT.map(
      ([i, j]) => (i === j ? 1 : 2) * frame.reduce((sum, a, k) => sum + stretches[k] * a[i] * a[j], 0),
    );
  };
}

/** Hooke's law with any stiffness matrix, in local axes. */
export function anisotropic(options: AnisotropicOptions): Material {
  const { stiffness, axes = GLOBAL_AXES, density } = options;
  let local = typeof stiffness === "function" ? undefined : checkStable(stiffness);
  let localTemperature = Number.NaN;
  let global: Float64Array | undefined;

  function tangentAt({ position, temperature }: MaterialPoint): Float64Array {
    const stale = typeof stiffness === "function" && temperature !== localTemperature;
    if (stale || !local) {
      local = checkStable(atTemperature(stiffness, temperature));
      localTemperature = temperature;
    }
    if (stale || !global || typeof axes === "function") {
      global ??= new Float64Array(36);
      rotateTangent(local, frameAt(axes, position), global);
    }
    return global;
  }

  return {
    linear: true,
    density,
    thermalStrain: orientedExpansion(options),
    respond(strain, stress, tangent, point): number {
      tangent.set(tangentAt(point));
      return applyTangent(tangent, strain, stress);
    },
  };
}

/** The 6 × 6 stiffness, row by row, of the engineering constants. */
export function orthotropicStiffness(E: Triple, nu: Triple, G: Triple): number[] {
  const normal = new Float64Array(9);
  const stiffness = new Array<number>(36).fill(0);
  for (let k = 0; k < 3; k++) {
    const [i, j] = VOIGT[k + 3];
    normal[4 * k] = 1 / positive(`E${k + 1}`, E[k]);
    normal[3 * i + j] = normal[3 * j + i] = -finite(`nu${i + 1}${j + 1}`, nu[k]) / E[i];
    stiffness[7 * (k + 3)] = positive(`G${i + 1}${j + 1}`, G[k]);
  }
  invertInPlace(normal, 3);
  for (let k = 0; k < 9; k++) stiffness[6 * Math.floor(k / 3) + (k % 3)] = normal[k];
  return stiffness;
}

/** Hooke's law with three planes of symmetry, from the engineering constants. */
export function orthotropic({ E, nu, G, ...rest }: OrthotropicOptions): Material {
  const at = (temperature: number): number[] =>
    orthotropicStiffness(
      atTemperature(E, temperature),
      atTemperature(nu, temperature),
      atTemperature(G, temperature),
    );
  const varies = [E, nu, G].some((constants) => typeof constants === "function");
  return anisotropic({ ...rest, stiffness: varies ? at : at(0) });
}
