import { type Fit, fitLinear } from "../../index.ts";

/** A cell's shape: its pitch and its thickness over the cord's diameter. */
export interface Shape {
  readonly pitch: number;
  readonly thickness: number;
}

export const TERM_NAMES = ["1", "η", "τ", "η²", "ητ", "τ²"];

/** With η = d/(h − d) and τ = d/(t − d). */
function termsOf({ pitch, thickness }: Shape): number[] {
  const [eta, tau] = [1 / (thickness - 1), 1 / (pitch - 1)];
  return [1, eta, tau, eta * eta, eta * tau, tau * tau];
}

/** The paper's form of design formula, a quadratic in η and τ. */
export function polynomial(constants: readonly number[], shape: Shape): number {
  return termsOf(shape).reduce((total, term, k) => total + constants[k] * term, 0);
}

export function fitPolynomial(shapes: readonly Shape[], values: readonly number[]): Fit {
  return fitLinear(shapes.map(termsOf), values);
}
