import type { Constraint, Equation } from "../../fem/constraints/constraint-map.ts";
import { contact } from "../../fem/contact/contact.ts";
import type { Step } from "../../fem/nonlinear/step.ts";
import type { Space } from "../../fem/part.ts";
import type { Problem } from "../../fem/problem.ts";
import type { Solution } from "../../fem/solution.ts";
import { solve } from "../../fem/solve.ts";
import type { LinearSolver } from "../../sparse/solver.ts";
import { InputError } from "../../support/errors.ts";
import { checkMeshOf } from "../build-mesh.ts";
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

/** Blames bad input on the step, unless the mesh is at fault. */
function solveAt(deck: Deck, step: DeckStep, problem: Problem): Solution {
  try {
    return blameAt(step.place, () => solve(problem));
  } catch (error) {
    if (error instanceof InputError) checkMeshOf(deck.fileName, problem.mesh);
    throw error;
  }
}

function solveLinearStep(
  deck: Deck,
  step: DeckStep,
  last: Solution | undefined,
  solver?: LinearSolver,
): Solution {
  const { loads, constraints } = stepOf(deck, step, last);
  return solveAt(deck, step, { ...problemOf(deck, false, solver), loads, constraints });
}

/** Follows steps that are alike in NLGEOM. Without friction they do not depend on the path of earlier ones. */
function followSteps(
  deck: Deck,
  steps: readonly DeckStep[],
  solved: SolvedStep[],
  solver?: LinearSolver,
): void {
  const [first, ...later] = steps;
  const plan = [
    stepOf(deck, first, solved.at(-1)?.solution),
    ...later.map((step, k) => (solution: Solution): Step => {
      solved.push({ step: steps[k], solution });
      return stepOf(deck, step, solution);
    }),
  ];
  const problem = { ...problemOf(deck, first.largeDisplacement, solver), steps: plan };
  const solution = solveAt(deck, first, problem);
  solved.push({ step: steps[steps.length - 1], solution });
}

/** Solves a deck's steps in turn, adding each to `solved`, which so keeps the earlier ones if a step fails. */
export function solveDeck(deck: Deck, solver?: LinearSolver, solved: SolvedStep[] = []): SolvedStep[] {
  while (solved.length < deck.steps.length) {
    const rest = deck.steps.slice(solved.length);
    const [step] = rest;
    if (step.largeDisplacement || deck.contacts.length > 0) {
      const end = rest.findIndex(({ largeDisplacement }) => largeDisplacement !== step.largeDisplacement);
      followSteps(deck, end < 0 ? rest : rest.slice(0, end), solved, solver);
    } else solved.push({ step, solution: solveLinearStep(deck, step, solved.at(-1)?.solution, solver) });
  }
  return solved;
}
