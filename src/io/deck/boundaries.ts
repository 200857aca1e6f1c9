import type { Equation } from "../../fem/constraints/constraint-map.ts";
import { dot } from "../../support/vectors.ts";
import type { Card } from "./cards.ts";
import { squeeze } from "./cards.ts";
import { equationOf } from "./equations.ts";
import { History } from "./history.ts";
import { DataLines } from "./lines.ts";
import { type DeckModel, directionOf, unsupportedDof } from "./model.ts";
import { choice, flag } from "./parameters.ts";
import type { Scope } from "./scope.ts";

/** By 3 × node + the degree of freedom from 0: a displacement, or wherever the step before left it. */
export type Held = ReadonlyMap<number, number | "frozen">;

/** The translations that each of Abaqus's named conditions holds. */
// biome-ignore format: a table
const NAMED: Readonly<Record<string, readonly number[]>> = {
  ENCASTRE: [1, 2, 3], PINNED: [1, 2, 3], XSYMM: [1], YSYMM: [2], ZSYMM: [3], XASYMM: [2, 3], YASYMM: [1, 3], ZASYMM: [1, 2],
};

function readDofs(lines: DataLines, model: DeckModel): readonly number[] {
  const named = lines.tryLabel(1) < 0 ? NAMED[squeeze(lines.text(1))] : undefined;
  if (named) {
    lines.atMost(2, "nodes and a named condition");
    return named;
  }
  const first = lines.label(1, "a degree of freedom");
  const last = lines.isBlank(2) ? first : lines.label(2, "the last degree of freedom") || first;
  if (last < first)
    throw lines.error(`the last degree of freedom, ${last}, comes before the first, ${first}.`);
  if (first < 1 || last > 6) throw unsupportedDof(lines, first < 1 ? first : last, model.mesh);
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

export class Boundaries {
  private readonly history = new History<number, number | "frozen">();
  private readonly model: DeckModel;

  constructor(model: DeckModel) {
    this.model = model;
  }

  read(card: Card, scope: Scope): void {
    const { mesh, catalogue } = this.model;
    choice(card, "TYPE", ["DISPLACEMENT"]);
    this.history.open(card, catalogue.warnings);
    const frozen = flag(card, "FIXED");
    for (const lines = new DataLines(card); lines.next(); ) {
      const nodes = scope.select(lines.atMost(4, "nodes, two degrees of freedom and a value"), 0, "node");
      const value = lines.number(3, 0);
      for (const dof of readDofs(lines, this.model)) {
        // Holding still what these elements cannot do anyway changes nothing.
        if (dof > mesh.dimension && value !== 0) throw unsupportedDof(lines, dof, mesh);
        if (dof > mesh.dimension) continue;
        for (const node of nodes) this.history.give(3 * node + dof - 1, frozen ? "frozen" : value);
      }
    }
  }

  close(): Held {
    return this.history.close();
  }
}

/** Gives each frozen degree of freedom its value. One that was frozen earlier is still where it was then. */
export function boundaryEquations(model: DeckModel, held: Held, displacement?: Float64Array): Equation[] {
  const { dimension } = model.mesh;
  return Array.from(held, ([key, given]) => {
    const [node, dof] = [Math.floor(key / 3), key % 3];
    const reached = (): number =>
      displacement
        ? dot(directionOf(model, node, dof), displacement.subarray(node * dimension, (node + 1) * dimension))
        : 0;
    return equationOf(model, [{ node, dof, factor: 1 }], given === "frozen" ? reached() : given);
  });
}
