import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAxis } from "../../src/study/sweep/axes.ts";
import { casesOf } from "../../src/study/sweep/cases.ts";
import { sweepFigures } from "../../src/study/sweep/figures.ts";
import { toy } from "./toy.ts";

const axesOf = (...texts) => texts.map((text) => parseAxis(toy.parameters, text));

describe("axes", () => {
  test.each([
    ["friction=0.1:0.4:4", [0.1, 0.2, 0.3, 0.4]],
    ["friction=-0.1:0.2:4", [-0.1, 0, 0.1, 0.2]],
    ["Width=0.5 m:0.7 m:3", [500, 600, 700]],
    ["tension=10:1000:3:log", [10, 100, 1000]],
    ["drums=1:3:5", [1, 2, 3]],
    ["wrap=90:180:1", [90]],
    ["wrap=90,180,210", [90, 180, 210]],
    ["friction=0,1;0,25", [0.1, 0.25]],
    ["belt", ["light", "heavy"]],
    ["wet", [false, true]],
    ["broken=1,2;3", [[1, 2], [3]]],
  ])("%s", (text, values) => {
    expect(axesOf(text)[0].values).toEqual(values);
  });

  test.each([
    ["width=0.5:0.7 m:3", "after every value"],
    ["width=1:2:0.1", "the number of values"],
    ["width=0:2:3:log", "cannot reach or cross zero"],
    ["width=1:2:1000000000", "at most 200000"],
    ["width", "Give the values"],
    ["belt=1:2:3", "not a number"],
  ])("%s is refused", (text, message) => {
    expect(() => axesOf(text)).toThrow(message);
  });
});

describe("cases", () => {
  test("a table and a grid are crossed, the last axis changing fastest", () => {
    const table = [1, 2].map((drums) => ({ given: { drums }, labels: { name: `n${drums}` } }));
    const cases = casesOf({ table, axes: axesOf("wrap=90,180") });
    expect(cases.map(({ given, labels }) => `${labels.name} ${given.drums} ${given.wrap}`)).toEqual([
      "n1 1 90",
      "n1 1 180",
      "n2 2 90",
      "n2 2 180",
    ]);
  });

  test("a grid past the limit is refused before it is built", () => {
    expect(() => casesOf({ axes: axesOf("wrap=1:2:9000", "width=1:2:9000") })).toThrow("81000000 cases");
  });

  test("a Latin hypercube has one case in each stratum of each axis", () => {
    const property = fc.property(fc.integer({ min: 1, max: 200 }), fc.nat(), (samples, seed) => {
      const cases = casesOf({ axes: axesOf("friction=0:1", "tension=1:1000:log"), samples, seed });
      for (const share of [({ friction }) => friction, ({ tension }) => Math.log10(tension) / 3]) {
        expect(new Set(cases.map(({ given }) => Math.floor(samples * share(given)))).size).toBe(samples);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("it draws each whole number equally often, and depends on its seed alone", () => {
    const draw = (seed) =>
      casesOf({ axes: axesOf("drums=1:4"), samples: 40, seed }).map(({ given }) => given.drums);
    expect([1, 2, 3, 4].map((drums) => draw(1).filter((value) => value === drums).length)).toEqual([
      10, 10, 10, 10,
    ]);
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
  });
});

describe("figures", () => {
  const figuresOf = (design) => {
    const rows = casesOf(design).map(({ given }) =>
      given.width > 1000 ? { params: given, error: "too wide" } : toy.run(given),
    );
    return sweepFigures(
      toy,
      design.axes.map(({ name }) => name),
      rows,
    );
  };

  test("a grid gives a heat map with holes where cases failed, and a curve for each level", () => {
    const { charts, tables } = figuresOf({
      axes: axesOf("tension=1:3:3", "width=500,1500", "friction=0,0.5"),
    });
    expect(charts[0]).toMatchObject({
      xs: [1, 2, 3],
      ys: [500, 1500],
      values: [
        [1, 2, 3],
        [null, null, null],
      ],
      caption: "At friction = 0.",
    });
    expect(charts[1].series).toMatchObject([{ name: "width = 500 mm", x: [1, 2, 3], y: [1, 2, 3] }]);
    expect(tables.map(({ title, rows }) => [title, rows.length])).toEqual([
      ["Failed cases", 6],
      ["Cases", 6],
    ]);
  });

  test("a hypercube gives points, not curves", () => {
    const { charts } = figuresOf({ axes: axesOf("tension=1:3", "wrap=90:180"), samples: 32 });
    expect(charts.map((chart) => chart.series?.[0].style ?? chart.xs.length)).toEqual([
      4,
      "points",
      "points",
    ]);
  });
});
