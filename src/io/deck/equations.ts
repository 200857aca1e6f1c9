import type { Equation } from "../../fem/constraints/constraint-map.ts";
import { DataLines } from "./lines.ts";
import { type DeckModel, directionOf, readDof } from "./model.ts";
import type { Scope } from "./scope.ts";

/** A factor times one degree of freedom of a node, in the node's own axes. */
export interface Term {
  readonly node: number;
  readonly dof: number;
  readonly factor: number;
}

/** Σ terms = value, on the global unknowns. */
export function equationOf(model: DeckModel, terms: readonly Term[], value: number): Equation {
  const dofs: number[] = [];
  const factors: number[] = [];
  for (const { node, dof, factor } of terms) {
    directionOf(model, node, dof).forEach((part, axis) => {
      if (Math.abs(part) < 1e-14) return;
      dofs.push(node * model.mesh.dimension + axis);
      factors.push(factor * part);
    });
  }
  return { dofs, factors, value };
}

function pairedNodes(lines: DataLines, field: number, scope: Scope): Int32Array {
  const nodes = scope.select(lines, field, "node");
  if (nodes.length === 1 || scope.set(lines, "node", lines.text(field)).keepsOrder) return nodes;
  const labels = scope.catalogue.listing.nodeLabels.values;
  return nodes.toSorted((a, b) => labels[a] - labels[b]);
}

/** One equation or, where its terms name sets, one for each node of the first. */
function readEquation(lines: DataLines, scope: Scope, model: DeckModel): Equation[] {
  const count = lines.atMost(1, "the number of terms").label(0, "the number of terms");
  if (count === 0) throw lines.expected(0, "1 or more");
  const terms: { nodes: Int32Array; dof: number; factor: number }[] = [];
  while (terms.length < count) {
    lines
      .expect(`the rest of an equation's ${count} terms`)
      .atMost(3 * (count - terms.length), "the terms that are left");
    for (let field = 0; field < lines.count; field += 3) {
      const nodes = pairedNodes(lines, field, scope);
      if (terms.length > 0 && nodes.length !== 1 && nodes.length !== terms[0].nodes.length) {
        throw lines.error(
          `the set "${lines.text(field)}" must hold one node, or as many as the equation's first term.`,
        );
      }
      terms.push({ nodes, dof: readDof(lines, field + 1, model), factor: lines.number(field + 2) });
    }
  }
  return Array.from(terms[0].nodes, (_, k) =>
    equationOf(
      model,
      terms.map(({ nodes, dof, factor }) => ({ node: nodes[k] ?? nodes[0], dof, factor })),
      0,
    ),
  );
}

export function readEquations(model: DeckModel): Equation[] {
  return model.catalogue.cards("EQUATION").flatMap(({ card, scope }) => {
    const equations: Equation[][] = [];
    for (const lines = new DataLines(card); lines.next(); ) equations.push(readEquation(lines, scope, model));
    return equations.flat();
  });
}
