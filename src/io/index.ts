export { loadMesh, parseMesh, type ReadMeshOptions } from "./read-mesh.ts";
export { type NamedFile, vtkFiles } from "./vtk/files.ts";
export { formatDeck } from "./write-deck/format-deck.ts";
