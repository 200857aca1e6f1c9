import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { chartCsv } from "../../src/viz/chart/csv.ts";
import { drawCurves } from "../../src/viz/chart/curves.ts";
import { drawMap } from "../../src/viz/chart/map.ts";

const axes = { title: "T", x: { label: "Angle", unit: "deg" }, y: { label: "Tension", unit: "kN" } };
const curves = (series, more = {}) => ({ kind: "curves", ...axes, ...more, series });

test("any numbers give a chart whose points lie inside it", () => {
  const value = fc.oneof(
    fc.double({ min: -1e30, max: 1e30 }),
    fc.constantFrom(0, 1, Number.NaN, Infinity, null),
  );
  const property = fc.property(
    fc.array(fc.tuple(value, value)),
    fc.boolean(),
    fc.integer({ min: 280, max: 900 }),
    (points, log, width) => {
      const series = [{ name: "a", x: points.map(([x]) => x), y: points.map(([, y]) => y) }];
      const { svg, readings } = drawCurves(curves(series, { y: { ...axes.y, log } }), width);
      expect(svg.text).not.toMatch(/NaN|Infinity|undefined/);
      for (const { x, y } of readings) {
        expect(x > 0 && x < width && y > 0 && y < 320).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("published points share their curve's axes and colour, and both axes carry units", () => {
  const computed = { name: "computed", group: "g", x: [0, 10], y: [0, 5] };
  const { svg, readings } = drawCurves(
    curves([computed, { name: "published", group: "g", style: "points", x: [5], y: [2.5] }]),
    500,
  );
  expect(svg.text).toContain("Angle (°)");
  expect(svg.text).toContain("Tension (kN)");
  expect(new Set(svg.text.match(/stroke="#(0072b2|d55e00)"/g)).size).toBe(1);
  const [start, end, middle] = readings;
  expect(middle.x).toBeCloseTo((start.x + end.x) / 2, 1);
  expect(middle.y).toBeCloseTo((start.y + end.y) / 2, 1);
  expect(end.y).toBeLessThan(start.y);
});

test("a heat map runs from dark to light, and leaves a missing case grey", () => {
  const chart = {
    kind: "map",
    ...axes,
    value: { label: "Slip", unit: "mm" },
    xs: [1, 2, 3],
    ys: [1],
    values: [[0, null, 8]],
  };
  const fills = [...drawMap(chart, 500).svg.text.matchAll(/z" fill="(#\w+)"/g)].map(([, fill]) => fill);
  expect(fills).toEqual(["#440154", "#eceef1", "#fde725"]);
});

test("a chart's CSV holds its numbers in full, and no formula", () => {
  const { data } = Papa.parse(chartCsv(curves([{ name: "=1+1, or so", x: [-1], y: [1 / 3] }])).trim());
  expect(data).toEqual([
    ["series", "Angle (°)", "Tension (kN)"],
    ["'=1+1, or so", "-1", String(1 / 3)],
  ]);
});

test("the legend says once what each curve's points are", () => {
  const pair = (name) =>
    [name, `${name}, published`].map((own, i) => ({
      name: own,
      group: name,
      style: i ? "points" : "line",
      x: [0, 1],
      y: [0, 1],
    }));
  const { svg } = drawCurves(curves([...pair("thin"), ...pair("thick")]), 500);
  expect(svg.text.match(/>[a-z][a-z, ]+</g)).toEqual([">thin<", ">thick<", ">published<"]);
});
