import { join, parse } from "node:path";
import { type Command, Option } from "commander";
import { formatDat } from "../../io/deck/dat.ts";
import { readDeck } from "../../io/deck/read.ts";
import { type SolvedStep, solveDeck } from "../../io/deck/solve.ts";
import { autoSolver, cgSolver, directSolver } from "../../sparse/index.ts";
import { withProgress } from "../../support/progress.ts";
import { makeFolder, writeAtomically } from "../files.ts";
import { someOf, wholeNumber } from "../options.ts";
import { openSource } from "../sources.ts";
import { note, print, terminalProgress, warn } from "../terminal.ts";

const SOLVERS = { auto: autoSolver, direct: directSolver, cg: cgSolver };

interface SolveOptions {
  readonly out: string;
  readonly format: readonly ("dat" | "vtu" | "html")[];
  readonly solver: keyof typeof SOLVERS;
  readonly threads?: number;
}

function run(path: string, { out, solver, threads }: SolveOptions): void {
  const { source, open } = openSource(path);
  const deck = readDeck(source, open);
  for (const warning of deck.warnings) warn(warning);
  makeFolder(out);
  const solved: SolvedStep[] = [];
  withProgress(terminalProgress(), () => {
    for (const result of solveDeck(deck, SOLVERS[solver]({ threads }))) {
      solved.push(result);
      note(`${result.step.name}: ${result.solution.solver.summary}`);
    }
  });
  const file = `${join(out, parse(path).name)}.dat`;
  writeAtomically(file, formatDat(deck.model, solved));
  print(file);
}

export function register(program: Command): void {
  program
    .command("solve")
    .description("Solve an Abaqus or CalculiX deck.")
    .argument("<deck>", "an .inp file")
    .option("--out <folder>", "where the results go, named after the deck", ".")
    .addOption(
      new Option("--format <list>", "any of dat,vtu,html")
        .argParser(someOf(["dat", "vtu", "html"]))
        .default(["dat"], "dat"),
    )
    .addOption(
      new Option("--solver <name>", "the linear solver").choices(Object.keys(SOLVERS)).default("auto"),
    )
    .option("--threads <count>", "by default, one for each core", wholeNumber(1))
    .action(run);
}
