import { expect, test } from "vitest";
import { assembly, crowned } from "../../../benchmarks/contact/bodies.ts";
import { ConstraintMap } from "../../../src/fem/constraints/constraint-map.ts";
import { returned } from "../../../src/fem/contact/coulomb.ts";
import { Interface } from "../../../src/fem/contact/interface.ts";
import { discretise } from "../../../src/fem/discretisation.ts";
import {
  box,
  CONTACT_STATE,
  contact,
  isotropic,
  planeStrain,
  rectangle,
  rigidCylinder,
  rigidSphere,
} from "../../../src/index.ts";

const PENALTY = { normal: 1, shear: 1 };

/** The middle node of an upper block, pressed and dragged, with its force and tangent at any displacement. */
function pressedNode(dimension, obstacle, friction) {
  const block = (y, cells) =>
    dimension === 2
      ? rectangle({ width: 2, height: 1, origin: [-1, y], cells: [cells, 1] })
      : box({ size: [2, 1, 2], origin: [-1, y, -1], cells: [cells, 1, cells] });
  const mesh = assembly({ upper: crowned(block(0, 4), 100, 1), lower: block(-1, 3) });
  const space = discretise({
    mesh,
    kinematics: dimension === 2 ? planeStrain() : undefined,
    materials: { body: isotropic({ E: 1, nu: 0 }) },
  });
  const { regions, dofCount } = space;
  const pair = new Interface(
    space,
    contact("upper bottom", obstacle, { friction, sliding: "finite" }),
    regions,
  );
  const stiffness = new Float64Array(dofCount / dimension).fill(1);
  pair.beginStep(
    { regions, constraints: new ConstraintMap(space, []), stiffness, placed: false },
    new Float64Array(dofCount),
  );
  const displacement = new Float64Array(dofCount).map(
    (_, dof) =>
      (dof < 10 * 5 ** (dimension - 2) * dimension ? [0.02, -0.03, 0.01][dof % dimension] : 0) +
      0.002 * Math.sin(dof),
  );
  pair.follow(displacement);
  const node = pair.nodes[pair.nodes.length >> 1];
  const { tangent: along } = node;

  const evaluate = (at) => {
    node.tangent = along;
    pair.follow(at);
    node.grip = returned(node.law(PENALTY), [0, 0, 0]);
    let added: { force: Float64Array; tangent: Float64Array };
    node.assemble(
      {
        wantsTangent: true,
        add: (_, force, tangent) => {
          added = { force: force.slice(), tangent: tangent.slice() };
        },
      },
      PENALTY,
    );
    return added;
  };
  return { node, displacement, evaluate };
}

const OBSTACLES = [
  ["a circle", 2, rigidCylinder({ centre: [0, -1], radius: 1 })],
  ["a cylinder", 3, rigidCylinder({ centre: [0, -1, 0], radius: 1, axis: [1, 0, 2] })],
  ["a sphere", 3, rigidSphere({ centre: [0, -1, 0], radius: 1 })],
  ["a 2D mesh", 2, "lower top"],
  ["a 3D mesh", 3, "lower top"],
] as const;

for (const [state, friction] of [
  ["stick", 5],
  ["slip", 0.2],
] as const) {
  test.each(OBSTACLES)(
    `in ${state} on %s, the tangent is the derivative of the force`,
    (_, dimension, obstacle) => {
      const { node, displacement, evaluate } = pressedNode(dimension, obstacle, friction);
      const { tangent } = evaluate(displacement);
      expect(node.grip.state).toBe(CONTACT_STATE[state]);
      const size = node.link.nodes.length * dimension;
      let worst = 0;
      for (let column = 0; column < size; column++) {
        const dof = node.link.nodes[Math.floor(column / dimension)] * dimension + (column % dimension);
        const [ahead, behind] = [1e-6, -1e-6].map(
          (step) => evaluate(displacement.with(dof, displacement[dof] + step)).force,
        );
        for (let row = 0; row < size; row++) {
          worst = Math.max(worst, Math.abs((ahead[row] - behind[row]) / 2e-6 - tangent[row * size + column]));
        }
      }
      expect(worst).toBeLessThan(1e-7);
    },
  );
}
