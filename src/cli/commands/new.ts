import { writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../support/errors.ts";
import { attempt, makeFolder } from "../files.ts";
import { print } from "../terminal.ts";

export function register(program: Command): void {
  program
    .command("new")
    .description("Write a small working model to start your own from.")
    .argument("<name>", "the model's name; its file is NAME.ts")
    .action((given: string) => {
      const stem = given.replace(/\.ts$/i, "");
      const name = basename(stem);
      if (!/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(name)) {
        throw new InputError(
          `"${name}" cannot name a model. Use letters, digits and hyphens, as in rubber-pad.`,
        );
      }
      const path = `${stem}.ts`;
      makeFolder(dirname(path));
      attempt(`write ${path}`, () => writeFileSync(path, template(name), { flag: "wx" }));
      print(`Wrote ${path}. Run it with:\n  capstan run ${dirname(path) === "." ? `./${name}.ts` : path}`);
    });
}

function template(name: string): string {
  return `import { defineModel, fixed, isotropic, planeStress, rectangle, sceneOf, solve, traction } from "capstan-fem";

export default defineModel({
  name: "${name}",
  question: "How far does the tip of a cantilever drop under a force?",
  parameters: {
    length: { default: 100, unit: "mm", above: 0, description: "Length of the beam" },
    height: { default: 10, unit: "mm", above: 0, description: "Height of the section" },
    width: { default: 5, unit: "mm", above: 0, description: "Width of the section" },
    modulus: { default: 210e3, unit: "MPa", above: 0, description: "Young's modulus" },
    force: { default: 100, unit: "N", description: "Downward force on the tip" },
    divisions: { default: 4, integer: true, min: 1, refines: "count", description: "Cells in the height" },
  },
  results: {
    deflection: { unit: "mm", description: "Drop of the tip" },
  },
  run({ length, height, width, modulus, force, divisions }) {
    const beam = solve({
      mesh: rectangle({ width: length, height, cells: [10 * divisions, divisions], order: 2 }),
      kinematics: planeStress({ thickness: width }),
      materials: { body: isotropic({ E: modulus, nu: 0.3 }) },
      constraints: [fixed("left")],
      loads: [traction("right", [0, -force / (height * width)])],
    });
    return {
      results: { deflection: -beam.displacementAt([length, height / 2])[1] },
      figures: () => ({ scenes: [sceneOf(beam, { title: "The bent beam" })] }),
    };
  },
});
`;
}
