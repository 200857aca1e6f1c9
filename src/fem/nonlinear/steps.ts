import { InputError } from "../../support/errors.ts";
import { checkNames } from "../../support/names.ts";
import { reportProgress } from "../../support/progress.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Region } from "../part.ts";
import type { Problem } from "../problem.ts";
import type { Solution } from "../solution.ts";
import { LoadPath } from "./load-path.ts";
import { checkStep, type Step } from "./step.ts";

/** Checks all that can be checked before the long work, and returns the regions that are there from the start. */
function checkedPlan({ steps = [{}], contacts = [] }: Problem, { regions }: Discretisation): Region[] {
  if (steps.length === 0) throw new InputError("A problem's steps are empty. Give one, or leave them out.");
  if (typeof steps[0] === "function")
    throw new InputError("The first step cannot be a function: no step has ended before it.");
  const twice = (names: readonly string[]): string | undefined =>
    names.find((name, i) => names.indexOf(name) < i);
  const shared = twice(contacts.map(({ name }) => name));
  if (shared !== undefined)
    throw new InputError(`Two contacts are called "${shared}". Give each its own { name }.`);
  const late = steps.flatMap((step, index) => {
    if (typeof step === "function") return [];
    checkStep(step, `Step ${index + 1}`, contacts);
    return step.activate ?? [];
  });
  checkNames(
    late,
    regions.map(({ name }) => name),
    (name) => `A step activates "${name}", which is not a material.`,
  );
  if (twice(late) !== undefined) throw new InputError(`"${twice(late)}" is activated twice.`);
  const present = regions.filter(
    ({ name }) => !late.includes(name) || (steps[0] as Step).activate?.includes(name),
  );
  if (present.length === 0)
    throw new InputError("Every material is activated later, so nothing is there in the first step.");
  return present;
}

/** Follows a problem through its steps. */
export function solveSteps(problem: Problem, discretisation: Discretisation): Solution {
  const { steps = [{}], contacts = [] } = problem;
  const path = new LoadPath(problem, discretisation, checkedPlan(problem, discretisation));
  try {
    for (const [index, given] of steps.entries()) {
      const step = typeof given === "function" ? given(path.kept[path.kept.length - 1]) : given;
      if (step !== given) {
        checkStep(step, `Step ${index + 1}`, contacts);
        if (step.activate)
          throw new InputError(
            `Step ${index + 1} is a function, so it cannot activate: what is absent must be known from the start.`,
          );
      }
      path.take(step, index + 1, (name, fraction) =>
        reportProgress(`Solving ${name}`, (index + fraction) / steps.length),
      );
    }
    return path.kept[path.kept.length - 1];
  } finally {
    path.dispose();
  }
}
