const encoder = new TextEncoder();
const INITIAL_SIZE = 64 * 1024;

/** Collects copied bytes and new markup as UTF-8, to be passed on a chunk at a time. */
export class ByteWriter {
  private buffer = new Uint8Array(INITIAL_SIZE);
  /** Bytes written since the last `take`. Lower it to withdraw output. */
  length = 0;

  copy(bytes: Uint8Array, start = 0, end = bytes.length): void {
    this.reserve(end - start);
    this.buffer.set(bytes.subarray(start, end), this.length);
    this.length += end - start;
  }

  write(markup: string): void {
    this.reserve(markup.length * 3);
    this.length += encoder.encodeInto(markup, this.buffer.subarray(this.length)).written;
  }

  /** What was written since the last call, as a chunk that holds until the next write. */
  take(): Uint8Array {
    const chunk = this.buffer.subarray(0, this.length);
    this.length = 0;
    return chunk;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array((this.length + count) * 2);
    larger.set(this.buffer.subarray(0, this.length));
    this.buffer = larger;
  }
}
