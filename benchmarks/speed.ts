/**
 * `capstan solve` beside CalculiX: whole processes, two threads each, on the same decks.
 * Usage: npx tsx benchmarks/speed.ts [cube] [direct] [bracket] [million] [cords] [bandwidth] [--keep FOLDER]
 * With no case named it runs them all. `--keep` keeps the decks, and reuses CalculiX's results found there.
 * Needs `npm run build`, and Debian's calculix-ccx, gmsh and time.
 */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measureBandwidth } from "./speed/bandwidth.ts";
import { bracket, cords, cube, deckOf, type TimingProblem } from "./speed/decks.ts";
import { difference, type Run, runCalculix, runCapstan, THREADS } from "./speed/programs.ts";
import { type Goal, printGoals, printTable } from "./table.ts";

const { values, positionals } = parseArgs({ options: { keep: { type: "string" } }, allowPositionals: true });
const root = values.keep ?? mkdtempSync(join(tmpdir(), "capstan-speed-"));
mkdirSync(root, { recursive: true });

const PROGRAMS = {
  capstan: (deck: string, folder: string) => runCapstan(deck, folder, "auto"),
  "capstan --solver direct": (deck: string, folder: string) => runCapstan(deck, folder, "direct"),
  ccx: (deck: string, folder: string) => runCalculix(deck, folder, false),
  "ccx, iterative": (deck: string, folder: string) => runCalculix(deck, folder, true),
};
type Program = keyof typeof PROGRAMS;

const PROBLEMS = {
  "cube 30": () => cube(30),
  "cube 70": () => cube(70),
  "bracket 2.5": () => bracket(2.5, root),
  cords: () => cords(3, 28),
} satisfies Record<string, () => TimingProblem>;
type Deck = keyof typeof PROBLEMS;

const runs = new Map<string, Run & { deck: Deck; program: Program; unknowns: number }>();

/** Runs a program on a deck, unless another case has done so already. */
function run(deck: Deck, program: Program): Run & { unknowns: number } {
  const key = `${program} on ${deck}`;
  const known = runs.get(key);
  if (known) return known;
  console.error(`Running ${key}`);
  const problem = PROBLEMS[deck]();
  const result = PROGRAMS[program](deckOf(problem), join(root, deck.replace(" ", "-")));
  runs.set(key, { ...result, deck, program, unknowns: problem.mesh.coordinates.length });
  return run(deck, program);
}

function speedUp(deck: Deck, program: Program, peer: Program, atLeast: number): Goal {
  const measured = run(deck, peer).seconds / run(deck, program).seconds;
  return { name: `${deck}: ${program} against ${peer}`, measured, unit: "×", atLeast };
}

function agreement(deck: Deck, program: Program): Goal {
  const measured = difference(run(deck, program), run(deck, "ccx"));
  return { name: `${deck}: difference of ${program} from ccx`, measured, atMost: 1e-5 };
}

function memory(deck: Deck, program: Program, atMost: number): Goal {
  return {
    name: `${deck}: memory of ${program}`,
    measured: run(deck, program).gigabytes,
    unit: "GB",
    atMost,
  };
}

function timePerUnknown(deck: Deck): number {
  const { seconds, unknowns } = run(deck, "capstan");
  return seconds / unknowns;
}

const CASES: Record<string, () => Goal[] | Promise<Goal[]>> = {
  cube: () => [
    speedUp("cube 30", "capstan", "ccx", 10),
    speedUp("cube 30", "capstan", "ccx, iterative", 2),
    agreement("cube 30", "capstan"),
  ],
  direct: () => [
    speedUp("cube 30", "capstan --solver direct", "ccx", 1.5),
    memory("cube 30", "capstan --solver direct", run("cube 30", "ccx").gigabytes),
    agreement("cube 30", "capstan --solver direct"),
  ],
  bracket: () => [
    speedUp("bracket 2.5", "capstan", "ccx", 10),
    speedUp("bracket 2.5", "capstan", "ccx, iterative", 5),
    memory("bracket 2.5", "capstan", 1),
    agreement("bracket 2.5", "capstan"),
  ],
  million: () => [
    {
      name: "cube 70: time per unknown against cube 30",
      measured: timePerUnknown("cube 70") / timePerUnknown("cube 30"),
      unit: "×",
      atMost: 1.5,
    },
    memory("cube 70", "capstan", 3),
  ],
  cords: () => [speedUp("cords", "capstan", "ccx", 3), agreement("cords", "capstan")],
  bandwidth: () => measureBandwidth([1, THREADS]),
};

try {
  const unknown = positionals.find((name) => !Object.hasOwn(CASES, name));
  if (unknown)
    throw new Error(`There is no case "${unknown}". Choose from ${Object.keys(CASES).join(", ")}.`);
  const goals: Goal[] = [];
  for (const name of positionals.length > 0 ? positionals : Object.keys(CASES))
    goals.push(...(await CASES[name]()));
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const rows = [...runs.values()].map(({ deck, unknowns, program, seconds, gigabytes, note }) => [
    deck,
    unknowns,
    program,
    rounded(seconds),
    rounded(gigabytes),
    note,
  ]);
  if (rows.length > 0) printTable(["Deck", "Unknowns", "Program", "Seconds", "GB", "Note"], rows);
  printGoals(goals);
} finally {
  if (!values.keep) rmSync(root, { recursive: true });
}
