/** Reads back the .vtu and .pvd files that Capstan writes, and others that are as plain. */
import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import type { CellBlock, Mesh } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { type DataArray, type Grid, VTK_TYPES } from "./xml.ts";

const NUMBERS = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
const CELL_TYPE_OF = new Map(Object.entries(VTK_TYPES).map(([type, code]) => [code, type as CellType]));

/** A fault in a file whose name the caller knows. */
class Unreadable extends Error {}

function attributesOf(tag: string): Partial<Record<string, string>> {
  const unescaped = (text: string): string =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
  return Object.fromEntries(
    [...tag.matchAll(/\s(\w{1,40})="([^"]*)"/g)].map(([, name, value]) => [name, unescaped(value)]),
  );
}

/** Each element of one name: its attributes and what lies between its tags. */
function* elementsOf(text: string, name: string): Generator<[Partial<Record<string, string>>, string]> {
  for (let from = text.indexOf(`<${name}`); from >= 0; from = text.indexOf(`<${name}`, from)) {
    const opened = text.indexOf(">", from);
    const end = text[opened - 1] === "/" ? opened : text.indexOf(`</${name}>`, opened);
    if (opened < 0 || end < 0) throw new Unreadable(`it ends inside its ${name}`);
    yield [attributesOf(text.slice(from, opened)), text.slice(opened + 1, end)];
    from = end;
  }
}

function decoded(name: string, base64: string): Uint8Array<ArrayBuffer> {
  try {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    throw new Unreadable(`its array "${name}" is damaged`);
  }
}

function arraysIn(text: string, section: string): DataArray[] {
  const [[, content] = [{}, ""]] = elementsOf(text, section);
  return [...elementsOf(content, "DataArray")].map(([attributes, base64]) => {
    const { Name: name = "", type = "", format, NumberOfComponents: width = "1" } = attributes;
    if (format !== "binary" || !Object.hasOwn(NUMBERS, type))
      throw new Unreadable(`its array "${name}" is ${format} ${type}`);
    const Numbers = NUMBERS[type as keyof typeof NUMBERS];
    const { buffer } = decoded(name, base64);
    const size = buffer.byteLength - 4;
    if (
      size < 0 ||
      new DataView(buffer).getUint32(0, true) !== size ||
      size % Numbers.BYTES_PER_ELEMENT !== 0 ||
      !/^\d{1,3}$/.test(width)
    ) {
      throw new Unreadable(`its array "${name}" is damaged`);
    }
    const components = Array.from(
      { length: Number(width) },
      (_, k) => attributes[`ComponentName${k}`] ?? String(k + 1),
    );
    return {
      name,
      values: new Numbers(buffer.slice(4)),
      components: components.length > 1 ? components : undefined,
    };
  });
}

function blocksOf(cells: readonly DataArray[], nodeCount: number): CellBlock[] {
  const [connectivity, types] = ["connectivity", "types"].map(
    (name) => cells.find((array) => array.name === name)?.values,
  );
  if (!connectivity || !types?.length) throw new Unreadable("it has no cells");
  const blocks: CellBlock[] = [];
  for (let [cell, at] = [0, 0]; cell < types.length; ) {
    const [first, type] = [cell, CELL_TYPE_OF.get(types[cell])];
    if (!type) throw new Unreadable(`it has cells of VTK's type ${types[cell]}`);
    while (types[cell] === types[first]) cell++;
    const size = CELL_TYPES[type].nodeCount;
    const nodes = new Int32Array(size * (cell - first));
    for (let i = 0; i < nodes.length; i++, at++) {
      if (!(connectivity[at] >= 0 && connectivity[at] < nodeCount))
        throw new Unreadable("a cell names a node that it lacks");
      nodes[i] = connectivity[at];
    }
    blocks.push({ type, nodes });
  }
  return blocks;
}

function gridOf(text: string): Grid {
  const [[header, body] = [{}, ""]] = elementsOf(text, "VTKFile");
  if (header.type !== "UnstructuredGrid") throw new Unreadable("it is not an unstructured grid");
  if (header.compressor) throw new Unreadable("it is compressed");
  if ([...elementsOf(body, "Piece")].length !== 1) throw new Unreadable("it is not in one piece");
  const points = Float64Array.from(arraysIn(body, "Points")[0]?.values ?? []);
  const blocks = blocksOf(arraysIn(body, "Cells"), Math.floor(points.length / 3));
  const flat = points.every((value, i) => i % 3 < 2 || value === 0);
  const coordinates = flat ? points.filter((_, i) => i % 3 < 2) : points;
  const mesh: Mesh = {
    dimension: flat ? 2 : 3,
    coordinates,
    blocks,
    nodeSets: {},
    faceSets: {},
    cellSets: {},
  };
  const pointData = arraysIn(body, "PointData");
  const short = pointData.find(
    ({ values, components }) => 3 * values.length !== points.length * (components?.length ?? 1),
  );
  if (short) throw new Unreadable(`its array "${short.name}" does not fit its nodes`);
  return { mesh, pointData, cellData: arraysIn(body, "CellData") };
}

function reading<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new InputError(
      `Cannot read ${file}: ${error.message}. Capstan reads the VTK files that it writes; open others in ParaView.`,
    );
  }
}

export function parseVtu(text: string, file: string): Grid {
  return reading(file, () => gridOf(text));
}

export function parsePvd(text: string, file: string): { file: string; time: string }[] {
  return reading(file, () => {
    const steps = [...elementsOf(text, "DataSet")].map(([{ file = "", timestep = "" }]) => ({
      file,
      time: timestep,
    }));
    if (steps.length === 0 || !text.includes("</VTKFile>"))
      throw new Unreadable("it is not a whole collection of steps");
    return steps;
  });
}
