import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "./command.ts";

const NUMBER = /-?\d+(?:\.\d+)?/g;
const page = readFileSync("docs/tutorial.md", "utf8").replaceAll("\r", "");
const blocksIn = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);
const [model] = blocksIn("ts");
const sessions = blocksIn("console")
  .join("")
  .split("$ npx capstan ")
  .slice(1)
  .map((text) => text.trim().split("\n"));
const { capstan } = workspace({ "lagging.ts": model });

const wordsOf = (line) => line.replace(NUMBER, "#").replace(/\s+/g, " ").replaceAll("\\", "/");
const numbersOf = (line) => (line.match(NUMBER) ?? []).map(Number);
/** Another machine may round differently, so numbers need agree only to 0.5 %. */
const nearly = (value) => ({
  asymmetricMatch: (other) => Math.abs(other - value) <= 0.005 * Math.abs(value),
});

test("the tutorial's model is the example", () => {
  expect(readFileSync("examples/lagging.ts", "utf8").replaceAll("\r", "")).toContain(model);
  expect(sessions).toHaveLength(7);
});

test.each(sessions)("capstan %s", (command, ...shown) => {
  const { status, stdout, stderr } = capstan(
    ...command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
  );
  expect(status, stderr).toBe(0);
  const printed = stdout.split("\n").map((line) => [wordsOf(line), numbersOf(line)]);
  for (const line of shown) expect(printed).toContainEqual([wordsOf(line), numbersOf(line).map(nearly)]);
});
