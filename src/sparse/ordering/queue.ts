/** A binary heap of vertices, least key first, whose keys can change. */
export class VertexQueue {
  size = 0;
  private readonly vertices: Int32Array;
  private readonly keys: Float64Array;
  /** One more than each vertex's place in the heap; 0 if it is not there. */
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.vertices = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
    this.places = new Int32Array(capacity);
  }

  /** Adds the vertex, or changes its key. Among equal keys, recent ones tend to come first. */
  set(vertex: number, key: number): void {
    const place = this.places[vertex];
    this.settle(place > 0 ? place - 1 : this.size++, vertex, key);
  }

  remove(vertex: number): void {
    const place = this.places[vertex] - 1;
    if (place < 0) return;
    this.places[vertex] = 0;
    const last = --this.size;
    if (place < last) this.settle(place, this.vertices[last], this.keys[last]);
  }

  pop(): number {
    const first = this.vertices[0];
    this.remove(first);
    return first;
  }

  clear(): void {
    while (this.size > 0) this.places[this.vertices[--this.size]] = 0;
  }

  private settle(from: number, vertex: number, key: number): void {
    const { keys, vertices, size } = this;
    let place = from;
    for (let above = (place - 1) >> 1; place > 0 && keys[above] >= key; above = (place - 1) >> 1) {
      this.put(place, vertices[above], keys[above]);
      place = above;
    }
    for (let below = 2 * place + 1; below < size; below = 2 * place + 1) {
      if (below + 1 < size && keys[below + 1] < keys[below]) below++;
      if (keys[below] >= key) break;
      this.put(place, vertices[below], keys[below]);
      place = below;
    }
    this.put(place, vertex, key);
  }

  private put(place: number, vertex: number, key: number): void {
    this.vertices[place] = vertex;
    this.keys[place] = key;
    this.places[vertex] = place + 1;
  }
}
