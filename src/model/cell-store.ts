import { type Area, LAST_ROW } from "../protocol/address";
import { breathe } from "../protocol/pacing";
import type { CellValue } from "../protocol/values";
import { BLOCK_MASK, BLOCK_ROWS, BLOCK_SHIFT, Block, Kind } from "./block";
import type { Pools } from "./pools";
import { decodeValue, type StoredCell } from "./stored-cell";

type Blocks = (Block | undefined)[];

interface Column {
  readonly owner: object;
  readonly blocks: Blocks;
}

const NO_BLOCKS: Blocks = [];
const SMALLEST_BLOCK = 16;

/** A sheet's cells, by column, in blocks that are copied on the first write after a fork. */
export class CellStore {
  private owner: object = {};
  private columns: (Column | undefined)[] = [];
  private ownsColumns = true;

  constructor(readonly pools: Pools) {}

  /** An independent copy that shares every block until one of the two writes to it. */
  fork(): CellStore {
    const copy = new CellStore(this.pools);
    copy.columns = this.columns;
    copy.ownsColumns = false;
    this.owner = {};
    this.ownsColumns = false;
    return copy;
  }

  /** True if neither has been written to since one was forked from the other. */
  isUnchangedFrom(other: CellStore): boolean {
    return this.columns === other.columns;
  }

  /** No column from this one on holds a cell. */
  get columnCount(): number {
    return this.columns.length;
  }

  /** A column's blocks, for fast scans. Block `i` starts at row `i << BLOCK_SHIFT`. Don't write to them. */
  blocks(column: number): readonly (Block | undefined)[] {
    return this.columns[column]?.blocks ?? NO_BLOCKS;
  }

  blockAt(row: number, column: number): Block | undefined {
    return this.columns[column]?.blocks[row >> BLOCK_SHIFT];
  }

  kind(row: number, column: number): Kind {
    return this.blockAt(row, column)?.kindAt(row & BLOCK_MASK) ?? Kind.Absent;
  }

  value(row: number, column: number): CellValue {
    const block = this.blockAt(row, column);
    const offset = row & BLOCK_MASK;
    if (!block || offset >= block.kinds.length) return null;
    return decodeValue(block.kinds[offset], block.numbers[offset], this.pools.strings);
  }

  formulaId(row: number, column: number): number {
    return this.blockAt(row, column)?.formulaAt(row & BLOCK_MASK) ?? 0;
  }

  /** True if the cell has a value or a formula, and not merely a format. */
  hasContent(row: number, column: number): boolean {
    return this.blockAt(row, column)?.hasContent(row & BLOCK_MASK) ?? false;
  }

  read(row: number, column: number): StoredCell | undefined {
    const block = this.blockAt(row, column);
    const offset = row & BLOCK_MASK;
    if (!block || block.kindAt(offset) === Kind.Absent) return undefined;
    return {
      kind: block.kindAt(offset),
      number: block.numbers[offset],
      format: block.formats[offset],
      formula: block.formulaAt(offset),
      source: block.sources?.[offset] ?? 0,
    };
  }

  /** Stores a cell, or makes it absent. */
  write(row: number, column: number, cell: StoredCell | undefined): void {
    if (cell) this.put(row, column, cell.kind, cell.number, cell.format, cell.formula, cell.source);
    else if (this.kind(row, column) !== Kind.Absent) this.put(row, column, Kind.Absent, 0, 0);
  }

  /** `write` without the object, for readers and bulk edits. */
  put(row: number, column: number, kind: Kind, number: number, format: number, formula = 0, source = 0): void {
    this.writableBlock(row, column).put(row & BLOCK_MASK, kind, number, format, formula, source);
  }

  /** The block for that cell, long enough to hold it and safe to write to until the next fork. */
  writableBlock(row: number, column: number): Block {
    const index = row >> BLOCK_SHIFT;
    const offset = row & BLOCK_MASK;
    // Reading past the end of an array would make V8 throw away the compiled code of every reader.
    const blocks = column < this.columns.length ? this.blocks(column) : NO_BLOCKS;
    const current = index < blocks.length ? blocks[index] : undefined;
    if (current && current.owner === this.owner && offset < current.kinds.length) return current;
    return this.replaceBlock(current, column, index, offset);
  }

  private replaceBlock(current: Block | undefined, column: number, index: number, offset: number): Block {
    // Only a column's first block starts small: most sheets are short, and long ones shouldn't pay for regrowing.
    let capacity = current?.kinds.length ?? (index === 0 ? SMALLEST_BLOCK : BLOCK_ROWS);
    while (capacity <= offset) capacity *= 4;
    const space = capacity < BLOCK_ROWS ? undefined : this.pools.memory.space;
    const block = current ? current.copy(this.owner, capacity, space) : new Block(this.owner, capacity, space);
    this.pools.memory.spend(block.byteLength - (current?.byteLength ?? 0));
    this.setBlock(column, index, block);
    return block;
  }

  /** Calls `visit` for the part of each block that lies in `area`, column by column. Offsets are inclusive. */
  forEachBlock(
    area: Area,
    visit: (block: Block, firstRow: number, column: number, from: number, to: number) => void,
  ): void {
    for (let column = area.left; column <= area.right && column < this.columns.length; column++) {
      const lastIndex = Math.min(this.blocks(column).length - 1, area.bottom >> BLOCK_SHIFT);
      for (let index = area.top >> BLOCK_SHIFT; index <= lastIndex; index++) {
        const block = this.blocks(column)[index];
        if (!block) continue;
        const firstRow = index << BLOCK_SHIFT;
        const from = Math.max(area.top - firstRow, 0);
        const to = Math.min(area.bottom - firstRow, block.kinds.length - 1);
        if (from <= to) visit(block, firstRow, column, from, to);
      }
    }
  }

  /** Like `forEachBlock` over a whole snapshot, with pauses for the thread's other work. */
  async forEachBlockPaced(visit: (block: Block, firstRow: number, column: number) => void): Promise<void> {
    for (let column = 0; column < this.columns.length; column++) {
      this.forEachBlock({ top: 0, bottom: LAST_ROW, left: column, right: column }, visit);
      await breathe();
    }
  }

  /** Visits the cells of `area` that are not absent, column by column. */
  forEachCell(area: Area, visit: (row: number, column: number) => void): void {
    this.forEachBlock(area, (block, firstRow, column, from, to) => {
      for (let offset = from; offset <= to; offset++)
        if (block.kinds[offset] !== Kind.Absent) visit(firstRow + offset, column);
    });
  }

  /** Visits the cells of `area` that are not absent, in reading order. Stops when `visit` returns true. */
  forEachCellByRow(area: Area, visit: (row: number, column: number) => unknown): void {
    for (let index = area.top >> BLOCK_SHIFT; index <= area.bottom >> BLOCK_SHIFT; index++) {
      const band: { column: number; block: Block }[] = [];
      for (let column = area.left; column <= area.right && column < this.columns.length; column++) {
        const block = this.blocks(column)[index];
        if (block) band.push({ column, block });
      }
      const firstRow = index << BLOCK_SHIFT;
      const length = band.reduce((longest, { block }) => Math.max(longest, block.kinds.length), 0);
      for (let row = Math.max(area.top, firstRow); row <= area.bottom && row < firstRow + length; row++)
        for (const { column, block } of band)
          if (block.kindAt(row - firstRow) !== Kind.Absent && visit(row, column) === true) return;
    }
  }

  /** Makes every cell of `area` absent. */
  clear(area: Area): void {
    this.forEachBlock(area, (block, firstRow, column, from, to) => {
      if (from === 0 && to === block.kinds.length - 1) this.setBlock(column, firstRow >> BLOCK_SHIFT, undefined);
      else this.writableBlock(firstRow, column).clear(from, to);
    });
  }

  /** Replaces the cells from `top` and `left` on with those of `area` in `source`, which may be this store. */
  copyFrom(source: CellStore, area: Area, top: number, left: number): void {
    const frozen = source.fork();
    const down = top - area.top;
    const across = left - area.left;
    this.clear({ top, left, bottom: area.bottom + down, right: area.right + across });
    frozen.forEachBlock(area, (block, firstRow, column, from, to) => {
      const aligned = (down & BLOCK_MASK) === 0 && from === 0 && to === block.kinds.length - 1;
      if (aligned && !this.blockAt(firstRow + down, column + across)) {
        this.setBlock(column + across, (firstRow + down) >> BLOCK_SHIFT, block);
        return;
      }
      for (let offset = from; offset <= to; ) {
        const row = firstRow + offset + down;
        const count = Math.min(to - offset + 1, BLOCK_ROWS - (row & BLOCK_MASK));
        this.writableBlock(row + count - 1, column + across).copyFrom(block, offset, row & BLOCK_MASK, count);
        offset += count;
      }
    });
  }

  /** Puts a block in place. One that has another owner is copied on the first write. */
  setBlock(column: number, index: number, block: Block | undefined): void {
    if (!this.ownsColumns) {
      this.columns = this.columns.slice();
      this.ownsColumns = true;
    }
    while (this.columns.length <= column) this.columns.push(undefined);
    let entry = this.columns[column];
    if (entry?.owner !== this.owner) {
      entry = { owner: this.owner, blocks: entry ? entry.blocks.slice() : [] };
      this.columns[column] = entry;
    }
    while (entry.blocks.length <= index) entry.blocks.push(undefined);
    entry.blocks[index] = block;
  }
}
