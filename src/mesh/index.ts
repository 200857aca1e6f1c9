export { boundaryFaces } from "./boundary.ts";
export type { CellType } from "./cell-types.ts";
export { toSimplices, withOrder } from "./convert.ts";
export { createMesh, type MeshData, polyline } from "./create.ts";
export { arc, type Curve, line, polygon, reversed } from "./curves.ts";
export { type Divisions, graded } from "./divisions.ts";
export { createLocator, type Location, type Locator } from "./locate.ts";
export { type LayerOptions, type LoftOptions, loft } from "./loft.ts";
export { extractCells, type MergeOptions, merge } from "./merge.ts";
export {
  type Cell,
  type CellBlock,
  cellCount,
  cellOf,
  cellSet,
  faceOf,
  faceSet,
  type Mesh,
  nodeCount,
  nodePoint,
  nodeSet,
  type Point,
} from "./mesh.ts";
export { checkMesh, measure } from "./quality.ts";
export { cellCentre, nameCells, nameFaces, nameNodes, renameSets, type Where } from "./sets.ts";
export {
  type BlockOptions,
  type BoxOptions,
  box,
  mappedBlock,
  type RectangleOptions,
  rectangle,
} from "./structured.ts";
export { extrude, revolve, type SweepOptions, sweep } from "./sweep.ts";
export { mapMesh, mirror, rotate, translate } from "./transform.ts";
export { type Outline, type TriangulateOptions, triangulate } from "./triangulate/triangulate.ts";
export { boundingBox } from "./vectors.ts";
