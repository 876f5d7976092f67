import type { Area } from "../protocol/address";
import { type Block, Kind } from "./block";
import type { CellStore } from "./cell-store";

/** As narrow as the number of classes allows: fresh memory costs more than the work done in it. */
export type Ids = Uint8Array | Uint16Array | Int32Array;

/** Gives the class of a value as a block stores it. Class 0 is that of empty cells. */
export type ClassOf = (kind: Kind, number: number) => number;

/** Whole numbers below this, which include every date, are looked up in an array. */
const SMALL = 1 << 17;
const { Blank: BLANK, Number: NUMBER, String: STRING } = Kind;

/** The class of each cell of a column. Sorting, grouping and listing then deal with each different value only once. */
export class CellClasses {
  /** How many cells have a value. */
  readonly filled: number;
  // These hold classes plus 1, so that fresh memory means "not seen yet". They grow on demand, since large
  // allocations set off a collection of the whole heap.
  private byString: Int32Array = new Int32Array(0);
  private bySmall: Int32Array = new Int32Array(0);
  private readonly byNumber = new NumberTable();
  private classes: Ids;

  /** `classOf` is asked once about each number and each entry of the string table. */
  constructor(
    cells: CellStore,
    column: Area,
    private readonly classOf: ClassOf,
  ) {
    this.classes = new Uint8Array(Math.max(0, column.bottom - column.top + 1));
    let filled = 0;
    cells.forEachBlock(column, (block, firstRow, _column, from, to) => {
      filled += this.scan(block, from, to, firstRow - column.top);
    });
    this.filled = filled;
  }

  get ids(): Ids {
    return this.classes;
  }

  ofNumber(number: number): number {
    const index = number | 0;
    const isSmall = index === number && index >= 0 && index < SMALL;
    if (isSmall && index >= this.bySmall.length) this.bySmall = grown(this.bySmall, index);
    let known = isSmall ? this.bySmall[index] : this.byNumber.get(number);
    if (known === 0) {
      known = this.ask(NUMBER, number) + 1;
      if (isSmall) this.bySmall[index] = known;
      else this.byNumber.add(number, known);
    }
    return known - 1;
  }

  /** `shift` takes an offset in the block to its place in the column. */
  private scan({ kinds, numbers }: Block, from: number, to: number, shift: number): number {
    let filled = to - from + 1;
    for (let offset = from; offset <= to; offset++) {
      const kind = kinds[offset] as Kind;
      const number = numbers[offset];
      if (kind === STRING) {
        if (number >= this.byString.length) this.byString = grown(this.byString, number);
        this.byString[number] ||= this.ask(kind, number) + 1;
        offset = copyKnownStrings(kinds, numbers, offset, to, this.byString, this.classes, shift) - 1;
      } else if (kind <= BLANK) filled--;
      else {
        // Asking may replace the array with a wider one.
        const id = kind === NUMBER ? this.ofNumber(number) : this.ask(kind, number);
        this.classes[offset + shift] = id;
      }
    }
    return filled;
  }

  private ask(kind: Kind, number: number): number {
    const id = this.classOf(kind, number);
    if (id >= 256 ** this.classes.BYTES_PER_ELEMENT)
      this.classes = id >= 65_536 ? new Int32Array(this.classes) : new Uint16Array(this.classes);
    return id;
  }
}

function grown(table: Int32Array, index: number): Int32Array {
  const larger = new Int32Array(Math.max(1024, 4 * index));
  larger.set(table);
  return larger;
}

/** Returns where it had to stop. A loop without calls is compiled sooner, and to far better code. */
function copyKnownStrings(
  kinds: Uint8Array,
  numbers: Float64Array,
  from: number,
  to: number,
  byString: Int32Array,
  ids: Ids,
  shift: number,
): number {
  // `| 0` spares the compiled loop its checks for fractions and overflow.
  const end = to | 0;
  const size = byString.length | 0;
  let offset = from | 0;
  for (let place = (from + shift) | 0; offset <= end && kinds[offset] === STRING; offset = (offset + 1) | 0) {
    const id = numbers[offset] | 0;
    const known = id < size ? byString[id] : 0;
    if (known === 0) break;
    ids[place] = known - 1;
    place = (place + 1) | 0;
  }
  return offset;
}

const scratch = new Float64Array(1);
const halves = new Int32Array(scratch.buffer);

/** A hash table from numbers to positive integers. A `Map` would allocate an object for each fraction it is shown. */
class NumberTable {
  private keys = new Float64Array(256);
  private values = new Int32Array(256);
  private size = 0;

  /** 0 if it is not there. */
  get(key: number): number {
    return this.values[this.slotOf(key)];
  }

  add(key: number, value: number): void {
    if (++this.size * 2 > this.keys.length) this.grow();
    this.put(key, value);
  }

  private put(key: number, value: number): void {
    const slot = this.slotOf(key);
    this.keys[slot] = key;
    this.values[slot] = value;
  }

  private slotOf(key: number): number {
    const { keys, values } = this;
    scratch[0] = key;
    const mixed = Math.imul(halves[0], 0x85ebca6b) ^ halves[1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> (Math.clz32(keys.length) + 1);
    while (values[slot] !== 0 && keys[slot] !== key) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Float64Array(keys.length * 4);
    this.values = new Int32Array(keys.length * 4);
    for (let slot = 0; slot < keys.length; slot++) if (values[slot] !== 0) this.put(keys[slot], values[slot]);
  }
}
