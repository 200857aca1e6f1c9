import type { ModelInfo } from "../study/model.ts";
import { describeAllowed, describeDefault, formatNumber, unitOf } from "../study/parameters.ts";
import type { Provenance } from "../study/provenance.ts";
import { formatColumns } from "./terminal.ts";

/** A model's help: its question, parameters and results. */
export function describeModel({ name, title, question, parameters, results }: ModelInfo): string {
  const parameterLines = Object.entries(parameters).map(([key, parameter]) => {
    const unit = unitOf(parameter);
    const facts = `default: ${describeDefault(parameter)}; allowed: ${describeAllowed(parameter)}`;
    return [`  ${key}${unit && ` [${unit}]`}  (${facts})`, parameter.description]
      .filter(Boolean)
      .join("\n      ");
  });
  const resultRows = Object.entries(results).map(([key, { unit, description = "" }]) => [
    unit ? `${key} [${unit}]` : key,
    description,
  ]);
  const heading = [title ? `${name}: ${title}` : name, question].filter(Boolean).join("\n");
  return `${heading}\n\nParameters:\n${parameterLines.join("\n")}\n\nResults:\n${formatColumns(resultRows, "  ")}`;
}

export function describeProvenance({
  solves,
  nodes,
  cells,
  unknowns,
  solver,
  residual = 0,
}: Provenance): string {
  const largest = `${nodes} nodes, ${cells} cells, ${unknowns} unknowns, ${solver}`;
  const count = solves === 1 ? "1 solve" : `${solves} solves, the largest`;
  return `${count}: ${largest}; residual ${residual.toExponential(1)}.`;
}

export function describeResults(
  { results: declared }: ModelInfo,
  results: Readonly<Record<string, number>>,
): string {
  return formatColumns(
    Object.entries(results).map(([name, value]) => {
      const { unit = "", description = "" } = declared[name];
      return [name, `${formatNumber(value)} ${unit}`, description];
    }),
  );
}
