// A square bar of side a, twisted by θ over a length L. Saint-Venant: the energy is 0.1406 G a⁴ θ² / 2L.
import { writeFileSync } from "node:fs";
import { box, fixed, isotropic, pageOf, prescribed, sceneOf, solve } from "capstan-fem";

const [side, length, twist, E, nu] = [10, 40, 0.002, 210e3, 0.3];

// 1. Turn one end against the other. Both are free to warp, and one point holds the bar along its axis.
const bar = solve({
  mesh: box({ size: [side, side, length], origin: [-side / 2, -side / 2, 0], cells: [4, 4, 8], order: 2 }),
  materials: { body: isotropic({ E, nu }) },
  constraints: [
    fixed("back", "x", "y"),
    fixed([0, 0, 0], "z"),
    prescribed("front", ([x, y]) => ({ x: -twist * y, y: twist * x })),
  ],
});

const shearModulus = E / (2 * (1 + nu));
export const torsionFactor = (2 * length * bar.strainEnergy()) / (shearModulus * side ** 4 * twist ** 2);
console.log(`Torsion constant ${torsionFactor.toFixed(4)} a⁴; Saint-Venant 0.1406 a⁴`);

// 2. Save the deformed bar as a page that opens in any browser.
writeFileSync("twisted-bar.html", pageOf({ title: "A twisted bar", figures: { scenes: [sceneOf(bar)] } }));
