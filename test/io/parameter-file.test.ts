import { expect, test } from "vitest";
import { parseParameterFile } from "../../src/io/parameter-file.ts";
import { toy } from "../study/toy.ts";

const read = (text, file) => parseParameterFile(text, file, toy.parameters);

test.each([
  ["p.json", '{"width": 912, "wet": true, "broken": [1, 2]}'],
  ["p.json", '{\n\t"params": {\n\t\t"Width": "0.912 m", "wet": "yes", "broken": "1, 2", "wrap": null}}'],
  ["p.yaml", "# A wet drum\nwidth: 0,912 m\nwet: yes\nbroken:\n  - 1\n  - 2\n"],
])("%s: %j", (file, text) => {
  expect(read(text, file)).toEqual({ width: 912, wet: true, broken: [1, 2] });
});

test.each([
  [
    "p.json",
    '{\n"width": 1,\n"frction": 2}',
    'p.json:3: Unknown parameter "frction". Did you mean "friction"?',
  ],
  ["p.json", '{\n"friction": 0,5}', "p.json:2: This is not valid JSON"],
  ["p.json", '{"width": 1, "width": 2}', "width is given twice"],
  ["p.json", "[1, 2]", "Expected a name and a value"],
  ["p.json", "[".repeat(10_000), "nested more than 32 deep"],
  ["p.yaml", "wrap: 90\nwidth: 3 kN", "p.yaml:2: width"],
  ["p.yaml", "wrap: 90\n\nfriction: 7", "p.yaml:3: friction must be from 0 to 1.2"],
  ["p.yaml", "wrap: [90\nwidth: 3", "not valid YAML"],
  ["p.yaml", "wrap: *missing", "p.yaml:1"],
  ["p.yaml", "broken: &a [*a]", "p.yaml:1"],
])("%s: text %# is refused", (file, text, message) => {
  expect(() => read(text, file)).toThrow(message);
});
