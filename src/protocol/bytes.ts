import { breathe } from "./pacing";

/** About as much as can be copied or hashed in a few milliseconds. */
const STEP_BYTES = 2 ** 20;

export function totalLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}

/** Passes all of `chunks` to `take` in pieces, and lets the thread's other work go on between them. */
export async function inSteps(chunks: readonly Uint8Array[], take: (piece: Uint8Array) => void): Promise<void> {
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += STEP_BYTES) {
      await breathe();
      take(chunk.subarray(start, start + STEP_BYTES));
    }
  }
}

/** A new array with all of `chunks`. Copying a large file at once would hold up typing. */
export async function joinInSteps(chunks: readonly Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const joined = new Uint8Array(totalLength(chunks));
  let at = 0;
  await inSteps(chunks, (piece) => {
    joined.set(piece, at);
    at += piece.length;
  });
  return joined;
}

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/** Only such an array can be moved to another thread, or freed, without taking others along. */
export function fillsItsBuffer(bytes: Uint8Array): bytes is Uint8Array<ArrayBuffer> {
  return bytes.length === bytes.buffer.byteLength;
}

/** Empties an array that has its buffer to itself, and frees that now. The garbage collector may not come for minutes. */
export function release(bytes: Uint8Array): void {
  if (bytes.length > 0 && fillsItsBuffer(bytes)) nowhere.postMessage(null, [bytes.buffer]);
}
