// A sweep of 1,000 belt-cell cases on one worker and on two, whole process. Run `npm run build` first.
// It runs on the default mesh and on a fine one, or on the meshes whose `divisions` are given as arguments.
// Each worker spends a fixed time compiling JavaScript, which a lone worker does on the idle core, so the
// speed-up grows with the cost of a case.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_DIVISIONS } from "../src/models/belt-cell/cell.ts";
import { type Goal, printGoals } from "./table.ts";

const CAPSTAN = fileURLToPath(new URL("../dist/capstan.js", import.meta.url));
const FINE_DIVISIONS = 24;
const GRID = ["cordDiameter=4:9:10", "pitch=12:18:10", "thickness=16:26:10"].flatMap((axis) => [
  "--vary",
  axis,
]);

/** The resident memory of a process and its children, in megabytes. */
function residentMemory(pid: number): number {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const family = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter((ids) => ids.slice(0, 2).includes(pid));
  return family.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
}

async function runSweep(
  workers: number,
  divisions: number,
): Promise<{ seconds: number; memory: number[]; results: string }> {
  const out = mkdtempSync(join(tmpdir(), "capstan-sweep-"));
  const start = performance.now();
  const child = spawn(
    process.execPath,
    [
      CAPSTAN,
      "sweep",
      "belt-cell",
      ...GRID,
      "--set",
      `divisions=${divisions}`,
      "--workers",
      String(workers),
      "--out",
      out,
    ],
    { stdio: ["ignore", "ignore", "inherit"] },
  );
  // Memory is watched on one worker, which takes every case itself and leaves a core free for the watching.
  const memory: number[] = [];
  const watch =
    workers === 1 ? setInterval(() => memory.push(residentMemory(Number(child.pid))), 500) : undefined;
  try {
    const [code] = await once(child, "exit");
    if (code !== 0) throw new Error(`The sweep ended with ${code}.`);
    return {
      seconds: (performance.now() - start) / 1000,
      memory,
      results: readFileSync(join(out, "results.csv"), "utf8"),
    };
  } finally {
    clearInterval(watch);
    rmSync(out, { recursive: true });
  }
}

async function goalsFor(divisions: number): Promise<Goal[]> {
  const one = await runSweep(1, divisions);
  const two = await runSweep(2, divisions);
  if (one.results !== two.results) throw new Error("results.csv depends on the number of workers.");
  const { memory } = one;
  const [early, late] = [memory.slice(0, memory.length / 2), memory.slice(memory.length / 2)].map((half) =>
    Math.max(...half),
  );
  return [
    { name: `1,000 cases at divisions = ${divisions}, one worker`, measured: one.seconds, unit: "s" },
    { name: "Two workers", measured: two.seconds, unit: "s" },
    { name: "Speed-up", measured: one.seconds / two.seconds, atLeast: 1.7 },
    { name: "Peak memory in the first half", measured: early, unit: "MB" },
    { name: "Peak memory in the second half, over that", measured: late / early, atMost: 1.15 },
  ];
}

const asked = process.argv.slice(2).map(Number);
for (const divisions of asked.length > 0 ? asked : [DEFAULT_DIVISIONS, FINE_DIVISIONS])
  printGoals(await goalsFor(divisions));
