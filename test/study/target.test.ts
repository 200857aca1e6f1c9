import { defineModel, findRoot } from "capstan-fem";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findTarget } from "../../src/study/target.ts";
import { toy } from "./toy.ts";

const span = (from, to) => ({ from, to, log: false, integer: false });
const modelOf = (f) =>
  defineModel({
    name: "m",
    parameters: { x: { default: 1 } },
    results: { y: {} },
    run: ({ x }) => ({ results: { y: f(x) } }),
  });
const solveFor = (f, target, range) =>
  findTarget(modelOf(f), {}, { parameter: "x", result: "y", target, span: range });

test("findRoot finds the root of any odd power", () => {
  const property = fc.property(
    fc.double({ min: -9, max: 9, noNaN: true }),
    fc.constantFrom(1, 3, 7),
    (root, power) => {
      expect(findRoot((x) => (x - root) ** power, -10, 10)).toBeCloseTo(root, 9);
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([1200, 5000, 40000])(
  "the friction for a pull of %d N is Euler's, with no range given",
  (target) => {
    const { value, run, runs } = findTarget(toy, {}, { parameter: "friction", result: "pull", target });
    expect(value).toBeCloseTo(Math.log(target / 1000) / Math.PI, 6);
    expect(run.params.friction).toBe(value);
    expect(runs).toBeLessThan(16);
  },
);

test("a whole number is the first at which the target is passed", () => {
  expect(findTarget(toy, {}, { parameter: "drums", result: "pull", target: 50_000 }).value).toBe(5);
});

test("a crossing between ends that lie on one side is found, as is one at a negative value", () => {
  expect(Math.abs(solveFor((x) => x * x, 4, span(-3, 3)).value)).toBeCloseTo(2, 5);
  expect(solveFor((x) => x ** 3, -27).value).toBeCloseTo(-3, 5);
});

test("a target that is out of reach, or jumped over, is a failure", () => {
  expect(() => solveFor((x) => x * x, -1, span(-3, 3))).toThrow("it went from 0 to 9");
  expect(() => solveFor(Math.floor, 1.5, span(0, 3))).toThrow("jumps past 1.5 at x = 2");
});
