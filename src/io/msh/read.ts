import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";
import { buildMesh, withGroups } from "../build-mesh.ts";
import type { MeshFile } from "../listing.ts";
import { IntList, sortedDistinct } from "../lists.ts";
import { quote, type Source, textOf } from "../source.ts";
import { asciiCompatible } from "../text.ts";
import { Contents, HEX_27, PRISM_18 } from "./contents.ts";
import { Cursor } from "./cursor.ts";
import { type Sections, version2, version4 } from "./sections.ts";

const DOLLAR = 36;

/** Binary data may look like UTF-16, so a file that begins in plain ASCII is left as it is. */
function plainBytes(bytes: Uint8Array): Uint8Array {
  return bytes[0] === DOLLAR && bytes[1] !== 0 ? bytes : asciiCompatible(bytes);
}

export function isMsh(bytes: Uint8Array): boolean {
  const start = plainBytes(bytes.subarray(0, 200));
  return textOf(start, 0, start.length).trimStart().startsWith("$");
}

function readFormat(cursor: Cursor, contents: Contents): Sections {
  const [version, fileType, dataSize] = [cursor.text(), cursor.text(), cursor.text()];
  if (Math.floor(version) !== 2 && version !== 4.1) {
    throw cursor.error(
      `MSH version ${version} is not supported. Save it again with gmsh -format msh41 or msh22.`,
    );
  }
  if (fileType !== 0) {
    if (dataSize !== 8 && (version < 3 || dataSize !== 4))
      throw cursor.error(`a data size of ${dataSize} is not supported. Save the mesh as text.`);
    cursor.endLine();
    cursor.binary = {
      littleEndian: cursor.source.bytes[cursor.offset] === 1,
      sizeBytes: version < 3 ? 4 : dataSize,
    };
    if (cursor.int() !== 1)
      throw cursor.error("the mark of the byte order is damaged. Was the file copied as text?");
  }
  return (version < 3 ? version2 : version4)(cursor, contents);
}

function readContents(source: Source): Contents {
  const cursor = new Cursor({ name: source.name, bytes: plainBytes(source.bytes) });
  const contents = new Contents(cursor);
  let sections: Sections | undefined;
  while (cursor.hasMore()) {
    const start = cursor.offset;
    const heading = cursor.line();
    const name = heading.slice(1).toLowerCase();
    if (!heading.startsWith("$") || (!sections && name !== "meshformat" && name !== "comments")) {
      cursor.offset = start;
      const wanted = sections
        ? "a section should begin here"
        : "a Gmsh 2.2 or 4.1 file begins with $MeshFormat";
      throw cursor.error(`${wanted}, not ${quote(heading)}.`);
    }
    cursor.section = heading.slice(1, 60);
    if (name === "meshformat") sections = readFormat(cursor, contents);
    else if (sections && Object.hasOwn(sections, name)) sections[name]();
    else {
      cursor.skipSection();
      continue;
    }
    cursor.endSection();
  }
  return contents;
}

/** The groups of points, or the others, by name. Groups of one name are joined. */
function namedGroups({ groups, names }: Contents, points: boolean): Map<string, Int32Array> {
  const joined = new Map<string, IntList>();
  for (const [key, members] of groups) {
    if (key.startsWith("point") !== points || members.length === 0) continue;
    const name = names.get(key) ?? key;
    if (!joined.has(name)) joined.set(name, new IntList());
    joined.get(name)?.append(members.view());
  }
  return new Map(Array.from(joined, ([name, members]) => [name, sortedDistinct(members.view())]));
}

/** Reads a Gmsh 2.2 or 4.1 file, text or binary. The lines of the groups in `bars` become cells. */
export function readMsh(source: Source, bars: readonly string[] = []): MeshFile {
  const contents = readContents(source);
  const { listing, typesSeen } = contents;
  const warnings: string[] = [];
  if (typesSeen.has(PRISM_18)) {
    const advice = "Mesh with Mesh.SecondOrderIncomplete = 1";
    if (typesSeen.has(HEX_27))
      throw new InputError(
        `${source.name}: 18-node prisms beside 27-node hexahedra are not supported. ${advice}.`,
      );
    warnings.push(`${source.name}: 18-node prisms are read as 15-node ones, without their face nodes.`);
  }
  const elements = namedGroups(contents, false);
  const isBar = new Uint8Array(listing.elementCount);
  for (const name of bars) {
    const members = elements.get(name);
    if (!members)
      throw new InputError(
        `${source.name} has no group "${name}". ${suggestName(name, [...elements.keys()])}`,
      );
    for (const element of members) isBar[element] = Number(listing.dimensionOf(element) === 1);
  }
  const built = buildMesh(listing, (element) => isBar[element] === 1);
  const highest = listing.highestDimension;
  if (highest < built.mesh.dimension && contents.groups.size > 0 && bars.length === 0) {
    warnings.push(
      `${source.name} holds only ${highest === 2 ? "surfaces" : "lines"}. Gmsh saves only what is in a physical group: if a body is missing, put it in one.`,
    );
  }
  return { mesh: withGroups(built, { elements, nodes: namedGroups(contents, true) }), listing, warnings };
}
