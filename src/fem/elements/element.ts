import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { blockSize, cellOf } from "../../mesh/mesh.ts";
import { groupByKey } from "../../sparse/block-matrix.ts";
import type { Material } from "../materials/material.ts";
import type { CellState, Coupling, Region, Sink, Space, State } from "../part.ts";

/** Evaluates the cells of one type and section, one at a time, in reused buffers. */
export interface Element {
  /** The cell's nodal displacements, which the caller fills. */
  readonly unknowns: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  evaluate(cell: number, nodes: Int32Array, state: State, wantsTangent: boolean): void;
  /** The stresses of the cell last evaluated. */
  inspect(): CellState;
}

export interface RegionOptions {
  readonly name: string;
  readonly cells: Int32Array;
  readonly material: Material;
  readonly linear: boolean;
  readonly section: number;
  readonly isBar: boolean;
  readonly loadsFollow?: Region["loadsFollow"];
  createElement(type: CellType): Element;
}

interface Batch extends Coupling {
  readonly type: CellType;
  readonly cells: Int32Array;
  readonly element: Element;
}

/** Splits ascending cells by the block that they lie in. */
function batchesOf({ mesh }: Space, { cells, createElement }: RegionOptions): Batch[] {
  const elements = new Map<CellType, Element>();
  const batches: Batch[] = [];
  let [first, from] = [0, 0];
  for (const block of mesh.blocks) {
    const { type } = block;
    const size = CELL_TYPES[type].nodeCount;
    const count = blockSize(block);
    let to = from;
    while (to < cells.length && cells[to] < first + count) to++;
    if (to > from) {
      const own = cells.subarray(from, to);
      const nodes = own.length === count ? block.nodes : new Int32Array(own.length * size);
      for (let i = 0; nodes !== block.nodes && i < own.length; i++) {
        for (let a = 0; a < size; a++) nodes[i * size + a] = block.nodes[(own[i] - first) * size + a];
      }
      const element = elements.get(type) ?? createElement(type);
      elements.set(type, element);
      batches.push({ type, size, nodes, cells: own, element });
    }
    [first, from] = [first + count, to];
  }
  return batches;
}

/** A batch's cells in the order of their first nodes' ranks, a few hundred ranks to a bucket. */
function rankedCells({ size, nodes }: Coupling, ranks: Int32Array): Int32Array {
  const buckets = new Int32Array(nodes.length / size);
  for (let i = 0; i < buckets.length; i++) buckets[i] = ranks[nodes[i * size]] >> 8;
  return groupByKey(buckets, (ranks.length >> 8) + 1).items;
}

/** A region of solids or bars. This is the one element loop. */
export function createRegion(space: Space, options: RegionOptions): Region {
  const { components } = space;
  const batches = batchesOf(space, options);

  function evaluate(
    element: Element,
    cell: number,
    nodes: Int32Array,
    state: State,
    wantsTangent: boolean,
  ): void {
    const birth = state.births?.get(region);
    for (let a = 0; a < nodes.length; a++) {
      for (let c = 0; c < components; c++) {
        const dof = nodes[a] * components + c;
        element.unknowns[a * components + c] = state.displacement[dof] - (birth ? birth[dof] : 0);
      }
    }
    element.evaluate(cell, nodes, state, wantsTangent);
  }

  const region: Region = {
    ...options,
    couplings: batches,
    assemble(state: State, sink: Sink): void {
      for (const { size, nodes, cells, element } of batches) {
        const own = new Int32Array(size);
        const order = sink.ranks && rankedCells({ size, nodes }, sink.ranks);
        for (let k = 0; k < cells.length; k++) {
          const i = order ? order[k] : k;
          for (let a = 0; a < size; a++) own[a] = nodes[i * size + a];
          evaluate(element, cells[i], own, state, sink.wantsTangent);
          sink.add(own, element.force, sink.wantsTangent ? element.tangent : undefined);
        }
      }
    },
    inspect(cell: number, state: State): CellState {
      const { type, nodes } = cellOf(space.mesh, cell);
      const { element } = batches.find((batch) => batch.type === type) as Batch;
      evaluate(element, cell, nodes, state, false);
      return element.inspect();
    },
  };
  return region;
}
