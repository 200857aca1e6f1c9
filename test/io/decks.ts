import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import {
  box,
  cellCount,
  cellOf,
  extrude,
  faceSet,
  mapMesh,
  nodeCount,
  nodePoint,
  nodeSet,
  rectangle,
  toSimplices,
  withOrder,
} from "../../src/mesh/index.ts";

/** A bar from x = 1 to 5 with the face sets "left" and "right", skewed and bent by `warp`. */
export function barMesh(type, warp = 0, refinement = 1) {
  const { shape, order, dimension } = CELL_TYPES[type];
  const flat = rectangle({ width: 4, height: 1, cells: [4 * refinement, 2 * refinement] });
  const linear = {
    quad: () => flat,
    tri: () => toSimplices(flat),
    hex: () => box({ size: [4, 1, 1], cells: [4, 2, 2] }),
    tet: () => toSimplices(box({ size: [4, 1, 1], cells: [4, 2, 2] })),
    wedge: () => extrude(toSimplices(flat), { length: 1, cells: 2 }),
  }[shape]();
  return mapMesh(order === 2 ? withOrder(linear, 2) : linear, ([x, y, z = 0]) =>
    [1 + x + (warp * y * (y + z) * x) / 4, y * (1 + (warp * x * x) / 8), z * (1 + (warp * x * y) / 4)].slice(
      0,
      dimension,
    ),
  );
}

/** The cards of a mesh: sets ALL, and for each face set a node set and a surface S<name>. Numbers start after `offset`. */
export function meshCards(mesh, type, { prefix = "", offset = 0 } = {}) {
  const rows = (count, row) => Array.from({ length: count }, (_, k) => row(k)).join("\n");
  const number = (index) => index + offset + 1;
  const element = (cell) =>
    [cell, ...cellOf(mesh, cell).nodes]
      .map((index, k) => `${k === 16 ? "\n" : ""}${number(index)}`)
      .join(", ");
  const sets = Object.keys(mesh.faceSets).map((name) => {
    const [nodes, faces] = [nodeSet(mesh, name), faceSet(mesh, name)];
    return `*NSET, NSET=${prefix}${name}
${rows(nodes.length, (k) => number(nodes[k]))}
*SURFACE, NAME=S${prefix}${name}
${rows(faces.length / 2, (k) => `${number(faces[2 * k])}, S${faces[2 * k + 1] + 1}`)}`;
  });
  return `*NODE, NSET=${prefix}ALL
${rows(nodeCount(mesh), (node) => [number(node), ...nodePoint(mesh, node).map((x) => Number(x.toFixed(12)))].join(", "))}
*ELEMENT, TYPE=${type}, ELSET=${prefix}ALL
${rows(cellCount(mesh), element)}
${sets.join("\n")}`;
}

export const STEEL = `*MATERIAL, NAME=M
*ELASTIC
1000., 0.3
*DENSITY
2.
*EXPANSION
1e-4
*SOLID SECTION, ELSET=ALL, MATERIAL=M`;

export function step(body, options = "") {
  return `*STEP${options}
*STATIC
${body}
*NODE PRINT, NSET=ALL, FREQUENCY=1000
U, RF
*EL PRINT, ELSET=ALL, FREQUENCY=1000
S
*END STEP`;
}

export const deckOf = (...parts) => `${parts.join("\n")}\n`;

/** A unit cube with the node sets X0 and X1. Its lines are 1 to 15 of a deck. */
export const CUBE = `*NODE, NSET=ALL
1, 0., 0., 0.
2, 1., 0., 0.
3, 1., 1., 0.
4, 0., 1., 0.
5, 0., 0., 1.
6, 1., 0., 1.
7, 1., 1., 1.
8, 0., 1., 1.
*ELEMENT, TYPE=C3D8, ELSET=ALL
1, 1, 2, 3, 4, 5, 6, 7, 8
*NSET, NSET=X0
1, 4, 5, 8
*NSET, NSET=X1
2, 3, 6, 7`;

export const ROLLERS = "*BOUNDARY\nX0, 1\n1, 2, 3\n4, 3";

/** A stress of 4 along x on the cube. */
export const PULL = "*CLOAD\nX1, 1, 1.";

/** A user's model that pulls the cube of a file cube.inp beside it. */
export const CUBE_MODEL = `import { defineModel, fixed, force, isotropic, loadMesh, sceneOf, solve } from "capstan-fem";
export default defineModel({
  name: "pull",
  parameters: { load: { default: 4, unit: "N", description: "Load" } },
  results: { stretch: { unit: "mm", description: "Stretch" } },
  run({ load }) {
    const mesh = loadMesh(new URL("cube.inp", import.meta.url));
    const materials = { ALL: isotropic({ E: 1000, nu: 0 }) };
    const cube = solve({ mesh, materials, constraints: [fixed("X0")], loads: [force("X1", [load, 0, 0])] });
    return { results: { stretch: cube.displacementAt([1, 1, 1])[0] }, figures: () => ({ scenes: [sceneOf(cube)] }) };
  },
});`;
