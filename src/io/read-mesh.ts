import type { Mesh } from "../mesh/mesh.ts";
import { checkMeshOf } from "./build-mesh.ts";
import type { OpenInclude } from "./deck/cards.ts";
import { readDeckMesh } from "./deck/read-mesh.ts";
import { openSource } from "./disk.node.ts";
import type { MeshFile } from "./listing.ts";
import { isMsh, readMsh } from "./msh/read.ts";
import { type Source, sourceOf } from "./source.ts";

export interface ReadMeshOptions {
  /** Sets whose line elements become bar cells. Otherwise lines beside solids only mark boundaries. */
  readonly bars?: readonly string[];
}

/** The kind of file is told by its content, whatever its name. */
export function readMeshFile(source: Source, open?: OpenInclude, { bars }: ReadMeshOptions = {}): MeshFile {
  const file = isMsh(source.bytes) ? readMsh(source, bars) : readDeckMesh(source, open, bars);
  checkMeshOf(source.name, file.mesh);
  return file;
}

/** Reads a Gmsh .msh or an Abaqus or CalculiX .inp file from disk. Its groups, sets and surfaces become named sets. */
export function loadMesh(path: string | URL, options: ReadMeshOptions = {}): Mesh {
  const { source, open } = openSource(path);
  return readMeshFile(source, open, options).mesh;
}

/** As `loadMesh`, from a file's bytes or text. A deck with *INCLUDE needs `loadMesh`. */
export function parseMesh(content: Uint8Array | string, options: ReadMeshOptions = {}): Mesh {
  return readMeshFile(sourceOf(content, "the mesh"), undefined, options).mesh;
}
