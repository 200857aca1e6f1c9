import Papa from "papaparse";
import type { Chart } from "../../study/scene.ts";
import { labelled } from "../format.ts";

/** A chart's data, a row for each point. Text that a spreadsheet would run as a formula stays text. */
export function chartCsv(chart: Chart): string {
  const rows: unknown[][] =
    chart.kind === "curves"
      ? [
          ["series", labelled(chart.x), labelled(chart.y)],
          ...chart.series.flatMap(({ name, x, y }) => x.map((at, i) => [name, at, y[i]])),
        ]
      : [
          [chart.x, chart.y, chart.value].map(labelled),
          ...chart.values.flatMap((row, j) => row.map((value, i) => [chart.xs[i], chart.ys[j], value])),
        ];
  return `${Papa.unparse(rows, { escapeFormulae: true })}\r\n`;
}
