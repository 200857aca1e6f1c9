import type { ConstraintMap } from "../../fem/constraints/constraint-map.ts";
import type { Discretisation } from "../../fem/discretisation.ts";
import { type DeckLines, unwritable } from "./lines.ts";
import type { Numbering } from "./mesh.ts";

/** Writes the constraints as Capstan has solved them: each eliminated unknown once, in terms of free ones. */
export class ConstraintWriter {
  private readonly out: DeckLines;
  private readonly space: Discretisation;
  private readonly numbering: Numbering;
  /** An *EQUATION has no constant term, so an extra node is moved by that much. By eliminated unknown. */
  private readonly carriers = new Map<number, number>();

  constructor(out: DeckLines, space: Discretisation, numbering: Numbering) {
    this.out = out;
    this.space = space;
    this.numbering = numbering;
  }

  /** A node's number and a degree of freedom. */
  address(dof: number): [number, number] {
    const { components } = this.space;
    return [this.numbering.nodes[Math.floor(dof / components)], (dof % components) + 1];
  }

  writeEquations([first, ...later]: readonly ConstraintMap[]): void {
    const { out } = this;
    const { masterStart, masters, weights } = first;
    const parts = ["masterStart", "masters", "weights"] as const;
    if (later.some((map) => parts.some((part) => map[part].some((value, k) => value !== first[part][k])))) {
      throw unwritable(
        "its ties, periodic or slanted constraints change from step to step, and *EQUATION cannot.",
      );
    }
    const dependent = Array.from(first.offset.keys()).filter(
      (dof) => masterStart[dof + 1] > masterStart[dof],
    );
    let label = this.numbering.nodes.reduce((most, next) => Math.max(most, next));
    for (const dof of dependent) {
      if ([first, ...later].some(({ offset }) => offset[dof] !== 0)) this.carriers.set(dof, ++label);
    }
    if (this.carriers.size > 0) out.keyword("NODE");
    for (const carrier of this.carriers.values()) out.data(carrier, 0, 0, 0);
    if (dependent.length > 0) out.keyword("EQUATION");
    for (const dof of dependent) {
      const terms = [...this.address(dof), 1];
      for (let k = masterStart[dof]; k < masterStart[dof + 1]; k++)
        terms.push(...this.address(masters[k]), -weights[k]);
      const carrier = this.carriers.get(dof);
      if (carrier) terms.push(carrier, 1, -1);
      out.data(terms.length / 3).rows(terms, 9);
    }
  }

  writeBoundary({ eliminated, masterStart, offset }: ConstraintMap): void {
    const { out, space } = this;
    out.keyword("BOUNDARY, OP=NEW");
    for (const [dof, value] of offset.entries()) {
      if (!eliminated[dof] || masterStart[dof + 1] > masterStart[dof]) continue;
      const [node, direction] = this.address(dof);
      out.data(node, direction, direction, value);
    }
    for (const [dof, carrier] of this.carriers) out.data(carrier, 1, 1, offset[dof]);
    if (space.mesh.dimension === 2 && space.regions.every(({ isBar }) => isBar)) out.data("NALL", 3, 3, 0);
  }
}
