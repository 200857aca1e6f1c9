/** Contact against closed forms, with the default settings. Usage: npx tsx benchmarks/contact.ts */
import {
  capstan,
  cattaneoMindlin,
  hertzAxisymmetric,
  hertzCylinder,
  hertzSolid,
  inclinedCrack,
  PATCHES,
  patchTest,
} from "./contact/cases.ts";
import { printComparisons } from "./table.ts";

printComparisons([
  ...PATCHES.map((cells) => patchTest(...cells)),
  ...hertzCylinder(),
  ...hertzAxisymmetric(),
  ...hertzSolid(),
  ...hertzSolid("hex20", 8),
  ...cattaneoMindlin(),
  ...inclinedCrack(),
  ...[0.1, 0.35, 0.6].flatMap((friction) => capstan(friction)),
]);
