import type { Claim, Fit } from "../../index.ts";
import { percent } from "../numerics.ts";
import { conditionAt } from "./fits.ts";

/** a, b and c of θ(j) = a·e^(−bj) + c. */
export const PUBLISHED_FIT = [9447.59, 7.29e-6, -9444.72];
export const PUBLISHED_RATIO = { min: 2, max: 2.5 };

/** θ₁ by the rings and by the continuous theory. */
export interface TwoTheories {
  readonly rings: number;
  readonly continuous: number;
}

export interface Evidence {
  readonly thin: TwoTheories;
  readonly real: TwoTheories;
  /** The paper's θ₁ over the classical one, with friction turns wound at the nominal tension and at 0.3 of it. */
  readonly pressureRatio: { readonly tight: number; readonly loose: number };
  /** The classical θ₁ over θ₁₀, with loose friction turns. */
  readonly firstOverTenth: number;
  readonly fits: { readonly exponential: Fit; readonly line: Fit };
  readonly turns: number;
  /** ω of GTL-5000. */
  readonly anisotropy: number;
}

const NO_HOIST =
  "The RTK-7600 hoist's dimensions and the friction turns' tension χ are not given. Assumed: N = 40, δ = 0.02, ω = 60";

function theoryClaims({ thin, real }: Evidence): Claim[] {
  const gap = ({ rings, continuous }: TwoTheories): number => 100 * Math.abs(rings / continuous - 1);
  return [
    {
      claim:
        "Under equal assumptions the theories agree: core pressure, rings against the continuous theory, for thin layers (ωδ = 0.06)",
      unit: "%",
      published: { max: 3 },
      computed: gap(thin),
      check: { by: "half a ring's pressure over the continuous θ₁", value: 50 / thin.continuous },
    },
    {
      claim: "The same for a real belt (ωδ = 1.2)",
      unit: "%",
      published: { max: 3 },
      computed: gap(real),
      check: { by: "half a ring's pressure over the continuous θ₁", value: 50 / real.continuous },
      cause: `The theories differ by about half a ring's pressure: θ₁ by ${(thin.rings - thin.continuous).toFixed(2)} for thin layers and by ${(real.rings - real.continuous).toFixed(2)} here. A real belt's core feels only a ring or two, so that half is ${percent(real.rings / real.continuous - 1)} of the whole.`,
    },
  ];
}

function fitClaims({ fits: { exponential, line }, turns }: Evidence): Claim[] {
  const [a, b, c] = PUBLISHED_FIT;
  const missing = `${NO_HOIST}, χ = 1.`;
  const condition = conditionAt(PUBLISHED_FIT, turns).toExponential(0);
  return [
    ...PUBLISHED_FIT.map((published, k) => ({
      claim: `θ(j) = a·e^(−bj) + c: the constant ${"abc"[k]}`,
      published,
      computed: exponential.constants[k],
      missing: `${missing} No data could fix the published three: their condition number is ${condition}.`,
    })),
    {
      claim: "The mean square error of that fit",
      published: 0.00255,
      computed: exponential.rmsError ** 2,
      missing,
    },
    {
      claim: "The straight line that the published fit amounts to: its intercept, a + c",
      published: Number((a + c).toFixed(2)),
      computed: line.constants[0],
      missing,
    },
    { claim: "Its slope, −ab", published: Number((-a * b).toFixed(3)), computed: line.constants[1], missing },
  ];
}

export function claimsOf(evidence: Evidence): Claim[] {
  const { pressureRatio, firstOverTenth, anisotropy } = evidence;
  return [
    ...theoryClaims(evidence),
    {
      claim: "Kovalsky's theory gives too little pressure on the core, by a factor of",
      published: PUBLISHED_RATIO,
      computed: pressureRatio.loose,
      missing: `${NO_HOIST}, χ = 0.3. With χ = 1 the factor is ${pressureRatio.tight.toFixed(2)}.`,
    },
    {
      claim: "It gives less pressure on the first turns than on later ones: θ₁/θ₁₀",
      published: { below: 1 },
      computed: firstOverTenth,
      missing: `${NO_HOIST}, χ = 0.3.`,
    },
    ...fitClaims(evidence),
    {
      claim: "The anisotropy ω of real belts",
      published: { min: 58, max: 65 },
      computed: anisotropy,
      missing:
        "No belt's dimensions or moduli are given. Assumed: GTL-5000 with 6 MN cords in rubber of 4.5 MPa.",
    },
  ];
}
