import type { CellType } from "../../mesh/cell-types.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";
import { createLocator } from "../../mesh/locate.ts";
import { cellOf, faceOf, type Mesh, nodeLabel, nodePoint } from "../../mesh/mesh.ts";
import { positive } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import { formatPoint } from "../../support/vectors.ts";
import type { Space } from "../part.ts";
import { describeSelection, type Faces, type Nodes, selectFaces, selectNodes } from "../selection.ts";
import type { Constraint, Equation } from "./constraint-map.ts";

export interface TieOptions {
  /** How far a node may lie from the faces. By default a twentieth of the nearest face's size. */
  readonly tolerance?: number;
  /** Leave the nodes that lie further off free, where by default they are refused. */
  readonly partial?: boolean;
}

/** Faces as the cells of a mesh with the same nodes. */
export function surfaceOf(mesh: Mesh, faces: Int32Array): Mesh {
  const lists = new Map<CellType, number[]>();
  for (let i = 0; i < faces.length; i += 2) {
    const { type, nodes } = faceOf(mesh, faces[i], faces[i + 1]);
    if (!lists.has(type)) lists.set(type, []);
    lists.get(type)?.push(...nodes);
  }
  const blocks = [...lists].map(([type, nodes]) => ({ type, nodes: Int32Array.from(nodes) }));
  return { ...mesh, blocks, faceSets: {}, cellSets: {} };
}

/** Each node moves with the nearest point of the faces. Where the meshes differ, give the finer side as nodes. */
export function tied(where: Nodes, to: Faces, { tolerance, partial = false }: TieOptions = {}): Constraint {
  if (tolerance !== undefined) positive("A tie's tolerance", tolerance);
  return {
    *equations({ mesh, components }: Space): Generator<Equation> {
      const surface = surfaceOf(mesh, selectFaces(mesh, to));
      const locate = createLocator(surface, tolerance);
      const located = Array.from(selectNodes(mesh, where), (node) => ({
        node,
        found: locate(nodePoint(mesh, node)),
      }));
      const far = located.filter(({ found }) => !found);
      if (far.length === located.length || (far.length > 0 && !partial)) {
        throw new InputError(
          `Node ${nodeLabel(mesh, far[0].node)} of ${describeSelection(where)}, at ${formatPoint(nodePoint(mesh, far[0].node))}, is too far from the faces of ${describeSelection(to)} to be tied to them. Check both sets, or raise the tie's tolerance.`,
        );
      }
      for (const { node, found } of located) {
        if (!found) continue;
        const { type, nodes } = cellOf(surface, found.cell);
        const shape = new Float64Array(nodes.length);
        interpolationOf(type)(found.xi, shape);
        const factors = [1, ...shape.map((N) => -N)];
        for (let c = 0; c < components; c++) {
          yield { dofs: [node, ...nodes].map((member) => member * components + c), factors, value: 0 };
        }
      }
    },
  };
}
