import type { Axis, Chart, Series, Table } from "../../index.ts";
import type { Body } from "./body.ts";
import { type Casebook, describeBody, type Family } from "./cases.ts";
import { excess, inTetrahedra } from "./checks.ts";
import { endsOf, PUBLISHED } from "./claims.ts";
import type { Outcome } from "./outcome.ts";

interface Quantity {
  readonly axis: Axis;
  readonly ofBody: (outcome: Outcome) => number;
  readonly ofSpiral: (outcome: Outcome) => number;
}

interface Abscissa {
  readonly axis: Axis;
  readonly of: (body: Body) => number;
}

const CHI: Quantity = {
  axis: { label: "χ", unit: "" },
  ofBody: ({ chi }) => chi,
  ofSpiral: ({ spiral }) => spiral.chi,
};
const ERROR: Quantity = {
  axis: { label: "Error of equation (1)", unit: "%" },
  ofBody: ({ homogeneousError }) => 100 * homogeneousError,
  ofSpiral: ({ spiral }) => excess(spiral.endDisplacement, spiral.homogeneous),
};
const TURNS: Abscissa = { axis: { label: "Turns j", unit: "" }, of: ({ turns }) => turns };
const ROOT_THICKNESS: Abscissa = {
  axis: { label: "√h", unit: "√mm" },
  of: ({ thickness }) => Math.sqrt(thickness),
};

/** The paper's four graphs. Tetrahedra are drawn for the bodies that the casebook holds. */
export function seriesCharts(book: Casebook, series: Family<readonly Outcome[]>): Chart[] {
  const chart = (
    title: string,
    outcomes: readonly Outcome[],
    x: Abscissa,
    y: Quantity,
    published: readonly number[],
  ): Chart => {
    const curve = (name: string, own: readonly Outcome[], value: Quantity["ofBody"]): Series => ({
      name,
      x: own.map(({ body }) => x.of(body)),
      y: own.map(value),
    });
    const linear = outcomes.flatMap(({ body }) => book.known(inTetrahedra(body)) ?? []);
    return {
      kind: "curves",
      title,
      x: x.axis,
      y: y.axis,
      series: [
        curve("Converged", outcomes, y.ofBody),
        { ...curve("Linear tetrahedra", linear, y.ofBody), style: "points" },
        { ...curve("Spiral model", outcomes, y.ofSpiral), style: "dashed" },
        ...(y === CHI ? [curve("χ read as the mean of V", outcomes, ({ meanChi }) => meanChi)] : []),
        {
          name: "Published",
          x: endsOf(outcomes).map(({ body }) => x.of(body)),
          y: published,
          style: "points",
        },
      ],
    };
  };
  return [
    chart("The thin belt: χ against turns", series.thin, TURNS, CHI, PUBLISHED.chi.thin),
    chart("The thin belt: the error of equation (1)", series.thin, TURNS, ERROR, PUBLISHED.error),
    chart(
      "GTL-5000 on r₀ 420: χ against thickness",
      series.thickness,
      ROOT_THICKNESS,
      CHI,
      PUBLISHED.chi.thickness,
    ),
    chart("GTL-5000 on r₀ 150: χ against turns", series.smallCore, TURNS, CHI, PUBLISHED.chi.smallCore),
  ];
}

export function seriesTable(outcomes: readonly Outcome[]): Table {
  return {
    title: "The published series",
    caption: "V is the cord's displacement under 1 kN, where it leaves the roll.",
    columns: [
      "Body",
      "V, mm",
      "χ",
      "Mean χ",
      "Error of (1), %",
      "V spiral, mm",
      "χ spiral",
      "V over spiral's, %",
    ],
    rows: outcomes.map(({ body, endDisplacement, chi, meanChi, homogeneousError, spiral }) => [
      describeBody(body),
      endDisplacement,
      chi,
      meanChi,
      100 * homogeneousError,
      spiral.endDisplacement,
      spiral.chi,
      excess(endDisplacement, spiral.endDisplacement),
    ]),
  };
}
