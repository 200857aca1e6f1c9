import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { type Mesh, nodeCount } from "../../mesh/mesh.ts";
import type { SystemHints } from "../../sparse/solver.ts";
import type { Space } from "../part.ts";
import { rigidDisplacement, rigidMotions } from "./rigid-motions.ts";

function nearNullSpace({ mesh, kinematics, components }: Space, free: Uint8Array): Float64Array[] {
  const { coordinates, dimension } = mesh;
  // A ring's radial shift strains it, but little, so multigrid needs the plane motions there too.
  const motions = rigidMotions({ ...kinematics, axisymmetric: false });
  const arm = new Float64Array(3);
  return motions.map((motion) => {
    const mode = new Float64Array(free.length);
    for (let node = 0; node < free.length / components; node++) {
      for (let k = 0; k < dimension; k++) arm[k] = coordinates[node * dimension + k] - coordinates[k];
      for (let c = 0; c < components; c++) {
        if (free[node * components + c])
          mode[node * components + c] = rigidDisplacement(motion, kinematics.directions[c], arm);
      }
    }
    return mode;
  });
}

/** Each node of a quadratic cell as the mean of the corners that it lies between. */
function linearSubspace(mesh: Mesh): { parentStart: Int32Array; parents: Int32Array } | undefined {
  if (mesh.blocks.every(({ type }) => CELL_TYPES[type].order === 1)) return undefined;
  const count = nodeCount(mesh);
  const eachNode = (
    visit: (node: number, corners: readonly number[], nodes: Int32Array, first: number) => void,
  ): void => {
    for (const { type, nodes } of mesh.blocks) {
      const { parents } = CELL_TYPES[type];
      for (let first = 0; first < nodes.length; first += parents.length) {
        for (let a = 0; a < parents.length; a++) visit(nodes[first + a], parents[a], nodes, first);
      }
    }
  };

  // A node that is a corner of any cell is a coarse node.
  const parentCount = new Uint8Array(count);
  eachNode((node, corners) => {
    if (parentCount[node] !== 1) parentCount[node] = corners.length;
  });
  const parentStart = new Int32Array(count + 1);
  for (let node = 0; node < count; node++)
    parentStart[node + 1] = parentStart[node] + Math.max(1, parentCount[node]);
  const parents = new Int32Array(parentStart[count]);
  for (let node = 0; node < count; node++) parents[parentStart[node]] = node;
  eachNode((node, corners, nodes, first) => {
    if (corners.length !== parentCount[node]) return;
    for (let k = 0; k < corners.length; k++) parents[parentStart[node] + k] = nodes[first + corners[k]];
  });
  return { parentStart, parents };
}

/** What mechanics can tell a linear solver about the matrix. */
export function hintsOf(space: Space, free: Uint8Array): SystemHints {
  return {
    points: space.mesh,
    nearNullSpace: () => nearNullSpace(space, free),
    coarseSpace: () => linearSubspace(space.mesh),
  };
}
