import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../../cli/command.ts";
import { pixelsOf, sceneAt, visit } from "./browser.ts";

const NAME = `<img src=x onerror=alert(1)> & "bar"`;

/** A pulled bar whose stiffness comes from a data file. At a length of 13 it never finishes. */
const bar = (load) => `import { readFileSync } from "node:fs";
import { defineModel, fixed, isotropic, planeStress, rectangle, sceneOf, solve, traction } from "capstan-fem";

const E = Number(readFileSync(new URL("modulus.txt", import.meta.url), "utf8"));

export default defineModel({
  name: ${JSON.stringify(NAME)},
  parameters: { length: { default: 100, unit: "mm", min: 10, max: 400, description: "Length" } },
  results: { stretch: { unit: "mm", description: "Stretch" } },
  run({ length }) {
    while (length === 13);
    const mesh = rectangle({ width: length, height: 10, cells: [4, 1] });
    const materials = { body: isotropic({ E, nu: 0 }) };
    const bar = solve({ mesh, kinematics: planeStress(), materials, constraints: [fixed("left")], loads: [traction("right", [${load}, 0])] });
    return { results: { stretch: bar.displacementAt([length, 5])[0] }, figures: () => ({ scenes: [sceneOf(bar)] }) };
  },
});
`;

async function resultsOf(page) {
  await page.locator(".lab[aria-busy=false]:visible").waitFor();
  const entries = await page
    .locator("[data-result]:visible")
    .evaluateAll((all) => all.map(({ dataset, value }) => [dataset.result, Number(value)]));
  return Object.fromEntries(entries);
}

async function type(page, name, text) {
  await page.getByRole("textbox", { name, exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

test("a moved slider gives the same numbers as capstan run, and the address keeps it", async () => {
  const { capstan, path } = workspace();
  expect(capstan("run", "rope-shell", "--format", "html", "--live").status).toBe(0);
  const page = await visit(path("rope-shell.html"));
  const first = await resultsOf(page);
  const [before] = await pixelsOf(await sceneAt(page, 0));
  for (let i = 0; i < 3; i++) await page.getByRole("slider", { name: "cordDiameter" }).press("ArrowLeft");
  const moved = await resultsOf(page);
  const value = await page.getByRole("textbox", { name: "cordDiameter" }).inputValue();
  const { results } = JSON.parse(
    capstan("run", "rope-shell", "--set", `cordDiameter=${value}`, "--json").stdout,
  );
  const same = Object.fromEntries(
    Object.entries(results).map(([name, number]) => [
      name,
      expect.closeTo(number, 7 - Math.log10(Math.abs(number) + 1e-3)),
    ]),
  );
  expect(moved).toEqual(same);
  expect(first).not.toEqual(same);
  expect((await pixelsOf(await sceneAt(page, 0)))[0].checksum).not.toBe(before.checksum);

  await page.waitForURL(`**/*#live/rope-shell?cordDiameter=${value}`);
  await page.reload();
  expect(await resultsOf(page)).toEqual(same);
});

test("a user's model is live with its data file; a bad value is explained; a newer change ends an endless solve", async () => {
  const { capstan, path, folder } = workspace({ "bar.ts": bar(2), "modulus.txt": "1000" });
  const { stderr } = capstan("run", "bar.ts", "--set", "length=50", "--live");
  const page = await visit(path(/Wrote (.*)/.exec(stderr)[1]));
  expect([
    await page.title(),
    await page.locator("h1").innerText(),
    await page.locator("img").count(),
  ]).toEqual([NAME, NAME, 0]);
  expect((await resultsOf(page)).stretch).toBeCloseTo(0.1, 12);
  const script = await page.evaluate(async () => {
    const bytes = Uint8Array.from(atob(document.querySelector("body > script[type]").textContent), (byte) =>
      byte.charCodeAt(0),
    );
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  });
  expect(script.includes("modulus.txt") && !script.includes(folder)).toBe(true);

  await type(page, "length", "5 kN");
  expect(await page.locator(".control .problem:not(:empty)").innerText()).toContain('length = "5 kN"');
  await type(page, "length", "13");
  await page.locator(".control .problem:empty").waitFor({ state: "attached" });
  await type(page, "length", "0,3 m");
  expect((await resultsOf(page)).stretch).toBeCloseTo(0.6, 12);
});

test("lab reloads when the model's file changes, shows a slip in it, and keeps the parameters", async () => {
  const { start, write } = workspace({ "bar.ts": bar(2), "modulus.txt": "1000" });
  const lab = start("lab", "bar.ts");
  onTestFinished(() => lab.kill());
  const page = await visit(String((await once(lab.stdout, "data"))[0]).trim());
  await type(page, "length", "200");
  await page.waitForURL(/length=200$/);
  expect((await resultsOf(page)).stretch).toBeCloseTo(0.4, 12);

  write("bar.ts", bar("2 +"));
  expect(await page.locator("main .notice").innerText()).toMatch(/^bar\.ts:14:/);
  write("bar.ts", bar(3));
  expect((await resultsOf(page)).stretch).toBeCloseTo(0.6, 12);
  await Promise.all([page.waitForEvent("load"), write("modulus.txt", "500")]);
  expect((await resultsOf(page)).stretch).toBeCloseTo(1.2, 12);
});

test("a deck's heading that holds markup shows as text", async () => {
  const corners = ["0,0,0", "1,0,0", "0,1,0", "0,0,1"].map((point, i) => `${i + 1},${point}`);
  const deck = [
    "*HEADING",
    NAME,
    "*NODE",
    ...corners,
    "*ELEMENT,TYPE=C3D4,ELSET=E",
    "1,1,2,3,4",
    "*MATERIAL,NAME=M",
    "*ELASTIC",
    "100,0.3",
  ];
  const step = [
    "*SOLID SECTION,ELSET=E,MATERIAL=M",
    "*STEP",
    "*STATIC",
    "*BOUNDARY",
    "1,1,3",
    "2,1,3",
    "3,1,3",
    "*CLOAD",
    "4,1,1",
    "*END STEP",
  ];
  const { capstan, path } = workspace({ "one.inp": [...deck, ...step].join("\n") });
  expect(capstan("solve", "one.inp", "--out", ".", "--format", "html").status).toBe(0);
  const page = await visit(path("one.html"));
  expect((await pixelsOf(await sceneAt(page, 0)))[0].covered).toBeGreaterThan(0.05);
  expect(await page.locator("main").innerText()).toContain(NAME);
  expect(await page.locator("img").count()).toBe(0);
});
