import { defineModel, extrapolate } from "capstan-fem";
import fc from "fast-check";
import { expect, test } from "vitest";
import { refinementLevels, refinersOf } from "../../src/study/refinement.ts";
import { toy } from "./toy.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("the order and the limit of f₀ + C hᵖ are found from meshes in any ratio", () => {
  const property = fc.property(between(0.3, 5), between(1.2, 3), between(1.2, 3), (order, first, second) => {
    const sizes = [1 / first, 1, 1 / first / second];
    const found = extrapolate(
      sizes,
      sizes.map((h) => 7 - 2 * h ** order),
    );
    expect(found.order).toBeCloseTo(order, 6);
    expect(found.extrapolated).toBeCloseTo(7, 6);
    expect(found.error).toBeCloseTo(2 * sizes[2] ** order, 6);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [[3, 3, 3], { trend: "settled", extrapolated: 3, error: 0 }],
  [[1, 1.5, 1.25], { trend: "oscillates", extrapolated: 1.25, error: 0.5 }],
  [[1, Math.SQRT2, 2], { trend: "diverges" }],
  [[1, 2, 3], { trend: "diverges" }],
])("%j gets no order", (values, expected) => {
  expect(extrapolate([4, 2, 1], values)).toEqual(expected);
});

test.each([
  [{ default: 4, integer: true, min: 1, refines: "count" }, [2, 4, 8]],
  [{ default: 1, integer: true, min: 1, refines: "count" }, [1, 2, 4]],
  [{ default: 8, integer: true, min: 1, max: 10, refines: "count" }, [2, 4, 8]],
  [{ default: 3, above: 0, refines: "size" }, [6, 3, 1.5]],
])("%j is refined through %j", (mesh, values) => {
  const model = defineModel({ name: "m", parameters: { mesh }, results: {}, run: () => ({ results: {} }) });
  expect(refinementLevels(model, {}, refinersOf(model), 3, 2).map(({ given }) => given.mesh)).toEqual(values);
});

test("a model with no mesh parameter is told how to name one", () => {
  expect(() => refinersOf(toy)).toThrow("--by NAME");
});
