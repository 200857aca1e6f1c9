/**
 * The rope as tension-only bars over rigid rollers. It is solved in the frame that turns with the
 * coupling, where the clamps stand still and both rollers go round a circle of radius Δ.
 */
import {
  bar,
  contact,
  fixed,
  nameCells,
  nodePoint,
  type Point,
  planeStress,
  polyline,
  rigidCylinder,
  type Solution,
  solve,
} from "../../index.ts";
import { linspace } from "../numerics.ts";
import type { RopeState } from "./formulas.ts";
import { pointOnRope, restLength, ropePath } from "./geometry.ts";
import type { Coupling } from "./parameters.ts";

const ROLLERS = ["first roller", "second roller"];

function turned([x, y]: Point, angle: number): Point {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

function stateOf(solution: Solution, rotation: number): RopeState {
  const { mesh, displacement, contacts } = solution;
  const bars = solution.barForces("rope");
  const nodes = Array.from({ length: bars.length + 1 }, (_, node) => node);
  const pull = [0, 1].map((axis) => -contacts[0].force[axis] - contacts[1].force[axis]);
  return {
    rotation,
    points: nodes.map((node) =>
      turned(
        nodePoint(mesh, node).map((x, axis) => x + displacement[2 * node + axis]),
        rotation,
      ),
    ),
    tensions: nodes.map((node) => (bars[Math.max(node - 1, 0)] + bars[Math.min(node, bars.length - 1)]) / 2),
    force: turned(pull, rotation),
  };
}

/** The rope at rotations that rise from 0. Under friction half a revolution goes first, to settle the cycle. */
export function barRope(coupling: Coupling, rotations: readonly number[]): RopeState[] {
  const { offset, friction, rollerDiameter, barsPerRoller } = coupling;
  const aligned = ropePath({ ...coupling, offset: 0 }, 0);
  const length = restLength(coupling);
  const count = Math.ceil((barsPerRoller * length) / (Math.PI * rollerDiameter));
  const runIn = friction > 0 ? linspace(-Math.PI, 0, 13).slice(0, -1) : [];
  const { steps } = solve({
    mesh: nameCells(
      polyline(linspace(0, length, count + 1).map((distance) => pointOnRope(coupling, aligned, distance))),
      "rope",
    ),
    kinematics: planeStress(),
    largeDisplacement: true,
    materials: {
      rope: bar({
        E: coupling.ropeModulus,
        area: coupling.ropeArea,
        tensionOnly: true,
        pretension: coupling.workingTension,
      }),
    },
    constraints: [fixed("start"), fixed("end")],
    contacts: aligned.map(({ roller }, half) =>
      contact("rope", rigidCylinder({ centre: roller, radius: rollerDiameter / 2 }), {
        name: ROLLERS[half],
        friction,
      }),
    ),
    steps: [...runIn, ...rotations].map((rotation) => ({
      increments: 1,
      move: Object.fromEntries(
        ROLLERS.map((name) => [name, { translation: turned([offset, 0], -rotation) }]),
      ),
    })),
  });
  return rotations.map((rotation, index) => stateOf(steps[runIn.length + index], rotation));
}
