import { mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { CUBE, CUBE_MODEL, deckOf, PULL, ROLLERS, STEEL, step } from "../io/decks.ts";
import { workspace } from "./command.ts";

const TIP = "         7  4.000000E-03 -1.200000E-03 -1.200000E-03";

test("solve follows includes from the deck's folder, and names its files after the deck", () => {
  const work = workspace();
  mkdirSync(work.path("model/mesh"), { recursive: true });
  work.write("model/mesh/cube.inp", CUBE);
  const heading = "*HEADING\n<script>alert(1)</script>";
  work.write(
    "model/Pull v1.2.INP",
    deckOf(heading, "*INCLUDE, INPUT=mesh\\cube.inp", STEEL, ROLLERS, step(""), step(PULL)),
  );
  const { status } = work.capstan("solve", "model/Pull v1.2.INP", "--out", "out", "--format", "dat,vtu,html");
  expect(status).toBe(0);
  expect(readdirSync(work.path("out")).sort()).toEqual(
    ["-1.vtu", ".dat", ".html", ".pvd", ".vtu"].map((end) => `Pull v1.2${end}`),
  );
  expect(work.read("out/Pull v1.2.dat")).toContain(TIP);
  expect(work.read("out/Pull v1.2.html")).not.toContain("<script>alert");
});

test("a step that fails keeps the steps before it", () => {
  const work = workspace({
    "a.inp": deckOf(CUBE, STEEL, ROLLERS, step(PULL), step("*BOUNDARY, OP=NEW\nX0, 1")),
  });
  const { status, stderr } = work.capstan("solve", "a.inp", "--solver", "direct");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/error: a.inp, line 37: .*not restrained/)]);
  expect(work.read("a.dat")).toContain(TIP);
});

test("bad input exits with 2, and writes nothing", () => {
  const work = workspace({
    "a.inp": "**\n*INCLUDE, INPUT=gone.inp",
    "b.inp": "*INCLUDE, INPUT=./b.inp",
    "c.msh": "$MeshFormat\n",
  });
  const messages = {
    "a.inp": "a.inp, line 2: Cannot read gone.inp",
    "b.inp": "cycle: b.inp → b.inp",
    "c.msh": "is a Gmsh mesh",
  };
  for (const [file, message] of Object.entries(messages)) {
    expect(work.capstan("solve", file, "--out", "out")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readdirSync(work.folder)).not.toContain("out");
});

test("results never overwrite a file of the deck", () => {
  const work = workspace({
    "a.dat": CUBE,
    "a.inp": deckOf("*INCLUDE, INPUT=a.dat", STEEL, ROLLERS, step(PULL)),
  });
  expect(work.capstan("solve", "a.inp")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would overwrite a.dat"),
  });
  expect(work.read("a.dat")).toBe(CUBE);
});

test("mesh describes a deck with no step", () => {
  const work = workspace({ "cube.inp": CUBE });
  expect(JSON.parse(work.capstan("mesh", "cube.inp", "--json").stdout)).toEqual({
    nodes: 8,
    cells: { hex8: 1 },
    measure: expect.closeTo(1),
    sets: { ALL: { cells: 1, nodes: 8 }, X0: { nodes: 4 }, X1: { nodes: 4 } },
  });
});

test("a user's model loads a mesh that lies beside it", () => {
  const work = workspace();
  mkdirSync(work.path("models"));
  work.write("models/cube.inp", CUBE);
  work.write("models/pull.ts", CUBE_MODEL);
  const { stdout } = work.capstan("run", "./models/pull.ts", "--json", "--out", "out", "--format", "vtu");
  expect(JSON.parse(stdout).results.stretch).toBeCloseTo(0.004, 12);
  expect(work.read("out/pull.vtu")).toContain('NumberOfPoints="8"');
});
