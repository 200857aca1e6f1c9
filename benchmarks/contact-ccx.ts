/**
 * One frictional problem in Capstan and in CalculiX: whole processes, two threads each, on the same deck.
 * It is solved on two meshes, because fixed costs weigh on a run of a few seconds.
 * Usage: npx tsx benchmarks/contact-ccx.ts [CELLS…]. Needs `npm run build`, and Debian's calculix-ccx and time.
 */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CONTACT_STATE, solve } from "../src/index.ts";
import { deckOf, lastDisplacements, shearedPad } from "./contact/pad.ts";
import { difference, runCalculix, runCapstan } from "./speed/programs.ts";
import { printGoals, printTable } from "./table.ts";

function compare(cells: number, folder: string): void {
  const problem = shearedPad(cells);
  const deck = deckOf(problem);
  const unknowns = problem.mesh.coordinates.length;
  const [ours, theirs] = [runCapstan(deck, folder, "auto"), runCalculix(deck, folder, false)].map((run) => ({
    ...run,
    displacements: lastDisplacements(run.displacements, unknowns),
  }));
  // The deck gives both programs CalculiX's springs. With its own defaults, Capstan has none.
  const hard = solve(problem);
  const count = (state: number): number => hard.contact().state.filter((own) => own === state).length;
  printTable(
    ["Unknowns", "Open", "Stick", "Slip", "Increments", "Iterations"],
    [[unknowns, ...Object.values(CONTACT_STATE).map(count), hard.increments, hard.iterations]],
  );
  printGoals([
    { name: "capstan solve", measured: ours.seconds, unit: "s" },
    { name: "ccx", measured: theirs.seconds, unit: "s" },
    { name: "Speed against ccx", measured: theirs.seconds / ours.seconds, unit: "×", atLeast: 5 },
    {
      name: "Difference in displacement, same deck",
      measured: 100 * difference(ours, theirs),
      unit: "%",
      atMost: 2,
    },
    {
      name: "Difference in displacement, default contact",
      measured: 100 * difference({ ...ours, displacements: [...hard.displacement] }, theirs),
      unit: "%",
      atMost: 2,
    },
  ]);
}

const asked = process.argv.slice(2).map(Number);
for (const cells of asked.length > 0 ? asked : [16, 24]) {
  const folder = mkdtempSync(join(tmpdir(), "capstan-contact-"));
  try {
    compare(cells, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
