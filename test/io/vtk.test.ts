import { expect, test } from "vitest";
import { box, isotropic, nameCells, prescribed, sceneOf, solve, vtkFiles } from "../../src/index.ts";

const halves = nameCells(
  nameCells(box({ size: [2, 1, 1], cells: [2, 1, 1] }), "soft", ([x]) => x < 1),
  '<"hard">',
  ([x]) => x > 1,
);
const shear = (amount) => ({ constraints: [prescribed("body", ([, y]) => ({ x: 0, y: 0, z: amount * y }))] });
const solution = solve({
  mesh: halves,
  materials: { soft: isotropic({ E: 2, nu: 0 }), '<"hard">': isotropic({ E: 6, nu: 0 }) },
  steps: [shear(0.5), shear(1)],
});

const textsOf = (result) =>
  new Map(Array.from(vtkFiles("a&b", result), ([name, bytes]) => [name, new TextDecoder().decode(bytes)]));

function tensorsOf(xml, name, Type = Float64Array) {
  const [, data] = new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(xml);
  const values = Array.from(new Type(Uint8Array.from(Buffer.from(data, "base64")).buffer.slice(4)));
  return Array.from({ length: values.length / 6 }, (_, node) =>
    values
      .slice(6 * node, 6 * node + 6)
      .map((value) => Math.round(100 * value) / 100 + 0)
      .join(),
  );
}

test("steps become a series whose last file has the plain name", () => {
  const files = textsOf(solution);
  expect([...files.keys()]).toEqual(["a&b-1.vtu", "a&b.vtu", "a&b.pvd"]);
  expect(files.get("a&b.pvd")).toContain('<DataSet timestep="2" part="0" file="a&#38;b.vtu"/>');
});

test("stress is in ParaView's order, as a mean and for each material", () => {
  const xml = textsOf(solution).get("a&b.vtu");
  expect(new Set(tensorsOf(xml, "stress"))).toEqual(new Set(["0,0,0,0,1,0", "0,0,0,0,2,0", "0,0,0,0,3,0"]));
  expect(new Set(tensorsOf(xml, "stress in &#60;&#34;hard&#34;&#62;"))).toEqual(
    new Set(["0,0,0,0,0,0", "0,0,0,0,3,0"]),
  );
});

test("a scene keeps its materials apart", () => {
  const xml = textsOf(sceneOf(solution)).get("a&b.vtu");
  expect(new Set(tensorsOf(xml, "stress", Float32Array))).toEqual(new Set(["0,0,0,0,1,0", "0,0,0,0,3,0"]));
});
