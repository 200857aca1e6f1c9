import fc from "fast-check";
import { expect, test } from "vitest";
import { countWork, eliminationTree } from "../../../src/sparse/direct/elimination-tree.ts";
import { SEPARATOR } from "../../../src/sparse/ordering/bisection.ts";
import { seededRandom } from "../../../src/sparse/ordering/coarsen.ts";
import { minimumFill, nestedDissection } from "../../../src/sparse/ordering/dissection.ts";
import { type Pattern, Subgraphs, sequence } from "../../../src/sparse/ordering/graph.ts";
import { multilevelCut, planeCut, unweighted } from "../../../src/sparse/ordering/separators.ts";
import { anyPattern, elasticGrid, onCliques, scattered } from "../direct/matrices.ts";

const SEEDED = { seed: 1, numRuns: 100 };
const entries = (pattern: Pattern, order: Int32Array) =>
  countWork(eliminationTree(pattern, order), 1).entries;
const range = (length: number) => [...sequence(length)];

/** Points that say nothing of the graph: scattered, all in one place, or not numbers at all. */
const uselessPoints = (count: number) =>
  [scattered(2 * count), new Float64Array(2 * count), new Float64Array(2 * count).fill(Number.NaN)].map(
    (coordinates) => ({ dimension: 2, coordinates }),
  );

test("every order is a permutation, whatever the graph and its points", () => {
  const permutes = fc.property(anyPattern(500), (pattern) => {
    const dissections = [undefined, ...uselessPoints(pattern.blockRows)].map((p) =>
      nestedDissection(pattern, p),
    );
    for (const order of [minimumFill(pattern), ...dissections]) {
      expect(order.sort().every((row, k) => row === k)).toBe(true);
    }
  });
  fc.assert(permutes, SEEDED);
});

test("no edge crosses a separator", () => {
  const separates = fc.property(anyPattern(400), (pattern) => {
    const vertices = sequence(pattern.blockRows);
    const graph = unweighted(new Subgraphs(pattern).induced(vertices));
    const cuts = [
      multilevelCut(graph, seededRandom()),
      planeCut(graph, vertices, uselessPoints(graph.size)[0]),
    ];
    for (const { side, weight } of cuts) {
      const crosses = (v: number) =>
        side[v] === 0 &&
        graph.neighbours.subarray(graph.start[v], graph.start[v + 1]).some((u) => side[u] === 1);
      expect(vertices.some(crosses)).toBe(false);
      expect(weight[SEPARATOR]).toBe(side.filter((s) => s === SEPARATOR).length);
    }
  });
  fc.assert(separates, SEEDED);
});

test("a tree is ordered with no fill", () => {
  const noFill = fc.property(fc.array(fc.nat(), { maxLength: 200, size: "max" }), (draws) => {
    const tree = onCliques(
      1,
      draws.length + 1,
      draws.map((draw, v) => [v + 1, draw % (v + 1)]),
    );
    expect(entries(tree, minimumFill(tree))).toBe(2 * draws.length + 1);
  });
  fc.assert(noFill, SEEDED);
});

test("the first separator of a block is its smallest section", () => {
  const { matrix, points } = elasticGrid({ cells: [7, 20, 9] });
  const vertices = sequence(matrix.blockRows);
  const graph = unweighted(new Subgraphs(matrix).induced(vertices));
  expect(planeCut(graph, vertices, points).weight[SEPARATOR]).toBe(8 * 10);
  expect(multilevelCut(graph, seededRandom()).weight[SEPARATOR]).toBe(8 * 10);
});

test("a cube fills in within 15 % of CHOLMOD's factor, even with misleading points", () => {
  const { matrix, points } = elasticGrid({ cells: [16, 16, 16] });
  const cholmod = 5_966_940;
  for (const given of [points, undefined, uselessPoints(matrix.blockRows)[0]]) {
    const fill = countWork(eliminationTree(matrix, nestedDissection(matrix, given)), 3);
    expect(fill.entries / cholmod).toBeLessThan(1.15);
  }
});

test("a row that joins everything goes last, and costs only itself", () => {
  const links = range(999).map((v) => [v + 1, v + 2]);
  const fan = onCliques(
    1,
    1001,
    links.map((link) => [0, ...link]),
  );
  expect(nestedDissection(fan).at(-1)).toBe(0);
  expect(entries(fan, minimumFill(fan))).toBe(3 * 1000);
});

test("a long band of wide rows is not taken for a dense block", () => {
  const chain = range(19_999).map((v) => [v, v + 1]);
  const band = range(580).map((v) => range(30).map((k) => v + k));
  const pattern = onCliques(1, 20_000, [...chain, ...band]);
  const lowerTriangle = (pattern.columns.length + pattern.blockRows) / 2;
  expect(entries(pattern, minimumFill(pattern))).toBeLessThan(1.2 * lowerTriangle);
});
