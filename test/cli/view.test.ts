import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { unpack } from "../../src/viz/pack.ts";
import { workspace } from "./command.ts";

const model = (
  load,
) => `import { defineModel, fixed, isotropic, planeStress, rectangle, sceneOf, solve, traction } from "capstan-fem";
export default defineModel({
  name: "bar",
  parameters: { length: { default: 100, description: "Length" } },
  results: { stretch: { description: "Stretch" } },
  run({ length }) {
    const mesh = rectangle({ width: length, height: 10, cells: [4, 1] });
    const materials = { body: isotropic({ E: 1000, nu: 0 }) };
    const bar = solve({ mesh, kinematics: planeStress(), materials, constraints: [fixed("left")], loads: [traction("right", [${load}, 0])] });
    return { results: { stretch: bar.displacementAt([length, 5])[0] }, figures: () => ({ scenes: [sceneOf(bar)] }) };
  },
});`;

function sceneIn(page) {
  const [, data] = /<script type="application\/octet-stream">([^<]*)/.exec(page);
  return unpack(inflateSync(Buffer.from(data, "base64")))[0];
}

const stretchIn = (page) => Math.max(...sceneIn(page).frames[0].displacement);

test("view opens a folder, a record and a .vtu file, and never draws a changed model beside old numbers", () => {
  const { capstan, path, read, write } = workspace({ "bar.ts": model(2) });
  capstan("run", "bar.ts", "--set", "length=50", "--out", "out", "--format", "json,vtu,html");
  expect(fileURLToPath(capstan("view", "out").stdout.trim())).toBe(path("out/bar.html"));

  const page = fileURLToPath(capstan("view", "out/bar.vtu").stdout.trim());
  expect(stretchIn(readFileSync(page, "utf8"))).toBeCloseTo(0.1, 6);
  rmSync(dirname(page), { recursive: true });
  capstan("view", "out/bar.json", "--out", "again.html");
  expect(stretchIn(read("again.html"))).toBeCloseTo(0.1, 6);

  write("bar.ts", model(3));
  expect(capstan("view", "out/bar.json", "--out", "old.html").stderr).toMatch(
    /saved numbers alone.*code has changed/,
  );
  expect(read("old.html").includes('octet-stream">')).toBe(false);
});

test("view shows a mesh by its sets and a ledger by its rows, and says what else it cannot open", () => {
  const deck =
    "*NODE\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*ELEMENT,TYPE=CPS3,ELSET=A\n1,1,2,3\n*ELEMENT,TYPE=CPS3,ELSET=B\n2,1,3,4\n";
  const ledger = [
    {
      model: "toy",
      claim: "It holds",
      published: 1,
      computed: 2,
      verdict: "differs",
      unit: "",
      tolerance: "none",
    },
  ];
  const { capstan, read } = workspace({
    "two.INP": deck,
    "ledger.json": JSON.stringify(ledger),
    "odd.json": "{}",
    "x.dat": "1",
    "cut.vtu": "<VTKFile type",
  });
  capstan("view", "two.INP", "--out", "mesh.html");
  expect(sceneIn(read("mesh.html")).frames[0].fields[0].categories).toEqual(["A", "B"]);
  capstan("view", "ledger.json", "--out", "ledger.html");
  expect(read("ledger.html")).toContain("It holds");
  const refusals = {
    "odd.json": "neither the record",
    "x.dat": "--format html",
    "cut.vtu": "ends inside",
    "none.vtu": "no such file",
  };
  for (const [file, message] of Object.entries(refusals)) {
    expect(capstan("view", file)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
});

test("a model that needs more of Node than its data files is refused a live page by name", () => {
  const { capstan } = workspace({ "bar.ts": `import { cpus } from "node:os";\n${model("cpus().length")}` });
  expect(capstan("run", "bar.ts", "--live")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bar.ts imports node:os"),
  });
});

test("lab's server listens on loopback, and serves only its own page under its own name", async () => {
  const { start, capstan } = workspace({ "bar.ts": model(2) });
  const lab = start("lab", "bar.ts");
  onTestFinished(() => lab.kill());
  const { hostname, port } = new URL(String((await once(lab.stdout, "data"))[0]));
  expect(hostname).toBe("127.0.0.1");
  const statusOf = async (options) => {
    const [response] = await once(request({ hostname, port, ...options }).end(), "response");
    return response.resume().statusCode;
  };
  const requests = [
    { path: "/" },
    { path: "/bar.ts" },
    { path: "/../bar.ts" },
    { method: "POST" },
    { headers: { host: "example.test" } },
  ];
  expect(await Promise.all(requests.map(statusOf))).toEqual([200, 404, 404, 405, 403]);
  expect(capstan("lab", "bar.ts", "--port", port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another program is using it"),
  });
});
