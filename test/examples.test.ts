import { writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";

vi.mock("node:fs", async (original) => ({ ...(await original()), writeFileSync: vi.fn() }));
vi.spyOn(console, "log").mockImplementation(() => {});

const expectWithin = (value, target, share) => expect(Math.abs(value / target - 1)).toBeLessThan(share);

test("cantilever: Timoshenko's deflection", async () => {
  const { deflection, reaction } = await import("../examples/cantilever.ts");
  expectWithin(deflection, 0.19196, 0.005);
  expect(reaction).toBeCloseTo(10, 6);
});

test("plate with a hole: Kirsch's concentration", async () => {
  expectWithin((await import("../examples/plate-with-hole.ts")).concentration, 3, 0.005);
});

test("rubber hose: Lamé's stress and swelling", async () => {
  const { hoopStress, swelling } = await import("../examples/rubber-hose.ts");
  expectWithin(hoopStress, 1 / 6, 0.005);
  expectWithin(swelling, 4 / 9, 0.001);
});

test("ball on steel: Hertz's force and peak pressure", async () => {
  const { force, peakPressure } = await import("../examples/hertz.ts");
  expectWithin(force, 30.769, 0.01);
  expectWithin(peakPressure, 1469.1, 0.01);
});

test("twisted bar: Saint-Venant's constant, and its page", async () => {
  expectWithin((await import("../examples/twisted-bar.ts")).torsionFactor, 0.140577, 0.005);
  expect(writeFileSync).toHaveBeenCalledWith("twisted-bar.html", expect.stringContaining("A twisted bar"));
});

test("lagging: on a thick layer, load and pressure keep Hertz's p² = P E* / πR", async () => {
  const { default: lagging } = await import("../examples/lagging.ts");
  const { load, pressure } = lagging.run({ thickness: 20, depth: 0.1, friction: 0, cells: 10 }).results;
  expectWithin(pressure, Math.sqrt((load * 4.5) / (1 - 0.49 ** 2) / (Math.PI * 50)), 0.015);
});
