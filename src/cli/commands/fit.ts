import { join } from "node:path";
import { type Command, Option } from "commander";
import type { DecimalMark } from "../../io/tables/decimals.ts";
import { type DesignFormula, fitBestForm, fitForm } from "../../study/fit/design-formula.ts";
import { type Expression, parseExpression } from "../../study/fit/expression.ts";
import {
  customForm,
  FORM_NAMES,
  type FormName,
  keepsSign,
  type Sample,
  standardForm,
} from "../../study/fit/forms.ts";
import { readQuantity } from "../../study/resolve.ts";
import type { Chart } from "../../study/scene.ts";
import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";
import { writeJson } from "../files.ts";
import { FitData } from "../fit/data.ts";
import { type FitRecord, fitReport, fitText, parityChart } from "../fit/report.ts";
import { collect, collectNames, decimalOption } from "../options.ts";
import { splitAssignment } from "../settings.ts";
import { writeStudyPage } from "../study-page.ts";
import { note, print, printJson, warn } from "../terminal.ts";

interface FitOptions {
  readonly result?: readonly string[];
  readonly of?: readonly string[];
  readonly form?: FormName;
  readonly formula?: string;
  readonly start?: readonly string[];
  readonly where?: readonly string[];
  readonly decimal?: DecimalMark;
  readonly json?: boolean;
  readonly out?: string;
}

export function register(program: Command): void {
  program
    .command("fit")
    .description("Turn a sweep into a design formula, with its cross-validated error.")
    .argument("<sweep>", "a sweep's folder, or any CSV table")
    .option("--result <names>", "the results to fit (default: all)", collectNames)
    .option("--of <names>", "the variables (default: the numbers that were varied)", collectNames)
    .addOption(
      new Option("--form <form>", "the form (default: the shortest that predicts well)").choices(FORM_NAMES),
    )
    .addOption(
      new Option("--formula <text>", 'a form of your own: "stress = a * pitch^b + c"').conflicts([
        "form",
        "of",
      ]),
    )
    .option("--start <name=value>", "where to start a constant of your formula", collect)
    .option("--where <name=value>", "use only the cases with this value", collect)
    .addOption(decimalOption())
    .option("--json", "print the formulas as JSON")
    .option("--out <folder>", "write fit.json and fit.html here")
    .action(fit);
}

/** A formula's names that are columns. One that is nearly a column's name is a slip, not a constant. */
function variablesIn({ names }: Expression, data: FitData): string[] {
  for (const name of names.filter((name) => name.length > 3 && !data.names.includes(name))) {
    const hint = suggestName(name, data.names);
    if (hint.startsWith("Did you mean"))
      throw new InputError(
        `The formula's "${name}" is not a column. ${hint} If it is a constant, give it a shorter name.`,
      );
  }
  return names.filter((name) => data.names.includes(name));
}

function startsOf(texts: readonly string[], constants: readonly string[]): Map<string, number> {
  return new Map(
    texts.map((text) => {
      const [name, value] = splitAssignment("--start", text, "a=1");
      if (!constants.includes(name))
        throw new InputError(
          `--start ${text}: The formula has no such constant. ${suggestName(name, constants)}`,
        );
      return [name, readQuantity(name, value, "")];
    }),
  );
}

function fitSamples(
  variables: readonly string[],
  samples: readonly Sample[],
  { form, start = [] }: FitOptions,
  expression?: Expression,
): DesignFormula {
  const starts = startsOf(start, expression?.names.filter((name) => !variables.includes(name)) ?? []);
  if (expression) return fitForm(customForm(expression, variables, starts, keepsSign(samples)), samples);
  if (form === undefined) return fitBestForm(variables, samples);
  const chosen = standardForm(form, variables, samples);
  if (!chosen)
    throw new InputError(
      `The ${form} form needs positive variables and a result of one sign. Try --form quadratic.`,
    );
  return fitForm(chosen, samples);
}

function fitResult(
  data: FitData,
  result: string,
  options: FitOptions,
  expression?: Expression,
): { record: FitRecord; chart: Chart } {
  const others = data.varying.filter((name) => name !== result);
  const named = expression ? variablesIn(expression, data) : options.of?.map((name) => data.column(name));
  const variables = named ?? others.filter((name) => data.isNumeric(name));
  if (variables.length === 0)
    throw new InputError("No number varies between the cases. Name the variables with --of.");
  if (variables.includes(result)) throw new InputError(`${result} cannot be fitted as a function of itself.`);
  const { samples, skipped } = data.samples(result, variables);
  const { predictions, ...found } = fitSamples(variables, samples, options, expression);
  const warnings = [
    ...found.warnings,
    ...(skipped > 0 ? [`${skipped} cases have no value, and are left out.`] : []),
    ...(named || data.results.length === 0 ? [] : others.filter((name) => !variables.includes(name))).map(
      (name) => `${name} varies too, but is not a number. Choose one value with --where ${name}=VALUE.`,
    ),
  ];
  const ranges = variables.map((name, j) => {
    const sorted = samples.map(({ x }) => x[j]).sort((a, b) => a - b);
    return { name, unit: data.unit(name), min: sorted[0], max: sorted[sorted.length - 1] };
  });
  const unit = data.unit(result);
  const errorsRelativeTo = keepsSign(samples) ? "each value" : "the largest value";
  return {
    record: { result, unit, ...found, warnings, cases: samples.length, errorsRelativeTo, variables: ranges },
    chart: parityChart(result, unit, samples, predictions),
  };
}

/** A result that cannot be fitted, such as one that few cases have, does not stop the others. */
function fitEach<T>(results: readonly string[], fitOne: (result: string) => T): T[] {
  const refusals: [string, InputError][] = [];
  const fits = results.flatMap((result) => {
    try {
      return [fitOne(result)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push([result, error]);
      return [];
    }
  });
  if (fits.length === 0) throw refusals[0][1];
  for (const [result, { message }] of refusals) warn(`${result} is not fitted: ${message}`);
  return fits;
}

async function fit(target: string, options: FitOptions): Promise<void> {
  const [, left, right] = /^(?:([^=]*)=)?(.*)$/s.exec(options.formula ?? "") ?? [];
  const expression = options.formula === undefined ? undefined : parseExpression(right);
  const asked = left === undefined ? options.result : [left.trim()];
  const data = new FitData(target, asked ? [...asked, ...(options.of ?? [])] : [], options.decimal);
  for (const text of options.where ?? []) {
    const [name, value] = splitAssignment("--where", text, "name=value");
    data.select(data.column(name), value);
  }
  const results = asked?.map((name) => data.column(name)) ?? data.results.filter((name) => data.varies(name));
  if (results.length === 0)
    throw new InputError("No result varies between the cases, so there is nothing to fit.");
  if (expression && results.length > 1)
    throw new InputError(`Say which result the formula is for: --formula "${results[0]} = ${right}".`);
  const fits = fitEach(results, (result) => fitResult(data, result, options, expression));
  const records = fits.map(({ record }) => record);

  const saved = { format: "capstan-fit", formatVersion: 1, fits: records };
  if (options.json) printJson(saved);
  else print(fitText(records));
  for (const { result, warnings } of records) for (const warning of warnings) warn(`${result}: ${warning}`);
  if (options.out === undefined) return;
  writeJson(join(options.out, "fit.json"), saved);
  const charts = fits.map(({ chart }) => chart);
  note(`Wrote ${await writeStudyPage(options.out, "fit", fitReport(records, charts))}`);
}
