import type { Claim } from "../../index.ts";
import { MARGINS } from "./formulas.ts";

/** The paper's Table 1: φ_max, φ_k and φ₀ by finite elements. */
export const PUBLISHED = [
  { friction: 0.25, beltModulus: 250, tractions: [0.58, 0.504, 0.48] },
  { friction: 0.25, beltModulus: 300, tractions: [0.585, 0.508, 0.487] },
  { friction: 0.35, beltModulus: 250, tractions: [0.76, 0.66, 0.63] },
  { friction: 0.35, beltModulus: 300, tractions: [0.82, 0.71, 0.68] },
];

/** The same table's rows by Euler's formula. */
export const PUBLISHED_EULER = [
  { friction: 0.25, tractions: [0.593, 0.515, 0.494] },
  { friction: 0.35, tractions: [0.99, 0.86, 0.825] },
];

export const PUBLISHED_MODULI = [
  { plyThickness: 1, modulus: 275 },
  { plyThickness: 1.15, modulus: 240 },
];

export interface Evidence {
  /** For each row of `PUBLISHED`: φ_max by finite elements, and by Euler's formula for a thick belt. */
  readonly grips: readonly { readonly solved: number; readonly thick: number }[];
  /** For each row of `PUBLISHED_EULER`. */
  readonly euler: readonly number[];
  /** The least and greatest dry φ_max over other meshes and assumptions. */
  readonly drySpread: readonly [number, number];
  /** Dry, at φ = 0.5, in degrees. */
  readonly arcs: { readonly stationary: number; readonly running: number; readonly euler: number };
  readonly runningGrip: number;
  /** The dry rest arc's slope against φ at a high load over that at a low one. */
  readonly slopeRatio: { readonly solved: number; readonly euler: number };
  /** For each row of `PUBLISHED_MODULI`. */
  readonly moduli: readonly number[];
}

const TRACTIONS = [
  { name: "φ_max", margin: 1 },
  { name: "Critical φ_k", margin: MARGINS.critical },
  { name: "Working φ₀", margin: MARGINS.working },
];
const THICK = "Euler's formula with μR/(R + h/2)";

function tractionClaims({ grips, drySpread }: Evidence): Claim[] {
  const [least, most] = drySpread.map((value) => value.toFixed(3));
  return PUBLISHED.flatMap(({ friction, beltModulus, tractions }, row) =>
    TRACTIONS.map(({ name, margin }, column) => ({
      claim: `${name} at μ = ${friction}, E = ${beltModulus} MPa`,
      published: tractions[column],
      computed: grips[row].solved / margin,
      tolerance: { relative: 0.02 },
      check: { by: THICK, value: grips[row].thick / margin },
      cause:
        column > 0
          ? "It follows from the paper's φ_max."
          : `The cause is unknown. Other meshes, plane strain, lagging and large rotation all give ${least} to ${most}.`,
    })),
  );
}

function eulerClaims({ euler }: Evidence): Claim[] {
  return PUBLISHED_EULER.flatMap(({ friction, tractions }, row) =>
    TRACTIONS.map(({ name, margin }, column) => ({
      claim: `${name} by Euler's formula at μ = ${friction}`,
      published: tractions[column],
      computed: euler[row] / margin,
      tolerance: { relative: 0.005 },
      cause: `Perhaps rounding: e = 2.71 and π = 3.14 give ${((2.71 ** (3.14 * friction) - 1) / (2 * margin)).toFixed(4)}.`,
    })),
  );
}

function statementClaims({ grips, arcs, runningGrip, slopeRatio }: Evidence): Claim[] {
  const [soft, stiff] = [2, 3];
  return [
    {
      claim: "A stiffer belt grips better: dry φ_max at 300 MPa over that at 250 MPa",
      published: PUBLISHED[stiff].tractions[0] / PUBLISHED[soft].tractions[0],
      computed: grips[stiff].solved / grips[soft].solved,
      tolerance: { relative: 0.02 },
      check: { by: THICK, value: grips[stiff].thick / grips[soft].thick },
      cause:
        "Once the whole wrap slips, statics alone fixes the tensions, and the modulus has no part in it.",
    },
    {
      claim: "The stationary drum's rest arc is the running one: their ratio at μ = 0.35, φ = 0.5",
      published: 1,
      computed: arcs.stationary / arcs.running,
      tolerance: { relative: 0.1 },
      cause: `On a stationary drum both sides draw the belt out, so its rest arc is half of Euler's ${arcs.euler.toFixed(1)}°: ${arcs.stationary.toFixed(1)}°. The running belt sticks on ${arcs.running.toFixed(1)}°, which is Euler's arc less what its bending stiffness takes.`,
    },
    {
      claim: "Both vanish at the same load: the running belt's dry φ_max over the stationary one's",
      published: 1,
      computed: runningGrip / grips[soft].solved,
      tolerance: { relative: 0.02 },
    },
    {
      claim: "The rest arc is linear in φ: its dry slope at the highest loads over that at the lowest",
      published: 1,
      computed: slopeRatio.solved,
      tolerance: { relative: 0.1 },
      check: { by: "the slope of Euler's logarithm", value: slopeRatio.euler },
      cause: "The rest arc is logarithmic in 1 + 2φ.",
    },
  ];
}

function modulusClaims({ moduli }: Evidence): Claim[] {
  return PUBLISHED_MODULI.map(({ plyThickness, modulus }, row) => ({
    claim: `The belt's modulus K/(n·δ·Δ) for plies of ${plyThickness} mm`,
    unit: "MPa",
    published: modulus,
    computed: moduli[row],
    tolerance: { relative: 0.005 },
  }));
}

export function claims(evidence: Evidence): Claim[] {
  return [tractionClaims, statementClaims, eulerClaims, modulusClaims].flatMap((rows) => rows(evidence));
}
