/**
 * Plain data with typed arrays, as bytes that compress well: the length of a JSON text, that text,
 * and then the arrays. Each array's bytes are sorted by significance, which puts like next to like.
 * A page holds its own reader, so the format needs no version.
 */

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };
type ArrayKind = keyof typeof ARRAYS;
type NumberArray = InstanceType<(typeof ARRAYS)[ArrayKind]>;

interface ArrayPlace {
  readonly $array: ArrayKind;
  readonly offset: number;
  readonly length: number;
}

function transpose(from: Uint8Array, to: Uint8Array, rows: number, columns: number): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) to[column * rows + row] = from[row * columns + column];
  }
}

export function pack(data: unknown): Uint8Array {
  const places = new Map<NumberArray, ArrayPlace>();
  let size = 0;
  const text = JSON.stringify(data, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as NumberArray;
    const kind = array[Symbol.toStringTag];
    if (!Object.hasOwn(ARRAYS, kind)) return Array.from(array);
    if (!places.has(array)) {
      places.set(array, { $array: kind, offset: size, length: array.length });
      size += array.byteLength;
    }
    return places.get(array);
  });
  const head = new TextEncoder().encode(text);
  const bytes = new Uint8Array(4 + head.length + size);
  new DataView(bytes.buffer).setUint32(0, head.length);
  bytes.set(head, 4);
  for (const [array, { offset }] of places) {
    const own = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    transpose(own, bytes.subarray(4 + head.length + offset), array.length, array.BYTES_PER_ELEMENT);
  }
  return bytes;
}

export function unpack<T>(bytes: Uint8Array): T {
  const start = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(4, start)), (_, value) => {
    if (typeof value?.$array !== "string") return value;
    const { $array, offset, length } = value as ArrayPlace;
    const array = new ARRAYS[$array](length);
    transpose(bytes.subarray(start + offset), new Uint8Array(array.buffer), array.BYTES_PER_ELEMENT, length);
    return array;
  });
}
