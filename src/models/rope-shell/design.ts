/** The factors of an inner cord over the range of real belts, and formulas fitted to them. */
import { type Chart, fitNonlinear, type Table } from "../../index.ts";
import { linspace } from "../numerics.ts";
import type { ShellResults } from "./results.ts";

type Factor = "pressureFactor" | "stressFactor";

/** Pitch and thickness in cord diameters. */
export interface Proportions {
  readonly t: number;
  readonly h: number;
}

export interface Formula {
  readonly text: string;
  /** The largest relative error over the map, with the constants as printed. */
  readonly error: number;
  at(belt: Proportions): number;
}

export interface Design {
  readonly formulas: Record<Factor, Formula>;
  readonly maps: readonly Chart[];
  readonly table: Table;
}

interface Form {
  readonly name: string;
  readonly start: readonly number[];
  value(constants: readonly number[], belt: Proportions): number;
  text(constants: readonly number[]): string;
}

/** A ripple of pitch t dies away through the rubber as e^(−y/t). The shear between cords hardly feels h. */
const FORMS: Record<Factor, Form> = {
  pressureFactor: {
    name: "Pressure factor",
    start: [5, 0, 3],
    value: ([a, b, c], { t, h }) => 1 + a * (t - 1) ** b * Math.exp((-c * h) / t),
    text: ([a, b, c]) => `K_p = 1 + ${a}·(t/d − 1)^${b}·exp(−${c}·h/t)`,
  },
  stressFactor: {
    name: "Stress factor",
    start: [1, 0.5, 1],
    value: ([a, b, c], { t }) => a * (t - b) ** c,
    text: ([a, b, c]) => `K_σ = ${a}·(t/d − ${b})^${c}`,
  },
};

export function designStudy(solveAt: (belt: Proportions) => ShellResults, steps: number): Design {
  const [xs, ys] = [linspace(1.2, 3, steps), linspace(1.8, 3.6, steps)];
  const grid = ys.map((h) => xs.map((t) => ({ t, h, ...solveAt({ t, h }) })));
  const cases = grid.flat();

  const formulaFor = (factor: Factor): Formula => {
    const { start, value, text } = FORMS[factor];
    const values = cases.map((belt) => belt[factor]);
    const fitted = fitNonlinear((trial) => cases.map((belt) => value(trial, belt)), values, start, {
      relative: true,
    });
    const constants = fitted.constants.map((constant) => Number(constant.toPrecision(3)));
    const at = (belt: Proportions): number => value(constants, belt);
    return {
      text: text(constants),
      at,
      error: Math.max(...cases.map((belt) => Math.abs(at(belt) / belt[factor] - 1))),
    };
  };
  const formulas = { pressureFactor: formulaFor("pressureFactor"), stressFactor: formulaFor("stressFactor") };
  const factors = Object.keys(FORMS) as Factor[];
  return {
    formulas,
    maps: factors.map((factor) => ({
      kind: "map",
      title: `${FORMS[factor].name} of an inner cord that slides on the drum`,
      x: { label: "Pitch t/d", unit: "" },
      y: { label: "Thickness h/d", unit: "" },
      value: { label: FORMS[factor].name, unit: "" },
      xs,
      ys,
      values: grid.map((row) => row.map((belt) => belt[factor])),
    })),
    table: {
      title: "Design formulas",
      caption: `Fitted to the ${cases.length} cases of the maps: an inner cord, equal covers, ν = 0.49, no friction.`,
      columns: ["Factor", "Formula", "Largest error, %"],
      rows: factors.map((factor) => [
        FORMS[factor].name,
        formulas[factor].text,
        100 * formulas[factor].error,
      ]),
    },
  };
}
