import { constants, crc32, createInflateRaw, deflateRaw, deflateRawSync, inflateRawSync } from "node:zlib";
import { Slabs } from "../../model/slabs";
import { release } from "../../protocol/bytes";
import { breathe } from "../../protocol/pacing";

// The only file of the formats that uses Node: its zlib is several times faster than any in JavaScript,
// and it works on other threads while we scan or write the next chunk.

const CHUNK_SIZE = 256 * 1024;
const LARGE_CHUNK_SIZE = 1024 * 1024;

/** Large parts are mostly repeated tags: level 3 is three times faster than the default and little larger. */
const STREAM_LEVEL = 3;

/** A large part is packed in segments of this size, several at a time. Node's pool has four threads for all its work. */
const SEGMENT_SIZE = 1024 * 1024;
const SEGMENTS_AT_ONCE = 2;

export function checksum(bytes: Uint8Array, previous = 0): number {
  return bytes.length === 0 ? previous : crc32(bytes, previous);
}

/** Throws if the data is damaged or unpacks to more than `size` bytes. */
export function inflate(packed: Uint8Array, size: number): Uint8Array {
  return inflateRawSync(packed, { maxOutputLength: Math.max(size, 1) });
}

export function deflate(bytes: Uint8Array): Uint8Array {
  return deflateRawSync(bytes);
}

/** Starts on the first chunk at once. Each is emptied when the next is asked for. */
export function inflateInChunks(packed: Uint8Array): AsyncGenerator<Uint8Array> {
  // Each chunk wakes another thread, which costs; but a part of a single chunk would not be scanned meanwhile.
  const chunkSize = packed.length > LARGE_CHUNK_SIZE ? LARGE_CHUNK_SIZE : CHUNK_SIZE;
  // Whoever reads the stream gets its error, but nobody may be reading yet.
  return releasing(
    createInflateRaw({ chunkSize })
      .on("error", () => {})
      .end(packed),
  );
}

async function* releasing(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk;
    release(chunk);
  }
}

/** Packs chunks as they come. How the bytes are cut into chunks makes no difference to the result. */
export async function deflateChunks(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const packed: Promise<Uint8Array>[] = [];
  const buffers: Uint8Array[] = [];
  const slabs = new Slabs();
  let length = 0;
  const segment = (): Uint8Array => {
    const index = packed.length % (SEGMENTS_AT_ONCE + 1);
    buffers[index] ??= new Uint8Array(SEGMENT_SIZE);
    return buffers[index];
  };
  for await (const chunk of chunks) {
    await breathe();
    for (let start = 0; start < chunk.length; ) {
      const piece = chunk.subarray(start, start + SEGMENT_SIZE - length);
      segment().set(piece, length);
      start += piece.length;
      length += piece.length;
      if (length < SEGMENT_SIZE) continue;
      // A flush ends the segment on a whole byte without ending the stream, so the next can simply follow it.
      packed.push(deflateSegment(segment(), constants.Z_SYNC_FLUSH, slabs));
      length = 0;
      await packed.at(-SEGMENTS_AT_ONCE - 1);
    }
  }
  return Promise.all([...packed, deflateSegment(segment().subarray(0, length), constants.Z_FINISH, slabs)]);
}

async function deflateSegment(bytes: Uint8Array, finishFlush: number, slabs: Slabs): Promise<Uint8Array> {
  const options = { level: STREAM_LEVEL, chunkSize: CHUNK_SIZE, finishFlush };
  const result = await new Promise<Uint8Array>((resolve, reject) =>
    deflateRaw(bytes, options, (error, packed) => (error ? reject(error) : resolve(packed))),
  );
  // The result may be a small part of a large buffer.
  const kept = slabs.allocate(Uint8Array, result.length);
  kept.set(result);
  return kept;
}
