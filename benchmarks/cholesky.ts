/**
 * Orders and factorises the stiffness of a clamped cube, beside CHOLMOD on the same matrix.
 * Usage: npx tsx benchmarks/cholesky.ts [CELLS=30] [THREADS=2]
 * Needs a C compiler, and Debian's libsuitesparse-dev and libopenblas-dev.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { box, fixed, isotropic, solve, traction } from "../src/index.ts";
import { analyzeDirect } from "../src/sparse/direct/analysis.ts";
import { TILE_BYTES } from "../src/sparse/direct/panels.ts";
import { prepareDirect } from "../src/sparse/direct/solver.ts";
import { PANEL_WIDTH, TILE } from "../src/sparse/direct/supernodes.ts";
import type { SparseMatrix } from "../src/sparse/matrix.ts";
import { Workspace } from "../src/sparse/runtime/workspace.ts";
import type { LinearSystem, SystemHints } from "../src/sparse/solver.ts";
import { printGoals, printTable, timed } from "./table.ts";

const [cells = 30, threads = 2] = process.argv.slice(2).map(Number);

/** Times are in seconds. `entries` and `flops` leave out the zeros that `stored` includes. */
interface Cost {
  readonly ordering: number;
  readonly factorising: number;
  readonly entries: number;
  readonly stored: number;
  readonly flops: number;
}

/** The upper triangle by scalar columns, as cholmod.c reads it. */
function upperTriangle({ blockSize: size, blockRows, rowStart, columns, values }: SparseMatrix): Buffer {
  const starts = [0];
  const rows: number[] = [];
  const entries: number[] = [];
  for (let column = 0; column < size * blockRows; column++) {
    const block = Math.floor(column / size);
    for (let p = rowStart[block]; p < rowStart[block + 1]; p++) {
      for (let j = 0; j < size && columns[p] * size + j <= column; j++) {
        rows.push(columns[p] * size + j);
        entries.push(values[(p * size + (column % size)) * size + j]);
      }
    }
    starts.push(rows.length);
  }
  const integers = Int32Array.from([size * blockRows, rows.length].concat(starts, rows));
  return Buffer.concat([Buffer.from(integers.buffer), Buffer.from(Float64Array.from(entries).buffer)]);
}

function runCholmod(matrix: SparseMatrix): Cost {
  const folder = mkdtempSync(join(tmpdir(), "capstan-cholmod-"));
  const [driver, file] = [join(folder, "driver"), join(folder, "matrix.bin")];
  // OpenBLAS picks its fastest kernels and has the threads: CHOLMOD's own OpenMP threads only fight them.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const env = { ...inherited, OPENBLAS_NUM_THREADS: `${threads}`, OMP_THREAD_LIMIT: "1" };
  try {
    execFileSync("cc", [
      "-O2",
      fileURLToPath(new URL("cholmod.c", import.meta.url)),
      "-lcholmod",
      "-o",
      driver,
    ]);
    writeFileSync(file, upperTriangle(matrix));
    return JSON.parse(execFileSync(driver, [file], { env, encoding: "utf8" }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** GFLOP/s of the innermost product alone, on every thread, with its tiles in cache. The best of twenty. */
function kernelPeak(): number {
  const workspace = new Workspace(threads);
  const repeats = 5e5;
  const tiles = workspace.allocate(threads * (2 * PANEL_WIDTH + 1) * TILE_BYTES);
  const flops = threads * repeats * PANEL_WIDTH * 2 * TILE ** 3;
  const run = (): void =>
    workspace.parallel("repeatTileProduct", threads, flops, tiles, PANEL_WIDTH, repeats);
  const seconds = Math.min(...Array.from({ length: 20 }, () => timed(run)[1]));
  workspace.dispose();
  return flops / seconds / 1e9;
}

function report(own: Cost, peer: Cost, again: number): void {
  const total = ({ ordering, factorising }: Cost): number => ordering + factorising;
  const rate = (seconds: number): number => own.flops / seconds / 1e9;
  const peak = kernelPeak();
  printTable(
    ["Solver", "Ordering, s", "Factorising, s", "Entries in L", "Stored", "GFLOP", "GFLOP/s"],
    Object.entries({ Capstan: own, CHOLMOD: peer }).map(([name, cost]) => {
      const { ordering, factorising, entries, stored, flops } = cost;
      return [name, ordering, factorising, entries, stored, flops / 1e9, flops / factorising / 1e9];
    }),
  );
  printGoals([
    { name: "Time over CHOLMOD's", measured: total(own) / total(peer), atMost: 1.3 },
    { name: "Fill over CHOLMOD's", measured: own.entries / peer.entries, atMost: 1.15 },
    { name: "The kernel's peak", measured: peak, unit: "GFLOP/s" },
    { name: "First factorisation, of the peak", measured: (100 * rate(own.factorising)) / peak, unit: "%" },
    { name: "Refactorisation, of the peak", measured: (100 * rate(again)) / peak, unit: "%" },
  ]);
}

/** Stands in for the solver, so that the matrix is the one that a real solve assembles. */
function prepare(matrix: SparseMatrix, hints?: SystemHints): LinearSystem {
  const peer = runCholmod(matrix);
  const [system, ordering] = timed(() => prepareDirect(matrix, threads, hints));
  // The first factorisation also waits for the operating system to hand over the factor's pages.
  const [first, again] = [0, 1].map(() => timed(() => system.factorize("positive"))[1]);
  const { layout, fill } = analyzeDirect(matrix, hints);
  const stored = layout.tiles * TILE ** 2;
  report({ ordering, factorising: first, stored, ...fill }, peer, again);
  return { factorize: () => {}, solve: (rhs) => system.solve(rhs), dispose: () => system.dispose() };
}

const { solver } = solve({
  mesh: box({ size: [100, 100, 100], cells: [cells, cells, cells] }),
  materials: { body: isotropic({ E: 210e3, nu: 0.3 }) },
  constraints: [fixed("left")],
  loads: [traction("right", [0, 0, -0.1])],
  solver: { prepare },
});
printGoals([{ name: `Residual, ${solver.unknowns} unknowns`, measured: solver.residual, atMost: 1e-9 }]);
