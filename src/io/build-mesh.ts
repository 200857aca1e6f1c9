import { CELL_TYPES, type CellType } from "../mesh/cell-types.ts";
import type { CellBlock, Mesh } from "../mesh/mesh.ts";
import { checkMesh } from "../mesh/quality.ts";
import { InputError } from "../support/errors.ts";
import type { Listing } from "./listing.ts";
import { IntList, sortedDistinct } from "./lists.ts";
import { turnAnticlockwise } from "./orientation.ts";

/** A listing's cells as a mesh with no sets yet, and the way from its elements to those cells. */
export interface BuiltMesh {
  readonly listing: Listing;
  readonly mesh: Mesh;
  /** For each element its cell, or −1 where it only marks a boundary. */
  readonly cellOfElement: Int32Array;
  readonly elementOfCell: Int32Array;
  /** 1 for each element that was listed clockwise. */
  readonly turned: Uint8Array;
  /** For each boundary element that lies on a face of a cell, 8 × cell + face. Found when first asked for. */
  faceOfElement(): ReadonlyMap<number, number>;
}

/** Named lists of indices. */
export type Groups = Iterable<readonly [name: string, members: Int32Array]>;

/** How far from one plane, as a share of its width, a 2D mesh may be. */
const FLATNESS = 1e-9;

/** The cells are the elements of the highest dimension, and any others that `isCell` claims. */
export function buildMesh(listing: Listing, isCell: (element: number) => boolean = () => false): BuiltMesh {
  const highest = listing.highestDimension;
  if (highest === 0) throw new InputError(`${listing.fileName} has no elements. Is the file cut short?`);
  const byType = cellsByType(listing, isCell);
  const cells = new IntList();
  for (const elements of byType.values()) cells.append(elements.view());
  const elementOfCell = cells.view();
  const cellOfElement = new Int32Array(listing.elementCount).fill(-1);
  for (let cell = 0; cell < cells.length; cell++) cellOfElement[elementOfCell[cell]] = cell;

  const dimension = highest === 2 && isFlat(listing, elementOfCell) ? 2 : 3;
  const turned =
    dimension === 2 ? turnAnticlockwise(listing, elementOfCell) : new Uint8Array(listing.elementCount);
  const mesh: Mesh = {
    dimension,
    coordinates: coordinatesOf(listing, dimension),
    blocks: Array.from(byType, ([type, elements]) => blockOf(listing, type, elements.view())),
    nodeSets: {},
    faceSets: {},
    cellSets: {},
    nodeLabels: listing.nodeLabels.view().slice(),
    cellLabels: elementOfCell.map((element) => listing.elementLabels.values[element]),
  };
  let matched: ReadonlyMap<number, number> | undefined;
  const faceOfElement = (): ReadonlyMap<number, number> => {
    matched ??= matchFaces(listing, cellOfElement, elementOfCell);
    return matched;
  };
  return { listing, mesh, cellOfElement, elementOfCell, turned, faceOfElement };
}

/** `checkMesh`, naming the file. */
export function checkMeshOf(fileName: string, mesh: Mesh): void {
  try {
    checkMesh(mesh);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}

function cellsByType(listing: Listing, isCell: (element: number) => boolean): Map<CellType, IntList> {
  const byType = new Map<CellType, IntList>();
  for (let element = 0; element < listing.elementCount; ) {
    const type = listing.typeOf(element);
    const all = CELL_TYPES[type].dimension === listing.highestDimension;
    const cells = byType.get(type) ?? new IntList();
    for (; element < listing.elementCount && listing.typeOf(element) === type; element++) {
      if (all || isCell(element)) cells.push(element);
    }
    if (cells.length > 0) byType.set(type, cells);
  }
  return byType;
}

function isFlat(listing: Listing, elements: Int32Array): boolean {
  const { values } = listing.coordinates;
  const origin = 3 * listing.nodesOf(elements[0])[0];
  let [width, height] = [0, 0];
  for (const element of elements) {
    for (const node of listing.nodesOf(element)) {
      const at = 3 * node;
      width = Math.max(
        width,
        Math.abs(values[at] - values[origin]),
        Math.abs(values[at + 1] - values[origin + 1]),
      );
      height = Math.max(height, Math.abs(values[at + 2] - values[origin + 2]));
    }
  }
  return height <= FLATNESS * width;
}

function coordinatesOf(listing: Listing, dimension: 2 | 3): Float64Array {
  const { values, length } = listing.coordinates;
  if (dimension === 3) return values.slice(0, length);
  return new Float64Array(2 * listing.nodeCount).map((_, i) => values[3 * (i >> 1) + (i & 1)]);
}

function blockOf(listing: Listing, type: CellType, elements: Int32Array): CellBlock {
  const size = CELL_TYPES[type].nodeCount;
  const nodes = new Int32Array(size * elements.length);
  const listed = listing.connectivity.values;
  for (let cell = 0; cell < elements.length; cell++) {
    const start = listing.starts.values[elements[cell]];
    for (let k = 0; k < size; k++) nodes[cell * size + k] = listed[start + k];
  }
  return { type, nodes };
}

/** The same text for any two cells or faces with the same corners. */
function cornerKey(corners: ArrayLike<number>): string {
  return Int32Array.from(corners).sort().join();
}

/** An element on an interface takes the side of the first cell. */
function matchFaces(
  listing: Listing,
  cellOfElement: Int32Array,
  elementOfCell: Int32Array,
): Map<number, number> {
  const onBoundary = new Uint8Array(listing.nodeCount);
  const keys = new Map<number, string>();
  cellOfElement.forEach((cell, element) => {
    if (cell >= 0) return;
    const corners = listing.nodesOf(element).subarray(0, CELL_TYPES[listing.typeOf(element)].cornerCount);
    for (const node of corners) onBoundary[node] = 1;
    keys.set(element, cornerKey(corners));
  });
  if (keys.size === 0) return new Map();

  const faces = new Map<string, number>();
  for (let cell = elementOfCell.length - 1; cell >= 0; cell--) {
    const nodes = listing.nodesOf(elementOfCell[cell]);
    CELL_TYPES[listing.typeOf(elementOfCell[cell])].faces.forEach((face, number) => {
      if (!onBoundary[nodes[face.nodes[0]]] || !onBoundary[nodes[face.nodes[1]]]) return;
      const corners = face.nodes.slice(0, CELL_TYPES[face.type].cornerCount).map((local) => nodes[local]);
      faces.set(cornerKey(corners), 8 * cell + number);
    });
  }
  const matched = new Map<number, number>();
  for (const [element, key] of keys) {
    const face = faces.get(key);
    if (face !== undefined) matched.set(element, face);
  }
  return matched;
}

/** The cells of those elements that are cells. */
export function cellsOf(cellOfElement: Int32Array, elements: Int32Array): Int32Array {
  const cells = new Int32Array(elements.length);
  let count = 0;
  for (let i = 0; i < elements.length; i++)
    if (cellOfElement[elements[i]] >= 0) cells[count++] = cellOfElement[elements[i]];
  return cells.subarray(0, count);
}

/** Faces given as 8 × cell + face, as the distinct pairs of a face set. */
export function facePairs(faces: ArrayLike<number>): Int32Array {
  const distinct = sortedDistinct(faces);
  return new Int32Array(2 * distinct.length).map((_, i) =>
    i & 1 ? distinct[i >> 1] & 7 : distinct[i >> 1] >> 3,
  );
}

/**
 * The mesh with its sets. A group of elements gives a set of cells, a set of the faces on which its
 * boundary elements lie or, where some lie on none, a set of nodes.
 */
export function withGroups(
  built: BuiltMesh,
  groups: { elements: Groups; nodes: Groups; faces?: Groups },
): Mesh {
  const { listing, cellOfElement } = built;
  const nodeSets = new Map(groups.nodes);
  const faceSets = new Map(groups.faces);
  const cellSets = new Map<string, Int32Array>();
  for (const [name, elements] of groups.elements) {
    const cells = cellsOf(cellOfElement, elements);
    if (cells.length > 0) cellSets.set(name, sortedDistinct(cells));
    if (cells.length === elements.length) continue;
    const others = elements.filter((element) => cellOfElement[element] < 0);
    const faces = others
      .map((element) => built.faceOfElement().get(element) ?? -1)
      .filter((face) => face >= 0);
    if (faces.length > 0 && !faceSets.has(name)) faceSets.set(name, facePairs(faces));
    if (faces.length < others.length || nodeSets.has(name)) {
      const nodes = new IntList();
      nodes.append(nodeSets.get(name) ?? []);
      for (const element of elements) nodes.append(listing.nodesOf(element));
      nodeSets.set(name, sortedDistinct(nodes.view()));
    }
  }
  return {
    ...built.mesh,
    nodeSets: Object.fromEntries(nodeSets),
    faceSets: Object.fromEntries(faceSets),
    cellSets: Object.fromEntries(cellSets),
  };
}
