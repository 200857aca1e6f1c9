import { type Fit, fitNonlinear } from "../../index.ts";

/** How much a bottom that is fixed to the core stiffens a layer of a pack. Layers count from 1. */
export type EdgeFactor = (layer: number, layers: number) => number;

/** The paper's form: k = 1 + k₁·k₂^(−(i−1)^k₃)·(1 − k₄^(i−j)) + k₅·k₆^(−(i−1)^k₇)·k₄^(i−j). */
export function edgeFactor([k1, k2, k3, k4, k5, k6, k7]: readonly number[], i: number, j: number): number {
  const nearTop = k4 ** (i - j);
  return 1 + k1 * k2 ** -((i - 1) ** k3) * (1 - nearTop) + k5 * k6 ** -((i - 1) ** k7) * nearTop;
}

/**
 * Fits the seven constants to packs, each given as the factors of all its layers. The fit is made in
 * logarithms, which keeps the bases and exponents positive.
 */
export function fitEdgeFactor(
  packs: readonly (readonly number[])[],
): Pick<Fit, "constants" | "maxRelativeError"> {
  const predict = (logarithms: readonly number[]): number[] =>
    packs.flatMap((pack) => pack.map((_, i) => edgeFactor(logarithms.map(Math.exp), i + 1, pack.length)));
  const [thinnest, thickest] = [packs[0][0] - 1, packs[packs.length - 1][0] - 1];
  const start = [thickest, 2, 1, 2, thinnest, 2, 1].map(Math.log);
  const { constants, maxRelativeError } = fitNonlinear(predict, packs.flat(), start, { relative: true });
  return { constants: constants.map(Math.exp), maxRelativeError };
}
