import { describe, expect, test } from "vitest";
import { sum } from "../../src/models/numerics.ts";
import { REFERENCE } from "../../src/models/rope-shell/claims.ts";
import { sectionOf } from "../../src/models/rope-shell/geometry.ts";
import shell from "../../src/models/rope-shell/model.ts";
import { inContact, press } from "../../src/models/rope-shell/pressing.ts";
import { shellResults, sinkOf } from "../../src/models/rope-shell/results.ts";

const results = (given) => shell.run(given).results;
const error = (computed, target) => Math.abs(computed / target - 1);
const THIN = { cordDiameter: 8, pitch: 16, thickness: 13.6, divisions: 4 };

describe("an inner cord", () => {
  test.each(REFERENCE)("t/d = $t, h/d = $h, stuck $stuck is within 0.5 percent of the reference", (row) => {
    const found = results({ cordDiameter: 5, pitch: 5 * row.t, thickness: 5 * row.h, stuck: row.stuck });
    expect(error(found.pressureFactor, row.pressureFactor)).toBeLessThan(0.005);
    expect(error(found.sinkFactor, row.sinkFactor)).toBeLessThan(0.005);
  });

  test("its pressure stays smooth and its factors converge at ν = 0.4999", () => {
    const [coarse, fine] = [12, 20].map((divisions) => results({ poisson: 0.4999, divisions }));
    for (const name of ["pressureFactor", "stressFactor", "shearFactor", "sinkFactor"]) {
      expect(error(coarse[name], fine[name])).toBeLessThan(0.01);
    }
    const { face } = press(shell.resolve({ poisson: 0.4999 }));
    const falls = face.slice(1).map(({ pressure }, i) => face[i].pressure - pressure);
    expect(Math.min(...falls)).toBeGreaterThan(-1e-3 * face[0].pressure);
  });

  test("more rubber beneath it is a confined layer, which sinks by p·Δh·(1 + ν)(1 − 2ν)/(E(1 − ν))", () => {
    const [thin, thick] = [20, 30].map((drumCover) =>
      results({ drumCover, thickness: drumCover + 15, divisions: 4 }),
    );
    expect(error(thick.sink - thin.sink, (thin.meanPressure * 10 * 1.49 * 0.02) / (4.5 * 0.51))).toBeLessThan(
      0.005,
    );
  });

  test("on a rigid cord the von Mises stress is nearly all shear", () => {
    const { stressFactor, shearFactor } = results();
    expect(error(stressFactor, Math.sqrt(3) * shearFactor)).toBeLessThan(0.005);
  });
});

describe("friction", () => {
  test.each([0, 1])("at μ = %s contact gives what the linear solve does", (friction) => {
    const params = shell.resolve({ ...THIN, friction });
    const [linear, contact] = [press(params), inContact(params, sectionOf(params))];
    expect(linear.solution.contacts).toHaveLength(0);
    for (const name of ["pressureFactor", "stressFactor", "sink"]) {
      expect(error(shellResults(params, contact)[name], shellResults(params, linear)[name])).toBeLessThan(
        0.005,
      );
    }
  });

  test("a little lets part of the face slip, between sliding and stuck", () => {
    const [sliding, partial, stuck] = [{}, { friction: 0.1 }, { stuck: true }].map((face) =>
      results({ ...THIN, ...face }),
    );
    expect(partial.slipShare).toBeGreaterThan(0.2);
    expect(partial.slipShare).toBeLessThan(1);
    expect(partial.sink).toBeLessThan(sliding.sink);
    expect(partial.sink).toBeGreaterThan(stuck.sink);
  });

  test("cords far apart under a thin cover lift the rubber between them", () => {
    const { face } = press(shell.resolve({ ...THIN, pitch: 60 }));
    expect(Math.min(...face.map(({ pressure }) => pressure))).toBe(0);
  });
});

describe("lagging", () => {
  test("of the belt's own rubber, stuck, is a thicker cover", () => {
    const lagged = results({ ...THIN, stuck: true, laggingThickness: 6 });
    const thicker = results({ ...THIN, stuck: true, thickness: 19.6, drumCover: 8.8 });
    expect(error(lagged.sink, thicker.sink)).toBeLessThan(0.005);
  });

  test("stuck under the whole width takes the whole load", () => {
    const { solution } = press(shell.resolve({ ...THIN, stuck: true, cords: 3, laggingThickness: 6 }));
    expect(error(solution.reaction("lagging base")[1], (1.5 * 7000) / 800)).toBeLessThan(1e-8);
  });

  test("that is very stiff is a steel drum", () => {
    const lagged = results({ ...THIN, friction: 0.1, laggingThickness: 6, laggingModulus: 1e5 });
    expect(error(lagged.sink, results({ ...THIN, friction: 0.1 }).sink)).toBeLessThan(0.005);
  });
});

describe("the whole width", () => {
  test("the middle of a wide belt that is stuck is an inner cord, and its edges sink more", () => {
    const pressed = press(shell.resolve({ ...THIN, stuck: true, cords: 21 }));
    const sinks = pressed.cords.map((cord) => sinkOf(pressed, cord));
    expect(error(sinks[0], results({ ...THIN, stuck: true }).sink)).toBeLessThan(0.01);
    expect(sinks.at(-1)).toBeGreaterThan(1.2 * sinks[0]);
  });

  test.each([{}, { friction: 0.3 }, { friction: 0.3, laggingThickness: 8 }])(
    "a broken cord carries nothing, with %j",
    (drum) => {
      const [left, right] = [1, 4].map((brokenCord) =>
        press(shell.resolve({ ...drum, cords: 4, brokenCord, divisions: 2 })),
      );
      expect(
        error(sum(left.face.map(({ pressure, width }) => pressure * width)), (3 * 7000) / 800),
      ).toBeLessThan(1e-4);
      expect(sinkOf(left, left.cords[0])).toBeLessThan(sinkOf(left, left.cords[1]));
      expect(error(sinkOf(left, left.cords[3]), sinkOf(right, right.cords[0]))).toBeLessThan(1e-3);
    },
  );
});

test.each([
  [{ cordDiameter: 16 }, /cordDiameter must be below 15 mm/],
  [{ thickness: 8.15 }, /thickness.*cover the cords/],
  [{ drumCover: 14 }, /drumCover.*both faces/],
  [{ brokenCord: 2 }, /set cords as well/],
  [{ cords: 3, brokenCord: 4 }, /brokenCord must be at most 3/],
  [{ cords: 200 }, /lower divisions/],
  [{ poisson: 0.5 }, /poisson/],
])("%j is refused", (given, message) => {
  expect(() => shell.run(given)).toThrow(message);
});
