import { CELL_TYPES, type CellType } from "../mesh/cell-types.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { InputError } from "../support/errors.ts";
import { FloatList, IntList } from "./lists.ts";

/** The most nodes, and the most elements, that a file may describe. */
const MAX_ENTITIES = 20_000_000;

const TYPES = Object.keys(CELL_TYPES) as CellType[];

/** Nodes and elements as a file lists them: in any order, of any dimension, boundary cells among the solids. */
export class Listing {
  /** Three for each node. */
  readonly coordinates = new FloatList();
  readonly nodeLabels = new IntList();
  readonly elementLabels = new IntList();
  /** Node indices in Capstan's order, element after element. */
  readonly connectivity = new IntList();
  /** Where each element begins in `connectivity`. */
  readonly starts = new IntList();
  private readonly types = new IntList();
  private lastType = 0;
  /** The highest dimension of any element. */
  highestDimension = 0;
  readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  get nodeCount(): number {
    return this.nodeLabels.length;
  }

  get elementCount(): number {
    return this.elementLabels.length;
  }

  addNode(label: number, x: number, y: number, z: number): number {
    if (this.nodeCount === MAX_ENTITIES) throw this.tooMany("nodes");
    this.coordinates.push(x);
    this.coordinates.push(y);
    this.coordinates.push(z);
    this.nodeLabels.push(label);
    return this.nodeCount - 1;
  }

  /** Says whether the node was anywhere else. */
  moveNode(node: number, point: readonly number[]): boolean {
    const { values } = this.coordinates;
    const moved = point.some((coordinate, axis) => coordinate !== values[3 * node + axis]);
    values.set(point, 3 * node);
    return moved;
  }

  addElement(label: number, type: CellType, nodes: Int32Array): number {
    if (this.elementCount === MAX_ENTITIES) throw this.tooMany("elements");
    this.starts.push(this.connectivity.length);
    this.connectivity.append(nodes);
    if (TYPES[this.lastType] !== type || this.elementCount === 0) {
      this.lastType = TYPES.indexOf(type);
      this.highestDimension = Math.max(this.highestDimension, CELL_TYPES[type].dimension);
    }
    this.types.push(this.lastType);
    this.elementLabels.push(label);
    return this.elementCount - 1;
  }

  typeOf(element: number): CellType {
    return TYPES[this.types.values[element]];
  }

  dimensionOf(element: number): number {
    return CELL_TYPES[this.typeOf(element)].dimension;
  }

  nodesOf(element: number): Int32Array {
    const start = this.starts.values[element];
    return this.connectivity.values.subarray(start, start + CELL_TYPES[this.typeOf(element)].nodeCount);
  }

  private tooMany(what: string): InputError {
    return new InputError(`${this.fileName} has more than ${MAX_ENTITIES} ${what}, which is the limit.`);
  }
}

/** What reading a file's mesh gives. */
export interface MeshFile {
  readonly mesh: Mesh;
  readonly listing: Listing;
  readonly warnings: readonly string[];
}
