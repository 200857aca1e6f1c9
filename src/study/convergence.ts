import { InputError } from "../support/errors.ts";
import { findRoot } from "./roots.ts";

/** What the three finest of a series of meshes say about a result. */
export interface Convergence {
  /** "settled": it no longer changes beyond rounding. "diverges": its changes do not shrink, as at a singularity. */
  readonly trend: "converges" | "settled" | "oscillates" | "diverges";
  /** The p of f(h) = f₀ + C hᵖ, where it converges. */
  readonly order?: number;
  /** The f₀; for a result that has settled or oscillates, its value on the finest mesh. */
  readonly extrapolated?: number;
  /** Of the finest mesh's value: its distance from f₀, or else the spread of the three values. */
  readonly error?: number;
}

const ROUNDING = 1e-9;
const ORDERS = { least: 0.05, most: 30 };

/**
 * Richardson extrapolation of a result from its values on three or more meshes, whose cell sizes may be
 * in any ratio. The order p solves (f₁ − f₂) / (f₂ − f₃) = (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ).
 */
export function extrapolate(sizes: readonly number[], values: readonly number[]): Convergence {
  const usable = sizes.every((size, i) => size > 0 && Number.isFinite(values[i]));
  if (!usable || sizes.length < 3 || new Set(sizes).size !== values.length) {
    throw new InputError("Extrapolation needs a finite value at each of three or more different cell sizes.");
  }
  const finest = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(-3);
  const [h1, h2, h3] = finest.map((i) => sizes[i]);
  const [f1, f2, f3] = finest.map((i) => values[i]);
  if (Math.abs(f2 - f3) <= ROUNDING * Math.abs(f3))
    return { trend: "settled", extrapolated: f3, error: Math.abs(f2 - f3) };
  const ratio = (f1 - f2) / (f2 - f3);
  if (ratio < 0)
    return { trend: "oscillates", extrapolated: f3, error: Math.max(f1, f2, f3) - Math.min(f1, f2, f3) };
  const misfit = (p: number): number => Math.log(((h1 / h2) ** p - 1) / (1 - (h3 / h2) ** p) / ratio);
  if (misfit(ORDERS.least) >= 0) return { trend: "diverges" };
  const order = misfit(ORDERS.most) > 0 ? findRoot(misfit, ORDERS.least, ORDERS.most) : ORDERS.most;
  const remainder = (f3 - f2) / ((h2 / h3) ** order - 1);
  return { trend: "converges", order, extrapolated: f3 + remainder, error: Math.abs(remainder) };
}
