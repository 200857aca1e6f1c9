import type { Claim } from "../../index.ts";
import type { CouplingResults } from "./results.ts";

/** The paper's greatest tension, its rise in percent and the cycle ratio, at each offset. */
export const PUBLISHED = [
  { offset: 0.5, tension: 195, rise: 3, ratio: 0.96 },
  { offset: 1.5, tension: 235, rise: 25, ratio: 0.8 },
  { offset: 2.5, tension: 312, rise: 70, ratio: 0.6 },
  { offset: 3.5, tension: 430, rise: 130, ratio: 0.44 },
];

export interface Case {
  readonly formulas: CouplingResults;
  /** The frictionless rope of bars. */
  readonly bars: CouplingResults;
  /** The peaks that are seen by looking every 30°, as the paper does. */
  readonly sampled: { readonly elongation: number; readonly tension: number };
}

export interface Evidence {
  readonly workingTension: number;
  /** One for each row of `PUBLISHED`. */
  readonly cases: readonly Case[];
}

const BARS = "a rope of bars";
const SAMPLING = "The paper looks every 30° and misses the peak.";

function tensionClaims({ cases, workingTension }: Evidence): Claim[] {
  const rise = (tension: number): number => 100 * (tension / workingTension - 1);
  return PUBLISHED.flatMap((published, index): Claim[] => {
    const { formulas, bars, sampled } = cases[index];
    const at = `at Δ = ${published.offset} mm`;
    const cause = (value: string): string => `${SAMPLING} That sampling gives ${value}.`;
    return [
      {
        claim: `Greatest tension ${at}`,
        unit: "N",
        published: published.tension,
        computed: formulas.maxTension,
        tolerance: { relative: 0.01 },
        check: { by: BARS, value: bars.maxTension },
        cause: cause(`${sampled.tension.toFixed(1)} N`),
      },
      {
        claim: `Rise of the tension ${at}`,
        unit: "%",
        published: published.rise,
        computed: rise(formulas.maxTension),
        tolerance: { absolute: 1 },
        check: { by: BARS, value: rise(bars.maxTension) },
        cause: cause(`${rise(sampled.tension).toFixed(0)} %`),
      },
      {
        claim: `Cycle ratio ${at}`,
        published: published.ratio,
        computed: formulas.cycleRatio,
        tolerance: { absolute: 0.01 },
        check: { by: BARS, value: bars.cycleRatio },
        cause:
          published.tension > formulas.maxTension
            ? `It follows from the paper's ${published.tension} N, which is more than its own added tension allows: that gives ${(workingTension / sampled.tension).toFixed(3)}.`
            : cause((workingTension / sampled.tension).toFixed(3)),
      },
    ];
  });
}

function smallOffsetClaims({ cases: [{ formulas, bars, sampled }] }: Evidence): Claim[] {
  const { offset } = PUBLISHED[0];
  return [
    {
      claim: "Length of the rope between aligned shafts",
      unit: "mm",
      published: 184.37,
      computed: formulas.restLength,
      tolerance: { absolute: 0.005 },
    },
    {
      claim: `Greatest elongation at Δ = ${offset} mm`,
      unit: "mm",
      published: 0.0055,
      computed: formulas.maxElongation,
      tolerance: { absolute: 0.00005 },
      cause: `${SAMPLING} That sampling gives ${sampled.elongation.toFixed(4)} mm.`,
    },
    {
      claim: "The offset over that elongation",
      published: 9,
      computed: offset / formulas.maxElongation,
      tolerance: { absolute: 0.5 },
      cause: `A slip of one decimal place: the paper's own sampling gives ${(offset / sampled.elongation).toFixed(0)}.`,
    },
    {
      claim: "Rotation at the greatest tension, about",
      unit: "deg",
      published: 50,
      computed: formulas.peakAngle,
      tolerance: { absolute: 15 },
      check: { by: BARS, value: bars.peakAngle },
    },
    {
      claim: `"Radial load" at Δ = ${offset} mm, read as the paper computes it: the added tension`,
      unit: "N",
      published: 5,
      computed: formulas.addedTension,
      tolerance: { absolute: 0.5 },
      check: { by: BARS, value: bars.addedTension },
    },
    {
      claim: "The same, read as the force on the shafts along the offset",
      unit: "N",
      published: 5,
      computed: formulas.shaftForce,
      tolerance: { absolute: 0.5 },
      check: { by: BARS, value: bars.shaftForce },
    },
    {
      claim: `Radial stiffness at Δ = ${offset} mm, about`,
      unit: "N/mm",
      published: 10,
      computed: formulas.shaftForce / offset,
      tolerance: { absolute: 1 },
      check: { by: BARS, value: bars.shaftForce / offset },
    },
  ];
}

function largeOffsetClaims({ cases, workingTension }: Evidence): Claim[] {
  const { formulas, bars } = cases[cases.length - 1];
  const { offset, tension } = PUBLISHED[PUBLISHED.length - 1];
  const least = (route: "formulas" | "bars"): number =>
    Math.min(...cases.map((each) => each[route].minTension));
  return [
    {
      claim: `The load on the shafts is the added tension, at Δ = ${offset} mm`,
      unit: "N",
      published: tension - workingTension,
      computed: formulas.shaftForce,
      tolerance: { relative: 0.1 },
      check: { by: BARS, value: bars.shaftForce },
      cause:
        "The force on the shafts is the whole tension times the gradient of the rope's length. The two agree at 0.5 mm by chance.",
    },
    {
      claim: "The rope never slackens: its least tension",
      unit: "N",
      published: { above: 0 },
      computed: least("formulas"),
      check: { by: BARS, value: least("bars") },
    },
    {
      claim: `At Δ = ${offset} mm the safety factor is more than halved: the divisor`,
      published: { above: 2 },
      computed: formulas.maxTension / workingTension,
      check: { by: BARS, value: bars.maxTension / workingTension },
    },
  ];
}

export function claims(evidence: Evidence): Claim[] {
  return [...smallOffsetClaims(evidence), ...tensionClaims(evidence), ...largeOffsetClaims(evidence)];
}
