// A rigid ball of radius R pressed a depth d into steel. Hertz: the force is 4/3 E* √(R d³), E* = E / (1 − ν²).
import { axisymmetric, contact, fixed, graded, isotropic, rectangle, rigidSphere, solve } from "capstan-fem";

const [radius, depth, E, nu] = [10, 0.001, 210e3, 0.3];

// 1. A block a thousand times wider than the contact, with its cells graded towards the point of touch.
const cells = graded(40, 8000);
const mesh = rectangle({ width: 100, height: 100, cells: [cells, cells], order: 2 });

// 2. The ball rises into the block's bottom face. Contact needs no penalty or step size.
const block = solve({
  mesh,
  kinematics: axisymmetric(),
  materials: { body: isotropic({ E, nu }) },
  constraints: [fixed("top")],
  contacts: [contact("bottom", rigidSphere({ centre: [0, depth - radius], radius }))],
});

export const force = block.contact().force[1];
export const peakPressure = Math.max(...block.contact().pressure);

const hertz = (4 / 3) * (E / (1 - nu ** 2)) * Math.sqrt(radius * depth ** 3);
console.log(`Force ${force.toFixed(2)} N; Hertz ${hertz.toFixed(2)} N`);
console.log(`Peak pressure ${peakPressure.toFixed(0)} MPa`);
