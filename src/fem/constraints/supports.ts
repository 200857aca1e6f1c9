import { nodePoint, type Point } from "../../mesh/mesh.ts";
import { finite } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import { unit } from "../../support/vectors.ts";
import type { Space } from "../part.ts";
import { describeSelection, type Nodes, selectNodes, type Varying, valueAt } from "../selection.ts";
import type { Constraint, Equation } from "./constraint-map.ts";

/** An axis by name, or any direction as a vector. */
export type Direction = "x" | "y" | "z" | Point;

/** The displacement of a node along a direction, times a factor, as terms of an equation. */
export function along(space: Space, node: number, direction: Direction, factor = 1): Omit<Equation, "value"> {
  const { kinematics, components } = space;
  const vector =
    typeof direction === "string"
      ? ["x", "y", "z"].map((axis) => Number(axis === direction))
      : unit("A direction", direction);
  const used = kinematics.directions.map((_, c) => c).filter((c) => vector[kinematics.directions[c]] !== 0);
  if (used.length === 0 || vector.some((part, axis) => part !== 0 && !kinematics.directions.includes(axis))) {
    const axes = kinematics.directions.map((axis) => "xyz"[axis]).join(", ");
    throw new InputError(
      `Nothing moves along ${direction} in a ${kinematics.name} problem. Its axes are ${axes}.`,
    );
  }
  return {
    dofs: used.map((c) => node * components + c),
    factors: used.map((c) => factor * vector[kinematics.directions[c]]),
  };
}

/** The equation Σ parts = value. */
function sumOf(parts: readonly Omit<Equation, "value">[], value: number): Equation {
  return { dofs: parts.flatMap((part) => part.dofs), factors: parts.flatMap((part) => part.factors), value };
}

/** Holds nodes still: wholly, or along the given directions only (a roller, or a plane of symmetry). */
export function fixed(where: Nodes, ...directions: Varying<Direction>[]): Constraint {
  return {
    *equations(space: Space): Generator<Equation> {
      const { mesh, components } = space;
      for (const node of selectNodes(mesh, where)) {
        for (let c = 0; directions.length === 0 && c < components; c++)
          yield { dofs: [node * components + c], factors: [1], value: 0 };
        for (const direction of directions)
          yield { ...along(space, node, valueAt(direction, nodePoint(mesh, node))), value: 0 };
      }
    },
  };
}

/** Moves nodes by the given components, and leaves the others free. */
export function prescribed(
  where: Nodes,
  displacement: Varying<{ x?: number; y?: number; z?: number }>,
): Constraint {
  return {
    *equations(space: Space): Generator<Equation> {
      for (const node of selectNodes(space.mesh, where)) {
        for (const [axis, value] of Object.entries(valueAt(displacement, nodePoint(space.mesh, node)))) {
          if (value === undefined) continue;
          yield {
            ...along(space, node, axis as Direction),
            value: finite(`The prescribed ${axis} of ${describeSelection(where)}`, value),
          };
        }
      }
    },
  };
}

/** The nodes move as one along `normal`, and slide freely across it, as under a smooth platen. */
export function staysPlane(where: Nodes, normal: Direction): Constraint {
  return {
    *equations(space: Space): Generator<Equation> {
      const [master, ...others] = selectNodes(space.mesh, where);
      for (const node of others)
        yield sumOf([along(space, node, normal), along(space, master, normal, -1)], 0);
    },
  };
}

export interface EquationTerm {
  /** A node's number, or the point where it lies. */
  readonly node: number | Point;
  readonly direction: Direction;
  readonly factor: number;
}

/** Any linear condition: Σ factor · (a node's displacement along a direction) = value. */
export function equation(terms: readonly EquationTerm[], value = 0): Constraint {
  if (terms.length === 0) throw new InputError("An equation needs at least one term.");
  return {
    *equations(space: Space): Generator<Equation> {
      const parts = terms.map(({ node, direction, factor }) => {
        const [number] = selectNodes(space.mesh, typeof node === "number" ? Int32Array.of(node) : node);
        return along(space, number, direction, finite("An equation's factor", factor));
      });
      yield sumOf(parts, finite("An equation's value", value));
    },
  };
}
