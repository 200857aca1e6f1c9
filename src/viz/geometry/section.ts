import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { type Mesh, nodeCount } from "../../mesh/mesh.ts";
import { boxOf } from "./body.ts";
import { patternOf } from "./patterns.ts";
import { stationOf, valueAt } from "./samples.ts";
import { emptySkin, type Skin } from "./skin.ts";

/** A plane fixed in the material, so that the cut deforms with the body. */
export interface Section {
  readonly axis: number;
  readonly at: number;
  /** Whether the side of higher coordinates is the one that stays. */
  readonly flipped: boolean;
}

/** How far each node lies on the side that is cut away. */
export function heightsAbove(mesh: Mesh, { axis, at, flipped }: Section): Float64Array {
  const rounding = 1e-9 * boxOf(mesh.coordinates).diagonal;
  return new Float64Array(nodeCount(mesh)).map((_, node) => {
    const height = (flipped ? -1 : 1) * (mesh.coordinates[3 * node + axis] - at);
    return Math.abs(height) < rounding ? 0 : height;
  });
}

/** The faces that a cut lays open in the solid cells. */
export function cutOf(
  mesh: Mesh,
  heights: Float64Array,
  divisions: number,
  keep: (cell: number) => boolean,
): Skin {
  const skin = emptySkin();
  let cell = 0;
  for (const { type, nodes } of mesh.blocks) {
    const { nodeCount: size, dimension } = CELL_TYPES[type];
    for (let first = 0; first < nodes.length; first += size, cell++) {
      if (dimension < 3) continue;
      let above = 0;
      for (let i = first; i < first + size; i++) if (heights[nodes[i]] > 0) above++;
      if (above === 0 || above === size || !keep(cell)) continue;
      const own = nodes.subarray(first, first + size);
      addFan(skin, cell, type, own, rimOf(type, own, heights, divisions));
    }
  }
  return skin;
}

/** Where the plane crosses a cell's faces: natural points, two for each segment. */
function rimOf(type: CellType, nodes: Int32Array, heights: Float64Array, divisions: number): number[][] {
  const rim: number[][] = [];
  for (let face = 0; face < CELL_TYPES[type].faces.length; face++) {
    const { stations, triangles } = patternOf(type, face, divisions);
    const height = stations.map((station) => valueAt(station, nodes, heights));
    for (let i = 0; i < triangles.length; i++) {
      const from = triangles[i];
      const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
      if (height[from] > 0 === height[to] > 0) continue;
      const share = height[from] / (height[from] - height[to]);
      rim.push(stations[from].natural.map((xi, axis) => xi + share * (stations[to].natural[axis] - xi)));
    }
  }
  return rim;
}

function addFan(skin: Skin, cell: number, type: CellType, nodes: Int32Array, rim: number[][]): void {
  if (rim.length === 0) return;
  const add = (natural: number[]): number => skin.samples.add(cell, nodes, stationOf(type, natural));
  const centre = add([0, 1, 2].map((axis) => rim.reduce((sum, point) => sum + point[axis], 0) / rim.length));
  for (let i = 0; i < rim.length; i += 2) {
    const ends = [add(rim[i]), add(rim[i + 1])];
    skin.triangles.push(centre, ...ends);
    skin.edges.push(...ends);
  }
}
