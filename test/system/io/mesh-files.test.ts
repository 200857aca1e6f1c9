import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import {
  fixed,
  isotropic,
  loadMesh,
  measure,
  nodeCount,
  nodePoint,
  nodeSet,
  planeStress,
  solve,
  traction,
  vtkFiles,
} from "../../../src/index.ts";
import { describeMesh } from "../../../src/io/describe.ts";
import { openSource } from "../../../src/io/disk.node.ts";
import { readMeshFile } from "../../../src/io/read-mesh.ts";
import { CELL_TYPES } from "../../../src/mesh/cell-types.ts";

const MESHES = join(process.env.CAPSTAN_SHARED ?? "../shared", "meshes");
const folder = mkdtempSync(join(tmpdir(), "capstan-meshes-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Debian's Python, which has meshio and gmsh. The script's last line of output is JSON. */
function python(script, ...args) {
  const output = execFileSync("/usr/bin/python3", ["-c", script, ...args], {
    encoding: "utf8",
    cwd: folder,
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.trim().split("\n").at(-1));
}

// biome-ignore format: a table
const NAMES = {
  line: "bar2", line3: "bar3", triangle: "tri3", triangle6: "tri6", quad: "quad4", quad8: "quad8", quad9: "quad9", tetra: "tet4",
  tetra10: "tet10", wedge: "wedge6", wedge15: "wedge15", hexahedron: "hex8", hexahedron20: "hex20", hexahedron27: "hex27",
  CPS3: "tri3", CPS4R: "quad4", C3D8R: "hex8", C3D10: "tet10",
};

describe("public meshes", () => {
  const rows = readFileSync(join(MESHES, "SOURCES.tsv"), "utf8").trim().split("\n").slice(1);
  test.each(rows.map((row) => row.split("\t")))("%s", (file, _repository, _path, _licence, nodes, cells) => {
    const description = describeMesh(readMeshFile(openSource(join(MESHES, file)).source));
    const listed = cells
      .split(" ")
      .map((entry) => entry.split(":"))
      .filter(([name]) => name !== "vertex");
    const expected = Object.fromEntries(listed.map(([name, count]) => [NAMES[name], Number(count)]));
    // Ten of this file's lines are listed twice, once for each of their groups.
    if (file === "nutils-mesh2d_p2_v2.msh") expected.bar3 -= 10;
    expect(description).toMatchObject({ nodes: Number(nodes), cells: expected });
    expect(description.measure).toBeGreaterThan(0);
  });
});

/** A 2 × 1 × 1 box or a 2 × 1 rectangle drawn clockwise, in each kind of cell, saved in each format. */
const GMSH = `
import gmsh, json
gmsh.initialize(); option = gmsh.option.setNumber; option("General.Terminal", 0)
files = []
for shape in ["tri", "quad", "tet", "wedge", "hex"]:
  for order, incomplete in [(1, 0), (2, 1)] + ([(2, 0)] if shape in ["quad", "wedge", "hex"] else []):
    gmsh.clear(); geo = gmsh.model.geo; dim = 2 if shape in ["tri", "quad"] else 3
    p = [geo.addPoint(x, y, 0, 0.6) for x, y in [(0, 0), (0, 1), (2, 1), (2, 0)]]
    face = geo.addPlaneSurface([geo.addCurveLoop([geo.addLine(p[i], p[(i + 1) % 4]) for i in range(4)])])
    if shape in ["quad", "hex"]: geo.mesh.setRecombine(2, face); option("Mesh.RecombinationAlgorithm", 3)
    if dim == 3: geo.extrude([(2, face)], 0, 0, 1, [] if shape == "tet" else [2], recombine=shape != "tet")
    geo.synchronize()
    for name, d, a, b in [("left", dim - 1, 0, 0), ("right", dim - 1, 2, 2), ("held", dim - 1, 0, 0), ("solid", dim, 0, 2), ("again", dim, 0, 2)]:
      tags = [tag for _, tag in gmsh.model.getEntitiesInBoundingBox(a - .01, -1, -1, b + .01, 2, 2, d)]
      gmsh.model.setPhysicalName(d, gmsh.model.addPhysicalGroup(d, tags), name)
    option("Mesh.SecondOrderIncomplete", incomplete); option("Mesh.ElementOrder", order); gmsh.model.mesh.generate(dim)
    count = sum(map(len, gmsh.model.mesh.getElements(dim)[1]))
    def save(kind, version=4.1, binary=0, everything=0):
      option("Mesh.MshFileVersion", version); option("Mesh.Binary", binary); option("Mesh.SaveAll", everything); option("Mesh.SaveParametric", everything)
      files.append([f"{shape}-{order}{incomplete}-{kind}", count]); gmsh.write(files[-1][0])
    save("22.msh", 2.2); save("22-binary.msh", 2.2, 1); save("41.msh"); save("41-binary.msh", 4.1, 1)
    save("41-all-parametric.msh", 4.1, 0, 1)
    if incomplete or order == 1 or shape != "wedge": save("deck.inp")
    gmsh.model.mesh.partition(2); save("41-partitioned.msh", 4.1, 1)
print(json.dumps(files))`;

/** How far any node lies from the middle of the corners that it should lie between. */
function disorder(points, type, cells) {
  const { parents } = CELL_TYPES[type];
  const offsets = cells.flatMap((nodes) =>
    parents.flatMap((corners, a) =>
      points[nodes[a]].map((x, axis) =>
        Math.abs(x - corners.reduce((sum, corner) => sum + points[nodes[corner]][axis], 0) / corners.length),
      ),
    ),
  );
  return offsets.reduce((a, b) => Math.max(a, b));
}

function pull(mesh) {
  return solve({
    mesh,
    kinematics: mesh.dimension === 2 ? planeStress() : undefined,
    materials: { solid: isotropic({ E: 100, nu: 0 }) },
    constraints: [fixed("held")],
    loads: [traction("right", [3, 0, 0].slice(0, mesh.dimension))],
  });
}

describe("what Gmsh writes", () => {
  const files = python(GMSH);

  test.each(files)("%s", (file, count) => {
    const mesh = loadMesh(join(folder, file));
    expect(measure(mesh)).toBeCloseTo(2, 9);
    expect([mesh.cellSets.solid.length, mesh.cellSets.again.length]).toEqual([count, count]);
    expect(mesh.faceSets.left).toEqual(mesh.faceSets.held);
    for (const node of nodeSet(mesh, "right")) expect(nodePoint(mesh, node)[0]).toBeCloseTo(2, 9);
    const points = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePoint(mesh, node));
    for (const { type, nodes } of mesh.blocks) {
      const size = CELL_TYPES[type].nodeCount;
      const cells = Array.from({ length: nodes.length / size }, (_, cell) =>
        nodes.subarray(cell * size, (cell + 1) * size),
      );
      expect(disorder(points, type, cells)).toBeLessThan(1e-9);
    }
  });

  test("goes through a solve to a .vtu that meshio reads", () => {
    const names = files.map(([file]) => file).filter((file) => file.endsWith("-41.msh"));
    for (const name of names) {
      for (const [file, content] of vtkFiles(name, pull(loadMesh(join(folder, name)))))
        writeFileSync(join(folder, file), content);
    }
    const grids = python(
      `import json, meshio, sys
meshio._mesh.topological_dimension["wedge15"] = 3
def grid(m): return dict(points=m.points.tolist(), cells={c.type: c.data.tolist() for c in m.cells}, **{k: v.tolist() for k, v in m.point_data.items()})
print(json.dumps([grid(meshio.read(name + ".vtu")) for name in sys.argv[1:]]))`,
      ...names,
    );
    expect(new Set(grids.flatMap(({ cells }) => Object.keys(cells))).size).toBe(12);
    for (const { points, cells, displacement, stress } of grids) {
      for (const [type, rows] of Object.entries(cells))
        expect(disorder(points, NAMES[type], rows)).toBeLessThan(1e-9);
      for (const node of new Set(Object.values(cells).flat(2))) {
        expect(displacement[node][0]).toBeCloseTo(0.03 * points[node][0], 8);
        expect(stress[node][0]).toBeCloseTo(3, 6);
      }
    }
  });
});
