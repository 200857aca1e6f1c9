import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { Listing } from "../listing.ts";
import { IntList, LabelIndex } from "../lists.ts";
import type { Cursor } from "./cursor.ts";

/** A Gmsh element type. `order` says which of its nodes comes at each of Capstan's places. */
export interface GmshType {
  readonly cell: CellType | "point";
  readonly nodeCount: number;
  readonly order: readonly number[];
  /** Room for one element's nodes. */
  readonly nodes: Int32Array;
}

function gmshType(cell: GmshType["cell"], extra: readonly number[] = [], dropped = 0): GmshType {
  const size = cell === "point" ? 1 : CELL_TYPES[cell].nodeCount;
  const order = [...Array.from({ length: size - extra.length }, (_, k) => k), ...extra];
  return { cell, nodeCount: size + dropped, order, nodes: new Int32Array(size) };
}

const HEX_EDGES = [8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];
const WEDGE_EDGES = [6, 9, 7, 12, 14, 13, 8, 10, 11];
export const PRISM_18 = 13;
export const HEX_27 = 12;

/** By the numbers in the Gmsh manual's "MSH file format"; the orders are from its "Node ordering". */
const TYPES: Readonly<Record<number, GmshType>> = {
  1: gmshType("bar2"),
  2: gmshType("tri3"),
  3: gmshType("quad4"),
  4: gmshType("tet4"),
  5: gmshType("hex8"),
  6: gmshType("wedge6"),
  8: gmshType("bar3"),
  9: gmshType("tri6"),
  10: gmshType("quad9"),
  11: gmshType("tet10", [9, 8]),
  [HEX_27]: gmshType("hex27", [...HEX_EDGES, 22, 23, 21, 24, 20, 25, 26]),
  [PRISM_18]: gmshType("wedge15", WEDGE_EDGES, 3),
  15: gmshType("point"),
  16: gmshType("quad8"),
  17: gmshType("hex20", HEX_EDGES),
  18: gmshType("wedge15", WEDGE_EDGES),
};
const PYRAMIDS = [7, 14, 19];
const ENTITY_KINDS = ["point", "curve", "surface", "volume"];

/** What the sections of a .msh file add up to. */
export class Contents {
  readonly listing: Listing;
  /** The members of each physical group, by "curve 3" and so on: nodes for points, and otherwise elements. */
  readonly groups = new Map<string, IntList>();
  readonly names = new Map<string, string>();
  readonly typesSeen = new Set<number>();
  private readonly cursor: Cursor;
  private readonly nodeOfTag = new LabelIndex();
  private readonly elementOfHash = new LabelIndex();
  private readonly listed = new Int32Array(27);

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.listing = new Listing(cursor.source.name);
  }

  static keyOf(dimension: number, tag: number): string {
    return `${ENTITY_KINDS[dimension]} ${Math.abs(tag)}`;
  }

  group(dimension: number, tag: number): IntList {
    const key = Contents.keyOf(dimension, tag);
    if (!this.groups.has(key)) this.groups.set(key, new IntList());
    return this.groups.get(key) as IntList;
  }

  typeOf(number: number): GmshType {
    this.typesSeen.add(number);
    if (TYPES[number]) return TYPES[number];
    throw this.cursor.error(
      PYRAMIDS.includes(number)
        ? `pyramids (element type ${number}) are not supported. Mesh with tetrahedra, prisms or hexahedra.`
        : `element type ${number} is not supported. Mesh with first or second order (gmsh -order 2).`,
    );
  }

  /** Reads a node's coordinates. */
  readNode(tag: number): void {
    const { cursor } = this;
    if (this.nodeOfTag.get(tag) >= 0) throw cursor.error(`node ${tag} is defined twice.`);
    this.nodeOfTag.add(tag, this.listing.addNode(tag, cursor.float(), cursor.float(), cursor.float()));
  }

  /** Reads an element's nodes, and puts it in its groups. */
  readElement(tag: number, { cell, nodeCount, order, nodes }: GmshType, groups: readonly IntList[]): void {
    const { cursor, listed } = this;
    for (let k = 0; k < nodeCount; k++) {
      const node = cursor.size();
      listed[k] = this.nodeOfTag.get(node);
      if (listed[k] < 0) throw cursor.error(`element ${tag} uses node ${node}, which is not defined.`);
    }
    for (let k = 0; k < nodes.length; k++) nodes[k] = listed[order[k]];
    const member = cell === "point" ? nodes[0] : this.distinctElement(tag, cell, nodes);
    for (const group of groups) group.push(member);
  }

  /** Version 2 lists an element again, under a new number, for each further group that it is in. */
  private distinctElement(tag: number, type: CellType, nodes: Int32Array): number {
    const { listing, elementOfHash } = this;
    let hash = 0;
    for (let k = 0; k < nodes.length; k++) {
      const mixed = Math.imul(nodes[k] + 1, 0x85ebca6b);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35)) & 0x3fffffff;
    }
    for (; elementOfHash.get(hash) >= 0; hash++) {
      const other = elementOfHash.get(hash);
      if (listing.typeOf(other) === type && listing.nodesOf(other).every((node) => nodes.includes(node)))
        return other;
    }
    elementOfHash.add(hash, listing.elementCount);
    return listing.addElement(tag, type, nodes);
  }
}

export function dimensionOf({ cell }: GmshType): number {
  return cell === "point" ? 0 : CELL_TYPES[cell].dimension;
}
