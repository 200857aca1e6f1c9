import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";

/** From a share of the range, 0 to 1, to a CSS colour. All change evenly in lightness. */
export const COLOUR_MAPS = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  "blue–red": (share: number): string => interpolateRdBu(0.97 - 0.94 * share),
};

export type ColourMap = keyof typeof COLOUR_MAPS;

/** After Okabe and Ito's palette, which colour-blind readers can tell apart. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#b0569b", "#e69f00", "#56b4e9", "#30343b", "#8c6d31"];

/** More curves than the palette has colours are a family, and take theirs in order from a colour map. */
export function seriesColour(index: number, count: number): string {
  return count > PALETTE.length ? interpolateViridis((0.92 * index) / (count - 1)) : PALETTE[index];
}

/** The first state (open, slack) is the quiet one. */
export function stateColour(index: number): string {
  return index === 0 ? "#9aa3ad" : PALETTE[(index - 1) % PALETTE.length];
}

export const INK = "#1f2328";
export const MUTED = "#5d6570";
export const SANS = "system-ui, -apple-system, 'Segoe UI', 'Liberation Sans', Arial, sans-serif";
