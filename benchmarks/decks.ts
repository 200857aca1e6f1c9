// Capstan beside CalculiX's own test decks, and the cost of reading a large deck.
// Needs Debian's calculix-ccx and calculix-ccx-test. `agreement` or `large` runs only that part.
import { differences, EXPLAINED, TOLERANCES } from "./decks/agreement.ts";
import { readCube } from "./decks/large.ts";
import { printGoals, printTable } from "./table.ts";

function printAgreement(): void {
  const rows = Array.from(TOLERANCES, ([name, tolerance]) => {
    const { displacements, stresses = "", forces = "" } = differences(name);
    let verdict = displacements <= tolerance ? "met" : "MISSED";
    const remainder = verdict === "met" ? undefined : EXPLAINED[name]?.remainder();
    if (remainder !== undefined && remainder <= 1e-5)
      verdict = `missed: ${EXPLAINED[name].reason}, ${remainder.toExponential(1)}`;
    if (verdict === "MISSED") process.exitCode = 1;
    return [name, displacements, stresses, forces, tolerance, verdict];
  });
  printTable(["Deck", "Displacements", "Stresses", "Forces", "Allowed", ""], rows);
}

function printReading(): void {
  const readings = [59, 74, 93].map(readCube);
  printTable(
    ["Deck (MB)", "Nodes", "Time (s)", "MB/s", "Memory (MB)"],
    readings.map(({ megabytes, nodes, seconds, memoryMegabytes }) => [
      Math.round(megabytes),
      nodes,
      seconds.toFixed(2),
      Math.round(megabytes / seconds),
      Math.round(memoryMegabytes),
    ]),
  );
  const [small, , large] = readings;
  const growth = (key: "seconds" | "memoryMegabytes"): number =>
    large[key] / large.megabytes / (small[key] / small.megabytes);
  printGoals([
    { name: "Time per byte, largest deck to smallest", measured: growth("seconds"), atMost: 1.3 },
    { name: "Memory per byte, largest deck to smallest", measured: growth("memoryMegabytes"), atMost: 1.3 },
  ]);
}

if (process.argv[2] !== "large") printAgreement();
if (process.argv[2] !== "agreement") printReading();
