import { finite, positive } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import { applyTangent, atTemperature, type Material, type MaterialPoint, type Property } from "./material.ts";

export interface IsotropicOptions {
  /** Young's modulus. */
  readonly E: Property;
  /** Poisson's ratio. */
  readonly nu: Property;
  /** The secant coefficient α in the thermal strain α(T)·(T − referenceTemperature). */
  readonly expansion?: Property;
  readonly referenceTemperature?: number;
  readonly density?: number;
}

function lameConstants(E: number, nu: number): { lambda: number; mu: number } {
  positive("Young's modulus E", E);
  if (!(nu > -1 && nu < 0.5)) {
    throw new InputError(
      `Poisson's ratio nu must lie between -1 and 0.5, both excluded, but is ${nu}. For incompressible rubber use 0.4999.`,
    );
  }
  return { lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)), mu: E / (2 * (1 + nu)) };
}

/** Hooke's law, σ = λ tr(ε) I + 2μ ε. */
export function isotropic(options: IsotropicOptions): Material {
  const { E, nu, expansion, referenceTemperature = 0, density } = options;
  const constant = typeof E === "function" || typeof nu === "function" ? undefined : lameConstants(E, nu);
  const lame = (temperature: number): { lambda: number; mu: number } =>
    constant ?? lameConstants(atTemperature(E, temperature), atTemperature(nu, temperature));

  function thermalStrain({ temperature }: MaterialPoint): number[] {
    const strain =
      finite("expansion", atTemperature(expansion ?? 0, temperature)) * (temperature - referenceTemperature);
    return [strain, strain, strain, 0, 0, 0];
  }

  return {
    linear: true,
    density,
    lame,
    uniformlyIsotropic: constant !== undefined,
    thermalStrain: expansion === undefined ? undefined : thermalStrain,
    respond(strain, stress, tangent, point): number {
      const { lambda, mu } = lame(point.temperature);
      for (let i = 0; i < 36; i++) tangent[i] = 0;
      for (let i = 0; i < 3; i++) {
        tangent[6 * i] = tangent[6 * i + 1] = tangent[6 * i + 2] = lambda;
        tangent[7 * i] += 2 * mu;
        tangent[7 * (i + 3)] = mu;
      }
      return applyTangent(tangent, strain, stress);
    },
  };
}
