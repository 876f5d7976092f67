import { Aggregator } from "../../model/aggregator";
import { BLOCK_MASK, BLOCK_ROWS, type Block, Kind } from "../../model/block";
import type { Ids } from "../../model/cell-classes";
import { decodeValue } from "../../model/stored-cell";
import type { StringTable } from "../../model/strings";
import type { Task } from "../../model/task";
import type { PivotData } from "./data";
import type { FieldItems } from "./field-items";
import { plainSums } from "./plain-sums";

/** The source rows that share an item of each of an axis's first fields. The root stands for all rows. */
export class Group {
  children: Map<number, Group> | undefined = undefined;
  /** For a group of the row axis: its totals, one for each data column, by the group of the column axis. */
  totals: Map<Group, Aggregator[]> | undefined = undefined;

  constructor(
    readonly parent?: Group,
    readonly item = -1,
  ) {}

  /** The items that lead here from the root. */
  get path(): number[] {
    return this.parent ? [...this.parent.path, this.item] : [];
  }

  child(item: number): Group {
    this.children ??= new Map();
    let child = this.children.get(item);
    if (!child) {
      child = new Group(this, item);
      this.children.set(item, child);
    }
    return child;
  }
}

export interface CubeRequest {
  readonly rows: readonly FieldItems[];
  readonly columns: readonly FieldItems[];
  readonly pages: readonly FieldItems[];
  /** Positions in the source. */
  readonly dataColumns: readonly number[];
  /** 1 for each source row that the filter turns away. */
  readonly failing?: Uint8Array;
  /** No function but sums, counts and averages will be asked for. */
  readonly onlySums: boolean;
}

export interface Cube {
  readonly rows: Group;
  readonly columns: Group;
}

/** The combinations of items that occur, numbered from 0. */
export interface Combinations {
  readonly count: number;
  /** `level` counts the row fields and then the column fields. */
  itemAt(key: number, level: number): number;
  /** By data column, and then by combination. */
  readonly totals: Aggregator[][];
}

/** Up to this many combinations of items index an array; beyond it they are numbered through a map. */
const DENSE_KEYS = 1 << 22;
const { Number: NUMBER } = Kind;

/** Totals every combination of row and column groups. The source is read once for each field. */
export function buildCube(data: PivotData, request: CubeRequest, task: Task): Cube {
  const { rows, columns } = request;
  const { count, itemAt, totals } = plainSums(data, request) ?? totalCombinations(data, request, task);
  const cube = { rows: new Group(), columns: new Group() };
  for (let key = 0; key < count; key++) {
    if (key % 4096 === 0) task.progress(0.5 + (0.5 * key) / count);
    let { rows: row, columns: column } = cube;
    for (let level = 0; level < rows.length; level++) row = row.child(itemAt(key, level));
    for (let level = 0; level < columns.length; level++) column = column.child(itemAt(key, rows.length + level));
    addUpwards(
      row,
      column,
      totals.map((cells) => cells[key]),
    );
  }
  return cube;
}

/** A field's part in the number of a combination of items. */
interface Digit {
  readonly ids: Ids;
  /** By distinct value, and -1 if its item is hidden. */
  readonly values: Int32Array;
  readonly base: number;
}

/** One pass over the rows, which takes two more fields into the numbering of the combinations that occur. */
interface Pass {
  readonly high: Digit;
  readonly low: Digit;
  /** From the number so far and the two items, to the new number plus 1. */
  readonly numbers: Int32Array | Map<number, number>;
  /** By the new number. */
  readonly firstRows: number[];
}

/** The passes, and how many combinations there can be. A field goes alone if a pair would need a map. */
function planPasses({ rows, columns, pages }: CubeRequest, rowCount: number): { passes: Pass[]; most: number } {
  const digits = [...pages.filter((page) => page.isFiltered), ...rows, ...columns].map((field): Digit => {
    const base = pages.includes(field) ? 1 : field.values.length;
    return { ids: field.ids, values: field.itemOf.map((item) => (field.hidden[item] ? -1 : item % base)), base };
  });
  const passes: Pass[] = [];
  let most = 1;
  for (let index = 0; index < digits.length; index++) {
    const first = digits[index];
    const isPair = index + 1 < digits.length && most * first.base * digits[index + 1].base <= DENSE_KEYS;
    const nothing = (): Digit => ({ ids: first.ids, values: new Int32Array(first.values.length), base: 1 });
    const [high, low] = isPair ? [first, digits[++index]] : [nothing(), first];
    const count = most * high.base * low.base;
    passes.push({ high, low, numbers: count > DENSE_KEYS ? new Map() : new Int32Array(count), firstRows: [] });
    most = Math.min(count, rowCount);
  }
  return { passes, most };
}

function totalCombinations(data: PivotData, request: CubeRequest, task: Task): Combinations {
  const { dataColumns, failing, onlySums } = request;
  const { body, sheet } = data;
  const { passes, most } = planPasses(request, data.rowCount);
  const totals = dataColumns.map(() => new ColumnTotals(most, onlySums, sheet.pools.strings));
  const blockKeys = new Int32Array(BLOCK_ROWS);
  for (let row = body.top; row <= body.bottom; ) {
    const start = row - body.top;
    const from = row & BLOCK_MASK;
    const keys = blockKeys.subarray(0, Math.min(BLOCK_ROWS - from, body.bottom - row + 1)).fill(0);
    if (row % (16 * BLOCK_ROWS) === 0) task.progress((0.5 * start) / data.rowCount);
    if (failing) for (let index = 0; index < keys.length; index++) keys[index] = -failing[start + index];
    for (const pass of passes)
      if (pass.numbers instanceof Map) extendSparsely(keys, start, pass, pass.numbers);
      else extendKeys(keys, start, pass, pass.numbers);
    for (let index = 0; index < totals.length; index++) {
      const block = sheet.cells.blockAt(row, body.left + dataColumns[index]);
      if (block) totals[index].addBlock(block, from, keys);
    }
    row += keys.length;
  }
  const firstRows = passes.at(-1)?.firstRows ?? [0];
  const fields = [...request.rows, ...request.columns];
  return {
    count: firstRows.length,
    itemAt: (key, level) => fields[level].itemAt(firstRows[key]),
    totals: totals.map((column) => column.finish(firstRows.length)),
  };
}

function extendKeys(keys: Int32Array, start: number, pass: Pass, numbers: Int32Array): void {
  const { high, low, firstRows } = pass;
  for (let index = 0; ; ) {
    index = extendKnownKeys(keys, index, start, pass, numbers);
    if (index === keys.length) return;
    const row = start + index;
    const wide = (keys[index] * high.base + high.values[high.ids[row]]) * low.base + low.values[low.ids[row]];
    numbers[wide] = firstRows.push(row);
  }
}

/** Returns where it met a new combination. A loop without calls is compiled sooner, and to far better code. */
function extendKnownKeys(keys: Int32Array, from: number, start: number, pass: Pass, numbers: Int32Array): number {
  const { ids: highIds, values: highValues, base: highBase } = pass.high;
  const { ids: lowIds, values: lowValues, base: lowBase } = pass.low;
  // `| 0` spares the compiled loop its checks for fractions and overflow.
  const end = keys.length | 0;
  let index = from | 0;
  for (let row = (start + from) | 0; index < end; index = (index + 1) | 0, row = (row + 1) | 0) {
    const key = keys[index];
    const high = highValues[highIds[row]];
    const low = lowValues[lowIds[row]];
    if ((key | high | low) < 0) keys[index] = -1;
    else {
      const number = numbers[(Math.imul(Math.imul(key, highBase) + high, lowBase) + low) | 0];
      if (number === 0) break;
      keys[index] = number - 1;
    }
  }
  return index;
}

function extendSparsely(keys: Int32Array, start: number, { low, firstRows }: Pass, numbers: Map<number, number>): void {
  const { ids, values, base } = low;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const value = values[ids[start + index]];
    if ((key | value) < 0) keys[index] = -1;
    else {
      const number = numbers.get(key * base + value) ?? firstRows.push(start + index);
      numbers.set(key * base + value, number);
      keys[index] = number - 1;
    }
  }
}

/** One data column's total for each key. */
class ColumnTotals {
  private readonly cells: Aggregator[] = [];
  /** For each key, the sum of its numbers and how many there are. */
  private readonly sums: Float64Array | undefined;

  constructor(
    mostKeys: number,
    onlySums: boolean,
    private readonly strings: StringTable,
  ) {
    this.sums = onlySums ? new Float64Array(2 * mostKeys) : undefined;
  }

  addBlock(block: Block, from: number, keys: Int32Array): void {
    const { kinds, numbers } = block;
    const count = Math.min(keys.length, kinds.length - from);
    if (this.sums && addNumbers(block, from, count, keys, this.sums) === 0) return;
    for (let index = 0; index < count; index++) {
      const key = keys[index];
      const kind = kinds[from + index];
      if (key < 0 || (kind === Kind.Number && this.sums)) continue;
      if (kind === Kind.Number) this.cell(key).addNumber(numbers[from + index]);
      else if (kind === Kind.String) this.cell(key).count++;
      else this.cell(key).add(decodeValue(kind, numbers[from + index], this.strings));
    }
  }

  finish(keyCount: number): Aggregator[] {
    return Array.from({ length: keyCount }, (_, key) => {
      const cell = this.cell(key);
      if (this.sums) cell.addSum(this.sums[2 * key], this.sums[2 * key + 1] | 0);
      return cell;
    });
  }

  private cell(key: number): Aggregator {
    while (this.cells.length <= key) this.cells.push(new Aggregator());
    return this.cells[key];
  }
}

/** Returns how many cells hold something else. */
function addNumbers(
  { kinds, numbers }: Block,
  from: number,
  count: number,
  keys: Int32Array,
  sums: Float64Array,
): number {
  let others = 0;
  const end = count | 0;
  for (let index = 0, offset = from | 0; index < end; index = (index + 1) | 0, offset = (offset + 1) | 0) {
    const slot = keys[index] << 1;
    if (kinds[offset] !== NUMBER) others++;
    else if (slot >= 0) {
      sums[slot] += numbers[offset];
      sums[slot | 1]++;
    }
  }
  return others;
}

function addUpwards(rowLeaf: Group, columnLeaf: Group, leaf: Aggregator[]): void {
  for (let row: Group | undefined = rowLeaf; row; row = row.parent) {
    row.totals ??= new Map();
    for (let column: Group | undefined = columnLeaf; column; column = column.parent) {
      if (row === rowLeaf && column === columnLeaf) {
        row.totals.set(column, leaf);
        continue;
      }
      let totals = row.totals.get(column);
      if (!totals) {
        totals = leaf.map(() => new Aggregator());
        row.totals.set(column, totals);
      }
      for (let index = 0; index < leaf.length; index++) totals[index].merge(leaf[index]);
    }
  }
}
