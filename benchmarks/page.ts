/**
 * The page in Chromium, from disk, drawn in software: how soon a slider's move is answered, how soon a
 * result of a million unknowns opens, and the size of the report. Build first, with `npm ci`.
 *
 *     npx tsx benchmarks/page.ts [REPORT.html]
 *
 * Without a report's path it runs `reproduce` to make one.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { box, fixed, isotropic, pageOf, sceneOf, solve, traction } from "../src/index.ts";
import { launchChromium } from "./chromium.ts";
import { type Goal, printGoals, timed } from "./table.ts";

const CAPSTAN = fileURLToPath(new URL("../dist/capstan.js", import.meta.url));
const MOVES = 15;
const CELLS = 70;

function capstan(...args: string[]): void {
  execFileSync(process.execPath, [CAPSTAN, ...args], { stdio: "ignore" });
}

function megabytes(path: string): number {
  return statSync(path).size / 1e6;
}

/** In the page: moves a slider one stop, and gives the milliseconds until the new scene's pixels can be read. */
const MOVE = `new Promise((done) => {
  const lab = document.querySelector(".lab");
  const slider = lab.querySelector("[type=range][aria-label=cordDiameter]");
  const start = performance.now();
  slider.stepDown();
  slider.dispatchEvent(new Event("input"));
  new MutationObserver((_, observer) => {
    if (lab.ariaBusy === "true") return;
    observer.disconnect();
    lab.querySelector(".picture").getContext("2d").getImageData(0, 0, 1, 1);
    done(lab.matches(".stale") ? NaN : performance.now() - start);
  }).observe(lab, { attributeFilter: ["aria-busy"] });
})`;

async function slider(browser: Browser, folder: string): Promise<Goal[]> {
  capstan("run", "rope-shell", "--live", "--out", folder);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, "rope-shell.html")).href);
  const times: number[] = [];
  for (let move = 0; move < MOVES; move++) {
    await page.waitForSelector(".lab[aria-busy=false] .scene[data-state=drawn]");
    await page.waitForTimeout(move === 0 ? 2000 : 300);
    times.push(await page.evaluate(MOVE));
  }
  await page.close();
  const [first] = times;
  times.sort((a, b) => a - b);
  return [
    {
      name: `rope-shell solved and drawn again, median of ${MOVES} moves`,
      measured: times[MOVES >> 1],
      unit: "ms",
      atMost: 200,
    },
    { name: "The first move", measured: first, unit: "ms" },
    { name: "The slowest move", measured: times[MOVES - 1], unit: "ms" },
  ];
}

async function million(browser: Browser, folder: string): Promise<Goal[]> {
  const cube = solve({
    mesh: box({ size: [100, 100, 100], cells: [CELLS, CELLS, CELLS], order: 1 }),
    materials: { body: isotropic({ E: 210e3, nu: 0.3 }) },
    constraints: [fixed("left")],
    loads: [traction("right", [0, -1, 0])],
  });
  const path = join(folder, "cube.html");
  const [, writing] = timed(() =>
    writeFileSync(path, pageOf({ title: "Cube", figures: { scenes: [sceneOf(cube)] } })),
  );
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(pathToFileURL(path).href);
  await page.waitForSelector(".scene[data-state=drawn]");
  const opened = await page.evaluate<number>(
    `document.querySelector(".picture").getContext("2d").getImageData(0, 0, 1, 1), performance.now()`,
  );
  await page.close();
  return [
    {
      name: `A result of ${cube.displacement.length.toLocaleString("en")} unknowns, open and drawn`,
      measured: opened / 1000,
      unit: "s",
      atMost: 5,
    },
    { name: "Its stresses recovered and its page written", measured: writing, unit: "s" },
    { name: "Its page", measured: megabytes(path), unit: "MB" },
  ];
}

function report(folder: string, given: string | undefined): Goal {
  if (given === undefined) capstan("reproduce", "--out", folder);
  return {
    name: "The whole report",
    measured: megabytes(given ?? join(folder, "index.html")),
    unit: "MB",
    atMost: 25,
  };
}

const folder = mkdtempSync(join(tmpdir(), "capstan-page-"));
const browser = await launchChromium();
try {
  printGoals([
    ...(await slider(browser, folder)),
    ...(await million(browser, folder)),
    report(folder, process.argv[2]),
  ]);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
