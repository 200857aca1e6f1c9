import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { afterEach, expect, test } from "vitest";
import { importMatrix, patternOf } from "../../../src/sparse/block-matrix.ts";
import { coarsenByAggregation } from "../../../src/sparse/iterative/aggregate-level.ts";
import { gridFromHints } from "../../../src/sparse/iterative/grid.ts";
import { Multigrid } from "../../../src/sparse/iterative/multigrid.ts";
import { findSlabs, Smoother } from "../../../src/sparse/iterative/smoother.ts";
import { findLayers } from "../../../src/sparse/layers.ts";
import { Workspace } from "../../../src/sparse/runtime/workspace.ts";
import { anyPattern, forEachEntry, relativeError, scattered } from "../direct/matrices.ts";
import { anyElasticBody, elasticBody } from "./systems.ts";

const space = new Workspace(1);
afterEach(() => space.dispose());

const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);

function dense(matrix, columnCount) {
  const { start: rowStart, items: columns } = patternOf(space, matrix);
  const values = space.f64(matrix.values, matrix.blocks * matrix.size ** 2);
  const result = Matrix.zeros(matrix.rows * matrix.size, columnCount);
  forEachEntry({ blockSize: matrix.size, blockRows: matrix.rows, rowStart, columns, values }, (i, j, k) =>
    result.set(i, j, values[k]),
  );
  return result;
}

function coarsen(body) {
  const matrix = importMatrix(space, body.matrix);
  const smoother = new Smoother(space, matrix, findLayers(patternOf(space, matrix)));
  const { grid, transfer } = coarsenByAggregation(space, gridFromHints(space, matrix, body.hints), smoother);
  return { matrix, grid, transfer, P: dense(transfer.prolongator, grid.matrix.rows * matrix.size) };
}

test("slabs that are swept at once write to no common row", () => {
  const property = fc.property(anyPattern(300), ({ rowStart, columns }) => {
    const { start, items } = findSlabs(findLayers({ start: rowStart, items: columns }));
    expect([...items].sort((a, b) => a - b)).toEqual([...items.keys()]);
    const writers = [new Map(), new Map()];
    for (let slab = 0; slab + 1 < start.length; slab++) {
      for (const row of items.subarray(start[slab], start[slab + 1])) {
        for (const column of columns.subarray(rowStart[row], rowStart[row + 1])) {
          if ((writers[slab % 2].get(column) ?? slab) !== slab) throw new Error(`Row ${column} is shared.`);
          writers[slab % 2].set(column, slab);
        }
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a cycle is symmetric and positive, as conjugate gradients require", () => {
  const property = fc.property(anyElasticBody, ({ matrix, hints }) => {
    const multigrid = new Multigrid(space, importMatrix(space, matrix), hints);
    const [u, v] = [1, 5000].map((seed) => scattered(matrix.blockRows * matrix.blockSize, seed));
    const [Mu, Mv] = [u, v].map((vector) => {
      const result = space.copy(vector);
      multigrid.apply(space.copy(vector), result);
      return space.f64(result, vector.length);
    });
    expect(Math.abs(dot(v, Mu) - dot(u, Mv))).toBeLessThan(1e-8 * Math.sqrt(dot(u, Mu) * dot(v, Mv)));
  });
  fc.assert(property, { seed: 2, numRuns: 20 });
});

test.each([[[12, 9]], [[5, 4, 4]]])("on %j cells the coarse matrix is PᵀAP", (cells) => {
  const { matrix, grid, P } = coarsen(elasticBody({ cells }));
  const expected = P.transpose().mmul(dense(matrix, P.rows).mmul(P));
  expect(P.columns).toBeLessThan(P.rows / 2);
  expect(relativeError(dense(grid.matrix, P.columns).to1DArray(), expected.to1DArray())).toBeLessThan(1e-12);
});

test.each([[[12, 9]], [[5, 4, 4]]])("on %j free cells the coarse level holds every rigid motion", (cells) => {
  const body = elasticBody({ cells, held: () => false });
  const { grid, P } = coarsen(body);
  const size = cells.length;
  const modes = space.f64(grid.modes, P.columns * size * grid.modeGroup);
  for (const [m, motion] of body.hints.nearNullSpace.entries()) {
    const block = (row) => Math.floor(row / size) * grid.modeGroup + Math.floor(m / size);
    const coarse = Array.from(
      { length: P.columns },
      (_, row) => modes[(block(row) * size + (row % size)) * size + (m % size)],
    );
    const expected = Array.from({ length: P.rows }, (_, row) => motion(Math.floor(row / size), row % size));
    const scale = Math.max(...expected.map(Math.abs));
    expect(relativeError(P.mmul(Matrix.columnVector(coarse)).mul(scale).to1DArray(), expected)).toBeLessThan(
      1e-12,
    );
  }
});
