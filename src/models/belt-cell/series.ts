import { fitLinear } from "../../index.ts";
import type { Belt } from "../belt/presets.ts";
import { linspace } from "../numerics.ts";

const TERMS = 12;
const POINTS = 40;

/**
 * The shear factor without finite elements. Each term of
 *
 *     w = Σ aₙ (rⁿ − R²ⁿ/rⁿ) sin nθ,   n = 1, 3, 5, …
 *
 * is harmonic and vanishes on the cord. The aₙ are fitted to w = h/2 on the face and ∂w/∂x = 0 on
 * the side. It suits cells that are not far from square.
 */
export function shearFactorBySeries({ cordDiameter, pitch, thickness }: Belt): number {
  const [a, b] = [pitch / cordDiameter, thickness / cordDiameter];
  const orders = Array.from({ length: TERMS }, (_, k) => 2 * k + 1);
  // With R = 1, each term is Im f for f = zⁿ + z⁻ⁿ. Its conjugate Re f measures the force.
  const terms = (x: number, y: number, part: "value" | "conjugate"): number[] => {
    const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
    return orders.map((n) =>
      part === "value" ? (r ** n - r ** -n) * Math.sin(n * angle) : (r ** n + r ** -n) * Math.cos(n * angle),
    );
  };
  // No force crosses the side, so the conjugate is constant along it. The last unknown is that constant.
  const face = linspace(0, a, POINTS).map((x) => [...terms(x, b, "value"), 0]);
  const side = linspace(0, b, POINTS).map((y) => [...terms(a, y, "conjugate"), -1]);
  const { constants } = fitLinear([...face, ...side], [...face.map(() => b), ...side.map(() => 0)]);
  return constants[TERMS] / a;
}
