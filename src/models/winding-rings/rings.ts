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
  /** The hoop compression in the rubber for a unit of radial pressure. The paper leaves it out. */
  readonly hoopCoupling?: number;
}

/** The roll just after a ring has gone on. Entry 0 is the ring on the core. */
export interface Stage {
  /** θ, under each ring. */
  readonly pressure: Float64Array;
  /** τ */
  readonly tension: Float64Array;
}

/** Thomas's algorithm. Row i is −lower[i], diagonal[i], −upper[i]. Overwrites `diagonal`, and `b` with the answer. */
function solveTridiagonal([lower, diagonal, upper]: Float64Array[], b: Float64Array, size: number): void {
  for (let i = 1; i < size; i++) {
    const factor = lower[i] / diagonal[i - 1];
    diagonal[i] -= factor * upper[i - 1];
    b[i] += factor * b[i - 1];
  }
  for (let i = size - 1; i >= 0; i--) b[i] = (b[i] + (i + 1 < size ? upper[i] * b[i + 1] : 0)) / diagonal[i];
}

/** Puts the rings on one by one, and gives every stage. */
export function windRings(rings: Rings): Stage[] {
  const {
    relativeThickness: delta,
    anisotropy,
    windingTension,
    slackCords,
    edgeFactor,
    hoopCoupling = 0,
  } = rings;
  const count = windingTension.length;
  const xi = (anisotropy * delta) ** 2;
  // Equilibrium is τᵢ = θᵢ inner(i) − θᵢ₊₁ outer(i), and the radial law θᵢ = radial[i] (υᵢ₋₁ − υᵢ).
  const middle = (i: number): number => 1 + (i + 0.5) * delta;
  const inner = (i: number): number => middle(i) - ((1 - hoopCoupling) * delta) / 2;
  const outer = (i: number): number => middle(i) + ((1 - hoopCoupling) * delta) / 2;
  const [stored, radial, upsilon, lower, diagonal, upper] = Array.from(
    { length: 6 },
    () => new Float64Array(count),
  );
  const slack = new Uint8Array(count);
  const hoop = (i: number): number => (slack[i] ? delta * delta : xi) / middle(i);

  /** Newton's method on the rings beneath ring j. The hoop law is convex, so the slack set settles. */
  function balance(j: number, topPressure: number): void {
    for (let iteration = 0; iteration <= j + 1; iteration++) {
      for (let i = 0; i < j; i++) {
        lower[i] = radial[i] * inner(i);
        upper[i] = i + 1 < j ? radial[i + 1] * outer(i) : 0;
        diagonal[i] = lower[i] + hoop(i) + upper[i];
        upsilon[i] = -hoop(i) * stored[i] - (i + 1 < j ? 0 : topPressure * outer(i));
      }
      solveTridiagonal([lower, diagonal, upper], upsilon, j);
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
    // The first ring has only half a layer beneath its cords.
    for (let i = 0; i <= j; i++) radial[i] = (i === 0 ? 2 : 1) * (edgeFactor?.(i + 1, j + 1) ?? 1);
    balance(j, chi / inner(j));
    const beneath = (i: number): number => (i === 0 ? 0 : upsilon[i - 1]);
    upsilon[j] = beneath(j) - chi / inner(j) / radial[j];
    stored[j] = (chi * middle(j)) / xi - upsilon[j];

    const stage = { pressure: new Float64Array(j + 1), tension: new Float64Array(j + 1) };
    for (let i = 0; i <= j; i++) {
      stage.pressure[i] = radial[i] * (beneath(i) - upsilon[i]);
      stage.tension[i] = hoop(i) * (upsilon[i] + stored[i]);
    }
    return stage;
  });
}
