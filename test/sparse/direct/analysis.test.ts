import fc from "fast-check";
import { expect, test } from "vitest";
import { analyzeDirect } from "../../../src/sparse/direct/analysis.ts";
import { eliminationTree } from "../../../src/sparse/direct/elimination-tree.ts";
import { estimateDirect } from "../../../src/sparse/direct/estimate.ts";
import { schedulePanels } from "../../../src/sparse/direct/schedule.ts";
import { directSolver } from "../../../src/sparse/direct/solver.ts";
import { invert, sequence } from "../../../src/sparse/ordering/graph.ts";
import { OutOfMemoryError } from "../../../src/sparse/runtime/heap.ts";
import { availableMemory, usedMemory, Workspace } from "../../../src/sparse/runtime/workspace.ts";
import { withProgress } from "../../../src/support/progress.ts";
import { anyPattern, elasticGrid, multiply, onCliques, relativeError, scattered } from "./matrices.ts";

const SEEDED = { seed: 1, numRuns: 100 };

/** Runs work with only so many bytes of kernel memory left. The rest is never touched, so it costs nothing. */
function withMemoryLeft(bytes: number, work: () => void) {
  const ballast = new Workspace(1);
  ballast.reserve(availableMemory() - bytes);
  try {
    work();
  } finally {
    ballast.dispose();
  }
}

test("the tree and its counts are those of elimination by hand", () => {
  const agrees = fc.property(anyPattern(60), (pattern) => {
    const { order, parent, below } = eliminationTree(pattern, sequence(pattern.blockRows));
    const rank = invert(order);
    const columns = Array.from(order, (row) => {
      const neighbours = pattern.columns.subarray(pattern.rowStart[row], pattern.rowStart[row + 1]);
      return new Set(neighbours.map((other) => rank[other]));
    });
    columns.forEach((column, k) => {
      const later = [...column].filter((row) => row > k).sort((a, b) => a - b);
      for (const a of later) for (const b of later) columns[a].add(b);
      expect([below[k], parent[k]]).toEqual([later.length, later[0] ?? -1]);
    });
  });
  fc.assert(agrees, SEEDED);
});

test("panels are in postorder, even under a supernode several panels wide", () => {
  const clique = [...sequence(150)];
  const hanging = clique.map((row) => [row, (7 * row) % 150, ...sequence(4).map((i) => 150 + 4 * row + i)]);
  const { panels } = analyzeDirect(onCliques(3, 750, [clique, ...hanging])).layout;
  const escapes = panels.filter(({ parent }, index) =>
    panels.slice(index + 1, Math.max(parent, 0)).some((between) => between.parent > parent),
  );
  expect(escapes).toHaveLength(0);
});

test("a schedule takes each panel once, and no subtree needs a panel from outside it", () => {
  const sound = fc.property(anyPattern(300), fc.integer({ min: 1, max: 16 }), (matrix, threads) => {
    const { layout, flops } = analyzeDirect(matrix);
    const { subtrees, top } = schedulePanels(layout.panels, flops, threads);
    const taken = [...top];
    for (const { from, to } of subtrees) {
      for (let index = from; index < to; index++) {
        taken.push(index);
        const sources = layout.panels[index].updates.filter((_, k) => k % 2 === 0);
        expect(sources.every((source) => source >= from && source < index)).toBe(true);
      }
    }
    expect(taken.sort((a, b) => a - b)).toEqual([...layout.panels.keys()]);
  });
  fc.assert(sound, SEEDED);
});

test.each([[[14, 14, 14]], [[60, 6, 6]], [[30, 30, 2]], [[80, 80]]])(
  "the estimate for %j cells is within a factor of two",
  (cells) => {
    const { matrix, points } = elasticGrid({ cells });
    const exact = analyzeDirect(matrix, { points, repeated: true });
    for (const guess of [estimateDirect(matrix, { points }), estimateDirect(matrix)]) {
      expect(Math.abs(Math.log2(guess.flops / exact.flops))).toBeLessThan(1);
      expect(Math.abs(Math.log2(guess.bytes / exact.bytes))).toBeLessThan(1);
    }
  },
);

test("the estimate is not misled by planes through a bar wound into a spiral", () => {
  const { matrix, points } = elasticGrid({ cells: [200, 4, 4] });
  const { coordinates } = points;
  for (let k = 0; k < coordinates.length; k += 3) {
    const [angle, radius] = [coordinates[k] / 3, 50 + coordinates[k] / 3 + coordinates[k + 1]];
    coordinates.set([radius * Math.cos(angle), radius * Math.sin(angle)], k);
  }
  const exact = analyzeDirect(matrix, { points, repeated: true });
  expect(estimateDirect(matrix, { points }).bytes / exact.bytes).toBeLessThan(2);
});

test("any pattern has an estimate", () => {
  fc.assert(
    fc.property(anyPattern(200), (matrix) => Object.values(estimateDirect(matrix)).every(Number.isFinite)),
    SEEDED,
  );
});

test.each([[[10, 10, 10]], [[70, 30]]])("the memory predicted for %j cells is what is taken", (cells) => {
  const { matrix } = elasticGrid({ cells });
  const before = usedMemory();
  const system = directSolver().prepare(matrix);
  const taken = usedMemory() - before;
  system.dispose();
  expect(taken / analyzeDirect(matrix).bytes).toBeCloseTo(1, 1);
});

test("a factor too large is refused with its size, and nothing is kept", () => {
  const { matrix } = elasticGrid({ cells: [10, 10, 10] });
  withMemoryLeft(5e6, () => {
    const before = usedMemory();
    expect(() => directSolver().prepare(matrix)).toThrow(
      /3,993 unknowns needs about 1\d MB of memory, and the solver can have 5 MB. Use the iterative solver/,
    );
    expect(usedMemory()).toBe(before);
  });
});

test("a factor far too large is refused before the ordering", () => {
  const { matrix } = elasticGrid({ cells: [27, 27, 27] });
  const stages: string[] = [];
  const prepare = () =>
    withProgress(
      (stage) => stages.push(stage),
      () => directSolver().prepare(matrix),
    );
  withMemoryLeft(1e8, () => expect(prepare).toThrow(OutOfMemoryError));
  expect(stages).toEqual([]);
});

test("the top of the memory serves, and Cholesky still works after LU is refused", () => {
  const { matrix } = elasticGrid({ cells: [12, 12, 12] });
  const expected = scattered(3 * matrix.blockRows);
  const { bytes } = analyzeDirect(matrix);
  const check = (system, kind) => {
    system.factorize(kind);
    expect(relativeError(system.solve(multiply(matrix, expected)).x, expected)).toBeLessThan(1e-10);
    system.dispose();
  };
  withMemoryLeft(1.3 * bytes, () => {
    const system = directSolver({ threads: 2 }).prepare(matrix);
    expect(() => system.factorize("general")).toThrow(/Use a coarser mesh/);
    check(system, "positive");
  });
  withMemoryLeft(2 * bytes, () => check(directSolver({ threads: 2 }).prepare(matrix), "general"));
});
