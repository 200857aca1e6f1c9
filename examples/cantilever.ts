// A cantilever under a tip force F. With shear, beam theory gives δ = F L³ / 3EI + F L / (5/6 G A).
import { fixed, isotropic, planeStress, rectangle, solve, traction } from "capstan-fem";

const [length, height, E, nu] = [100, 10, 210e3, 0.3];

// 1. Mesh with quadratic cells, clamp one end, shear the other by 1 MPa, and solve.
const beam = solve({
  mesh: rectangle({ width: length, height, cells: [40, 4], order: 2 }),
  kinematics: planeStress({ thickness: 1 }),
  materials: { body: isotropic({ E, nu }) },
  constraints: [fixed("left")],
  loads: [traction("right", [0, -1])],
});

// 2. Read the solution at a point and on a set.
export const deflection = -beam.displacementAt([length, height / 2])[1];
export const reaction = beam.reaction("left")[1];

const theory = (4 * length ** 3) / (E * height ** 2) + (2.4 * (1 + nu) * length) / E;
console.log(`Deflection ${deflection.toFixed(4)} mm; beam theory ${theory.toFixed(4)} mm`);
console.log(`Reaction ${reaction.toFixed(2)} N`);
