import { expect, test } from "vitest";
import { workspace } from "../../cli/command.ts";
import { CUBE, CUBE_MODEL } from "../../io/decks.ts";
import { visit } from "../page/browser.ts";

test("a live page carries the mesh file that its model loads", async () => {
  const { capstan, path } = workspace({ "pull.ts": CUBE_MODEL, "cube.inp": CUBE });
  expect(capstan("run", "pull.ts", "--format", "html", "--live", "--out", ".").status).toBe(0);
  const page = await visit(path("pull.html"));
  await page.getByRole("textbox", { name: "load", exact: true }).fill("10");
  await page.keyboard.press("Enter");
  const stretch = () => page.locator("[data-result]:visible").evaluate(({ value }) => Number(value));
  await expect.poll(stretch, { timeout: 60_000 }).toBeCloseTo(0.01, 12);
});
