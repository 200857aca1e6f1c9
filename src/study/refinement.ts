import { InputError } from "../support/errors.ts";
import type { AnyModel } from "./model.ts";
import { classify, ParameterError, type ParameterValues } from "./parameters.ts";

/** A parameter that sets the mesh: a count of cells, or a size of cell. */
export interface Refiner {
  readonly name: string;
  readonly refines: "count" | "size";
  readonly integer: boolean;
}

/** One mesh of a convergence study. */
export interface Level {
  readonly given: Readonly<Record<string, number>>;
  /** Proportional to the size of its cells. */
  readonly size: number;
}

/** The parameter `name`, or else all that are marked `refines`. Unmarked, a whole number is a count. */
export function refinersOf({ name: model, parameters }: AnyModel, name?: string): Refiner[] {
  const refiners = (name === undefined ? Object.keys(parameters) : [name]).flatMap((key): Refiner[] => {
    const declared = classify(parameters[key]);
    if (declared.kind !== "number" || (name === undefined && !declared.refines)) return [];
    const integer = declared.integer === true;
    return [{ name: key, integer, refines: declared.refines ?? (integer ? "count" : "size") }];
  });
  if (refiners.length > 0) return refiners;
  if (name !== undefined) throw new InputError(`${name} is not a number, so it cannot refine a mesh.`);
  throw new InputError(
    `${model} has no parameter that is marked as refining a mesh. Name one with --by NAME, or declare it with refines: "count" or "size".`,
  );
}

/** With several refining parameters, the cell size is the geometric mean of what each makes it. */
export function levelOf(refiners: readonly Refiner[], values: readonly number[]): Level {
  const sizes = refiners.map(({ refines }, j) => (refines === "count" ? 1 / values[j] : values[j]));
  return {
    given: Object.fromEntries(refiners.map(({ name }, j) => [name, values[j]])),
    size: sizes.reduce((a, b) => a * b) ** (1 / sizes.length),
  };
}

/**
 * `count` meshes, each `ratio` times finer than the last. They start one step coarser than the settings,
 * or as near to that as the parameters' ranges allow, so that a study costs little more than a run.
 */
export function refinementLevels(
  model: AnyModel,
  settings: ParameterValues,
  refiners: readonly Refiner[],
  count: number,
  ratio: number,
): Level[] {
  const params = model.resolve(settings);
  const unset = refiners.find(({ name }) => !(Number(params[name]) > 0));
  if (unset) throw new InputError(`Give the mesh to start from: --set ${unset.name}=VALUE.`);
  const levelAt = (step: number): Level =>
    levelOf(
      refiners,
      refiners.map(({ name, refines, integer }) => {
        const value = Number(params[name]) * ratio ** (refines === "count" ? step : -step);
        return integer ? Math.max(1, Math.round(value)) : Number(value.toPrecision(12));
      }),
    );
  let problem = `${refiners[0].name} is a whole number, and a ratio of ${ratio} does not always change it.`;
  for (const first of [-1, 0, ...Array.from({ length: count - 2 }, (_, i) => -2 - i)]) {
    const levels = Array.from({ length: count }, (_, i) => levelAt(first + i));
    if (new Set(levels.map(({ size }) => size)).size < count) continue;
    try {
      for (const { given } of levels) model.resolve({ ...settings, ...given });
      return levels;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = error.message;
    }
  }
  throw new ParameterError(
    refiners[0].name,
    `There are no ${count} meshes to compare. ${problem} Try another --ratio, or --values.`,
  );
}
