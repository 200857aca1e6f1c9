import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { capstanDat } from "../../benchmarks/decks/programs.ts";
import { InputError, measure, parseMesh, SolveError } from "../../src/index.ts";
import { IRRELEVANT, OUTPUT_ONLY, SUPPORTED, TUNING } from "../../src/io/deck/keywords.ts";
import { readDeck } from "../../src/io/deck/read.ts";
import { LabelIndex } from "../../src/io/lists.ts";
import { parseNumber } from "../../src/io/numbers.ts";
import { sourceOf } from "../../src/io/source.ts";
import { barMesh, CUBE, deckOf, meshCards, PULL, ROLLERS, STEEL, step } from "./decks.ts";

const DECK = deckOf(CUBE, STEEL, ROLLERS, step(PULL));
const SEEDED = { seed: 7, numRuns: 150 };
const bytesOf = (text) => new TextEncoder().encode(text);
const read = (text, files = {}) =>
  readDeck(sourceOf(text, "deck.inp"), (name) => sourceOf(files[name] ?? text, name));
const lineOf = (text, piece) => text.slice(0, text.indexOf(piece)).split("\n").length;

function expectPulled(deck, node = "7") {
  const [rows] = capstanDat(deck).values();
  expect(rows.get(node)).toEqual([0.004, -0.0012, -0.0012]);
}

describe("files as they come", () => {
  const windows1251 = Uint8Array.of(42, 42, 0xca, 0xf3, 0xe1, 0xff, 13, 10);
  test.each(
    Object.entries({
      "lower case": DECK.toLowerCase(),
      "CRLF and no last line end": DECK.trimEnd().replaceAll("\n", "\r\n"),
      "CR alone": DECK.replaceAll("\n", "\r"),
      "tabs after commas": DECK.replaceAll(", ", ",\t"),
      "tabs for commas": DECK.replace(/^[^*].*$/gm, (line) => line.replaceAll(", ", "\t")),
      "trailing commas": DECK.replaceAll("\n", ",\n"),
      "a byte-order mark": `\ufeff${DECK}`,
      "UTF-16": Buffer.from(`\ufeff** Куб\n${DECK}`, "utf16le"),
      "big-endian UTF-16 with no mark": Buffer.from(DECK, "utf16le").swap16(),
      "Windows-1251 comments": Buffer.concat([windows1251, bytesOf(DECK)]),
      "Fortran's exponents": DECK.replace("1000.", "1.0D+3").replace("0.3", "3.-1"),
      "a continued element and keyword": DECK.replace("4, 5, 6", "4,\n** a comment\n5, 6").replace(
        "ELSET=ALL, ",
        "ELSET=ALL,\n",
      ),
      "elements before nodes": DECK.replace(/(\*NODE[^*]*)(\*ELEMENT[^*]*)/, "$2$1"),
      "a node that no cell uses": DECK.replace("*ELEMENT", "2000000000, 9., 9., 9.\n*ELEMENT"),
      "sets of sets, with repeats and a vast range": DECK.replace(
        "2, 3, 6, 7",
        "2, 3, 3\n*NSET, NSET=B, GENERATE\n6, 2000000000, 999\n7, 7\n*NSET, NSET=X1\nB, b, X1",
      ),
    }),
  )("%s", (_, deck) => expectPulled(deck));

  test("any numbering, spacing and wrapping gives the same mesh", () => {
    const mesh = barMesh("hex20", 0.2);
    const [nodes, elements] = meshCards(mesh, "C3D20")
      .replaceAll(", \n", ", ")
      .split("*")
      .slice(1, 3)
      .map((card) => card.trim().split("\n").slice(1));
    const labels = fc.uniqueArray(fc.integer({ min: 1, max: 2 ** 31 - 1 }), {
      minLength: nodes.length,
      maxLength: nodes.length,
    });
    const styles = [
      fc.constantFrom(",", " , ", ",\t"),
      fc.constantFrom("\n", ",\r\n", "\n\n", ", \n**\n"),
      fc.integer({ min: 1, max: 21 }),
    ];
    fc.assert(
      fc.property(labels, ...styles, (label, comma, end, width) => {
        const nodeLines = nodes.map((line, k) => line.split(", ").with(0, label[k]).join(comma) + end);
        const elementLines = elements.flatMap((line) =>
          line
            .split(", ")
            .map(
              (field, k) =>
                `${k ? label[field - 1] : field}${k === 20 || k % width === width - 1 ? end : comma}`,
            ),
        );
        const again = parseMesh(`*node\n${nodeLines.join("")}*element,type=c3d20\n${elementLines.join("")}`);
        expect(again.blocks).toEqual(mesh.blocks);
        expect(Array.from(again.nodeLabels)).toEqual(label);
        expect(measure(again)).toBeCloseTo(measure(mesh), 9);
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });

  test("numbers are read as JavaScript reads them", () => {
    fc.assert(
      fc.property(
        fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
        fc.integer({ min: 0, max: 20 }),
        fc.constantFrom("e", "E", "d", "D"),
        (value, digits, letter) => {
          for (const text of [String(value), value.toExponential(digits), (value % 1e6).toFixed(digits)]) {
            const bytes = bytesOf(text.replace("e", letter));
            expect(parseNumber(bytes, 0, bytes.length)).toBe(Number(text));
          }
        },
      ),
      { ...SEEDED, numRuns: 1000 },
    );
    for (const text of ["", ".", "-", "1e", "1.2.3", "1-2", "e5", "1e999", "0x10", "NaN", "1 0"]) {
      expect(parseNumber(bytesOf(text), 0, text.length), text).toBeNaN();
    }
  });

  test("labels are found again, whatever their gaps", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.oneof(fc.nat(50), fc.nat(2 ** 31 - 20)), fc.nat(12))), (runs) => {
        const labels = [
          ...new Set(runs.flatMap(([first, length]) => Array.from({ length }, (_, k) => first + k))),
        ];
        const index = new LabelIndex();
        for (const [k, label] of labels.slice(1).entries()) index.add(label, k);
        expect(labels.map((label) => index.get(label))).toEqual(labels.map((_, k) => k - 1));
      }),
      SEEDED,
    );
  });

  test("includes nest, and may hold only data lines", () => {
    const [, nodes] = /\*NODE.*\n([^*]*)/.exec(DECK);
    const files = { "mesh.inp": CUBE.replace(nodes, "*INCLUDE, INPUT=nodes.txt\n"), "nodes.txt": nodes };
    expect(measure(read(DECK.replace(CUBE, '*include, input="mesh.inp"'), files).model.mesh)).toBeCloseTo(1);
  });
});

describe("refusals name the cause, the file and the line", () => {
  // What is replaced, by what, a piece of the line that is blamed, and the message.
  test.each([
    ["*DENSITY", "*PLASTIC", "*PLASTIC", "*PLASTIC is not supported"],
    ["*STATIC", "*FREQUENCY", "*FREQUENCY", "*FREQUENCY is not supported"],
    ["*CLOAD", "*CLAOD", "*CLAOD", 'Did you mean "*CLOAD"?'],
    ["*CLOAD", "*CLOAD, TIME DELAY=1", "*CLOAD", "the parameter TIME DELAY of *CLOAD is not supported"],
    ["*STEP", "*STEP, PERTURBATION", "*STEP", "PERTURBATION of *STEP"],
    ["*STATIC", "*STATIC, RIKS", "*STATIC", "RIKS of *STATIC"],
    ["*ELASTIC", "*ELASTIC, TYPE=LAMINA", "*ELASTIC", "TYPE=LAMINA is not supported"],
    ["C3D8", "C3D8T", "*ELEMENT", "C3D8T is not supported"],
    ["C3D8", "S8R", "*ELEMENT", "S8R is not supported"],
    ["*BOUNDARY", "*INITIAL CONDITIONS, TYPE=STRESS\n*BOUNDARY", "*INITIAL", "TYPE=STRESS is not supported"],
    [PULL, "*DLOAD\n1, P4NU, 1.", "1, P4NU", 'the load type "P4NU"'],
    [PULL, "*DLOAD\n1, P, 1.", "1, P,", "needs the number of the face"],
    ["X1, 1, 1.", "X1, 5, 1.", "X1, 5", "degree of freedom 5"],
    ["\n4, 3\n", "\n4, 11, 11, 20.\n", "4, 11", "degree of freedom 11"],
    ["X1, 1, 1.", "X2, 1, 1.", "X2", 'there is no node set "X2"'],
    ["X1, 1, 1.", "99, 1, 1.", "99", "there is no node 99"],
    ["X1, 1, 1.", "X1, 1, 1,5", "X1, 1, 1,5", "has 4 values"],
    ["1000., 0.3", "1000,0, 0,3", "1000,0", "points for decimals"],
    ["1000., 0.3", "1000., 0,3", "1000., 0,3", "decimal comma"],
    ["1000., 0.3", "1000., 0.5", "1000., 0.5", "Poisson's ratio"],
    ["1000., 0.3", "1000., 0.3, 50.\n900., 0.3, 20.", "900.", "must rise"],
    ["7, 1., 1., 1.", "7, 1., 1.O, 1.", "7, 1.", 'should be a number, but is "1.O"'],
    ["6, 7, 8\n", "6, 7, 80\n", "1, 1, 2", "element 1 uses node 80, which is not defined"],
    ["6, 7, 8\n", "6, 7\n", "1, 1, 2", "element 1 lists 7 nodes, but a C3D8 has 8"],
    ["6, 7, 8\n", "6, 7, 8\n1, 8, 7, 6, 5, 4, 3, 2, 1\n", "1, 8, 7", "element 1 is defined twice"],
    ["MATERIAL=M", "MATERIAL=N", "*SOLID", 'there is no material "N"'],
    ["*SOLID SECTION, ELSET=ALL, MATERIAL=M", "", "*ELEMENT", "element 1 has no *SOLID SECTION"],
    ["*END STEP", "", "*STEP", "has no *END STEP. Is the file cut short?"],
    ["*BOUNDARY", `${PULL}\n*BOUNDARY`, "*CLOAD", "belongs between *STEP and *END STEP"],
  ])("%s → %s", (from, to, blamed, message) => {
    const deck = DECK.replace(from, to);
    expect(() => read(deck)).toThrow(`deck.inp, line ${lineOf(deck, blamed)}: `);
    expect(() => read(deck)).toThrow(message);
  });

  test("an include cycle is traced, and a fault in an included file is blamed there", () => {
    const files = { a: "**\n*INCLUDE, INPUT=b", b: "*INCLUDE, INPUT=a", c: "*NODE\n1, x" };
    expect(() => read("*INCLUDE, INPUT=a", files)).toThrow(
      "b, line 1: the files include each other in a cycle: deck.inp → a → b → a.",
    );
    expect(() => read(`*INCLUDE, INPUT=c\n${DECK}`, files)).toThrow("c, line 2: ");
  });

  test("includes that double at each level meet a limit", () => {
    const files = Object.fromEntries(
      Array.from({ length: 30 }, (_, k) => [k, `*INCLUDE, INPUT=${k + 1}\n`.repeat(2)]),
    );
    expect(() => read(files[0], { ...files, 30: "**" })).toThrow("more than 10000 files");
  });

  test("a request for other output only warns", () => {
    expect(
      read(DECK.replace("*END STEP", "*NODE FILE\nU\n*END STEP").replace("U, RF", "U, NT")).warnings,
    ).toEqual([
      expect.stringMatching(/^deck.inp, line \d+: \*NODE FILE asks for output/),
      expect.stringContaining('"NT" is not printed'),
    ]);
  });

  test("a deck that is cut anywhere is refused", () => {
    for (let length = 0; length < DECK.trimEnd().length; length++) {
      expect(() => read(DECK.slice(0, length)), DECK.slice(0, length)).toThrow(InputError);
    }
  });

  test("a damaged deck is solved or refused, and never crashes", () => {
    const rich = DECK.replace(
      "*BOUNDARY",
      "*SURFACE, NAME=S\n1, S4\n*TRANSFORM, NSET=X1, TYPE=C\n0, 0, 0, 0, 0, 1\n*EQUATION\n2\n2, 3, 1., 3, 3, -1.\n*BOUNDARY",
    ).replace(PULL, `${PULL}\n*DSLOAD\nS, P, 1.\n*DLOAD\nALL, GRAV, 1., 0, 0, 1\n*TEMPERATURE\nALL, 5.`);
    const pieces = rich.split(/([,\n=])/);
    const edit = fc.tuple(
      fc.nat(pieces.length - 1),
      fc.constantFrom(
        ...new Set(pieces),
        "",
        "-1",
        "1e300",
        "__proto__",
        "constructor",
        '"',
        "*",
        "2147483648",
      ),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        try {
          const dat = capstanDat(edits.reduce((text, [at, piece]) => text.with(at, piece), pieces).join(""));
          for (const rows of dat.values())
            for (const row of rows.values()) expect(row.length > 0 && row.every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError || error instanceof SolveError)) throw error;
        }
      }),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 1000) },
    );
  });
});

test("the mesh of a deck is read whatever its analysis, but not if the deck would generate more of it", () => {
  const mesh = parseMesh(
    `${CUBE}\n*SURFACE, NAME=Skin\nALL,\n*MATERIAL, NAME=M\n*HYPERELASTIC\n*STEP\n*DYNAMIC`,
  );
  expect([measure(mesh), mesh.faceSets.Skin.length / 2, mesh.nodeSets.X1]).toEqual([
    expect.closeTo(1),
    6,
    Int32Array.of(1, 2, 5, 6),
  ]);
  expect(() => parseMesh(`${CUBE}\n*NGEN\n1, 9`)).toThrow("line 16: *NGEN is not supported");
});

test("the manual names every keyword that is not refused", () => {
  const manual = readFileSync("docs/decks.md", "utf8");
  const keywords = [...Object.keys(SUPPORTED), ...IRRELEVANT, ...OUTPUT_ONLY, ...TUNING];
  expect(keywords.filter((name) => !name.startsWith("END") && !manual.includes(`\`*${name}\``))).toEqual([]);
});
