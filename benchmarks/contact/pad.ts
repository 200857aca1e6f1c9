/** The frictional problem that is set against CalculiX. */
import { box, contact, fixed, formatDeck, isotropic, type Problem, prescribed } from "../../src/index.ts";
import { assembly } from "./bodies.ts";

/**
 * An aluminium pad, `cells` across, is pressed on a steel block whose mesh does not match. It is then
 * dragged askew until its rim slips and its middle still sticks.
 */
export function shearedPad(cells: number): Problem {
  const layers = Math.ceil(cells / 4);
  const blockCells = Math.round(1.15 * cells);
  return {
    mesh: assembly({
      pad: box({ size: [20, 5, 20], origin: [-10, 0, -10], cells: [cells, layers, cells] }),
      block: box({ size: [30, 8, 30], origin: [-15, -8, -15], cells: [blockCells, layers, blockCells] }),
    }),
    materials: { pad: isotropic({ E: 70e3, nu: 0.33 }), block: isotropic({ E: 210e3, nu: 0.3 }) },
    constraints: [fixed("block bottom")],
    contacts: [contact("pad bottom", "block top", { friction: 0.3 })],
    steps: [
      { constraints: [prescribed("pad top", { x: 0, y: -0.01, z: 0 })] },
      { constraints: [prescribed("pad top", { x: 0.007, y: -0.01, z: 0.003 })] },
    ],
  };
}

/** The problem as a deck that prints its displacements alone. */
export function deckOf(problem: Problem): string {
  return formatDeck(problem)
    .replaceAll(/^U, ?RF$/gm, "U")
    .replaceAll(/^\*EL PRINT.*\nS\n/gm, "");
}

/** Those of the last step, from all that a .dat file lists. */
export function lastDisplacements(listed: readonly number[], unknowns: number): number[] {
  return listed.slice(-unknowns);
}
