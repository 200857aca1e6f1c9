import type { Claim } from "../../index.ts";
import type { Coefficients } from "./core.ts";
import type { CableResults } from "./results.ts";

/** Utting and Jones's 1987 tests of 1 + 6 steel strands with fixed ends, quoted second-hand. */
export const MEASURED = {
  layAngles: [17.03, 13.99, 12.92, 12.2, 11.03, 9.23],
  torquePerTension: [0.86, 0.72, 0.69, 0.65, 0.58, 0.47],
};

/** C/A of one tested strand by the formulas, with the radius contracting, and with solid outer wires. */
export interface Strand {
  readonly held: number;
  readonly contracting: number;
  readonly solid: number;
}

export interface Evidence {
  readonly cable: CableResults;
  /** A, B and C summed from solid cores. */
  readonly solidSums: Coefficients;
  /** The solid's a, b and k over the formulas', in the layer where each is furthest from 1. */
  readonly worstRatios: Coefficients;
  /** Castigliano's route over the formulas, for the outermost layer. */
  readonly castiglianoRatios: Coefficients;
  readonly innerRadius: { readonly ellipse: number; readonly exact: number };
  readonly strands: readonly Strand[];
}

const NO_INPUTS =
  "The paper gives no cable's dimensions or moduli. Assumed: δ = 2 mm, copper, lay angles ±15°, no sheath.";
const NO_HELIX = `${NO_INPUTS} The helix has r₀ = 30 mm and β = 20°.`;

function formulaClaims({ worstRatios, castiglianoRatios }: Evidence): Claim[] {
  const names = { a: "axial", b: "torsional", k: "coupling" };
  return (["a", "b", "k"] as const).map((key) => ({
    claim: `A core's ${names[key]} coefficient ${key}: a solid helix over the paper's formula, in the worst layer at 15°`,
    published: 1,
    computed: worstRatios[key],
    tolerance: { relative: 0.03 },
    check: { by: "Castigliano's route over the formula", value: castiglianoRatios[key] },
  }));
}

function cableClaims({ cable, solidSums, innerRadius }: Evidence): Claim[] {
  const solid = (value: number): Claim["check"] => ({ by: "solid cores", value });
  const rows: Omit<Claim, "published">[] = [
    {
      claim: "Radius of the first layer",
      unit: "mm",
      computed: innerRadius.ellipse,
      check: { by: "exact contact of two helices", value: innerRadius.exact },
    },
    { claim: "Axial stiffness A", unit: "N", computed: cable.axialStiffness, check: solid(solidSums.a) },
    {
      claim: "Torsional stiffness B",
      unit: "N·mm²",
      computed: cable.torsionalStiffness,
      check: solid(solidSums.b),
    },
    {
      claim: "Coupling stiffness C",
      unit: "N·mm",
      computed: cable.couplingStiffness,
      check: solid(solidSums.k),
    },
    { claim: "Bending stiffness g₀", unit: "N·mm²", computed: cable.bendingStiffness },
    {
      claim: "Radial over axial strain of the coiled cable, −D/G",
      computed: cable.radialStrainRatio,
      missing: NO_HELIX,
    },
  ];
  return rows.map((row) => ({ published: null, missing: NO_INPUTS, ...row }));
}

function strandClaims({ strands }: Evidence): Claim[] {
  return strands.map(({ held, contracting, solid }, index) => ({
    claim: `Utting and Jones's measured torque over tension, 1 + 6 strand at ${MEASURED.layAngles[index]}°`,
    unit: "mm",
    published: MEASURED.torquePerTension[index],
    computed: held,
    tolerance: { relative: 0.05 },
    check: { by: "solid outer wires", value: solid },
    cause: `Neither Poisson contraction (${contracting.toFixed(3)}) nor the rod theory (solid wires: ${solid.toFixed(3)}) closes the gap. Its cause is unknown.`,
  }));
}

export function claims(evidence: Evidence): Claim[] {
  return [...formulaClaims(evidence), ...strandClaims(evidence), ...cableClaims(evidence)];
}
