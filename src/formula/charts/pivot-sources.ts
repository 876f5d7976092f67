// A chart of a pivot table shows its items, and none of its totals, which would dwarf the rest.

import type { SheetRange } from "../../model/workbook";
import { type Area, formatArea, quoteSheetName } from "../../protocol/address";
import { containsArea, enclose } from "../../protocol/area";
import { MOST_SERIES, type Series } from "../../protocol/charts/chart";
import { levelsOf, type Pivot } from "../../protocol/pivots/pivot";
import type { CellValue } from "../../protocol/values";
import { quoteText } from "../../protocol/values";
import type { Axis, Line } from "../pivots/axis";
import { PivotView, tableArea } from "../pivots/view";

/** Excel takes a reference of at most 8,192 characters. */
const MOST_STRETCHES = 150;

/** The labels and values, without the row of captions and the grand totals. */
export function chartedArea(pivot: Pivot): Area {
  const { definition } = pivot;
  const { top, left, bottom, right } = tableArea(pivot);
  const totalLines = (axis: "rows" | "columns", shown = true): number => {
    if (!shown || definition[axis].length === 0) return 0;
    return levelsOf(definition, axis).includes("data") ? definition.data.length : 1;
  };
  const first = Math.min(bottom, top + Number(definition.columns.length > 0));
  return {
    top: first,
    left,
    bottom: Math.max(first, bottom - totalLines("rows", definition.totalRow)),
    right: Math.max(left, right - totalLines("columns", definition.totalColumn)),
  };
}

/** The places of an axis's items among its lines. */
function itemPlaces({ lines }: Axis): number[] {
  return [...lines.keys()].filter((place) => lines[place].kind === "item");
}

function labelsOf({ layout: { report } }: PivotView, { levels }: Axis, line: Line): string[] {
  return line.path.map((item, level) => (item < 0 ? "" : (levels[level].items?.label(item) ?? report.dataNames[item])));
}

export interface Lines {
  readonly categories?: string;
  readonly lines: Pick<Series, "name" | "values">[];
}

/** A series for each column of items. Undefined if the table has no values. */
export function pivotLines(view: PivotView): Lines | undefined {
  const { rows, columns, dataNames } = view.layout.report;
  const places = itemPlaces(rows);
  if (places.length === 0 || dataNames.length === 0) return undefined;
  const starts = places.filter((place, index) => places[index - 1] !== place - 1);
  const ends = places.filter((place, index) => places[index + 1] !== place + 1);
  const stretches =
    starts.length > MOST_STRETCHES
      ? [[starts[0], ends[ends.length - 1]]]
      : starts.map((start, index) => [start, ends[index]]);
  const spell = (area: Area): string => `${quoteSheetName(view.sheet.name)}!${formatArea(area, true)}`;
  const source = (left: number, right = left): string => {
    const parts = stretches.map(([first, last]) =>
      spell({ top: view.top + first, bottom: view.top + last, left, right }),
    );
    return parts.length > 1 ? `(${parts.join(",")})` : parts[0];
  };
  const nameOf = (place: number): string => {
    const header = { top: view.top - 1, bottom: view.top - 1, left: view.left + place, right: view.left + place };
    if (columns.levels.length > 1)
      return quoteText(labelsOf(view, columns, columns.lines[place]).filter(Boolean).join(" - "));
    return spell(header);
  };
  const isTabular = rows.levels.slice(0, -1).every(({ layout }) => layout === "tabular");
  return {
    categories:
      rows.levels.length > 0 ? source(isTabular ? view.pivot.area.left : view.left - 1, view.left - 1) : undefined,
    lines: itemPlaces(columns)
      .slice(0, MOST_SERIES)
      .map((place) => ({ name: nameOf(place), values: source(view.left + place) })),
  };
}

/** The pivot table of whose items `ranges` are some columns: all of the items, and no grand total unless `withTotals`. */
export function pivotSpannedBy(ranges: readonly SheetRange[], withTotals = false): PivotView | undefined {
  const [first] = ranges;
  if (!first?.sheet.pivots.length || ranges.some(({ sheet }) => sheet !== first.sheet)) return undefined;
  const hull = ranges.map(({ area }) => area).reduce(enclose);
  const pivot = first.sheet.pivots.find((each) => containsArea(withTotals ? tableArea(each) : chartedArea(each), hull));
  const view = pivot && PivotView.of(first.sheet, pivot);
  if (!view || hull.top < view.top || (hull.right >= view.left && hull.right > hull.left)) return undefined;
  const isSpanned = (row: number): boolean => ranges.some(({ area }) => area.top <= row && row <= area.bottom);
  return itemPlaces(view.layout.report.rows).every((place) => isSpanned(view.top + place)) ? view : undefined;
}

/** For a table with row fields: the sheet's row of each item, and its labels, of which level 0 is the innermost. */
export function nestedItems(view: PivotView): {
  rows: number[];
  levels: number;
  label(index: number, level: number): CellValue;
} {
  const { rows } = view.layout.report;
  const places = itemPlaces(rows);
  return {
    rows: places.map((place) => view.top + place),
    levels: rows.levels.length,
    label(index, level) {
      const [line, previous] = [rows.lines[places[index]], rows.lines[places[index - 1]]];
      if (!line) return null;
      const depth = rows.levels.length - 1 - level;
      const isRepeat =
        level > 0 && previous && line.path.slice(0, depth + 1).every((item, at) => item === previous.path[at]);
      return (!isRepeat && labelsOf(view, rows, line)[depth]) || null;
    },
  };
}
