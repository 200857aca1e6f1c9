import type { Belt, Rubber } from "../belt/presets.ts";
import { type CellModuli, moduliOf, STRAIN, solveCell } from "../belt-cell/cell.ts";

/** A belt as one layer of a roll. */
export interface Layer extends CellModuli {
  /** See `Rings.hoopCoupling`. */
  readonly hoopCoupling: number;
}

/** From `belt-cell`. Its mean stress along the cord is λ times its mean change of area, as the cord is rigid. */
export function layerOf(cell: Belt & Rubber): Layer {
  const { pitch, rubberModulus: E, poisson: nu } = cell;
  const { factors, compressed } = solveCell(cell);
  const moduli = moduliOf(factors, cell);
  const widening = compressed.displacementAt([pitch / 2, 0])[0] / (pitch / 2);
  const lambda = (E * nu) / ((1 + nu) * (1 - 2 * nu));
  return { ...moduli, hoopCoupling: (lambda * (1 - widening / STRAIN)) / moduli.radialModulus };
}

/** ω² = B / (E t h) */
export function anisotropyOf(
  { pitch, thickness }: Belt,
  cordStiffness: number,
  radialModulus: number,
): number {
  return Math.sqrt(cordStiffness / (radialModulus * pitch * thickness));
}
