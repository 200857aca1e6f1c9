/** The timing decks: plain CalculiX input, the same file for both programs. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  box,
  cellOf,
  cellSet,
  createMesh,
  extrude,
  type Mesh,
  nodeCount,
  nodePoint,
  type Point,
} from "../../src/index.ts";
import { BELTS } from "../../src/models/belt/presets.ts";
import { beltSection } from "../../src/models/belt/section.ts";

/** A body clamped at some nodes and loaded at others, whose displacements are printed. */
export interface TimingProblem {
  readonly mesh: Mesh;
  readonly element: string;
  /** Young's modulus and Poisson's ratio for each cell set. */
  readonly materials: Record<string, readonly [number, number]>;
  clamped(point: Point): boolean;
  loaded(point: Point): boolean;
  readonly force: Point;
}

const CANTILEVER = {
  materials: { body: [210e3, 0.3] },
  clamped: ([x]: Point) => x < 1e-6,
  loaded: ([x]: Point) => x > 100 - 1e-6,
  force: [0, 0, -1000],
} as const;

export function cube(cells: number): TimingProblem {
  return {
    ...CANTILEVER,
    element: "C3D8",
    mesh: box({ size: [100, 100, 100], cells: [cells, cells, cells], type: "hex8" }),
  };
}

/** An angle bracket with two holes, in Gmsh's quadratic tetrahedra and with its numbering. */
export function bracket(size: number, folder: string): TimingProblem {
  const geometry = `SetFactory("OpenCASCADE");
    Box(1) = {0, 0, 0, 100, 60, 20};
    Box(2) = {0, 0, 0, 20, 60, 70};
    BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
    Cylinder(4) = {70, 30, -1, 0, 0, 30, 12};
    Cylinder(5) = {-1, 30, 48, 30, 0, 0, 10};
    BooleanDifference(6) = {Volume{3}; Delete;}{Volume{4, 5}; Delete;};
    Physical Volume(1) = {6};
    Mesh.MeshSizeMax = ${size};\n`;
  writeFileSync(join(folder, "gmsh.geo"), geometry);
  execFileSync("gmsh", ["gmsh.geo", "-3", "-order", "2", "-o", "gmsh.inp", "-v", "1"], { cwd: folder });
  const text = readFileSync(join(folder, "gmsh.inp"), "utf8");
  const rowsAfter = (keyword: string): number[][] => {
    const [, ...lines] = text.split(keyword)[1].split("*")[0].trimEnd().split("\n");
    return lines.map((line) => line.split(",").slice(1).map(Number));
  };
  const tet10 = rowsAfter("*ELEMENT").map((nodes) => nodes.map((node) => node - 1));
  return {
    ...CANTILEVER,
    element: "C3D10",
    mesh: createMesh({ nodes: rowsAfter("*NODE"), cells: { tet10 } }),
  };
}

/**
 * A stack of ST3150 belts, five cords wide, pressed and sheared. Steel is 4e4 times stiffer than the
 * rubber, whose ν is 0.49, and the cells are 7 to 30 times longer than wide.
 */
export function cords(belts: number, cellsAlong: number): TimingProblem {
  const section = beltSection({ ...BELTS.ST3150, cords: 5, layers: belts, divisions: 2 });
  return {
    mesh: extrude(section, { length: 27 * cellsAlong, cells: cellsAlong }),
    element: "C3D20R",
    materials: { cord: [2e5, 0.3], rubber: [5, 0.49] },
    clamped: ([, y]) => y < 1e-6,
    loaded: ([, y]) => y > belts * BELTS.ST3150.thickness - 1e-6,
    force: [200, -1000, 500],
  };
}

function elementLines(mesh: Mesh, cell: number): string {
  const fields = [cell, ...cellOf(mesh, cell).nodes].map((index) => index + 1);
  // A line holds 16 numbers at most.
  return fields.length > 16
    ? `${fields.slice(0, 16).join(", ")},\n${fields.slice(16).join(", ")}`
    : fields.join(", ");
}

export function deckOf({ mesh, element, materials, clamped, loaded, force }: TimingProblem): string {
  const points = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePoint(mesh, node));
  const select = (where: (point: Point) => boolean): string[] =>
    points.flatMap((point, node) => (where(point) ? [`${node + 1},`] : []));
  const short = (value: number): number => Number(value.toPrecision(9));
  const tip = select(loaded);
  return [
    "*NODE, NSET=NALL",
    points.map((point, node) => [node + 1, ...point.map(short)].join(", ")),
    Object.entries(materials).map(([name, constants]) => [
      `*ELEMENT, TYPE=${element}, ELSET=${name}`,
      Array.from(cellSet(mesh, name), (cell) => elementLines(mesh, cell)).join("\n"),
      `*MATERIAL, NAME=${name}\n*ELASTIC\n${constants.join(", ")}\n*SOLID SECTION, ELSET=${name}, MATERIAL=${name}`,
    ]),
    ["*NSET, NSET=ROOT", select(clamped), "*NSET, NSET=TIP", tip],
    "*BOUNDARY\nROOT, 1, 3\n*STEP\n*STATIC\n*CLOAD",
    force.flatMap((total, axis) => (total === 0 ? [] : [`TIP, ${axis + 1}, ${short(total / tip.length)}`])),
    "*NODE PRINT, NSET=TIP\nU\n*END STEP\n",
  ]
    .flat(2)
    .join("\n");
}
