import { join, parse } from "node:path";
import { type Command, Option } from "commander";
import { formatDat } from "../../io/deck/dat.ts";
import { type Deck, readDeck } from "../../io/deck/read.ts";
import { type SolvedStep, solveDeck } from "../../io/deck/solve.ts";
import { openSource } from "../../io/disk.node.ts";
import { autoSolver, cgSolver, directSolver } from "../../sparse/index.ts";
import { InputError } from "../../support/errors.ts";
import { withProgress } from "../../support/progress.ts";
import { makeFolder, writeAtomically } from "../files.ts";
import { someOf, wholeNumber } from "../options.ts";
import { note, print, terminalProgress, warn } from "../terminal.ts";

const SOLVERS = { auto: autoSolver, direct: directSolver, cg: cgSolver };

interface SolveOptions {
  readonly out: string;
  readonly format: readonly ("dat" | "vtu" | "html")[];
  readonly solver: keyof typeof SOLVERS;
  readonly threads?: number;
}

/** Each format's code is loaded, and its fields are computed, only if it is asked for. */
async function writeResults(
  deck: Deck,
  solved: readonly SolvedStep[],
  { out, format }: SolveOptions,
): Promise<void> {
  const { name } = parse(deck.fileName);
  const save = (file: string, content: string | Uint8Array): void => {
    writeAtomically(join(out, file), content);
    print(join(out, file));
  };
  if (format.includes("dat")) save(`${name}.dat`, formatDat(deck.model, solved));
  if (format.includes("vtu")) {
    const { gridOfSolution, seriesFiles } = await import("../../io/vtk/files.ts");
    const times = solved.map(({ step }) => step.time);
    for (const file of seriesFiles(name, times, (k) => gridOfSolution(solved[k].solution))) save(...file);
  }
  if (format.includes("html")) save(`${name}.html`, (await import("../deck-page.ts")).deckPage(deck, solved));
}

async function run(path: string, options: SolveOptions): Promise<void> {
  const { source, open, hasRead } = openSource(path);
  const deck = readDeck(source, open);
  for (const warning of deck.warnings) warn(warning);
  const clash = options.format.map((end) => join(options.out, `${parse(path).name}.${end}`)).find(hasRead);
  if (clash)
    throw new InputError(
      `The results would overwrite ${clash}, which is part of the deck. Give another --out.`,
    );
  makeFolder(options.out);
  const solver = SOLVERS[options.solver]({ threads: options.threads });
  const solved: SolvedStep[] = [];
  try {
    withProgress(terminalProgress(), () => solveDeck(deck, solver, solved));
  } finally {
    for (const { step, solution } of solved) note(`${step.name}: ${solution.solver.summary}`);
    if (solved.length > 0) await writeResults(deck, solved, options);
  }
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
