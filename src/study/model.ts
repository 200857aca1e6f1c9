import { InputError, SolveError } from "../support/errors.ts";
import { checkDefinition, checkKeys } from "./definition.ts";
import type { Claim } from "./ledger.ts";
import type { GivenParams, Limit, ParameterSet, ParameterValues, Params } from "./parameters.ts";
import { type Provenance, withProvenance } from "./provenance.ts";
import { checkLimit, resolveValues } from "./resolve.ts";
import type { Figures } from "./scene.ts";

export interface ResultDeclaration {
  readonly description: string;
  /** None for a pure number. */
  readonly unit?: string;
  /** Some parameters leave this result undefined. */
  readonly optional?: boolean;
}

export type ResultSet = Readonly<Record<string, ResultDeclaration>>;

type OptionalNames<R> = { [Name in keyof R]: R[Name] extends { optional: true } ? Name : never }[keyof R];

/** The numbers that `run` returns for a set of declared results. */
export type Results<R extends ResultSet> = {
  readonly [Name in Exclude<keyof R, OptionalNames<R>>]: number;
} & { readonly [Name in OptionalNames<R>]?: number };

/** All that is declared of a model, as plain data. */
export interface ModelInfo<P extends ParameterSet = ParameterSet, R extends ResultSet = ResultSet> {
  /** Lower case with hyphens, as it is typed: "belt-cell". */
  readonly name: string;
  readonly title?: string;
  /** What the model answers, in a sentence or two. */
  readonly question?: string;
  /** The source that its experiment rebuilds. */
  readonly paper?: string;
  /** Display equations in TeX. */
  readonly equations?: readonly string[];
  readonly parameters: P;
  readonly results: R;
}

/** A run of a model, with every parameter's value. */
export interface Run<Values = ParameterValues, Numbers = Readonly<Record<string, number>>> {
  readonly model: string;
  readonly params: Values;
  readonly results: Numbers;
  readonly provenance: Provenance;
  /** Builds the charts, tables and scenes. */
  figures(): Figures;
}

/** What a paper's experiment found. */
export interface Experiment extends Figures {
  /** The cases and meshes that were run, in a sentence. */
  readonly ran: string;
  /** A few sentences, the most important first. */
  readonly findings: readonly string[];
  readonly claims: readonly Claim[];
}

/** What a model's `experiment` is given. */
export interface ExperimentContext<P extends ParameterSet, R extends ResultSet> {
  /** `reproduce --fine`: the full series on converged meshes. */
  readonly fine: boolean;
  /** Runs this model; what is not given takes its default. */
  readonly run: (given?: GivenParams<P>) => Run<Params<P>, Results<R>>;
}

/** What `defineModel` takes. */
export interface ModelDefinition<P extends ParameterSet, R extends ResultSet> extends ModelInfo<P, R> {
  /** Ranges that depend on other parameters. Entries that are `false` are skipped. */
  limits?(params: NoInfer<Params<P>>): readonly (Limit<NoInfer<keyof P & string>> | false)[];
  /** `figures` is called only when something is to be drawn, so a sweep does not pay for it. */
  run(params: NoInfer<Params<P>>): {
    readonly results: NoInfer<Results<R>>;
    readonly figures?: () => Figures;
  };
  experiment?(context: NoInfer<ExperimentContext<P, R>>): Experiment;
}

/** What `defineModel` returns. */
export interface Model<P extends ParameterSet, R extends ResultSet> extends ModelInfo<P, R> {
  /** Checks the given values and fills in the rest, without running. */
  resolve(given?: GivenParams<P>): Params<P>;
  run(given?: GivenParams<P>): Run<Params<P>, Results<R>>;
  experiment?(options: { readonly fine: boolean }): Experiment;
}

/** Any model, for code that does not know its parameters. Values may be text. */
export interface AnyModel extends ModelInfo {
  resolve(given?: object): ParameterValues;
  run(given?: object): Run;
  experiment?(options: { readonly fine: boolean }): Experiment;
}

/** Makes a model. Its flags, help, validation, sliders and sweep axes all come from the declaration. */
export function defineModel<const P extends ParameterSet, const R extends ResultSet>(
  definition: ModelDefinition<P, R>,
): Model<P, R> {
  checkDefinition(definition);
  const { name, parameters, experiment } = definition;

  function resolve(given: GivenParams<P> = {}): Params<P> {
    const values = resolveValues(parameters, given);
    for (const limit of definition.limits?.(values as Params<P>) ?? []) {
      if (!limit) continue;
      checkKeys("limit", `on ${limit.parameter}`, limit);
      checkLimit(limit, parameters, values);
    }
    return values as Params<P>;
  }

  function run(given?: GivenParams<P>): Run<Params<P>, Results<R>> {
    const params = resolve(given);
    const [outcome, provenance] = withProvenance(() => definition.run(params));
    const results = declaredResults(definition, outcome?.results) as Results<R>;
    if (outcome.figures && typeof outcome.figures !== "function") {
      throw new InputError(`${name}: figures must be a function, as in figures: () => ({ scenes: […] }).`);
    }
    return { model: name, params, results, provenance, figures: () => outcome.figures?.() ?? {} };
  }

  return {
    ...infoOf(definition),
    resolve,
    run,
    ...(experiment && { experiment: ({ fine }) => experiment({ fine, run }) }),
  };
}

/** The plain data of a model, which can cross to a worker or be saved. */
export function infoOf<P extends ParameterSet, R extends ResultSet>(model: ModelInfo<P, R>): ModelInfo<P, R> {
  const { name, title, question, paper, equations, parameters, results } = model;
  return { name, title, question, paper, equations, parameters, results };
}

/** The declared results in their order. One that is missing or not finite is an error. */
function declaredResults(model: ModelInfo, returned: unknown): Record<string, number> {
  if (typeof returned !== "object" || returned === null) {
    throw new InputError(`${model.name}: run must return { results: { … } }, and must not be async.`);
  }
  const results: Record<string, number> = {};
  for (const [name, { optional }] of Object.entries(model.results)) {
    const value = (returned as Record<string, unknown>)[name];
    if (value === undefined && optional) continue;
    if (typeof value !== "number") throw new InputError(`${model.name}: run returned no number for ${name}.`);
    if (!Number.isFinite(value)) throw new SolveError(`${model.name}: the result ${name} is ${value}.`);
    results[name] = value;
  }
  return results;
}
