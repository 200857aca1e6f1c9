import { basename } from "node:path";
import type { Deck } from "../io/deck/read.ts";
import type { SolvedStep } from "../io/deck/solve.ts";
import { cellCount, nodeCount, nodeLabel } from "../mesh/mesh.ts";
import { sceneOf } from "../study/scene-of.ts";
import { formatCount } from "../support/progress.ts";
import { pageOf } from "../viz/pages.ts";

function rowOf({ step, solution }: SolvedStep): (string | number)[] {
  const { mesh, displacement } = solution;
  let [largest, where] = [0, 0];
  for (let node = 0; node < nodeCount(mesh); node++) {
    const size = Math.hypot(...displacement.subarray(node * mesh.dimension, (node + 1) * mesh.dimension));
    if (size > largest) [largest, where] = [size, node];
  }
  return [
    step.name,
    step.time,
    largest,
    String(nodeLabel(mesh, where)),
    solution.strainEnergy(),
    solution.solver.summary,
  ];
}

/** The page of a solved deck. A deck does not say its units, so none are shown. */
export function deckPage(
  { fileName, heading, model, warnings, steps }: Deck,
  solved: readonly SolvedStep[],
): string {
  const { mesh, kinematics } = model;
  const scene = sceneOf(
    solved.map(({ solution }) => solution),
    { lengthUnit: "", describe: (_, k) => ({ label: solved[k].step.name }) },
  );
  const columns = ["Step", "Time", "Largest displacement", "At node", "Strain energy", "Solver"];
  const failed =
    solved.length < steps.length ? [`Only ${solved.length} of its ${steps.length} steps were solved.`] : [];
  const size = `${formatCount(nodeCount(mesh))} nodes and ${formatCount(cellCount(mesh))} elements`;
  return pageOf({
    title: heading || basename(fileName),
    summary: [
      `${basename(fileName)}: ${kinematics.name}, ${size}, in the deck's own units.`,
      ...failed,
      ...warnings.map((warning) => `Warning: ${warning.replace(fileName, () => basename(fileName))}`),
    ],
    figures: { scenes: [scene], tables: [{ title: "Steps", columns, rows: solved.map(rowOf) }] },
  });
}
