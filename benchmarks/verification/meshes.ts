/** The unit square or cube in every type of cell, for the patch and rate cases. */
import {
  antiPlane,
  axisymmetric,
  box,
  type CellType,
  type Kinematics,
  type Mesh,
  planeStrain,
  planeStress,
  rectangle,
} from "../../src/index.ts";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";

export const SOLID_TYPES = (Object.keys(CELL_TYPES) as CellType[]).filter(
  (type) => CELL_TYPES[type].dimension > 1,
);

export function unitBlock(type: CellType, cells: number): Mesh {
  return CELL_TYPES[type].dimension === 2
    ? rectangle({ width: 1, height: 1, cells: [cells, cells], type })
    : box({ size: [1, 1, 1], cells: [cells, cells, cells], type });
}

export function sidesOf(mesh: Mesh): string[] {
  return Object.keys(mesh.faceSets);
}

export function kinematicsFor(type: CellType): (Kinematics | undefined)[] {
  return CELL_TYPES[type].dimension === 3
    ? [undefined]
    : [planeStress({ thickness: 0.7 }), planeStrain(), antiPlane(), axisymmetric()];
}
