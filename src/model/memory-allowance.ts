import { QuireError } from "../protocol/errors";
import { LOOSE, Slabs, type Space } from "./slabs";

const MEGABYTE = 2 ** 20;
const LEAST_BYTES = 512 * MEGABYTE;
const MOST_BYTES = 4096 * MEGABYTE;
const BYTES_PER_FILE_BYTE = 200;

/** Roughly what a reader keeps for a row, or for an element outside the rows, with the room that lists grow into. */
export const ROW_BYTES = 100;
export const ELEMENT_BYTES = 400;

/**
 * Bounds the memory that a file takes as it is read. Counting cells would not do: one cell can cost a
 * whole block, so a few scattered kilobytes could ask for gigabytes.
 */
export class MemoryAllowance {
  /** What is read from the file stays until the workbook closes, because saving compares with it. */
  space: Space = LOOSE;
  private limit = Number.POSITIVE_INFINITY;
  private spent = 0;

  async whileReading<T>(fileSize: number, read: () => Promise<T>): Promise<T> {
    this.limit = Math.min(MOST_BYTES, LEAST_BYTES + BYTES_PER_FILE_BYTE * fileSize);
    this.space = new Slabs();
    try {
      return await read();
    } finally {
      this.limit = Number.POSITIVE_INFINITY;
      this.space = LOOSE;
    }
  }

  spend(bytes: number): void {
    this.spent += bytes;
    if (this.spent <= this.limit) return;
    const limit = `${Math.round(this.limit / MEGABYTE).toLocaleString("en-US")} MB`;
    throw new QuireError(`The file needs more memory than the limit of ${limit} for one of its size.`, "limit");
  }
}
