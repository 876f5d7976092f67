/** From this size on, C allocators map memory for each request, and give it back to the system when it is freed. */
const SLAB_BYTES = 33 * 2 ** 20;

/** So much is allocated in the ordinary way first, which is all that a small workbook needs. */
const LOOSE_BYTES = 4 * 2 ** 20;

type ArrayType<Array> = {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Array;
  new (buffer: ArrayBuffer, offset: number, length: number): Array;
};

/** Where typed arrays come from. */
export interface Space {
  allocate<Array>(type: ArrayType<Array>, length: number): Array;
}

export const LOOSE: Space = { allocate: (type, length) => new type(length) };

/**
 * Cuts arrays that live equally long from a few large buffers. Thousands of small ones would stay with the process
 * after the workbook has closed. The unused part of a slab costs no memory.
 */
export class Slabs implements Space {
  private slab = new ArrayBuffer(0);
  private used = 0;
  private loose = 0;

  allocate<Array>(type: ArrayType<Array>, length: number): Array {
    const bytes = length * type.BYTES_PER_ELEMENT;
    if (this.loose < LOOSE_BYTES || bytes > SLAB_BYTES / 8) {
      this.loose += bytes;
      return new type(length);
    }
    if (this.used + bytes > this.slab.byteLength) [this.slab, this.used] = [new ArrayBuffer(SLAB_BYTES), 0];
    const array = new type(this.slab, this.used, length);
    this.used += (bytes + 7) & ~7;
    return array;
  }
}
