import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/index.ts";
import { peakOf, shaftForce, slidingTension, tension } from "../../src/models/rope-coupling/formulas.ts";
import { pointOnRope, ropeLength, ropePath } from "../../src/models/rope-coupling/geometry.ts";
import coupling from "../../src/models/rope-coupling/model.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const digits = (value, count) => Number(value.toPrecision(count));

describe("the formulas", () => {
  test.each([
    [0.5, "0.0058947", "193.24", "0.973"],
    [1.5, "0.053039", "235.18", "0.799"],
    [2.5, "0.147253", "318.98", "0.589"],
    [3.5, "0.288389", "444.53", "0.423"],
  ])("give the reference values to their digits at an offset of %s mm", (offset, ...reference) => {
    const { maxElongation, maxTension, cycleRatio, restLength, peakAngle } = coupling.run({ offset }).results;
    expect([maxTension.toFixed(2), cycleRatio.toFixed(3)]).toEqual(reference.slice(1));
    // The true peak lies just short of 45°, so it may exceed one read off a grid by a unit in the last digit.
    expect(Math.abs(maxElongation - Number(reference[0]))).toBeLessThan(10 ** (2 - reference[0].length));
    expect(restLength.toFixed(5)).toBe("184.37079");
    expect(peakAngle).toBeCloseTo(45, 0);
  });

  test("give the reference force on the shafts", () => {
    expect([0.5, 3.5].map((offset) => digits(coupling.run({ offset }).results.shaftForce, 4))).toEqual([
      4.556, 73.14,
    ]);
  });

  test("the allowed offset gives the required safety, and there is none if the rope is too weak", () => {
    const offset = coupling.run({ requiredSafety: 6 }).results.allowedOffset;
    expect(coupling.run({ offset }).results.safetyFactor).toBeCloseTo(6, 5);
    expect(coupling.run({ requiredSafety: 20 }).results.allowedOffset).toBeUndefined();
  });

  test("any coupling is refused, or has an unbroken path whose gradient is the force on the shafts", () => {
    const given = fc.record({
      offset: between(0.1, 4),
      innerDiameter: between(30, 100),
      rollerDiameter: between(4, 28),
      mountingAngle: between(5, 150),
    });
    let accepted = 0;
    const holds = (values, rotation) => {
      try {
        coupling.run(values);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      accepted++;
      const params = coupling.resolve(values);
      const path = ropePath(params, rotation);
      const centre = pointOnRope(params, path, path[0].length);
      expect(Math.hypot(centre[0] - params.offset, centre[1])).toBeLessThan(1e-9);
      const [ahead, behind] = [1e-4, -1e-4].map((step) =>
        ropeLength({ ...params, offset: params.offset + step }, rotation),
      );
      expect(shaftForce(params, rotation)[0] / tension(params, rotation)).toBeCloseTo(
        (behind - ahead) / 2e-4,
        6,
      );
    };
    fc.assert(fc.property(given, between(0, 7), holds), { seed: 1, numRuns: 40 });
    expect(accepted).toBeGreaterThan(20);
  });
});

describe("a rope of bars", () => {
  test.each([0.5, 3.5])("without friction is within 1 percent of the added tension at %s mm", (offset) => {
    const [formulas, bars] = [false, true].map(
      (finiteElements) => coupling.run({ offset, finiteElements }).results,
    );
    expect(Math.abs(bars.addedTension / formulas.addedTension - 1)).toBeLessThan(0.01);
    expect(Math.abs(bars.shaftForce / formulas.shaftForce - 1)).toBeLessThan(0.02);
  });

  test("with friction reaches Euler's tension", () => {
    const { params, results } = coupling.run({ offset: 3.5, friction: 0.15 });
    const euler = peakOf((rotation) => slidingTension(params, rotation)).value;
    expect(results.maxTension / euler).toBeCloseTo(1, 2);
    expect(results.minTension).toBeLessThan(params.workingTension);
  });
});

test("the scene's tension is that of its chart, frame by frame", () => {
  const [{ frames, chart }] = coupling.run({ offset: 3.5 }).figures().scenes;
  expect(frames.map(({ at }) => at)).toEqual(chart.series[0].x);
  expect(frames[9].fields[0].values[0]).toBeCloseTo(444.53, 1);
  expect(chart.series[0].y[9]).toBeCloseTo(444.53, 1);
});

test.each([
  [{ innerDiameter: 110, mountingAngle: 5 }, /roller would overlap a clamp, even between aligned/],
  [{ offset: 40 }, /At offset 40 mm a roller would overlap a clamp/],
  [{ offset: 12 }, /rope breaks.*holds below/],
  [{ rollerDiameter: 70 }, /rollerDiameter.*between the two rollers/],
  [{ workingTension: 3000 }, /workingTension.*break/],
])("%j is refused", (given, message) => {
  expect(() => coupling.run(given)).toThrow(message);
});
