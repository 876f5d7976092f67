import * as v from "valibot";
import type { Aggregate } from "../../../protocol/aggregates";
import { conditionSchema } from "../../../protocol/data/filter";
import { originSchema, type ValueDisplay } from "../../../protocol/pivots/pivot";

/** Among row and column fields, the names of the data fields. */
export const DATA_FIELD = -2;
/** The same as an unsigned number. */
export const DATA_REFERENCE = 2 ** 32 + DATA_FIELD;
export const PREVIOUS_INDEX = 1_048_828;
export const NEXT_INDEX = 1_048_829;
/** In a row or column item, a level that has none. */
export const NO_ITEM = 1_048_832;
export const X14_TABLE_URI = "{962EF5D1-5CA2-4c93-8EF4-DBF5C05439D2}";
export const X14_FIELD_URI = "{2946ED86-A175-432a-8AC1-64E0C546D7DE}";

/** The type of a subtotal's item. With "Subtotal" it is the field's attribute. */
export const SUBTOTAL_TYPES: Readonly<Record<Aggregate, string>> = {
  sum: "sum",
  count: "countA",
  average: "avg",
  max: "max",
  min: "min",
  product: "product",
  countNums: "count",
  stdev: "stdDev",
  stdevp: "stdDevP",
  var: "var",
  varp: "varP",
};

export function functionName(aggregate: Aggregate): string {
  return aggregate.replace("stdev", "stdDev");
}

export const DISPLAY_NAMES: Readonly<Record<ValueDisplay, string>> = {
  percentOfTotal: "percentOfTotal",
  percentOfRow: "percentOfRow",
  percentOfColumn: "percentOfCol",
  difference: "difference",
  percentOf: "percent",
  percentDifference: "percentDiff",
  runningTotal: "runTotal",
  index: "index",
};

/** What a pivot table of ours holds beyond xlsx. */
export const ownSchema = v.object({
  filter: v.optional(v.array(conditionSchema)),
  /** For each field, the cache items that are hidden only to stand in for the filter. */
  hiddenByFilter: v.optional(v.array(v.array(v.number()))),
  origin: v.optional(originSchema),
});
