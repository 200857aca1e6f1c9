import { CELL_TYPES, type CellType } from "../mesh/cell-types.ts";
import { nodeCount } from "../mesh/mesh.ts";
import { measure } from "../mesh/quality.ts";
import type { MeshFile } from "./listing.ts";

export type SetSizes = Partial<Record<"nodes" | "faces" | "cells", number>>;

/** What `capstan mesh --json` prints. */
export interface MeshDescription {
  readonly nodes: number;
  /** Distinct elements of every dimension, the highest first. */
  readonly cells: Partial<Record<CellType, number>>;
  /** The total volume, area or length of the highest-dimensional cells. */
  readonly measure: number;
  readonly sets: Readonly<Record<string, SetSizes>>;
}

export function describeMesh({ mesh, listing }: MeshFile): MeshDescription {
  const counts = new Map<CellType, number>();
  for (let element = 0; element < listing.elementCount; element++) {
    const type = listing.typeOf(element);
    counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  const sets = new Map<string, SetSizes>();
  const kinds = [
    ["cells", mesh.cellSets, 1],
    ["faces", mesh.faceSets, 2],
    ["nodes", mesh.nodeSets, 1],
  ] as const;
  for (const [kind, named, width] of kinds) {
    for (const [name, members] of Object.entries(named))
      sets.set(name, { ...sets.get(name), [kind]: members.length / width });
  }
  return {
    nodes: nodeCount(mesh),
    cells: Object.fromEntries(
      [...counts].sort(([a], [b]) => CELL_TYPES[b].dimension - CELL_TYPES[a].dimension),
    ),
    measure: measure(mesh),
    sets: Object.fromEntries(sets),
  };
}
