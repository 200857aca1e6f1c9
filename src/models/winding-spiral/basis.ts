/**
 * A polynomial of degree p on one turn, with x = φ/π − 1. Its unknown 0 is its value at the start and
 * its unknown p that at the end; unknown k between them multiplies Pₖ₊₁ − Pₖ₋₁, which vanishes at both.
 */

/** Σ weight · unknown */
export type LinearForm = readonly { readonly unknown: number; readonly weight: number }[];

function term(unknown: number, weight: number): LinearForm[number] {
  return { unknown, weight };
}

/** The polynomial's coefficient of Pₘ. */
export function valueMode(degree: number, m: number): LinearForm {
  const form = m < 2 ? [term(0, m === 0 ? 0.5 : -0.5), term(degree, 0.5)] : [term(m - 1, 1)];
  return m + 1 < degree ? [...form, term(m + 1, -1)] : form;
}

/** The coefficient of Pₘ in its derivative by φ, from (Pₖ₊₁ − Pₖ₋₁)′ = (2k + 1) Pₖ. */
export function slopeMode(degree: number, m: number): LinearForm {
  if (m === 0) return [term(0, -0.5 / Math.PI), term(degree, 0.5 / Math.PI)];
  return m < degree ? [term(m, (2 * m + 1) / Math.PI)] : [];
}

/** P₀(x) to P_degree(x), by Bonnet's recurrence. */
export function legendreValues(degree: number, x: number): number[] {
  const P = [1, x];
  for (let m = 2; m <= degree; m++) P.push(((2 * m - 1) * x * P[m - 1] - (m - 1) * P[m - 2]) / m);
  return P;
}
