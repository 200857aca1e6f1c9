import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { cellCount, type Mesh, nodeCount } from "../../mesh/mesh.ts";
import { concatenate } from "../../support/arrays.ts";
import { TextSink } from "../text-sink.ts";

/** Values for each node or each cell. */
export interface DataArray {
  readonly name: string;
  readonly values: Float64Array | Float32Array | Int32Array | Uint8Array;
  /** Names of the components; a scalar has none. */
  readonly components?: readonly string[];
}

/** The content of one .vtu file. */
export interface Grid {
  readonly mesh: Mesh;
  readonly pointData: readonly DataArray[];
  readonly cellData: readonly DataArray[];
}

/** VTK orders the nodes of all these as we do. */
// biome-ignore format: a table
export const VTK_TYPES: Record<CellType, number> = {
  bar2: 3, bar3: 21, tri3: 5, tri6: 22, quad4: 9, quad8: 23, quad9: 28,
  tet4: 10, tet10: 24, wedge6: 13, wedge15: 26, hex8: 12, hex20: 25, hex27: 29,
};

/** A multiple of three, so that the pieces of base64 join. */
const PIECE_BYTES = 3 * 4096;

function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Vectors of any dimension with three components each. */
export function inThreeDimensions(values: Float64Array, directions: readonly number[]): Float64Array {
  const vectors = new Float64Array((3 * values.length) / directions.length);
  for (let i = 0; i < values.length; i++) {
    vectors[3 * Math.floor(i / directions.length) + directions[i % directions.length]] = values[i];
  }
  return vectors;
}

function writeArray(out: TextSink, { name, values, components = [] }: DataArray): void {
  const type = values instanceof Uint8Array ? "UInt8" : values[Symbol.toStringTag].replace("Array", "");
  const names = components.map((component, k) => ` ComponentName${k}="${escapeXml(component)}"`).join("");
  const width = components.length > 1 ? ` NumberOfComponents="${components.length}"${names}` : "";
  out.write(`<DataArray type="${type}" Name="${escapeXml(name)}"${width} format="binary">`);
  const length = new Uint8Array(Uint32Array.of(values.byteLength).buffer);
  const bytes = concatenate(Uint8Array, [
    length,
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  ]);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    out.write(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE_BYTES))));
  }
  out.write("</DataArray>\n");
}

function topologyOf(mesh: Mesh): DataArray[] {
  const connectivity = new Int32Array(mesh.blocks.reduce((sum, { nodes }) => sum + nodes.length, 0));
  const offsets = new Int32Array(cellCount(mesh));
  const types = new Uint8Array(offsets.length);
  let [cell, at] = [0, 0];
  for (const { type, nodes } of mesh.blocks) {
    const size = CELL_TYPES[type].nodeCount;
    connectivity.set(nodes, at);
    for (let start = 0; start < nodes.length; start += size, cell++) {
      at += size;
      offsets[cell] = at;
      types[cell] = VTK_TYPES[type];
    }
  }
  return Object.entries({ connectivity, offsets, types }).map(([name, values]) => ({ name, values }));
}

export function formatVtu({ mesh, pointData, cellData }: Grid): Uint8Array {
  const out = new TextSink();
  const section = (tag: string, arrays: readonly DataArray[], attributes = ""): void => {
    out.write(`<${tag}${attributes}>\n`);
    for (const array of arrays) writeArray(out, array);
    out.write(`</${tag}>\n`);
  };
  const points = inThreeDimensions(mesh.coordinates, [0, 1, 2].slice(0, mesh.dimension));
  out.write(
    '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">\n',
  );
  out.write(
    `<UnstructuredGrid>\n<Piece NumberOfPoints="${nodeCount(mesh)}" NumberOfCells="${cellCount(mesh)}">\n`,
  );
  section("Points", [{ name: "Points", values: points, components: ["x", "y", "z"] }]);
  section("Cells", topologyOf(mesh));
  section(
    "PointData",
    pointData,
    pointData.some(({ name }) => name === "displacement") ? ' Vectors="displacement"' : "",
  );
  section("CellData", cellData);
  out.write("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  return out.bytes();
}

export function formatPvd(steps: readonly { file: string; time: number }[]): Uint8Array {
  const sets = steps.map(
    ({ file, time }) => `<DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>\n`,
  );
  return new TextEncoder().encode(
    `<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n<Collection>\n${sets.join("")}</Collection>\n</VTKFile>\n`,
  );
}
