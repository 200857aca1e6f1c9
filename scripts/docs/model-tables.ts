import type { ModelInfo } from "../../src/study/model.ts";
import { describeAllowed, describeDefault, unitOf } from "../../src/study/parameters.ts";

const MARKED = /(?<=<!-- parameters -->).*(?=<!-- \/parameters -->)/s;

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/[|*<]/g, "\\$&")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

/** A model's page, with the tables between its two markers made anew from the model's declaration. */
export function withModelTables(page: string, { name, parameters, results }: ModelInfo): string {
  if (!MARKED.test(page))
    throw new Error(`The page of ${name} lacks <!-- parameters --> and <!-- /parameters -->.`);
  const inputs = Object.entries(parameters).map(([key, parameter]) => [
    `\`${key}\``,
    unitOf(parameter),
    describeDefault(parameter),
    describeAllowed(parameter),
    parameter.description,
  ]);
  const outputs = Object.entries(results).map(([key, { unit = "", description }]) => [
    `\`${key}\``,
    unit,
    description,
  ]);
  const tables = [
    table(["Parameter", "Unit", "Default", "Allowed", "Meaning"], inputs),
    table(["Result", "Unit", "Meaning"], outputs),
  ];
  return page.replace(MARKED, () => `\n${tables.join("\n\n")}\n`);
}
