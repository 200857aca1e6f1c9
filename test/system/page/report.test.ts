import { expect, test } from "vitest";
import { builtInModels } from "../../../src/models/index.ts";
import { workspace } from "../../cli/command.ts";
import { pixelsOf, sceneAt, visit } from "./browser.ts";

/** Small cases of the models that are slow at their defaults. */
const SMALL = {
  "winding-body": ["--set", "turns=2", "--set", "refinement=1"],
  "drum-traction": ["--set", "cellSize=16"],
};

/** The texts of charts that stick out of their picture. */
function clippedLabels(page) {
  return page.locator(".plot svg text").evaluateAll((texts) =>
    texts
      .filter((text) => {
        const [own, room] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return (
          own.left < room.left - 1 ||
          own.right > room.right + 1 ||
          own.top < room.top - 1 ||
          own.bottom > room.bottom + 1
        );
      })
      .map((text) => text.textContent),
  );
}

async function expectAllDrawn(page) {
  const count = await page.locator(".scene:visible").count();
  expect(count).toBeGreaterThan(0);
  for (let i = 0; i < count; i++) {
    for (const { coloured } of await pixelsOf(await sceneAt(page, i)))
      expect(coloured).toBeGreaterThan(0.002);
  }
  expect(await page.locator(".plot:visible svg text").count()).toBeGreaterThanOrEqual(
    4 * (await page.locator(".plot:visible").count()),
  );
  expect(await clippedLabels(page)).toEqual([]);
  expect(await page.locator(".unset, .notice:visible").allTextContents()).toEqual([]);
}

test.each(Object.keys(builtInModels))(
  "each scene of %s draws, its equations are set, and no label is clipped",
  async (name) => {
    const { capstan, path } = workspace();
    expect(capstan("run", name, ...(SMALL[name] ?? []), "--format", "html").status).toBe(0);
    await expectAllDrawn(await visit(path(`${name}.html`)));
  },
);

test("the report holds the ledger, fits a phone, and leads into a live model and back", async () => {
  const { capstan, path, read } = workspace();
  expect(capstan("reproduce", "winding-spiral", "belt-cell", "--out", ".").status).toBe(0);
  const page = await visit(path("index.html"), { viewport: { width: 375, height: 800 } });
  await expectAllDrawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.locator("#belt-cell .fold summary").first().click();
  const verdicts = await page.locator(".verdict:visible").allTextContents();
  expect(verdicts.map((text) => text.slice(2))).toEqual(
    JSON.parse(read("ledger.json")).map(({ verdict }) => verdict),
  );

  await page.locator("#belt-cell").getByRole("link", { name: "Open the live model" }).click();
  const shown = Number(await page.locator("[data-result=shearFactor]").getAttribute("value"));
  expect(shown).toBeCloseTo(JSON.parse(capstan("run", "belt-cell", "--json").stdout).results.shearFactor, 9);
  await expectAllDrawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.getByRole("link", { name: "Back to the report" }).click();
  await page.locator("#belt-cell").waitFor();
  expect(Math.abs((await page.locator("#belt-cell").boundingBox()).y)).toBeLessThan(80);
});

test("a sweep's page draws its curves and its heat map", async () => {
  const { capstan, path } = workspace();
  const { status } = capstan(
    "sweep",
    "belt-cell",
    "--vary",
    "pitch=12:18:3",
    "--vary",
    "thickness=18:24:3",
    "--workers",
    "1",
    "--out",
    ".",
  );
  expect(status).toBe(0);
  const page = await visit(path("index.html"));
  await page.locator(".plot svg rect").first().waitFor();
  await page.locator(".plot svg path[stroke-dasharray]").first().waitFor({ state: "attached" });
  expect(await page.locator(".plot").first().textContent()).toContain("(mm)");
  expect(await clippedLabels(page)).toEqual([]);
});
