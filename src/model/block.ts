import { LOOSE, type Space } from "./slabs";

export const BLOCK_SHIFT = 10;
export const BLOCK_ROWS = 1 << BLOCK_SHIFT;
export const BLOCK_MASK = BLOCK_ROWS - 1;

/** An absent cell takes its row's or column's format; a blank one has its own, or a formula with no result yet. */
export const Kind = { Absent: 0, Blank: 1, Number: 2, String: 3, Boolean: 4, Error: 5 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** The cells that have the format `from[i]` are to have `to[i]`. */
interface PendingFormats {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

const EMPTY = { kinds: new Uint8Array(0), numbers: new Float64Array(0), formats: new Uint32Array(0) };

/**
 * Up to `BLOCK_ROWS` cells of one column. The arrays may be shorter than that, and cells past their end are
 * absent. All fields of an absent cell are zero.
 */
export class Block {
  kinds: Uint8Array;
  /** By kind: the number, the string id, 0 or 1, or the error's index. */
  numbers: Float64Array;
  formulas: Uint32Array | undefined = undefined;
  sources: Uint32Array | undefined = undefined;
  private storedFormats: Uint32Array;
  private pending: PendingFormats | undefined = undefined;

  /** Only the store that holds `owner` may write to the block; for all others it is frozen. */
  constructor(
    readonly owner: object,
    capacity: number,
    private readonly space: Space = LOOSE,
  ) {
    this.kinds = capacity ? space.allocate(Uint8Array, capacity) : EMPTY.kinds;
    this.numbers = capacity ? space.allocate(Float64Array, capacity) : EMPTY.numbers;
    this.storedFormats = capacity ? space.allocate(Uint32Array, capacity) : EMPTY.formats;
  }

  get formats(): Uint32Array {
    if (this.pending) this.formats = applied(this.pending, this.storedFormats, this.kinds);
    return this.storedFormats;
  }

  set formats(formats: Uint32Array) {
    this.storedFormats = formats;
    this.pending = undefined;
  }

  /** The format ids in the block. Absent cells count as having one too. */
  private formatIds(): readonly number[] {
    return this.pending?.to ?? distinct(this.storedFormats);
  }

  /**
   * A frozen block with every format changed, or this one if none would be. It shares this block's arrays, and no cell
   * is rewritten until its formats are read.
   */
  reformatted(change: (id: number) => number): Block {
    const current = this.formatIds();
    const to = current.map(change);
    if (to.every((id, index) => id === current[index])) return this;
    const block = new Block(EMPTY, 0);
    block.kinds = this.kinds;
    block.numbers = this.numbers;
    block.formulas = this.formulas;
    block.sources = this.sources;
    block.storedFormats = this.storedFormats;
    block.pending = { from: this.pending?.from ?? current, to };
    return block;
  }

  get byteLength(): number {
    return this.kinds.length * (13 + (this.formulas ? 4 : 0) + (this.sources ? 4 : 0));
  }

  copy(owner: object, capacity: number, space?: Space): Block {
    const copy = new Block(owner, capacity, space);
    copy.copyFrom(this, 0, 0, this.kinds.length);
    return copy;
  }

  put(offset: number, kind: Kind, number: number, format: number, formula: number, source: number): void {
    this.kinds[offset] = kind;
    this.numbers[offset] = number;
    this.formats[offset] = format;
    if (formula !== 0 || this.formulas) this.ensureFormulas()[offset] = formula;
    if (source !== 0 || this.sources) this.ensureSources()[offset] = source;
  }

  /** Copies `count` cells into a stretch of absent ones. */
  copyFrom(source: Block, from: number, to: number, count: number): void {
    const end = from + count;
    this.kinds.set(source.kinds.subarray(from, end), to);
    this.numbers.set(source.numbers.subarray(from, end), to);
    this.formats.set(source.formats.subarray(from, end), to);
    if (source.formulas) this.ensureFormulas().set(source.formulas.subarray(from, end), to);
    if (source.sources) this.ensureSources().set(source.sources.subarray(from, end), to);
  }

  /** Makes the cells from `first` to `last` absent. */
  clear(first: number, last: number): void {
    for (const array of [this.kinds, this.numbers, this.formats, this.formulas, this.sources])
      array?.fill(0, first, last + 1);
  }

  kindAt(offset: number): Kind {
    return offset < this.kinds.length ? (this.kinds[offset] as Kind) : Kind.Absent;
  }

  formulaAt(offset: number): number {
    return this.formulas && offset < this.formulas.length ? this.formulas[offset] : 0;
  }

  /** True if the cell has a value or a formula, and not merely a format. */
  hasContent(offset: number): boolean {
    return this.kindAt(offset) > Kind.Blank || this.formulaAt(offset) !== 0;
  }

  ensureFormulas(): Uint32Array {
    this.formulas ??= this.space.allocate(Uint32Array, this.kinds.length);
    return this.formulas;
  }

  ensureSources(): Uint32Array {
    this.sources ??= this.space.allocate(Uint32Array, this.kinds.length);
    return this.sources;
  }
}

function distinct(ids: Uint32Array): number[] {
  const first = ids[0];
  let offset = 1;
  while (offset < ids.length && ids[offset] === first) offset++;
  if (offset === ids.length) return [first];
  const found = new Set([first]);
  for (; offset < ids.length; offset++) if (ids[offset] !== ids[offset - 1]) found.add(ids[offset]);
  return [...found];
}

function applied({ from, to }: PendingFormats, formats: Uint32Array, kinds: Uint8Array): Uint32Array {
  const changes = new Map(from.map((id, index) => [id, to[index]]));
  const result = new Uint32Array(formats.length);
  for (let offset = 0, old = -1, format = 0; offset < formats.length; offset++) {
    if (kinds[offset] === Kind.Absent) continue;
    if (formats[offset] !== old) {
      old = formats[offset];
      format = changes.get(old) ?? old;
    }
    result[offset] = format;
  }
  return result;
}
