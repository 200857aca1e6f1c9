/**
 * Random contact problems, all with the default settings, each checked against statics and Coulomb's law.
 * Usage: npx tsx benchmarks/contact-robustness.ts [SEEDS] [FIRST]. Each seed gives one problem of each family.
 */
import { SolveError, solve } from "../src/index.ts";
import { ALLOWED, audit, type Breaches } from "./contact/audit.ts";
import { draw, FAMILIES } from "./contact/families.ts";
import { printGoals, printTable } from "./table.ts";

const [count = 30, first = 0] = process.argv.slice(2).map(Number);
const LAWS = ["equilibrium", "coulomb", "motion"] as const;

function runFamily(family: string): (Breaches & { iterations: number })[] {
  return Array.from({ length: count }, (_, i) => first + i).flatMap((seed) => {
    const { problem, held } = FAMILIES[family](draw(seed));
    try {
      const solution = solve(problem);
      return { ...audit(solution, held), iterations: solution.iterations };
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      console.error(`${family}, seed ${seed}: ${error.message}`);
      return [];
    }
  });
}

const families = Object.keys(FAMILIES).map((name) => ({ name, runs: runFamily(name) }));
const all = families.flatMap(({ runs }) => runs);
const worst = (runs: typeof all, key: keyof (typeof all)[number]): number =>
  Math.max(...runs.map((run) => run[key]));

printTable(
  ["Family", "Converged", "Median iterations", "Most", "Equilibrium", "Coulomb", "Motion"],
  families.map(({ name, runs }) => [
    name,
    `${runs.length} of ${count}`,
    runs.map(({ iterations }) => iterations).sort((a, b) => a - b)[runs.length >> 1],
    worst(runs, "iterations"),
    ...LAWS.map((law) => worst(runs, law)),
  ]),
);
printGoals([
  { name: "Problems that converged", measured: all.length, atLeast: count * families.length },
  ...LAWS.map((law) => ({ name: `Worst breach: ${law}`, measured: worst(all, law), atMost: ALLOWED[law] })),
]);
