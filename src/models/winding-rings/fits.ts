import { type Fit, fitLinear, fitNonlinear } from "../../index.ts";

/** The paper's form, θ(j) = a·e^(−bj) + c. */
export function exponential([a, b, c]: readonly number[], turn: number): number {
  return a * Math.exp(-b * turn) + c;
}

/** Fits the exponential, and the straight line θ(j) = intercept + slope·j, to pressures from turn 1 on. */
export function fitPressure(pressure: readonly number[]): { exponential: Fit; line: Fit } {
  const turns = pressure.map((_, ring) => ring + 1);
  const floor = pressure[pressure.length - 1];
  const predict = (constants: readonly number[]): number[] =>
    turns.map((turn) => exponential(constants, turn));
  return {
    exponential: fitNonlinear(predict, pressure, [pressure[0] - floor, 2 / pressure.length, floor]),
    line: fitLinear(
      turns.map((turn) => [1, turn]),
      pressure,
    ),
  };
}

/** How well `turns` values can fix the exponential's constants near these: the condition of its scaled Jacobian. */
export function conditionAt([a, b]: readonly number[], turns: number): number {
  const slopes = Array.from({ length: turns }, (_, ring) => [
    Math.exp(-b * (ring + 1)),
    -a * (ring + 1) * Math.exp(-b * (ring + 1)),
    1,
  ]);
  return fitLinear(
    slopes,
    slopes.map(([first]) => first),
  ).conditionNumber;
}
