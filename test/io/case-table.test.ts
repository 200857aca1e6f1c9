import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCaseTable } from "../../src/io/tables/cases.ts";
import { formatResults } from "../../src/io/tables/results.ts";
import { decodeText } from "../../src/io/text.ts";
import { InputError } from "../../src/support/errors.ts";
import { toy } from "../study/toy.ts";

const read = (content, options) =>
  parseCaseTable(decodeText(Buffer.from(content)), "cases.csv", toy, options).cases;
const givenIn = (content, options) => read(content, options).map(({ given }) => given);
const CLEAN = [
  { tension: 16200, friction: 0.25 },
  { tension: 1500.5, friction: 0.3 },
];
const windows1251 = (text) =>
  [...text].map((letter) => letter.charCodeAt(0)).map((code) => (code > 0x400 ? code - 0x350 : code));

describe("tables as spreadsheets save them", () => {
  test.each(
    Object.entries({
      plain: "tension,friction\n16200,0.25\n1500.5,0.3\n",
      "semicolons and decimal commas": "tension;friction\r\n16200;0,25\r\n1500,5;0,3",
      "quoted decimal commas": 'tension, friction\n16200, "0,25"\n"1500,5", "0,3"',
      tabs: "tension\tfriction\n16 200\t0,25\n1\u00a0500,5\t0,3",
      spaces: "tension  friction\n16200    0.25\n 1500.5  0.3",
      "a title, empty rows and capitals":
        "Tension, second series;;\n;;\nTENSION;Friction;\n\n16200;0,25;\n;;\n1500,5;0,3;\n",
      "a separator line, a comment and a repeated header":
        "sep=;\ntension;friction\n# dry\n16200;0,25\ntension;friction\n1500,5;0,3",
      "units in the header": "tension [kN];friction, %\n16,200;25\n1,5005;30",
      "units beneath the header": "tension,friction\nkN,-\n16.2,0.25\n1.5005,0.3",
      "units in the cells": "tension (N),friction\n16.2 kN,25%\n1500.5,0.3",
      "commas between thousands": 'tension,friction\n"16,200",0.25\n"1,500.5",0.3',
      "an index with no heading": ",tension,friction\n0,16200,0.25\n1,1500.5,0.3",
      "UTF-16": Buffer.from("\ufefftension\tfriction\r\n16200\t0,25\r\n1500,5\t0,3\r\n", "utf16le"),
      "Windows-1251": windows1251("Опыты\ntension, кН;friction\n16,2;0,25\n1500,5 Н;0,3"),
    }),
  )("%s", (_, content) => {
    expect(givenIn(content)).toEqual(CLEAN);
  });

  test("a single column may have decimal commas", () => {
    expect(givenIn("friction\n0,25\n0,3")).toEqual([{ friction: 0.25 }, { friction: 0.3 }]);
  });

  test("an empty cell leaves its parameter out, and names and notes are carried along", () => {
    expect(read("Name,wrap,lagging,site,year\nA,,RUBBER,north,2020", { keep: ["year"] })).toEqual([
      { given: { lagging: "rubber" }, labels: { Name: "A", site: "north", year: "2020" } },
    ]);
  });

  test("totals and a signature are no cases, and the user is told", () => {
    const { cases, notes } = parseCaseTable(
      "name;wrap\nA;90\nB;\nИтого;90\nChecked on Monday",
      "cases.csv",
      toy,
    );
    expect(cases.map(({ given }) => given)).toEqual([{ wrap: 90 }, {}]);
    expect(notes.join()).toMatch(/csv:4 \(and 1 more\): "Итого" is not taken.*csv:3: .* empty/);
  });

  test("a stated decimal mark settles a doubt", () => {
    const table = "tension;friction\n16.200;0,25";
    expect(() => read(table)).toThrow('cases.csv:2: "16.200" may mean 16.200 or 16200.');
    expect(givenIn(table, { decimal: "comma" })[0].tension).toBe(16200);
    expect(givenIn(table, { decimal: "point" })[0].tension).toBe(16.2);
  });

  test("any numbers come back, under any separator and decimal mark", () => {
    const numbers = fc.array(
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => x + 0),
      { minLength: 1 },
    );
    const style = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."]);
    const property = fc.property(numbers, style, (values, [separator, mark]) => {
      const rows = [["tension", "friction"], ...values.map((value) => [value, 0.5])];
      const text = rows.map((row) => row.join(separator).replaceAll(".", mark)).join("\n");
      expect(givenIn(text).map(({ tension }) => tension)).toEqual(values);
    });
    fc.assert(property, { seed: 1 });
  });

  test("any text is read or refused", () => {
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...'01.,;"\n #m[]', "wrap", "wet") }),
      (text) => {
        try {
          return read(`wrap${text}`).length > 0;
        } catch (error) {
          return error instanceof InputError;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

test.each([
  ["tension,frction\n1,0.3", 'The column "frction" is not a parameter. Did you mean "friction"?'],
  ["tension,laging\n1,rubber", 'Did you mean "lagging"?'],
  ["title\n\ntension,friction\n1,0.3\n\n2,high", "cases.csv:6: friction must be a number"],
  ['name,tension\n"two\nlines",1\nB,#DIV/0!', "cases.csv:4: tension must be a number"],
  ["tension\n1\n#N/A", "cases.csv:3: tension must be a number"],
  ["tension,friction\n1,0,3", "cases.csv:2: This row has more cells"],
  ['name,tension\n"A,1\nB,2', "cases.csv:2: A quotation mark"],
  ["tension [mm]\n1", "mm has the wrong dimension"],
  ["tension,Tension\n1,2", "tension has two columns"],
  ["tension,friction\n", "no cases"],
  ["1,2\n3,4", "No header row"],
  ["PK\x03\x04", "save the table as CSV"],
])("%j is refused", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

describe("results.csv", () => {
  const rows = [
    { ...toy.run({ friction: 0, broken: [1, 2] }), labels: { name: "=1+1" } },
    { params: { ...toy.resolve(), friction: -1 }, labels: { name: 'б, "в"' }, error: "@too\nlow" },
  ];
  const text = formatResults(toy, ["friction"], rows);

  test("keeps users' text as text, and numbers as numbers", () => {
    const [header, first, second] = text.split("\n");
    expect(header).toMatch(/^\ufeffcase,name,friction,pull,status,error,belt,/);
    expect(first).toMatch(/^1,"'=1\+1",0,1000,ok,,/);
    expect(second).toMatch(/^2,"б, ""в""",-1,,failed,"'@too low",/);
  });

  test("can be read back as a table of cases", () => {
    const cases = read(text);
    expect(cases.map(({ labels }) => labels)).toEqual(rows.map(({ labels }) => labels));
    expect(toy.resolve(cases[0].given)).toEqual(rows[0].params);
  });
});
