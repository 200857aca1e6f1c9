// A model of your own, for capstan run, sweep, converge, fit and find. docs/tutorial.md builds it.
import * as fem from "capstan-fem";

export default fem.defineModel({
  name: "lagging",
  question: "What load presses a rigid roller a given depth into a drum's rubber lagging?",
  parameters: {
    radius: { default: 50, unit: "mm", min: 5, description: "Radius of the roller" },
    thickness: { default: 12, unit: "mm", above: 0, description: "Thickness of the lagging" },
    depth: { default: 0.3, unit: "mm", above: 0, description: "How far the roller sinks in" },
    friction: { default: 0.4, min: 0, max: 1.2, description: "Coefficient of friction" },
    cells: { default: 6, integer: true, min: 1, refines: "count", description: "Cells in the thickness" },
  },
  results: {
    load: { unit: "N/mm", description: "Force on each millimetre of the roller's length" },
    pressure: { unit: "MPa", description: "Greatest contact pressure" },
  },
  limits: ({ thickness }) => [{ parameter: "depth", max: thickness / 10, because: "strains must be small" }],
  run({ radius, thickness, depth, friction, cells }) {
    const width = 4 * (Math.sqrt(radius * depth) + thickness);
    const roller = fem.rigidCylinder({ centre: [0, thickness + radius - depth], radius });
    const half = fem.solve({
      mesh: fem.rectangle({
        width,
        height: thickness,
        cells: [fem.graded(5 * cells, 30), fem.graded(cells, 0.2)],
        order: 2,
      }),
      kinematics: fem.planeStrain(),
      materials: { body: fem.isotropic({ E: 4.5, nu: 0.49 }) },
      constraints: [fem.fixed("bottom"), fem.fixed("left", "x")],
      contacts: [fem.contact("top", roller, { friction })],
    });
    const { force, pressure } = half.contact();
    return {
      results: { load: -2 * force[1], pressure: Math.max(...pressure) },
      figures: () => ({ scenes: [fem.sceneOf(half, { mirrors: [{ axis: "x", at: 0 }], whole: true })] }),
    };
  },
});
