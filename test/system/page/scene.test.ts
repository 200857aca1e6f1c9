import { expect, test } from "vitest";
import {
  axisymmetric,
  box,
  contact,
  fixed,
  isotropic,
  nameCells,
  pageOf,
  planeStrain,
  pressure,
  rectangle,
  rigidCylinder,
  sceneOf,
  solve,
  traction,
  translate,
  vonMises,
} from "../../../src/index.ts";
import { workspace } from "../../cli/command.ts";
import { nextFrame, numbersIn, pixelsOf, saved, sceneAt, visit } from "./browser.ts";

const material = (E) => isotropic({ E, nu: 0.3 });
const inCore = ([, y, z]) => Math.abs(y - 10) < 5 && Math.abs(z - 10) < 5;
const brick = box({ size: [40, 20, 20], cells: [4, 4, 4], order: 2 });
const cored = (E) =>
  solve({
    mesh: nameCells(nameCells(brick, "core", inCore), "shell", (point) => !inCore(point)),
    materials: { core: material(E), shell: material(1e3) },
    constraints: [fixed("left")],
    loads: [traction("right", [2, -1, 0])],
  });
const plate = rectangle({ width: 40, height: 10, cells: [16, 3], order: 2 });
const flat = { mesh: plate, kinematics: planeStrain(), materials: { body: material(5) } };

const beam = cored(1e4);
const pressed = solve({
  ...flat,
  contacts: [contact("top", rigidCylinder({ centre: [20, 40], radius: 30 }), { friction: 0.3 })],
  steps: [
    {
      name: "press",
      constraints: [fixed("bottom")],
      move: { top: { translation: [0, -1] } },
      increments: 3,
      keepIncrements: true,
    },
  ],
});
const ring = solve({
  ...flat,
  mesh: translate(plate, [20, 0]),
  kinematics: axisymmetric(),
  constraints: [fixed("bottom", "y")],
  loads: [pressure("left", 0.1)],
});
const chart = {
  kind: "curves",
  title: "Force and travel",
  x: { label: "Travel", unit: "mm" },
  y: { label: "Force", unit: "N" },
  series: [{ name: "roller", x: [1, 2, 3], y: [2, 5, 9] }],
};

const folder = workspace();
function pageWith(name, figures) {
  folder.write(name, pageOf({ title: name, figures }));
  return folder.path(name);
}
const solid = pageWith("solid.html", { scenes: [sceneOf(beam, { title: "Cored beam" })] });
const mixed = pageWith("mixed.html", {
  scenes: [
    sceneOf(pressed, { field: "contact state", chart, describe: (_, i) => ({ at: i + 1 }) }),
    sceneOf(beam, { group: "pair", translucent: ["shell"] }),
    sceneOf(cored(3e3), { group: "pair" }),
    sceneOf(ring, { mirrors: [{ axis: "y", at: 0 }] }),
  ],
  charts: [chart],
  tables: [{ title: "Forces", columns: ["Step", "Force"], rows: [["last", 9]] }],
});

async function probe(figure, across, down, how = "hover") {
  const canvas = figure.locator(".overlay").first();
  await nextFrame(figure);
  const { width, height } = await canvas.boundingBox();
  await canvas[how]({ position: { x: across * width, y: down * (height - 64) } });
  const text = await figure.locator(".panel .reading:visible").textContent();
  const [value, ...point] = numbersIn(text);
  return { text, value, point, region: / in (\w+)$/.exec(text)?.[1] };
}

const legendOf = async (figure) =>
  nextFrame(figure).then(() => figure.locator(".overlay").first().getAttribute("aria-label"));
const close = (value, wanted) => expect(Math.abs(value / wanted - 1)).toBeLessThan(1e-3);

test("a probe reads the value that the API gives: on the surface, in a section and on a bared material", async () => {
  const figure = await sceneAt(await visit(solid), 0);
  const outside = await probe(figure, 0.5, 0.5);
  expect(outside.text).toMatch(/MPa\nat \(.*\)\smm in shell$/);
  close(outside.value, vonMises(beam.stressAt(outside.point, "shell")));

  await figure.getByRole("button", { name: "Options" }).click();
  await figure.getByLabel("Section plane").selectOption("z");
  await figure.getByLabel("Coordinate of the section").fill("11");
  await figure.getByLabel("Component").selectOption("xx");
  const inside = await probe(figure, 0.5, 0.48);
  expect([inside.region, inside.point[2]]).toEqual(["core", 11]);
  close(inside.value, beam.stressAt(inside.point, "core")[0]);

  await figure.getByLabel("Section plane").selectOption("");
  await figure.getByLabel("shell").selectOption("hidden");
  await figure.getByLabel("Field").selectOption("displacement");
  await figure.getByLabel("Component").selectOption("y");
  const bared = await probe(figure, 0.5, 0.5);
  expect(bared.region).toBe("core");
  close(bared.value, beam.displacementAt(bared.point)[1]);
});

test("every control changes the picture, and Reset brings the first one back", async () => {
  const figure = await sceneAt(await visit(solid), 0);
  const most = Math.max(
    ...brick.coordinates.filter((_, i) => i % 3 === 0).map((_, node) => vonMises(beam.stress("core"), node)),
  );
  close(numbersIn(await legendOf(figure))[1], most);
  await figure.getByRole("button", { name: "Options" }).click();
  const seen = [(await pixelsOf(figure))[0].checksum];
  const changes = [
    () => figure.getByLabel("Colour map").selectOption("inferno"),
    () => figure.getByLabel("to", { exact: true }).fill("5,5"),
    () => figure.getByLabel("Deformation", { exact: true }).fill("2"),
    () => figure.getByLabel("undeformed outline").check(),
    () => figure.getByLabel("mesh edges").uncheck(),
    () => figure.getByLabel("shell").selectOption("see-through"),
    () => figure.locator(".overlay").press("ArrowLeft"),
    () => figure.locator(".overlay").press("Shift+ArrowUp"),
  ];
  for (const change of changes) {
    await change();
    seen.push((await pixelsOf(figure))[0].checksum);
  }
  expect(new Set(seen).size).toBe(changes.length + 1);
  expect(await legendOf(figure)).toMatch(/von Mises \(MPa\): from .* to 5\.5\./);

  const [unmarked] = await pixelsOf(figure, ".overlay");
  await figure.getByLabel("extremes").check();
  expect((await pixelsOf(figure, ".overlay"))[0].covered).toBeGreaterThan(unmarked.covered);

  await figure.getByRole("button", { name: "Reset" }).click();
  const [first] = await pixelsOf(figure);
  expect(first.checksum).toBe(seen[0]);
  await figure.locator(".overlay").press("-");
  expect((await pixelsOf(figure))[0].covered / first.covered).toBeCloseTo(1 / 1.2 ** 2, 1);
  await figure.locator(".overlay").press("Enter");
  expect(await figure.locator(".reading").innerText()).toContain("MPa");

  const { name, bytes } = await saved(figure.getByRole("button", { name: "PNG" }));
  expect([name, bytes.toString("latin1", 1, 4)]).toEqual(["cored-beam.png", "PNG"]);
  expect(bytes.length).toBeGreaterThan(20_000);
});

test("scenes load as they come into view, play their steps, share a camera, mirror and revolve", async () => {
  const page = await visit(mixed, { viewport: { width: 1100, height: 600 } });
  const roller = await sceneAt(page, 0);
  expect(await page.locator(".scene").nth(2).getAttribute("data-state")).toBeNull();
  expect(await legendOf(roller)).toContain("Contact state: open, stick, slip");
  const [last] = await pixelsOf(roller, ".overlay");
  const cursor = await roller.locator(".cursor").getAttribute("d");
  await roller.getByLabel("Step").fill("0");
  expect((await pixelsOf(roller, ".overlay"))[0].coloured).toBeLessThan(last.coloured);
  expect(await roller.locator(".cursor").getAttribute("d")).not.toBe(cursor);
  await roller.getByRole("button", { name: "Play" }).click();
  await roller.getByText("press", { exact: true }).waitFor();

  const pair = await sceneAt(page, 1);
  const before = await pixelsOf(pair);
  await pair
    .locator(".overlay")
    .first()
    .dragTo(pair.locator(".overlay").first(), { targetPosition: { x: 60, y: 60 } });
  const after = await pixelsOf(pair);
  expect(before.map(({ checksum }, i) => checksum === after[i].checksum)).toEqual([false, false]);

  const section = await sceneAt(page, 2);
  await section.getByRole("button", { name: "Options" }).click();
  await section.getByLabel("mirror images").check();
  const image = await probe(section, 0.5, 0.75);
  expect(image.point[1]).toBeLessThan(0);
  close(image.value, vonMises(ring.stressAt([image.point[0], -image.point[1]])));
  await section.getByLabel("revolved").check();
  const { point, value } = await probe(section, 0.5, 0.25);
  expect(Math.abs(point[2])).toBeGreaterThan(1);
  close(value, vonMises(ring.stressAt([Math.hypot(point[0], point[2]), Math.abs(point[1])])));
});

test("without WebGL the scenes say so, and the charts and tables show and can be saved", async () => {
  const before = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  };
  const page = await visit(mixed, { before });
  expect(await page.locator(".scene .notice").first().innerText()).toContain("WebGL");
  expect(await page.locator("table").innerText()).toMatch(/last\s+9/);
  const figure = page.locator(".chart");
  await figure.hover();
  expect((await saved(figure.getByRole("button", { name: "CSV" }))).bytes.toString()).toContain("roller,3,9");
  const svg = (await saved(figure.getByRole("button", { name: "SVG" }))).bytes.toString();
  const text = await page.evaluate(
    (file) => new DOMParser().parseFromString(file, "image/svg+xml").documentElement.textContent,
    svg,
  );
  expect(text).toMatch(/Travel \(mm\)\s*Force \(N\)/);
});

test("on a phone nothing overflows, a tap probes, and a finger turns the scene once it is tapped", async () => {
  const page = await visit(solid, { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  const figure = await sceneAt(page, 0);
  await figure.getByRole("button", { name: "Options" }).tap();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const { value, point } = await probe(figure, 0.5, 0.5, "tap");
  close(value, vonMises(beam.stressAt(point, "shell")));

  const [before] = await pixelsOf(figure);
  const { x, y } = await figure.locator(".overlay").boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const [type, down] of [["touchStart", 150], ["touchMove", 120], ["touchMove", 90], ["touchEnd"]]) {
    await session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: down ? [{ x: x + 150, y: y + down }] : [],
    });
  }
  expect((await pixelsOf(figure))[0].checksum).not.toBe(before.checksum);
});
