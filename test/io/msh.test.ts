import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, measure, nodeSet, parseMesh } from "../../src/index.ts";

// A unit square of two triangles, one of them clockwise and one in no group, with an unused node.
const NAMES = '$PhysicalNames\n3\n1 1 "левый край"\n1 2 "held"\n2 1 "plate"\n$EndPhysicalNames\n';
// biome-ignore format: a table
const POINTS = [[10, 0, 0, 0], [20, 1, 0, 0], [35, 1, 1, 0], [40, 0, 1, 0], [99, 5, 5, 0]];

const int = (...values) => values.map((value) => ["Int32", value]);
const size = (...values) => values.map((value) => ["BigUint64", BigInt(value)]);
const float = (...values) => values.map((value) => ["Float64", value]);

function encode(parts, endian) {
  const chunks = parts.map((part) => {
    if (typeof part === "string") return Buffer.from(part);
    if (!endian) return Buffer.from(`${part.map(([, value]) => value).join(" ")}\n`);
    return Buffer.concat(
      part.map(([kind, value]) => {
        const view = new DataView(new ArrayBuffer(kind === "Int32" ? 4 : 8));
        view[`set${kind}`](0, value, endian === "little");
        return Buffer.from(view.buffer);
      }),
    );
  });
  return Buffer.concat(chunks);
}

const header = (version, endian) => [
  `$MeshFormat\n${version} ${endian ? 1 : 0} 8\n`,
  endian ? int(1) : "",
  `\n$EndMeshFormat\n${NAMES}`,
];

function version2(endian) {
  // Number, type, group, nodes. The line is listed once for each of its groups.
  // biome-ignore format: a table
  const elements = [[1, 15, 7, 35], [2, 1, 1, 40, 10], [3, 1, 2, 40, 10], [4, 2, 1, 10, 20, 35], [5, 2, 0, 10, 40, 35]];
  return encode(
    [
      ...header(2.2, endian),
      "$Nodes\n5\n",
      ...POINTS.map(([tag, ...point]) => [...int(tag), ...float(...point)]),
      "\n$EndNodes\n$Elements\n5\n",
      ...elements.map(([tag, type, group, ...nodes]) =>
        int(...(endian ? [type, 1, 2, tag] : [tag, type, 2]), group, 1, ...nodes),
      ),
      "\n$EndElements",
    ],
    endian,
  );
}

function version4(endian) {
  const entity = (tag, ...groups) => [
    ...int(tag),
    ...float(0, 0, 0, 1, 1, 0),
    ...size(groups.length),
    ...int(...groups),
    ...size(0),
  ];
  const block = (dimension, tag, type, ...element) => [...int(dimension, tag, type), ...size(1, ...element)];
  return encode(
    [
      ...header(4.1, endian),
      "$Comments\nanything\n$EndComments\n$Entities\n",
      size(1, 1, 2, 0),
      [...int(1), ...float(1, 1, 0), ...size(1), ...int(7)],
      ...[entity(1, 1, -2), entity(1, 1), entity(2)],
      "\n$EndEntities\n$Nodes\n",
      [...size(1, 5, 10, 99), ...int(2, 1, 0), ...size(5, ...POINTS.map(([tag]) => tag))],
      ...POINTS.map(([, ...point]) => float(...point)),
      "\n$EndNodes\n$Elements\n",
      size(4, 4, 1, 5),
      ...[
        block(0, 1, 15, 1, 35),
        block(1, 1, 1, 2, 40, 10),
        block(2, 1, 2, 4, 10, 20, 35),
        block(2, 2, 2, 5, 10, 40, 35),
      ],
      "\n$EndElements",
    ],
    endian,
  );
}

const FILES = [version2, version4].flatMap((make) =>
  [undefined, "little", "big"].map((endian) => [`${make.name} ${endian ?? "text"}`, make(endian)]),
);
const TEXT = version2().toString();

describe.each(FILES)("%s", (_, bytes) => {
  test("gives the mesh and its groups", () => {
    const mesh = parseMesh(bytes);
    expect([mesh.dimension, measure(mesh), ...mesh.nodeLabels]).toEqual([
      2,
      expect.closeTo(1),
      10,
      20,
      35,
      40,
      99,
    ]);
    expect(mesh.cellSets).toEqual({ plate: Int32Array.of(0) });
    expect(mesh.faceSets).toEqual({ "левый край": Int32Array.of(1, 2), held: Int32Array.of(1, 2) });
    expect([nodeSet(mesh, "held"), nodeSet(mesh, "point 7")]).toEqual([
      Int32Array.of(0, 3),
      Int32Array.of(2),
    ]);
  });

  test("is refused if it is cut anywhere", () => {
    for (let length = 0; length < bytes.length; length++)
      expect(() => parseMesh(bytes.subarray(0, length))).toThrow(InputError);
  });

  test("never crashes if it is damaged", () => {
    fc.assert(
      fc.property(
        fc.nat(bytes.length - 1),
        fc.oneof(fc.nat(255), fc.integer({ min: 45, max: 57 })),
        (at, byte) => {
          try {
            expect(measure(parseMesh(Uint8Array.from(bytes).with(at, byte)))).toBeGreaterThan(0);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        },
      ),
      { seed: 3, numRuns: Number(process.env.RUNS ?? 300) },
    );
  });
});

test("text may have CRLF, a byte-order mark or UTF-16", () => {
  for (const content of [
    TEXT.replaceAll("\n", "\r\n"),
    `\ufeff${TEXT}`,
    Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  ]) {
    expect(parseMesh(content)).toEqual(parseMesh(TEXT));
  }
});

test("lines become bars when they are asked for", () => {
  expect(parseMesh(TEXT, { bars: ["held"] }).blocks.map(({ type }) => type)).toEqual(["bar2", "tri3"]);
  expect(() => parseMesh(TEXT, { bars: ["hold"] })).toThrow('Did you mean "held"?');
});

test.each([
  ["2.2 0", "4 0", "MSH version 4 is not supported"],
  ["4 2 2", "4 7 2", "line 25: pyramids"],
  ["4 2 2", "4 21 2", "element type 21 is not supported"],
  ["10 20 35", "10 21 35", "element 4 uses node 21"],
  ["20 1 0 0", "10 1 0 0", "node 10 is defined twice"],
  ["$Nodes\n5", "$Nodes\n2000000000", "fewer entries than it announces"],
  ["$Nodes\n5", "$Nodes\n4", "$Nodes should end here"],
  ["40 0 1 0", "40 0.9 0.1 0", "is folded over element"],
])("%s → %s is refused", (from, to, message) => {
  const folded = TEXT.replace("10 40 35", "10 35 40");
  expect(() => parseMesh(folded.replace(from, to))).toThrow(message);
});
