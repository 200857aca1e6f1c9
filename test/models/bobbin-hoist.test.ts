import { expect, test } from "vitest";
import { brake } from "../../src/models/bobbin-hoist/braking.ts";
import { analyseHoist } from "../../src/models/bobbin-hoist/hoist.ts";
import model from "../../src/models/bobbin-hoist/model.ts";
import spiral from "../../src/models/winding-spiral/model.ts";
import { expectClose } from "../fem/close.ts";

const SMALL = { depth: 60, cords: 6, payload: 4000 };

test("a light belt on a soft roll is two springs in series, and a sudden brake doubles the load", () => {
  const roll = { stiffness: 1e6, mass: 0, drivenMass: 0 };
  const { frequency, peakAddedForce } = brake(
    { length: 100, rigidity: 1e8, massPerLength: 1e-5, payload: 5000, roll },
    2,
    0,
  );
  expectClose([frequency], [10 / (2 * Math.PI)], 1e-6);
  expectClose([peakAddedForce], [2e4], 1e-3);
});

test("the modes give the force that a chain of masses does, stepped in time", () => {
  const roll = { stiffness: 2e6, mass: 4000, drivenMass: 5000 };
  const hanging = { length: 400, rigidity: 1.5e8, massPerLength: 30, payload: 1e4, roll };
  const [links, dt, deceleration, brakeTime] = [80, 5e-4, 3, 0.4];
  const [k, piece] = [(1.5e8 * links) / 400, (30 * 400) / links];
  const own = Array.from({ length: links + 1 }, (_, i) =>
    i === 0 ? piece / 2 : i === links ? piece / 2 + 1e4 : piece,
  );
  const [u, v] = [own.map(() => 0), own.map(() => 0)];
  const { addedForce } = brake(hanging, deceleration, brakeTime);
  const [stepped, modal] = [[], []];
  for (let step = 0; step * dt < 3; step++) {
    const a = deceleration * Math.min(1, (step * dt) / brakeTime);
    const pull = (i) => (i < 0 ? roll.stiffness * u[0] : i < links ? k * (u[i + 1] - u[i]) : 0);
    if (step % 200 === 0) {
      stepped.push(1.5 * pull(0) - 0.5 * pull(1));
      modal.push(addedForce(step * dt));
    }
    for (const [i, mass] of own.entries()) {
      v[i] +=
        (dt * (pull(i) - pull(i - 1) + a * (mass + (i === 0 ? roll.drivenMass : 0)))) /
        (mass + (i === 0 ? roll.mass : 0));
    }
    for (const i of own.keys()) u[i] += dt * v[i];
  }
  expectClose(modal, stepped, 2e-3);
});

test("in real units, the core carries the turns' forces and the turns take up the shaft", () => {
  const { positions, woundAt } = analyseHoist(
    model.resolve({ ...SMALL, beltMass: 5, rubberCoupling: false }),
  );
  const top = positions.at(-1);
  expect(woundAt[0]).toBeCloseTo(9.80665 * (4000 + 5 * 90), 6);
  expectClose([top.pressure[0] * 6 * 15 * 1000], [top.tension.reduce((sum, force) => sum + force)]);
  const area = Math.PI * ((1 + 0.0249 * top.turns) ** 2 - (1 + 0.0249 * 3) ** 2);
  expectClose([area / 0.0249], [60 - top.depth]);
});

test("with no slack turn, the roll's stiffness is that of winding-spiral", () => {
  const [bottom] = analyseHoist(model.resolve(SMALL)).positions;
  const { stiffness } = spiral.run({
    belt: "ST4000",
    coreRadius: 1000,
    turns: 3,
    cords: 6,
    degree: 24,
  }).results;
  expectClose([bottom.torsionalStiffness], [(6 * stiffness * (1000 + 2.5 * 24.9) ** 2) / 1e3]);
});

test("units may be typed, and a shaft too deep for its core is refused", () => {
  const { results } = model.run({ ...SMALL, payload: "4 t", coreRadius: "1 m", deceleration: "3 m/s^2" });
  expect(results.topFrequency).toBeLessThan(results.topFrequencyRigid);
  expect(results).toEqual(model.run(SMALL).results);
  expect(() => model.run({ depth: 5000, coreRadius: 100, belt: "ST1000", thickness: 5 })).toThrow(
    "Use a larger coreRadius",
  );
});
