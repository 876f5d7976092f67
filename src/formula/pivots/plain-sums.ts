// The commonest pivot table sums numbers by one or two fields. That needs no numbering of combinations, and so one
// pass fewer over the rows.
import { Aggregator } from "../../model/aggregator";
import { type Block, Kind } from "../../model/block";
import type { Ids } from "../../model/cell-classes";
import type { Combinations, CubeRequest } from "./cube";
import type { PivotData } from "./data";

const MOST_COMBINATIONS = 1 << 16;
const { Number: NUMBER } = Kind;

/** Undefined if the table is of another kind, or its data column holds anything but numbers. */
export function plainSums(data: PivotData, request: CubeRequest): Combinations | undefined {
  const { rows, columns, pages, dataColumns, failing, onlySums } = request;
  const fields = [...rows, ...columns];
  const isPlain = onlySums && !failing && dataColumns.length === 1 && !pages.some((page) => page.isFiltered);
  if (!isPlain || ![1, 2].includes(fields.length) || fields.some(({ field }) => field.group)) return undefined;
  const [low, high = low] = fields;
  const base = high === low ? 0 : low.values.length;
  const size = base * (high.values.length - 1) + low.values.length;
  if (size > MOST_COMBINATIONS) return undefined;
  const table: Table = {
    low: low.ids,
    high: high.ids,
    base,
    sums: new Float64Array(size),
    counts: new Int32Array(size),
  };
  let added = 0;
  data.sheet.cells.forEachBlock(data.column(dataColumns[0]), (block, firstRow, _column, from, to) => {
    if (firstRow + from - data.body.top === added) added = addRows(block, from, to, added, table);
  });
  if (added < data.rowCount) return undefined;
  const [paths, totals]: [number[][], Aggregator[]] = [[], []];
  for (let key = 0; key < size; key++) {
    const path = base === 0 ? [key] : [key % base, Math.floor(key / base)];
    if (table.counts[key] === 0 || low.hidden[path[0]] || high.hidden[path[path.length - 1]]) continue;
    const total = new Aggregator();
    total.addSum(table.sums[key], table.counts[key]);
    paths.push(path);
    totals.push(total);
  }
  return { count: paths.length, itemAt: (key, level) => paths[key][level], totals: [totals] };
}

/** By the key `high * base + low`. Without groups, a distinct value's id is also its item. */
interface Table {
  readonly low: Ids;
  readonly high: Ids;
  readonly base: number;
  readonly sums: Float64Array;
  readonly counts: Int32Array;
}

/** Returns the source row at which it stopped: past the block, or at a cell that is no number. */
function addRows({ kinds, numbers }: Block, from: number, to: number, start: number, table: Table): number {
  const { low, high, base, sums, counts } = table;
  const end = to | 0;
  let row = start | 0;
  for (let offset = from | 0; offset <= end && kinds[offset] === NUMBER; offset = (offset + 1) | 0) {
    const key = (Math.imul(high[row], base) + low[row]) | 0;
    sums[key] += numbers[offset];
    counts[key] = (counts[key] + 1) | 0;
    row = (row + 1) | 0;
  }
  return row;
}
