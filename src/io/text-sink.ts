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
    return concatenate(this.chunks);
  }

  private flush(): void {
    this.chunks.push(new TextEncoder().encode(this.pending));
    this.pending = "";
  }
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
