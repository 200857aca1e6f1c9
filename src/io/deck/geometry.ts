import { boundaryFaces } from "../../mesh/boundary.ts";
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { type BuiltMesh, facePairs, type Groups, withGroups } from "../build-mesh.ts";
import { IntList, sortedDistinct } from "../lists.ts";
import { MAX_LABEL } from "../numbers.ts";
import { turnedEdge } from "../orientation.ts";
import type { Warnings } from "../source.ts";
import { readElements, readNodes } from "./nodes-and-elements.ts";
import type { Outline } from "./outline.ts";
import { ANY_FACE, Catalogue, type Kind, Scope } from "./scope.ts";
import { readSet, readSurface } from "./sets.ts";

/** Reads the nodes, elements, sets and surfaces of every body. As in CalculiX, nodes may follow their elements. */
export function readCatalogue(fileName: string, { bodies }: Outline, warnings: Warnings): Catalogue {
  const catalogue = new Catalogue(fileName, warnings);
  for (const body of bodies) {
    const scope = new Scope(catalogue, body);
    catalogue.scopes.push(scope);
    if (body.card) catalogue.instances.define(body.card, body.name, scope);
    for (const card of scope.cards("NODE")) readNodes(card, scope);
    for (const card of scope.cards("ELEMENT")) readElements(card, scope);
    for (const card of scope.cards("ELSET")) readSet(card, scope);
    for (const card of scope.cards("NSET")) readSet(card, scope);
    for (const card of scope.cards("SURFACE")) readSurface(card, scope);
  }
  if (bodies.length > 1) for (const kind of ["node", "element"] as const) separateLabels(catalogue, kind);
  return catalogue;
}

/** Output needs one numbering. Where bodies reuse numbers, the k-th adds k times a power of ten to its own. */
function separateLabels({ scopes, listing, warnings }: Catalogue, kind: Kind): void {
  const labels = (kind === "node" ? listing.nodeLabels : listing.elementLabels).view();
  if (sortedDistinct(labels).length === labels.length) return;
  const numbered = scopes.filter((scope) => scope.labels[kind].size > 0);
  const stride = 10 ** String(labels.reduce((most, label) => Math.max(most, label))).length;
  if (stride * numbered.length > MAX_LABEL) {
    throw new InputError(
      `${listing.fileName}: instances reuse ${kind} numbers that are too large to set apart. Renumber from 1.`,
    );
  }
  numbered.forEach((scope, k) => {
    scope.labels[kind].forEach((label, index) => {
      labels[index] = label + k * stride;
    });
  });
  const [, { body }] = numbered;
  const place = body.card ?? body.entries[0];
  warnings.add(
    place,
    `instances reuse ${kind} numbers. In the output the second adds ${stride} to its own, any third ${2 * stride}, and so on.`,
  );
}

/** Takes faces as a deck lists them to the (cell, face) pairs of the mesh. */
export type FaceFinder = (listed: Int32Array) => Int32Array;

export function faceFinder(built: BuiltMesh): FaceFinder {
  const { listing, cellOfElement, turned, mesh } = built;
  let free: Int32Array | undefined;
  return (listed) => {
    const faces = new IntList();
    const whole = new Set<number>();
    for (const code of listed) {
      const [element, face] = [code >> 3, code & 7];
      const cell = cellOfElement[element];
      if (cell < 0) {
        const found = built.faceOfElement().get(element);
        if (found !== undefined) faces.push(found);
        else
          throw new InputError(
            `element ${listing.elementLabels.values[element]} is neither a solid nor the face of one.`,
          );
      } else if (face === ANY_FACE) whole.add(cell);
      else
        faces.push(
          8 * cell +
            (turned[element] ? turnedEdge(face, CELL_TYPES[listing.typeOf(element)].cornerCount) : face),
        );
    }
    if (whole.size > 0) {
      free ??= boundaryFaces(mesh);
      for (let i = 0; i < free.length; i += 2) if (whole.has(free[i])) faces.push(8 * free[i] + free[i + 1]);
    }
    return facePairs(faces.view());
  };
}

/** The mesh with the deck's sets and surfaces. */
export function meshWithSets({ sets, surfaces }: Catalogue, built: BuiltMesh, findFaces: FaceFinder): Mesh {
  const surfacesOf = (kind: string): [string, Int32Array][] =>
    surfaces
      .entries()
      .flatMap(([name, surface]) => (surface.kind === kind ? [[name, surface.members.view()]] : []));
  const groupsOf = (kind: Kind): [string, Int32Array][] =>
    sets[kind].entries().map(([name, set]) => [name, set.view()]);
  const onCells = (listed: Int32Array): Int32Array =>
    listed.filter((code) => built.cellOfElement[code >> 3] >= 0 || built.faceOfElement().has(code >> 3));
  const nodes: Groups = [...surfacesOf("nodes"), ...groupsOf("node")].map(([name, members]) => [
    name,
    members.toSorted(),
  ]);
  const faces: Groups = surfacesOf("faces").map(([name, listed]) => [name, findFaces(onCells(listed))]);
  return withGroups(built, { elements: groupsOf("element"), nodes, faces });
}
