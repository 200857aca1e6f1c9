// A long rubber hose under pressure. Lamé: the hoop stress in the bore is p (b² + a²) / (b² − a²).
import { axisymmetric, fixed, isotropic, pressure, rectangle, solve } from "capstan-fem";

const [inner, outer, p] = [10, 20, 0.1];

// 1. In axisymmetry x is the radius and y the axis. Rubber gets a formulation that does not lock.
const hose = solve({
  mesh: rectangle({ origin: [inner, 0], width: outer - inner, height: 2, cells: [16, 2], order: 2 }),
  kinematics: axisymmetric(),
  materials: { body: isotropic({ E: 4.5, nu: 0.4999 }) },
  constraints: [fixed("bottom", "y"), fixed("top", "y")],
  loads: [pressure("left", p)],
});

// 2. The third stress component is the hoop stress.
export const hoopStress = hose.stressAt([inner, 1])[2];
export const [swelling] = hose.displacementAt([inner, 1]);

const lame = (p * (outer ** 2 + inner ** 2)) / (outer ** 2 - inner ** 2);
console.log(`Hoop stress ${hoopStress.toFixed(4)} MPa; Lamé ${lame.toFixed(4)} MPa`);
console.log(`The bore widens by ${swelling.toFixed(3)} mm`);
