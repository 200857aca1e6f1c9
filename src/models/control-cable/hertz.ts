/** Hertz's peak pressures, after Johnson, Contact Mechanics, §4.2. `modulus` is E* = E/(2(1 − ν²)). */
import { findRoot } from "../../index.ts";

/** The complete elliptic integrals K(e) and E(e), with b/a = √(1 − e²), by the arithmetic-geometric mean. */
function ellipticIntegrals(aspect: number): { K: number; E: number } {
  let [arithmetic, geometric] = [1, aspect];
  let deficit = (1 - aspect ** 2) / 2;
  for (let weight = 1; arithmetic - geometric > 1e-15; weight *= 2) {
    deficit += (weight * (arithmetic - geometric) ** 2) / 4;
    [arithmetic, geometric] = [(arithmetic + geometric) / 2, Math.sqrt(arithmetic * geometric)];
  }
  const K = Math.PI / (2 * arithmetic);
  return { K, E: K * (1 - deficit) };
}

/** Parallel cylinders whose curvatures add up to `curvature`, under a load per length. */
export function linePressure(load: number, curvature: number, modulus: number): number {
  return Math.sqrt((load * modulus * curvature) / Math.PI);
}

/** Bodies whose gap is Ax² + By², where 2A and 2B are the `least` and `greatest` relative curvatures. */
export function pointPressure(force: number, least: number, greatest: number, modulus: number): number {
  // B/A = (E/(b/a)² − K)/(K − E)
  const mismatch = (logAspect: number): number => {
    const { K, E } = ellipticIntegrals(Math.exp(logAspect));
    return (E * Math.exp(-2 * logAspect) - K) / (K - E) - greatest / least;
  };
  const aspect = greatest < 1.001 * least ? 1 : Math.exp(findRoot(mismatch, -30, -1e-4));
  // A + B = p₀·E(e)/(E*·b), and the force is 2π·a·b·p₀/3.
  const widthPerPressure = (2 * ellipticIntegrals(aspect).E) / (modulus * (least + greatest));
  return Math.cbrt((3 * force * aspect) / (2 * Math.PI * widthPerPressure ** 2));
}
