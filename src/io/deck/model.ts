import type { Kinematics } from "../../fem/kinematics.ts";
import { boundaryFaces } from "../../mesh/boundary.ts";
import { faceOf, type Mesh, nodeCount, nodeLabel, type Point } from "../../mesh/mesh.ts";
import { facesWhere } from "../../mesh/sets.ts";
import { sortedDistinct } from "../lists.ts";
import { blameAt, errorAt, type Place } from "../source.ts";
import { type Frame, GLOBAL_FRAME } from "./frames.ts";
import type { FaceFinder } from "./geometry.ts";
import type { DataLines } from "./lines.ts";
import type { Catalogue, Scope } from "./scope.ts";
import type { DeckRegion } from "./sections.ts";

/** What a deck has defined by the time that its constraints, contacts and steps are read. */
export interface DeckModel {
  readonly catalogue: Catalogue;
  readonly mesh: Mesh;
  readonly kinematics: Kinematics;
  readonly regions: readonly DeckRegion[];
  /** For each element its cell, or −1 where it only marks a boundary. */
  readonly cellOfElement: Int32Array;
  readonly findFaces: FaceFinder;
  readonly transforms: ReadonlyMap<number, Frame>;
}

/** The direction of a node's degree of freedom, counted from 0, in the mesh's dimension. */
export function directionOf({ mesh, transforms }: DeckModel, node: number, dof: number): Point {
  return (transforms.get(node) ?? GLOBAL_FRAME)[dof].slice(0, mesh.dimension);
}

/** A translation that the model has, counted from 0. */
export function readDof(lines: DataLines, field: number, { mesh }: DeckModel): number {
  const dof = lines.label(field, "a degree of freedom");
  if (dof >= 1 && dof <= mesh.dimension) return dof - 1;
  throw unsupportedDof(lines, dof, mesh);
}

export function unsupportedDof(lines: DataLines, dof: number, { dimension }: Mesh): Error {
  const dofs = dimension === 2 ? "1 and 2" : "1, 2 and 3";
  return lines.error(
    `degree of freedom ${dof} under ${lines.card.title} is not supported: these elements have only ${dofs}.`,
  );
}

export function nodesOfFaces(mesh: Mesh, faces: Int32Array): Int32Array {
  const nodes: number[] = [];
  for (let i = 0; i < faces.length; i += 2) nodes.push(...faceOf(mesh, faces[i], faces[i + 1]).nodes);
  return sortedDistinct(nodes);
}

/** A surface as (cell, face) pairs. One made of nodes gives the free faces whose nodes it holds. */
export function surfaceFaces(
  { mesh, findFaces }: DeckModel,
  scope: Scope,
  place: Place,
  name: string,
): Int32Array {
  const { kind, members } = scope.surface(place, name);
  const held = new Set(kind === "nodes" ? members.view() : []);
  const faces =
    kind === "faces"
      ? blameAt(place, () => findFaces(members.view()))
      : facesWhere(boundaryFaces(mesh), (cell, face) =>
          faceOf(mesh, cell, face).nodes.every((node) => held.has(node)),
        );
  const covered = new Set(kind === "nodes" ? nodesOfFaces(mesh, faces) : []);
  const loose = [...held].find((node) => !covered.has(node));
  if (loose !== undefined) {
    throw errorAt(
      place,
      `node ${nodeLabel(mesh, loose)} of the surface "${name}" is on no face that it covers. Define the surface by element faces.`,
    );
  }
  if (faces.length === 0) throw errorAt(place, `the surface "${name}" is empty.`);
  return faces;
}

/** 1 for each node that a cell uses. */
export function usedNodes(mesh: Mesh): Uint8Array {
  const used = new Uint8Array(nodeCount(mesh));
  for (const { nodes } of mesh.blocks) for (let i = 0; i < nodes.length; i++) used[nodes[i]] = 1;
  return used;
}
