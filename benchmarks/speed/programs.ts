/** Runs Capstan and CalculiX on a deck, each as a whole process under GNU time. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const THREADS = 2;
const CAPSTAN = fileURLToPath(new URL("../../dist/capstan.js", import.meta.url));
/** A run shorter than this many seconds is made three times, and the median counts. */
const SHORT = 6;

export interface Run {
  readonly seconds: number;
  /** The peak resident memory. */
  readonly gigabytes: number;
  readonly displacements: number[];
  readonly note: string;
}

function runOnce(command: string[], folder: string): Run {
  const env = { ...process.env, OMP_NUM_THREADS: `${THREADS}`, CCX_NPROC_EQUATION_SOLVER: `${THREADS}` };
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync("time", ["-f", "%M", ...command], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0)
    throw new Error(`${command.join(" ")} failed: ${error?.message ?? stdout.slice(-500) + stderr}`);
  const [note = "", kibibytes] = ["", ...stderr.trim().split("\n")].slice(-2);
  const rows = readFileSync(join(folder, "deck.dat"), "utf8").matchAll(/^ *\d+ +(\S+) +(\S+) +(\S+)$/gm);
  const displacements = [...rows].flatMap((row) => row.slice(1).map(Number));
  return { seconds, gigabytes: (1024 * Number(kibibytes)) / 1e9, displacements, note };
}

function measure(command: string[], deck: string, folder: string): Run {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "deck.inp"), deck);
  const runs = [runOnce(command, folder)];
  if (runs[0].seconds < SHORT) runs.push(runOnce(command, folder), runOnce(command, folder));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

export function runCapstan(deck: string, folder: string, solver: "auto" | "direct"): Run {
  const command = [process.execPath, CAPSTAN, "solve", "deck.inp", "--out", ".", "--solver", solver];
  return measure([...command, "--threads", `${THREADS}`], deck, join(folder, solver));
}

/** With its default solver, or its iterative one. A result of an earlier run on the same deck is reused. */
export function runCalculix(deck: string, folder: string, iterative: boolean): Run {
  const own = join(folder, iterative ? "ccx-iterative" : "ccx");
  const text = iterative ? deck.replace("*STATIC", "*STATIC, SOLVER=ITERATIVE CHOLESKY") : deck;
  const saved = join(own, "run.json");
  if (existsSync(saved) && readFileSync(join(own, "deck.inp"), "utf8") === text)
    return JSON.parse(readFileSync(saved, "utf8"));
  const run = { ...measure(["ccx", "deck"], text, own), note: "" };
  writeFileSync(saved, JSON.stringify({ ...run, note: "kept from an earlier run" }));
  return run;
}

/** The largest difference in displacement, as a share of the reference's largest. */
export function difference({ displacements }: Run, { displacements: reference }: Run): number {
  if (reference.length === 0 || displacements.length !== reference.length) return Number.POSITIVE_INFINITY;
  const largest = (values: number[]): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(reference.map((value, i) => value - displacements[i])) / largest(reference);
}
