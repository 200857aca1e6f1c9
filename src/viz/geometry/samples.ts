import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";

/** A natural point of a cell type, with the shape functions that are not zero there. */
export interface Station {
  readonly natural: readonly number[];
  readonly locals: readonly number[];
  readonly weights: readonly number[];
}

const shapeValues = new Float64Array(27);

export function stationOf(type: CellType, natural: readonly number[]): Station {
  interpolationOf(type)(natural, shapeValues);
  const locals: number[] = [];
  const weights: number[] = [];
  for (let local = 0; local < CELL_TYPES[type].nodeCount; local++) {
    // Leaving out zeros keeps a value on a face clear of the NaNs at the cell's other nodes.
    if (Math.abs(shapeValues[local]) < 1e-9) continue;
    locals.push(local);
    weights.push(shapeValues[local]);
  }
  return { natural, locals, weights };
}

/** Σ Nₐ vₐ over a cell's nodes. */
export function valueAt(
  { locals, weights }: Station,
  nodes: Int32Array,
  values: ArrayLike<number>,
  stride = 1,
  offset = 0,
): number {
  let sum = 0;
  for (let i = 0; i < locals.length; i++) sum += weights[i] * values[stride * nodes[locals[i]] + offset];
  return sum;
}

/** The value at the nearest node: states cannot be averaged. */
export function stateAt({ locals, weights }: Station, nodes: Int32Array, values: ArrayLike<number>): number {
  return values[nodes[locals[weights.indexOf(Math.max(...weights))]]];
}

/** Points inside cells. Whatever is drawn has its vertices here, so any field can be taken to them. */
export class Samples {
  readonly cells: number[] = [];
  readonly stations: Station[] = [];
  private readonly nodes: Int32Array[] = [];

  get count(): number {
    return this.cells.length;
  }

  add(cell: number, nodes: Int32Array, station: Station): number {
    this.nodes.push(nodes);
    this.stations.push(station);
    return this.cells.push(cell) - 1;
  }

  /** Measured from `origin`, so that single precision is enough however far off the mesh lies. */
  points(coordinates: Float64Array, origin: readonly number[]): Float32Array {
    const points = new Float32Array(3 * this.count);
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) {
        points[3 * i + axis] = valueAt(this.stations[i], this.nodes[i], coordinates, 3, axis) - origin[axis];
      }
    }
    return points;
  }

  values(nodal: ArrayLike<number>, states = false): Float32Array {
    const read = states ? stateAt : valueAt;
    return new Float32Array(this.count).map((_, i) => read(this.stations[i], this.nodes[i], nodal));
  }
}
