// A wide plate with a hole, under a tension σ. Kirsch: the stress at the hole's side is 3σ.
import { arc, fixed, isotropic, line, planeStress, solve, traction, triangulate } from "capstan-fem";

const side = 50;

// 1. Triangulate a quarter of the plate, finely at the hole. Each curve's name becomes a set of faces.
const mesh = triangulate({
  outline: {
    bottom: line([1, 0], [side, 0]),
    right: line([side, 0], [side, side]),
    top: line([side, side], [0, side]),
    left: line([0, side], [0, 1]),
    hole: arc([0, 0], 1, Math.PI / 2, 0),
  },
  size: ([x, y]) => 0.04 + 0.2 * Math.abs(Math.hypot(x, y) - 1),
  order: 2,
});

// 2. Hold the planes of symmetry, and pull along x by 1 MPa.
const plate = solve({
  mesh,
  kinematics: planeStress({ thickness: 1 }),
  materials: { body: isotropic({ E: 210e3, nu: 0.3 }) },
  constraints: [fixed("left", "x"), fixed("bottom", "y")],
  loads: [traction("right", [1, 0])],
});

export const [concentration] = plate.stressAt([0, 1]);
console.log(`Stress concentration ${concentration.toFixed(3)}; Kirsch 3`);
