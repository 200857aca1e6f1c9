import { SolveError } from "../../index.ts";

/** A winding in the paper's dimensionless terms. */
export interface Rings {
  /** δ = h/r₀ */
  readonly relativeThickness: number;
  /** ω */
  readonly anisotropy: number;
  /** χ: the tension at which each ring goes on, from the core outwards. */
  readonly windingTension: readonly number[];
  readonly slackCords: boolean;
  /** f(i, j): how much stiffer ring i of j is for the core's hold on it. By default 1. */
  readonly edgeFactor?: (ring: number, rings: number) => number;
}

/** The roll just after a ring has gone on. Entry 0 is the ring on the core. */
export interface Stage {
  /** θ, under each ring. */
  readonly pressure: Float64Array;
  /** τ */
  readonly tension: Float64Array;
}

/** Thomas's algorithm for a symmetric matrix with −coupling[i] at (i − 1, i). Overwrites `diagonal` and `b`. */
function solveTridiagonal(
  diagonal: Float64Array,
  coupling: Float64Array,
  b: Float64Array,
  size: number,
): void {
  for (let i = 1; i < size; i++) {
    const factor = coupling[i] / diagonal[i - 1];
    diagonal[i] -= factor * coupling[i];
    b[i] += factor * b[i - 1];
  }
  for (let i = size - 1; i >= 0; i--)
    b[i] = (b[i] + (i + 1 < size ? coupling[i + 1] * b[i + 1] : 0)) / diagonal[i];
}

/** Puts the rings on one by one, and gives every stage. */
export function windRings({
  relativeThickness: delta,
  anisotropy,
  windingTension,
  slackCords,
  edgeFactor,
}: Rings): Stage[] {
  const count = windingTension.length;
  const xi = (anisotropy * delta) ** 2;
  const inner = (i: number): number => 1 + i * delta;
  const middle = (i: number): number => 1 + (i + 0.5) * delta;
  const [stored, radial, diagonal, upsilon] = Array.from({ length: 4 }, () => new Float64Array(count));
  const slack = new Uint8Array(count);
  const hoop = (i: number): number => (slack[i] ? delta * delta : xi) / middle(i);

  /** Newton's method on the rings beneath ring j. The hoop law is convex, so the slack set settles. */
  function balance(j: number): void {
    for (let iteration = 0; iteration <= j + 1; iteration++) {
      for (let i = 0; i < j; i++) {
        diagonal[i] = hoop(i) + radial[i] + (i + 1 < j ? radial[i + 1] : 0);
        upsilon[i] = -hoop(i) * stored[i] - (i + 1 < j ? 0 : windingTension[j]);
      }
      solveTridiagonal(diagonal, radial, upsilon, j);
      let settled = true;
      for (let i = 0; slackCords && i < j; i++) {
        const stretch = upsilon[i] + stored[i];
        if (Math.abs(stretch) <= 1e-12 * Math.abs(stored[i]) || slack[i] === Number(stretch < 0)) continue;
        slack[i] ^= 1;
        settled = false;
      }
      if (settled) return;
    }
    throw new SolveError(`The set of slack turns did not settle when turn ${j + 1} was wound.`);
  }

  return windingTension.map((chi, j) => {
    // θᵢ ρ(i−½) = radial[i] (υᵢ₋₁ − υᵢ), and the first ring has half a layer beneath its cords.
    for (let i = 0; i <= j; i++) radial[i] = (i === 0 ? 2 : 1) * (edgeFactor?.(i + 1, j + 1) ?? 1) * inner(i);
    balance(j);
    const beneath = (i: number): number => (i === 0 ? 0 : upsilon[i - 1]);
    upsilon[j] = beneath(j) - chi / radial[j];
    stored[j] = (chi * middle(j)) / xi - upsilon[j];

    const stage = { pressure: new Float64Array(j + 1), tension: new Float64Array(j + 1) };
    for (let i = 0; i <= j; i++) {
      stage.pressure[i] = (radial[i] * (beneath(i) - upsilon[i])) / inner(i);
      stage.tension[i] = hoop(i) * (upsilon[i] + stored[i]);
    }
    return stage;
  });
}
