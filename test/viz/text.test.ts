import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNumber, labelled, roundDown, withUnit } from "../../src/viz/format.ts";
import { html } from "../../src/viz/html.ts";
import { labAddress, readLabAddress } from "../../src/viz/messages.ts";
import { pack, unpack } from "../../src/viz/pack.ts";
import { prose } from "../../src/viz/prose.ts";
import { stopsOf } from "../../src/viz/viewer/lab/slider.ts";

test.each([
  [0, "0"],
  [-0, "0"],
  [-1.23456, "−1.235"],
  [123456.7, "123457"],
  [1070000, "1070000"],
  [2.5e7, "2.5×10⁷"],
  [-9.99999e-5, "−1×10⁻⁴"],
  [Number.NaN, "–"],
  [null, "–"],
])("%s is printed as %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("units are set as a paper sets them", () => {
  expect(labelled({ label: "Stiffness", unit: "N*mm^2/rad" })).toBe("Stiffness (N·mm²/rad)");
  expect(withUnit("15", "deg")).toBe("15°");
  expect([0.9, 1, 0.03, 7e5].map(roundDown)).toEqual([0.5, 1, 0.02, 5e5]);
});

test("a lone letter takes a subscript, and a name keeps its underscores", () => {
  expect(prose("σ_max, Δu_y and T_{1,2}").text).toBe("σ<sub>max</sub>, Δu<sub>y</sub> and T<sub>1,2</sub>");
  expect(prose("(t − 1)^0.28·x^-2 ^ y^{n+1}").text).toBe(
    "(t − 1)<sup>0.28</sup>·x<sup>−2</sup> ^ y<sup>n+1</sup>",
  );
  expect(prose("STEEL_PART beam_8 a_b_c `x_y`").text).toBe("STEEL_PART beam_8 a_b_c <code>x_y</code>");
});

test("no text becomes markup", () => {
  const text = fc
    .array(fc.constantFrom("<", ">", '"', "'", "&", "`", "x_", "^", "{", "}", "b", " "))
    .map((parts) => parts.join(""));
  const property = fc.property(text, (given) => {
    expect(html`${given}${[given]}`.text).not.toMatch(/[<>"']/);
    expect(prose(given).text.replace(/<\/?(sub|sup|code)>/g, "")).not.toMatch(/[<>"']/);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("packed data comes back exactly, and an array that is used twice is stored once", () => {
  const property = fc.property(
    fc.float64Array(),
    fc.float32Array(),
    fc.int32Array(),
    fc.string({ unit: "grapheme" }),
    (a, b, c, text) => {
      const data = { text, a, frames: [{ b }, { b }], view: c.subarray(1) };
      const back = unpack(pack(data));
      expect(back).toEqual(data);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 50 });
  const shared = new Float32Array(1000);
  expect(pack([shared, shared]).length).toBeLessThan(4200);
});

test("an address keeps any model name and parameters", () => {
  const word = fc.string({ unit: "grapheme", minLength: 1 });
  const property = fc.property(word, fc.dictionary(word, word, { noNullPrototype: true }), (model, given) => {
    expect(readLabAddress(new URL(labAddress(model, given), "file:///page.html").hash)).toEqual({
      model,
      given,
    });
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
  expect(readLabAddress("#live/%E0%A4%A")?.given).toBeUndefined();
  expect(readLabAddress("#summary")).toBeUndefined();
});

test.each([
  [{ min: 0, max: 1.2 }, 0.3, 0, 1.2],
  [{ above: 0 }, 210e3, 5000, 840e3],
  [{ min: 1, max: 1000, integer: true }, 4, 1, 16],
  [{ above: 0, below: 90 }, 15, 0.5, 89.5],
  [{}, -2, -8, 0],
  [{ min: 0 }, 0, 0, 1],
])("a slider for %j about %s runs from %s to %s", (range, usual, first, last) => {
  const stops = stopsOf(range, usual);
  expect([stops[0], stops.at(-1)]).toEqual([first, last]);
  expect(stops).toContain(usual);
  expect(stops.length).toBeLessThan(260);
});
