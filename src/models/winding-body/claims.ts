import { type Claim, fitLinear } from "../../index.ts";
import { describeBody, type Family } from "./cases.ts";
import type { Outcome } from "./outcome.ts";

/** What the paper gives for the first and last body of each series. All but the thin belt's are read from graphs. */
export const PUBLISHED = {
  chi: { thin: [0.375, 0.55], thickness: [0.65, 0.85], smallCore: [0.65, 1] },
  /** Of equation (1) for the thin belt, in per cent. */
  error: [180, 75],
  extremes: { homogeneous: 0.81, local: 0.23 },
} as const;

export type Extremes<T> = Readonly<Record<"homogeneous" | "local", T>>;

const MODULI = "The moduli of rubber and cord are not given, and the formula for χ is illegible";
const ASSUMED: Family<string> = {
  thin: `${MODULI}. Assumed: E = 4.5 MPa, B = 1 MN.`,
  thickness: `${MODULI}. Assumed: E = 4.5 MPa, B = 6 MN, d = 10.9, t = 17.`,
  smallCore: `${MODULI}. Assumed: E = 4.5 MPa, B = 6 MN, d = 10.9, t = 17.`,
};

export function endsOf<T>(items: readonly T[]): [T, T] {
  return [items[0], items[items.length - 1]];
}

const steps = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

function seriesClaims(series: Family<readonly Outcome[]>): Claim[] {
  const chis = (Object.keys(series) as (keyof typeof series)[]).flatMap((key) =>
    endsOf(series[key]).map(
      ({ body, chi, meanChi, spiral }, end): Claim => ({
        claim: `χ for ${describeBody(body)}`,
        published: PUBLISHED.chi[key][end],
        computed: chi,
        check: { by: "spiral model", value: spiral.chi },
        missing: `${ASSUMED[key]} If χ is the mean of V over V at the end, it is ${meanChi.toFixed(3)}.`,
      }),
    ),
  );
  const errors = endsOf(series.thin).map(
    ({ body, homogeneousError, spiral }, end): Claim => ({
      claim: `Error of equation (1) for ${describeBody(body)}`,
      unit: "%",
      published: PUBLISHED.error[end],
      computed: 100 * homogeneousError,
      check: { by: "spiral model", value: 100 * (spiral.endDisplacement / spiral.homogeneous - 1) },
      missing: "The moduli of rubber and cord are not given. Assumed: E = 4.5 MPa, B = 1 MN.",
    }),
  );
  return [...chis, ...errors];
}

/** Statements of a direction, which do not rest on the missing moduli. */
function trendClaims({ thin, thickness, smallCore }: Family<readonly Outcome[]>): Claim[] {
  const [onSmallCore] = smallCore.filter(({ body }) => body.turns === thickness[0].body.turns);
  const [onLargeCore] = thickness.filter(({ body }) => body.thickness === onSmallCore.body.thickness);
  const [thinnest, thickest] = endsOf(thickness);
  const line = fitLinear(
    thickness.map(({ body }) => [1, Math.sqrt(body.thickness)]),
    thickness.map(({ chi }) => chi),
  );
  return [
    {
      claim: "χ grows with the turns: its least step in either series",
      published: { above: 0 },
      computed: Math.min(...[thin, smallCore].flatMap((own) => steps(own.map(({ chi }) => chi)))),
    },
    {
      claim: "The error of equation (1) falls with the turns: its least fall for the thin belt",
      unit: "%",
      published: { above: 0 },
      computed: -100 * Math.max(...steps(thin.map(({ homogeneousError }) => homogeneousError))),
    },
    {
      claim: "A small core makes the body more homogeneous: χ on r₀ 150 less χ on r₀ 420",
      published: { above: 0 },
      computed: onSmallCore.chi - onLargeCore.chi,
      check: { by: "spiral model", value: onSmallCore.spiral.chi - onLargeCore.spiral.chi },
    },
    {
      claim: "χ is nearly linear in √h: its largest distance from a line, over its whole rise",
      unit: "%",
      published: { max: 10 },
      computed: (100 * line.maxError) / Math.abs(thickest.chi - thinnest.chi),
      missing: `The cord's diameter is not given, and it shapes the curve where the cover is thin. Assumed: d = ${thinnest.body.cordDiameter}.`,
    },
  ];
}

export function claimsOf(series: Family<readonly Outcome[]>, extremes: Extremes<Outcome>): Claim[] {
  const pictured = (["homogeneous", "local"] as const).map((kind): Claim => {
    const { body, chi, spiral } = extremes[kind];
    return {
      claim: `χ of the pictured ${kind} case`,
      published: PUBLISHED.extremes[kind],
      computed: chi,
      check: { by: "spiral model", value: spiral.chi },
      missing: `The pictured bodies are not described. Ours: ${describeBody(body)}.`,
    };
  });
  return [...seriesClaims(series), ...trendClaims(series), ...pictured];
}
