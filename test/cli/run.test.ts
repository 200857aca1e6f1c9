import { describe, expect, test } from "vitest";
import { LOGGING_MODEL, workspace } from "./command.ts";

test("a new model runs, is saved with its provenance, and runs again from its record", () => {
  const { capstan, read } = workspace({ "beam.yaml": "length: 0.2 m\nforce: 1 N\n" });
  expect(capstan("new", "beam").status).toBe(0);
  const run = capstan(
    "run",
    "./beam.ts",
    "--params",
    "beam.yaml",
    "--set",
    "force=0.01 kN",
    "--json",
    "--out",
    "out",
    "--format",
    "json,vtu,html",
  );
  const { model, params, results, provenance } = JSON.parse(run.stdout);
  expect([model, params.length, params.force, params.height]).toEqual(["beam", 200, 10, 10]);
  expect(results.deflection / ((4 * 10 * 200 ** 3) / (210e3 * 5 * 10 ** 3))).toBeCloseTo(1, 2);
  expect(provenance).toMatchObject({ solves: 1, cells: 160 });
  expect(read("out/beam.html")).toContain("The bent beam");
  expect(read("out/beam.vtu")).toContain('NumberOfCells="160"');
  expect(capstan("run", "out/beam.json").stderr).toContain("The results agree with the record.");
  expect(capstan("new", "beam")).toMatchObject({ status: 2, stderr: expect.stringContaining("in the way") });
});

test("list names the built-in models, and a model's help shows its parameters", () => {
  const { capstan } = workspace();
  expect(capstan("list").stdout).toMatch(/^belt-cell /m);
  expect(capstan("run", "belt-cell", "--help").stdout).toContain("pitch [mm]");
});

describe("failures have one message, no stack and the right exit code", () => {
  const { capstan, write } = workspace({ "m.ts": LOGGING_MODEL });
  const expectFailure = ({ status, stdout, stderr }, code, message) => {
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([code, ""]);
  };

  test.each([
    [["run", "belt-cel"], 2, 'Did you mean "belt-cell"?'],
    [["run", "belt-cell", "--set", "pitch=3"], 2, "pitch"],
    [["run", "absent.ts"], 2, "Cannot read absent.ts"],
    [["run", "m.ts", "--set", "a=901"], 1, "m.ts:15:51: The rope broke"],
    [["sweep", "m.ts", "--vary", "a=1,2", "--set", "A=3", "--out", "out"], 2, "a is both varied and set"],
  ])("%j", (args, code, message) => expectFailure(capstan(...args), code, message));

  test.each([
    ["a * a * b", "a * * b", "bad.ts:17:32: Unexpected"],
    ["a * a * b", "a * c", "bad.ts:17:32: c is not defined"],
    [
      "{ defineModel }",
      "{ defineModel, isotropik }",
      'bad.ts:2:23: capstan-fem has no "isotropik". Did you mean "isotropic"?',
    ],
  ])("%s → %s", (sound, broken, message) => {
    write(
      "bad.ts",
      `${LOGGING_MODEL.replace(sound, broken)}${broken.includes("isotropik") ? "isotropik();" : ""}`,
    );
    expectFailure(capstan("run", "bad.ts"), 2, message);
  });
});

test("reproduce judges a model's claims, and carries on past a model that fails", () => {
  const experiment = `experiment: ({ run, fine }) => ({ ran: "One run.", findings: [], claims: [12, 13].map((published) =>
    ({ claim: "y", published, computed: run({ b: fine ? 3 : 0 }).results.y, tolerance: { relative: 0.01 } })) }), run(`;
  const { capstan, read } = workspace({
    "good.ts": LOGGING_MODEL.replace("run(", experiment),
    "bad.ts": LOGGING_MODEL.replace("default: 2", "default: 902").replace('"logging"', '"crashing"'),
  });
  expect(capstan("reproduce", "bad.ts", "good.ts", "--fine", "--out", "report").status).toBe(1);
  expect(JSON.parse(read("report/ledger.json"))).toMatchObject([
    { model: "logging", claim: "y", published: 12, computed: 12, verdict: "reproduced" },
    { model: "logging", claim: "y", published: 13, computed: 12, verdict: "differs" },
  ]);
  expect(read("report/index.html")).toContain("ended by SIGKILL");
});

test("converge and find report as JSON", () => {
  const { capstan } = workspace({ "m.ts": LOGGING_MODEL.replace("a * a * b", "5 + a * a * b") });
  const { results } = JSON.parse(capstan("converge", "m.ts", "--by", "a", "--json").stdout);
  expect(results.y).toMatchObject({
    values: [53, 17, 8],
    order: expect.closeTo(2, 6),
    extrapolated: expect.closeTo(5, 6),
  });
  const { found, params } = JSON.parse(
    capstan("find", "m.ts", "--vary", "a=0:2 cm", "--target", "y=0.305 kN", "--json").stdout,
  );
  expect([found.value, params.a]).toEqual([expect.closeTo(10, 5), found.value]);
});

test("fit reads a table of measurements", () => {
  const rows = [1, 2, 4, 8, 16].map((x) => `${x};${String(0.5 * x ** 1.5).replace(".", ",")}`);
  const { capstan } = workspace({ "tests.csv": `Rig 2\nDepth, mm;Load, kN\n${rows.join("\n")}` });
  expect(capstan("fit", "tests.csv", "--result", "load").stdout).toContain("load [kN] = 0.5 * Depth^1.5");
});
