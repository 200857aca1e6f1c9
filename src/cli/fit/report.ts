import type { DesignFormula } from "../../study/fit/design-formula.ts";
import type { Sample } from "../../study/fit/forms.ts";
import { formatNumber, formatPercent } from "../../study/parameters.ts";
import type { StudyReport } from "../../study/record.ts";
import type { Chart } from "../../study/scene.ts";
import { columnHeading } from "../../study/units.ts";
import { formatColumns } from "../terminal.ts";

/** One result's formula, as `--json` prints it. */
export interface FitRecord extends Omit<DesignFormula, "predictions"> {
  readonly result: string;
  readonly unit: string;
  readonly cases: number;
  readonly errorsRelativeTo: "each value" | "the largest value";
  readonly variables: readonly {
    readonly name: string;
    readonly unit: string;
    readonly min: number;
    readonly max: number;
  }[];
}

const POINTS_DRAWN = 2000;

export function parityChart(
  result: string,
  unit: string,
  samples: readonly Sample[],
  predictions: readonly number[],
): Chart {
  const drawn = [...samples.keys()].filter(
    (i) => i % Math.ceil(samples.length / POINTS_DRAWN) === 0 && Number.isFinite(predictions[i]),
  );
  const x = drawn.map((i) => samples[i].y);
  const ends = [Math.min(...x), Math.max(...x)];
  return {
    kind: "curves",
    title: `${result}: the formula on cases left out of its fit`,
    x: { label: `${result}, from the cases`, unit },
    y: { label: `${result}, from the formula`, unit },
    series: [
      { name: "cases", x, y: drawn.map((i) => predictions[i]), style: "points" },
      { name: "exact", x: ends, y: ends, style: "dashed" },
    ],
  };
}

function describeFit({
  result,
  unit,
  formula,
  form,
  cases,
  error,
  crossValidated,
  errorsRelativeTo,
  variables,
}: FitRecord): string[] {
  const spread = ({ rms, max }: FitRecord["error"]): string =>
    `${formatPercent(rms)} rms, ${formatPercent(max)} at worst`;
  const ranges = variables.map(({ name, unit, min, max }) =>
    `${name} from ${formatNumber(min, 4)} to ${formatNumber(max, 4)} ${unit}`.trim(),
  );
  return [
    `${columnHeading(result, unit)} = ${formula}`,
    `Cross-validated error: ${spread(crossValidated)} (${crossValidated.folds} folds; relative to ${errorsRelativeTo}).`,
    `Error on all ${cases} cases: ${spread(error)}.${form === "formula" ? "" : ` Form: ${form}.`}`,
    `It holds for ${ranges.join(", ")}.`,
  ];
}

function constantRows({ constants }: FitRecord): string[][] {
  return constants.map(({ name, value, standardError }) => [
    name,
    formatNumber(value),
    Number.isFinite(standardError) ? `± ${formatNumber(standardError, 2)}` : "not fixed by the cases",
  ]);
}

export function fitText(records: readonly FitRecord[]): string {
  return records
    .map((record) => `${describeFit(record).join("\n  ")}\n${formatColumns(constantRows(record), "    ")}`)
    .join("\n\n");
}

export function fitReport(records: readonly FitRecord[], charts: readonly Chart[]): StudyReport {
  const summary = records.flatMap((record) => {
    const [formula, ...errors] = describeFit(record);
    return [formula, [...errors, ...record.warnings].join(" ")];
  });
  const tables = records.map((record) => ({
    title: `Constants of ${record.result}`,
    columns: ["constant", "value", "standard error"],
    rows: constantRows(record),
  }));
  return { title: "Design formulas", summary, figures: { charts, tables } };
}
