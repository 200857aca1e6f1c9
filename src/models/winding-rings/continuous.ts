import { linspace, simpsonMean } from "../numerics.ts";
import type { Rings } from "./rings.ts";

const INTERVALS = 200;
/** The integrand falls by e for every 1/(ω − 1) of ln s, so it is spent after this many. */
const DECAY_LENGTHS = 30;

/** A length of the roll that was wound at one tension, between two values of ln ρ. */
interface Band {
  readonly from: number;
  to: number;
  readonly tension: number;
}

function bandsOf({ relativeThickness, windingTension }: Rings): Band[] {
  const bands: Band[] = [];
  for (const [ring, tension] of windingTension.entries()) {
    const [from, to] = [ring, ring + 1].map((rings) => Math.log1p(rings * relativeThickness));
    if (bands.at(-1)?.tension === tension) bands[bands.length - 1].to = to;
    else bands.push({ from, to, tension });
  }
  return bands;
}

function simpson(f: (x: number) => number, from: number, to: number): number {
  const x = linspace(from, to, INTERVALS + 1);
  return (to - from) * simpsonMean(x, x.map(f));
}

/**
 * The classical theory for infinitely thin layers on a rigid core, at radius ρ:
 *
 *     θ = (1/δ) ∫ χ(s) g(ρ)/g(s) ds/s,   g(s) = s^(ω−1) + s^(−ω−1),   τ = χ − ωδθ tanh(ω ln ρ).
 */
export function continuousWinding(rings: Rings, rho: number): { pressure: number; tension: number } {
  const { relativeThickness: delta, anisotropy: omega } = rings;
  const here = Math.log(rho);
  const ratio = (x: number): number =>
    (Math.exp((omega - 1) * (here - x)) * (1 + Math.exp(-2 * omega * here))) / (1 + Math.exp(-2 * omega * x));
  const outer = bandsOf(rings).filter(({ to }) => to > here);
  const pressure = outer.reduce((sum, { from, to, tension }) => {
    const start = Math.max(from, here);
    return sum + (tension * simpson(ratio, start, Math.min(to, start + DECAY_LENGTHS / (omega - 1)))) / delta;
  }, 0);
  return { pressure, tension: (outer[0]?.tension ?? 0) - omega * delta * pressure * Math.tanh(omega * here) };
}
