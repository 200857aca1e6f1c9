import { concatenate } from "../support/arrays.ts";

const CHUNK_CHARACTERS = 1 << 16;

/** Gathers a file's text as UTF-8, so that it may be longer than the longest string. */
export class TextSink {
  private readonly chunks: Uint8Array[] = [];
  private pending = "";

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_CHARACTERS) this.flush();
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenate(Uint8Array, this.chunks);
  }

  private flush(): void {
    this.chunks.push(new TextEncoder().encode(this.pending));
    this.pending = "";
  }
}
