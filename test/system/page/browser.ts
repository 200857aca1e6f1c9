import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect } from "vitest";
import { launchChromium } from "../../../benchmarks/chromium.ts";

const browser = await launchChromium();
const visits = [];
afterAll(() => browser.close());

// Every test also holds that its pages logged no error and asked nothing of the network.
afterEach(async () => {
  const done = visits.splice(0);
  for (const { context } of done) await context.close();
  expect(done.flatMap(({ faults }) => faults)).toEqual([]);
});

/** Opens a file from disk with the network off, or the address of a server that the test has started. */
export async function visit(target, { hash = "", before, ...options } = {}) {
  const served = target.startsWith("http:");
  const address = served ? target : pathToFileURL(target).href;
  const context = await browser.newContext({
    viewport: { width: 1100, height: 900 },
    offline: !served,
    ...options,
  });
  const faults = [];
  visits.push({ context, faults });
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "request",
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()),
  );
  if (before) await page.addInitScript(before);
  await page.goto(address + hash);
  return page;
}

export function nextFrame(locator) {
  return locator.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
}

/** Scrolls to a scene, and waits until it is drawn. */
export async function sceneAt(page, index) {
  const figure = page.locator(".scene:visible").nth(index);
  await figure.scrollIntoViewIfNeeded();
  await figure.and(page.locator("[data-state]")).waitFor();
  expect(await figure.locator(".notice").allTextContents()).toEqual([]);
  return figure;
}

/** For each panel, the share of pixels that the 3D picture covers, the share in colour, and a checksum. Legends do not count. */
export async function pixelsOf(figure, layer = ".picture") {
  await nextFrame(figure);
  return figure.locator(layer).evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas
        .getContext("2d")
        .getImageData(0, 0, canvas.width, canvas.height - 64 * devicePixelRatio);
      let [covered, coloured, checksum] = [0, 0, 0];
      for (let i = 0; i < data.length; i += 4) {
        const [least, most] = [Math.min, Math.max].map((pick) => pick(data[i], data[i + 1], data[i + 2]));
        if (data[i + 3] > 0 && least < 250) covered++;
        if (data[i + 3] > 0 && most - least > 40) coloured++;
        checksum = (31 * checksum + data[i] + data[i + 1] + data[i + 2]) % 1_000_003;
      }
      return { covered: (4 * covered) / data.length, coloured: (4 * coloured) / data.length, checksum };
    }),
  );
}

export function numbersIn(text) {
  const plain = text
    .replaceAll("−", "-")
    .replace(/×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/g, (_, power) => `e${power.normalize("NFKC").replace("−", "-")}`);
  return (plain.match(/-?[\d.]*\d(e-?\d+)?/g) ?? []).map(Number);
}

/** The name and bytes of the file that a click saves. */
export async function saved(button) {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
