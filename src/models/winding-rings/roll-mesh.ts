import { cellCount, type Mesh, mapMesh, merge, renameSets, translate } from "../../index.ts";
import type { Belt } from "../belt/presets.ts";
import { beltSection } from "../belt/section.ts";

export interface RollGeometry {
  readonly belt: Belt;
  readonly coreRadius: number;
  readonly turns: number;
  readonly cords: number;
  /** Rings share their nodes, or else only touch. */
  readonly bonded: boolean;
  readonly divisions: number;
}

/**
 * Half the section of a roll: x is the radius and y runs across the belt from its middle. Ring j has the
 * cell sets "rubber j" and "cord j", and the face sets "inner j", "outer j", "middle j" and "side j".
 * A third cell set, "wires j", lies on the same nodes as "cord j".
 */
export function rollMesh({ belt, coreRadius, turns, cords, bonded, divisions }: RollGeometry): Mesh {
  const section = mapMesh(beltSection({ ...belt, cords, half: true, divisions }), ([x, y]) => [y, x]);
  const rings = Array.from({ length: turns }, (_, index) => {
    const j = index + 1;
    const names = {
      rubber: `rubber ${j}`,
      cord: `cord ${j}`,
      bottom: `inner ${j}`,
      top: `outer ${j}`,
      left: `middle ${j}`,
      right: `side ${j}`,
      bond: null,
    };
    return renameSets(translate(section, [coreRadius + index * belt.thickness, 0]), names);
  });
  let mesh = merge(rings, { weld: bonded });
  for (let j = 1; j <= turns; j++) mesh = withTwin(mesh, `cord ${j}`, `wires ${j}`);
  return mesh;
}

/** Adds a second copy of a set's cells, on the same nodes. */
function withTwin(mesh: Mesh, name: string, twin: string): Mesh {
  const [{ type, nodes }] = mesh.blocks;
  const size = nodes.length / cellCount(mesh);
  const copied = [...mesh.cellSets[name]].flatMap((cell) => [
    ...nodes.subarray(cell * size, (cell + 1) * size),
  ]);
  return {
    ...mesh,
    blocks: [{ type, nodes: Int32Array.from([...nodes, ...copied]) }],
    cellSets: { ...mesh.cellSets, [twin]: mesh.cellSets[name].map((_, k) => cellCount(mesh) + k) },
  };
}
