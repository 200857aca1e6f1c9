/** The matrix-vector product against the speed at which the machine can read memory at all. */
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { box, fixed, isotropic, solve } from "../../src/index.ts";
import { importMatrix, multiply } from "../../src/sparse/block-matrix.ts";
import { cgSolver } from "../../src/sparse/index.ts";
import type { SparseMatrix } from "../../src/sparse/matrix.ts";
import { Workspace } from "../../src/sparse/runtime/workspace.ts";
import { type Goal, timed } from "../table.ts";

/** The matrix of a cube with this many cells along an edge takes 260 MB, far more than a cache holds. */
const CELLS = 50;
const PASSES = 40;

// Searching for a byte that is not there runs the C library's memchr, in the widest vectors there are.
const READER = `
const { parentPort, workerData: { bytes, passes } } = require("node:worker_threads");
const memory = Buffer.alloc(bytes, 1);
parentPort.once("message", () => {
  for (let pass = 0; pass < passes; pass++) memory.indexOf(0);
  parentPort.postMessage("done");
});
parentPort.postMessage("ready");`;

async function readingSeconds(bytes: number, threads: number): Promise<number> {
  const workerData = { bytes: Math.round(bytes / threads), passes: PASSES };
  const workers = Array.from({ length: threads }, () => new Worker(READER, { eval: true, workerData }));
  const replies = (): Promise<unknown> => Promise.all(workers.map((worker) => once(worker, "message")));
  await replies();
  const start = performance.now();
  for (const worker of workers) worker.postMessage("go");
  await replies();
  return (performance.now() - start) / 1000 / PASSES;
}

function productSeconds(matrix: SparseMatrix, threads: number): number {
  const space = new Workspace(threads);
  const resident = importMatrix(space, matrix);
  const ones = new Float64Array(matrix.blockRows * matrix.blockSize).fill(1);
  const [x, y] = [space.copy(ones), space.copy(ones)];
  const passes = (): void => {
    for (let pass = 0; pass < PASSES; pass++) multiply(space, resident, x, y);
  };
  passes();
  const [, seconds] = timed(passes);
  space.dispose();
  return seconds / PASSES;
}

export async function measureBandwidth(threadCounts: readonly number[]): Promise<Goal[]> {
  let bytes = 0;
  let products: number[] = [];
  solve({
    mesh: box({ size: [1, 1, 1], cells: [CELLS, CELLS, CELLS], type: "hex8" }),
    materials: { body: isotropic({ E: 1, nu: 0.3 }) },
    constraints: [fixed("left")],
    solver: {
      prepare(matrix, hints) {
        // The values and the columns, and each of the two vectors once.
        bytes =
          matrix.values.byteLength + matrix.columns.byteLength + 16 * matrix.blockRows * matrix.blockSize;
        products = threadCounts.map((threads) => productSeconds(matrix, threads));
        return cgSolver().prepare(matrix, hints);
      },
    },
  });
  const figures: Goal[] = [];
  for (const [i, threads] of threadCounts.entries()) {
    const reading = await readingSeconds(bytes, threads);
    const on = `${threads} thread${threads === 1 ? "" : "s"}`;
    figures.push(
      { name: `Reading memory, ${on}`, measured: bytes / reading / 1e9, unit: "GB/s" },
      { name: `Matrix-vector product, ${on}`, measured: bytes / products[i] / 1e9, unit: "GB/s" },
      { name: `Share of the bandwidth, ${on}`, measured: (100 * reading) / products[i], unit: "%" },
    );
  }
  return figures;
}
