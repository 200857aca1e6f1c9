import { type Chart, type Experiment, reportProgress, type Series, type Table } from "../../index.ts";
import { linspace } from "../numerics.ts";
import { CONSTANT_NAMES, claimsOf, PUBLISHED_EDGE } from "./claims.ts";
import { edgeFactor, fitEdgeFactor } from "./edge-fit.ts";
import { compressionScene, sideChart, sideSeries } from "./figures.ts";
import { centralShare, compress, type Pack, slideOfSlice } from "./pack.ts";
import { packEdgeFactor } from "./smeared.ts";

/** The factors k(i) of each of several packs, from the lowest pack to the tallest. */
type Packs = readonly (readonly number[])[];

/** In cords. */
const WIDTHS = [10, 12, 16, 20, 24, 32, 40, 48, 56, 64, 80];

const layersOf = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

function smearedPacks(pack: Pack, cords: number, heights: readonly number[]): Packs {
  const factor = packEdgeFactor({ ...pack, cords });
  return heights.map((j) => layersOf(j).map((i) => factor(i, j)));
}

/** The root mean square of the relative differences from the published formula. */
function misfit(packs: Packs): number {
  const errors = packs.flatMap((own) =>
    own.map((k, i) => k / edgeFactor(PUBLISHED_EDGE.compression, i + 1, own.length) - 1),
  );
  return Math.hypot(...errors) / Math.sqrt(errors.length);
}

function edgeChart(title: string, caption: string, packs: Packs): Chart {
  const series = packs.flatMap((y): Series[] => {
    const [group, x] = [`j = ${y.length}`, layersOf(y.length)];
    const published = x.map((i) => edgeFactor(PUBLISHED_EDGE.compression, i, y.length));
    return [
      { name: group, group, x, y },
      { name: `${group}, published`, group, x, y: published, style: "points" },
    ];
  });
  return {
    kind: "curves",
    title,
    caption,
    x: { label: "Layer i", unit: "" },
    y: { label: "k(i, j)", unit: "" },
    series,
  };
}

function widthChart(fits: readonly { readonly constants: readonly number[] }[]): Chart {
  const series = CONSTANT_NAMES.flatMap((group, k): Series[] => {
    const ends = linspace(WIDTHS[0], WIDTHS[WIDTHS.length - 1], 2);
    return [
      { name: group, group, x: WIDTHS, y: fits.map(({ constants }) => constants[k]) },
      {
        name: `${group}, published`,
        group,
        x: ends,
        y: ends.map(() => PUBLISHED_EDGE.compression[k]),
        style: "dashed",
      },
    ];
  });
  return {
    kind: "curves",
    title: "The seven constants depend on the width",
    caption: "Fitted to smeared packs in compression. Dashed lines are the published constants.",
    x: { label: "Cords across the width", unit: "" },
    y: { label: "Constant", unit: "", log: true },
    series,
  };
}

function constantsTable(rows: readonly (readonly [string, ReturnType<typeof fitEdgeFactor>])[]): Table {
  return {
    title: "The edge factor's constants",
    columns: ["Pack", ...CONSTANT_NAMES, "Largest error of the fit, %"],
    rows: [
      ["Published, torsion", ...PUBLISHED_EDGE.torsion, null],
      ["Published, compression", ...PUBLISHED_EDGE.compression, null],
      ...rows.map(([name, fit]) => [name, ...fit.constants, 100 * fit.maxRelativeError]),
    ],
  };
}

export function packExperiment(fine: boolean, defaults: Pack): Experiment {
  const pack = { ...defaults, divisions: fine ? 4 : 2 };
  const heights = fine ? layersOf(10) : [1, 2, 3, 5, 8];
  // The layers of a sliding pack mirror each other, so one stands for all.
  const sliding = compress({ ...pack, layers: 1 }, "sliding");
  const solved = heights.map((layers, index) => {
    reportProgress(`A pack of ${layers} layers`, index / heights.length);
    return compress({ ...pack, layers }, "fixed");
  });
  const packs = solved.map(({ factors }) => factors.map((factor) => factor / sliding.factors[0]));
  const fit = fitEdgeFactor(packs);
  const smeared = smearedPacks(pack, pack.cords, heights);
  const byWidth = WIDTHS.map((cords) => smearedPacks(pack, cords, heights));
  const fits = byWidth.map(fitEdgeFactor);
  const misfits = byWidth.map(misfit);
  const nearest = misfits.indexOf(Math.min(...misfits));
  const slice = { ...pack, layers: 1, cords: 4, divisions: 2 };
  const inShear = slideOfSlice(slice, "sliding") / slideOfSlice(slice, "fixed");
  const shown = solved[heights.indexOf(5)];
  const shownSliding = compress({ ...pack, layers: 5 }, "sliding");
  const everyOther = (all: Packs): Packs => all.filter(({ length }) => [2, 3, 5, 8].includes(length));

  return {
    ran: `Packs of ${heights.join(", ")} layers, ${pack.cords} cords wide, with ${8 * pack.divisions} quadratic cells round each cord; and smeared packs ${WIDTHS[0]} to ${WIDTHS.at(-1)} cords wide.`,
    findings: [
      `The published edge factor belongs to compression. In shear along the cords a fixed bottom gives k = ${inShear.toFixed(3)}, where the paper has ${edgeFactor(PUBLISHED_EDGE.torsion, 1, 1).toFixed(2)}.`,
      `In compression the factor depends strongly on the width, which the paper does not give: k(1, 1) runs from ${byWidth[0][0][0].toFixed(1)} at ${WIDTHS[0]} cords to ${byWidth[WIDTHS.length - 1][0][0].toFixed(1)} at ${WIDTHS.at(-1)}. The published formula is nearest to a pack of ${WIDTHS[nearest]} cords, within ${(100 * misfits[nearest]).toFixed(0)} % r.m.s.`,
      `The paper's seven-constant form is a good one: refitted, it follows the ${pack.cords}-cord packs within ${(100 * fit.maxRelativeError).toFixed(1)} %.`,
    ],
    claims: claimsOf({
      cords: pack.cords,
      constants: fit.constants,
      smearedConstants: fitEdgeFactor(smeared).constants,
      singleLayer: packs[0][0],
      smearedSingleLayer: smeared[0][0],
      singleLayerInShear: inShear,
      centralStiffness: centralShare(pack, sliding) / 0.8,
    }),
    charts: [
      edgeChart(
        `The edge factor of a pack ${pack.cords} cords wide`,
        "Compression, fixed bottom over sliding. Points are the published formula.",
        everyOther(packs),
      ),
      edgeChart(
        `The edge factor of a pack ${WIDTHS[nearest]} cords wide`,
        "The smeared pack that comes nearest to the published formula.",
        everyOther(byWidth[nearest]),
      ),
      widthChart(fits),
      sideChart([sideSeries("Fixed bottom", shown), sideSeries("Sliding bottom", shownSliding)]),
    ],
    tables: [
      constantsTable([
        [`${pack.cords} cords, meshed one by one`, fit],
        ...fits.map((own, i) => [`${WIDTHS[i]} cords, smeared`, own] as const),
      ]),
    ],
    scenes: [compressionScene(pack, shown, "fixed")],
  };
}
