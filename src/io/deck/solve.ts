import type { Constraint, Equation } from "../../fem/constraints/constraint-map.ts";
import { contact } from "../../fem/contact/contact.ts";
import type { Step } from "../../fem/nonlinear/steps.ts";
import type { Space } from "../../fem/part.ts";
import type { Problem } from "../../fem/problem.ts";
import type { Solution } from "../../fem/solution.ts";
import { solve } from "../../fem/solve.ts";
import type { LinearSolver } from "../../sparse/solver.ts";
import { blameAt } from "../source.ts";
import { boundaryEquations } from "./boundaries.ts";
import type { Deck } from "./read.ts";
import type { DeckStep } from "./steps.ts";

export interface SolvedStep {
  readonly step: DeckStep;
  readonly solution: Solution;
}

/** As in CalculiX, a slave's degree of freedom that a boundary or an earlier tie holds is not tied again. */
function constraintOf(deck: Deck, step: DeckStep, last: Solution | undefined): Constraint {
  const boundaries = boundaryEquations(deck.model, step.held, last?.displacement);
  return {
    *equations(space: Space): Generator<Equation> {
      yield* boundaries;
      yield* deck.equations;
      if (deck.ties.length === 0) return;
      const taken = new Set(boundaries.filter(({ dofs }) => dofs.length === 1).map(({ dofs }) => dofs[0]));
      for (const tie of deck.ties) {
        for (const equation of tie.equations(space)) {
          if (!taken.has(equation.dofs[0])) yield equation;
          taken.add(equation.dofs[0]);
        }
      }
    },
  };
}

function problemOf(deck: Deck, largeDisplacement: boolean, solver?: LinearSolver): Problem {
  const { mesh, kinematics, regions } = deck.model;
  const faceSets = { ...mesh.faceSets };
  const contacts = deck.contacts.map(({ slave, master, smallSliding, ...options }) => {
    const sides = [`slave of ${options.name}`, `master of ${options.name}`];
    [faceSets[sides[0]], faceSets[sides[1]]] = [slave, master];
    return contact(sides[0], sides[1], {
      ...options,
      sliding: smallSliding && !largeDisplacement ? "small" : "finite",
    });
  });
  const materials = Object.fromEntries(regions.map(({ name, section }) => [name, section]));
  const { initialTemperature } = deck;
  return {
    mesh: { ...mesh, faceSets },
    kinematics,
    materials,
    contacts,
    largeDisplacement,
    initialTemperature,
    solver,
  };
}

function stepOf(deck: Deck, step: DeckStep, last: Solution | undefined): Step {
  return {
    name: step.name,
    loads: step.loads(),
    constraints: [constraintOf(deck, step, last)],
    increments: step.increments,
  };
}

/** Solves a deck's steps in turn. A step that fails throws, after those before it have been yielded. */
export function* solveDeck(deck: Deck, solver?: LinearSolver): Generator<SolvedStep> {
  let last: Solution | undefined;
  for (let index = 0; index < deck.steps.length; ) {
    const step = deck.steps[index];
    const problem = problemOf(deck, step.largeDisplacement, solver);
    if (!step.largeDisplacement && deck.contacts.length === 0) {
      const { loads, constraints } = stepOf(deck, step, last);
      last = blameAt(step.place, () => solve({ ...problem, loads, constraints }));
      yield { step, solution: last };
      index++;
      continue;
    }
    const steps = deck.steps.slice(index);
    const solution = solve({ ...problem, steps: steps.map((each) => stepOf(deck, each, last)) });
    for (const [k, each] of steps.entries()) yield { step: each, solution: solution.steps[k] };
    index += steps.length;
  }
}
