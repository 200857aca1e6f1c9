import type { ModelInfo } from "../../study/model.ts";
import { formatValue, type ParameterValues, unitOf } from "../../study/parameters.ts";
import type { Provenance } from "../../study/provenance.ts";
import { counted, formatNumber, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";
import { tableFigure } from "./tables.ts";

export function resultList(info: ModelInfo, results: Readonly<Record<string, number>>): Markup {
  const entries = Object.entries(results).map(([name, value]) => {
    const { unit, description } = info.results[name];
    return html`<div><dt><code>${name}</code></dt>
      <dd><data data-result="${name}" value="${value}">${withUnit(formatNumber(value, 6), unit)}</data></dd>
      <dd class="aside">${prose(description)}</dd></div>`;
  });
  return html`<dl class="results">${entries}</dl>`;
}

export function parameterTable({ parameters }: ModelInfo, params: ParameterValues): Markup {
  const rows = Object.entries(parameters).flatMap(([name, parameter]) =>
    params[name] === undefined
      ? []
      : html`<td><code>${name}</code></td><td class="number">${withUnit(formatValue(params[name]), unitOf(parameter))}</td><td>${prose(parameter.description)}</td>`,
  );
  const head = html`<th>Parameter</th><th class="number">Value</th><th>Meaning</th>`;
  return tableFigure({ title: "The parameters of this run", head, rows, kind: "parameters" });
}

/** How a result was reached, in a sentence. */
export function provenanceText({ solves, nodes = 0, unknowns = 0, solver, residual }: Provenance): string {
  if (solves === 0) return "";
  const method = solver?.split(" (")[0];
  const size = `${counted(nodes, "node")} and ${counted(unknowns, "unknown")}${method ? ` (${method})` : ""}`;
  const left =
    residual === undefined
      ? ""
      : ` Relative residual: ${formatNumber(residual, 1)}${solves > 1 ? " at most" : ""}.`;
  return `${counted(solves, "finite-element solve")}${solves > 1 ? ", the largest" : ""} with ${size}.${left}`;
}
