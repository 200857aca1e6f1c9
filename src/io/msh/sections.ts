import type { IntList } from "../lists.ts";
import { Contents, dimensionOf } from "./contents.ts";
import type { Cursor } from "./cursor.ts";

/** Readers of a version's sections, by name in lower case. */
export type Sections = Readonly<Record<string, () => void>>;

/** A count on a line of its own, which is text even in a binary file. */
function countLine(cursor: Cursor): number {
  const count = cursor.whole(cursor.text());
  cursor.endLine();
  return count;
}

function readNames(cursor: Cursor, contents: Contents): void {
  for (let count = countLine(cursor); count > 0; count--) {
    const key = Contents.keyOf(cursor.text(), cursor.text());
    const name = cursor.line().replace(/^"(.*)"$/, "$1");
    if (name) contents.names.set(key, name);
  }
}

export function version2(cursor: Cursor, contents: Contents): Sections {
  /** The first tag is the physical group, or 0. */
  function readElement(tag: number, typeNumber: number, tagCount: number): void {
    const type = contents.typeOf(typeNumber);
    const physical = tagCount > 0 ? cursor.int() : 0;
    for (let k = 1; k < tagCount; k++) cursor.int();
    contents.readElement(tag, type, physical === 0 ? [] : [contents.group(dimensionOf(type), physical)]);
  }

  function readBinaryElements(count: number): void {
    for (let left = count; left > 0; ) {
      const [type, size, tagCount] = [cursor.int(), cursor.size(), cursor.size()];
      for (let k = 0; k < size; k++, left--) readElement(cursor.size(), type, tagCount);
    }
  }

  return {
    physicalnames: () => readNames(cursor, contents),
    nodes(): void {
      for (let count = countLine(cursor); count > 0; count--) contents.readNode(cursor.size());
    },
    parametricnodes(): void {
      for (let count = countLine(cursor); count > 0; count--) {
        contents.readNode(cursor.size());
        const [dimension] = [cursor.int(), cursor.int()];
        cursor.skipFloats(dimension < 3 ? dimension : 0);
      }
    },
    elements(): void {
      const count = countLine(cursor);
      if (cursor.binary) readBinaryElements(count);
      else for (let k = 0; k < count; k++) readElement(cursor.size(), cursor.int(), cursor.size());
    },
  };
}

export function version4(cursor: Cursor, contents: Contents): Sections {
  const groupsOfEntity = new Map<string, IntList[]>();

  function readEntities(partitioned: boolean): void {
    [0, 1, 2, 3]
      .map(() => cursor.size())
      .forEach((count, dimension) => {
        for (let k = 0; k < count; k++) {
          const key = Contents.keyOf(dimension, cursor.int());
          // Where partitions meet there are new entities, which belong to no group of their own dimension.
          const [parentDimension] = partitioned ? [cursor.int(), cursor.int(), cursor.ints()] : [dimension];
          cursor.skipFloats(dimension === 0 ? 3 : 6);
          const physicals = cursor.ints().filter(() => parentDimension === dimension);
          groupsOfEntity.set(
            key,
            physicals.map((tag) => contents.group(dimension, tag)),
          );
          if (dimension > 0) cursor.ints();
        }
      });
  }

  /** Each block names its entity, then has one number of its own and a count. */
  function readBlocks(
    readBlock: (dimension: number, entity: number, own: number, count: number) => void,
  ): void {
    const [blocks] = [0, 1, 2, 3].map(() => cursor.size());
    for (let block = 0; block < blocks; block++)
      readBlock(cursor.int(), cursor.int(), cursor.int(), cursor.size());
  }

  return {
    physicalnames: () => readNames(cursor, contents),
    entities: () => readEntities(false),
    partitionedentities(): void {
      cursor.size();
      for (let ghosts = 2 * cursor.size(); ghosts > 0; ghosts--) cursor.int();
      readEntities(true);
    },
    nodes: () =>
      readBlocks((dimension, _, parametric, count) => {
        const tags: number[] = [];
        for (let k = 0; k < count; k++) tags.push(cursor.size());
        for (const tag of tags) {
          contents.readNode(tag);
          if (parametric) cursor.skipFloats(dimension);
        }
      }),
    elements: () =>
      readBlocks((dimension, entity, typeNumber, count) => {
        const type = contents.typeOf(typeNumber);
        if (dimensionOf(type) !== dimension)
          throw cursor.error(`an entity of dimension ${dimension} cannot hold ${type.cell} elements.`);
        const groups = groupsOfEntity.get(Contents.keyOf(dimension, entity)) ?? [];
        for (let k = 0; k < count; k++) contents.readElement(cursor.size(), type, groups);
      }),
  };
}
