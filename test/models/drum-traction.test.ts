import { describe, expect, test } from "vitest";
import { maxTraction } from "../../src/models/drum-traction/grip.ts";
import drum from "../../src/models/drum-traction/model.ts";
import { sampled } from "../../src/models/drum-traction/profile.ts";
import { runningBelt } from "../../src/models/drum-traction/running.ts";
import { stationaryBelt } from "../../src/models/drum-traction/stationary.ts";
import { degrees, radians } from "../../src/models/numerics.ts";

const results = (given) => drum.run(given).results;
const grip = (given) => maxTraction(drum.resolve({ cellSize: 12, ...given }));
const near = (computed, target, tolerance) => expect(Math.abs(computed - target)).toBeLessThan(tolerance);
/** μR/(R + h/2) of the paper's dry drum. */
const THICK = (0.35 * 456) / 462;

describe("the greatest traction", () => {
  test.each([
    [0.25, 0.5848],
    [0.35, 0.9776],
  ])("at μ = %s is the reference %s", (friction, reference) => {
    near(grip({ friction, cellSize: 4 }), reference, 0.0005);
  });

  test.each([
    { beltModulus: 3000 },
    { planeStrain: true },
    { laggingThickness: 20 },
    { pretensionStress: 0.1 },
  ])("does not feel %j", (given) => near(grip(given), 0.9776, 0.005));

  test.each([
    [30, 0.1],
    [120, 1.2],
    [270, 0.6],
  ])("of a thin belt is Euler's, at %s° and μ = %s", (wrapAngle, friction) => {
    const ratio = 1 + 2 * grip({ wrapAngle, friction, beltThickness: 1, cellSize: 4 });
    near(ratio / Math.exp(friction * radians(wrapAngle)), 1, 0.01);
  });
});

describe("the stationary drum", () => {
  test.each([
    ["proportional", "restArc", 32.5],
    ["uniform", "stickArc", 66.5],
    ["sequential", "stickArc", 34],
  ])("under the %s history has the reference %s", (history, arc, reference) => {
    near(results({ history, traction: 0.5 })[arc], reference, 1.5);
  });

  test("along the wrap the tension falls as Euler's, the pressure is T/(R·b), and the slip is the belt's stretch", () => {
    const { stations } = stationaryBelt(drum.resolve({ history: "uniform", cellSize: 6 }), 0.5).at(-1);
    const at = (key, angle) => sampled(stations, key, [angle])[0];
    const euler = 32_400 * Math.exp(-THICK * radians(60));
    near(stations[0].tension / 32_400, 1, 1e-4);
    near(at("tension", 60) / euler, 1, 0.005);
    near(at("tension", 150) / 16_200, 1, 0.005);
    near((at("pressure", 60) * 456 * 450) / euler, 1, 0.005);
    near(at("shear", 60) / at("pressure", 60), 0.35, 1e-4);
    const stretch = (euler * 456 * radians(10)) / (250 * 12 * 450);
    near((at("slip", 55) - at("slip", 65)) / stretch, 1, 0.03);
  });

  test("lagging carries load where the belt sticks, which lengthens that arc by −ln(1 − μℓ/R)/μ", () => {
    const lag = Math.sqrt((250 * 12 * 10) / (4.5 / 2.98));
    const { stickArc } = results({ history: "uniform", traction: 0.5, cellSize: 6, laggingThickness: 10 });
    near(stickArc, 180 - degrees((Math.LN2 + Math.log(1 - (THICK * lag) / 462)) / THICK), 1.5);
  });

  test("the design results pass the load at φ₀ and at the allowed pressure", () => {
    const found = results({ cellSize: 12, designLoad: "30 kN", allowedPressure: 0.2, plyThickness: 1 });
    expect(found.appliedTraction).toBe(found.workingTraction);
    near(found.requiredPretension, 30_000 / (2 * (0.9776 / 1.2)), 100);
    near(found.smallestDrum, (2 * (18_412 + 30_000)) / (450 * 0.2), 3);
    expect(found.modulus).toBeCloseTo(275, 9);
  });

  test("its scene has a frame for each load step, with less and less stick", () => {
    const [{ frames }] = drum.run({ history: "uniform", cellSize: 12, loadSteps: 4 }).figures().scenes;
    const stuck = frames.slice(1).map(({ fields }) => fields[0].values.filter((state) => state === 1).length);
    expect(stuck).toHaveLength(4);
    expect(stuck.every((count, i) => i === 0 || count < stuck[i - 1])).toBe(true);
  });
});

describe("the running belt", () => {
  const COARSE = { history: "running", cellSize: 12, turnStep: 3, loadSteps: 2 };

  test("has the reference arcs, and reaches the same state by either way", () => {
    const found = results({ ...COARSE, traction: 0.5 });
    near(found.stickArc, 55, 4);
    near(found.slipArc, 117, 4);
    near(found.maxTraction, 0.9776, 0.005);
    near(runningBelt(drum.resolve(COARSE), 0.5, { shortcut: true }).speedLoss / found.speedLoss, 1, 0.01);
  });

  test("loses the speed that the balance of mass demands, 2φσ₀/E at small strain", () => {
    const stiff = drum.resolve({ ...COARSE, beltModulus: 5000, pretensionStress: 10 });
    near(runningBelt(stiff, 0.7, { shortcut: true }).speedLoss / ((2 * 0.7 * 10) / 5000), 1, 0.02);
  });
});

test.each([
  [{ traction: 1, cellSize: 12 }, /traction must be below φ_max = 0.97.*whole belt would slip/],
  [{ beltThickness: 200 }, /beltThickness.*thin beside the drum/],
  [{ cellSize: 0.01 }, /cellSize.*100,000/],
  [{ history: "running", friction: 1.2 }, /pretensionStress.*stretch/],
  [{ history: "steady" }, /history/],
])("%j is refused", (given, message) => {
  expect(() => drum.run(given)).toThrow(message);
});
