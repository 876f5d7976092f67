import { displayText, formatCategory } from "../../model/display";
import { contentArea } from "../../model/extent";
import type { Sheet } from "../../model/sheet";
import type { SheetRange, Workbook } from "../../model/workbook";
import { columnName } from "../../protocol/address";
import { heightOf, isWholeColumns, isWholeRows, widthOf } from "../../protocol/area";
import { paletteOf } from "../../protocol/charts/automatic";
import {
  type Chart,
  type ChartDefinition,
  type ChartTitle,
  isLiteral,
  parseListLiteral,
  type Series,
  sourcesOf,
} from "../../protocol/charts/chart";
import type { Color } from "../../protocol/style";
import { type CellValue, errors } from "../../protocol/values";
import { LooseFormula } from "../evaluate";
import type { PivotView } from "../pivots/view";
import { isGrid } from "../values";
import { nestedItems, pivotSpannedBy } from "./pivot-sources";

/** One of a chart's sources as a list. Categories in several columns have levels, of which 0 is the innermost. */
export interface SourceData {
  readonly length: number;
  readonly levels: number;
  /** Empty unless the source is cells of this workbook. */
  readonly ranges: readonly SheetRange[];
  value(index: number, level?: number): CellValue;
  format(index: number, level?: number): string | undefined;
  isHidden(index: number): boolean;
}

function listData(values: readonly CellValue[], format?: string): SourceData {
  return {
    length: values.length,
    levels: 1,
    ranges: [],
    value: (index) => values[index] ?? null,
    format: () => format,
    isHidden: () => false,
  };
}

/** Whole rows and columns end where the sheet's content does. */
function trimmed({ sheet, area }: SheetRange): SheetRange {
  if (!isWholeColumns(area) && !isWholeRows(area)) return { sheet, area };
  const { bottom = 0, right = 0 } = contentArea(sheet.cells) ?? {};
  const ends = { ...(isWholeColumns(area) && { bottom }), ...(isWholeRows(area) && { right }) };
  return { sheet, area: { ...area, ...ends } };
}

function cellData(workbook: Workbook, ranges: readonly SheetRange[], points: number | undefined): SourceData {
  const strips = ranges.map(({ sheet, area }) => {
    const [height, width] = [heightOf(area), widthOf(area)];
    const down = width === 1 || (height > 1 && (height === points || (width !== points && height >= width)));
    return { sheet, area, down, length: down ? height : width, levels: down ? width : height };
  });
  function read<T>(
    index: number,
    level: number,
    take: (sheet: Sheet, row: number, column: number) => T,
  ): T | undefined {
    let at = index;
    for (const { sheet, area, down, length, levels } of strips) {
      if (at >= length) at -= length;
      else if (level >= levels) return undefined;
      else
        return down ? take(sheet, area.top + at, area.right - level) : take(sheet, area.bottom - level, area.left + at);
    }
    return undefined;
  }
  const valueIn = (sheet: Sheet, row: number, column: number): CellValue => sheet.value(row, column);
  const formatIn = (sheet: Sheet, row: number, column: number): string | undefined =>
    workbook.style(sheet.formatId(row, column)).numberFormat;
  const isHiddenIn = (sheet: Sheet, row: number, column: number): boolean =>
    sheet.isRowHidden(row) || sheet.columns.get(column).hidden === true;
  return {
    length: strips.reduce((sum, strip) => sum + strip.length, 0),
    levels: Math.min(strips[0].levels, MOST_LEVELS),
    ranges,
    value: (index, level = 0) => read(index, level, valueIn) ?? null,
    format: (index, level = 0) => read(index, level, formatIn),
    isHidden: (index) => read(index, 0, isHiddenIn) ?? false,
  };
}

/** A pivot chart's references run through the subtotals, and in compact layout one column holds all levels of labels. */
function pivotData(workbook: Workbook, view: PivotView, ranges: readonly SheetRange[]): SourceData {
  const { sheet, area } = ranges[0];
  const { rows, levels, label } = nestedItems(view);
  const common = { length: rows.length, ranges, isHidden: (index: number) => sheet.isRowHidden(rows[index]) };
  if (area.right < view.left)
    return { ...common, levels, value: (index, level = 0) => label(index, level), format: () => undefined };
  return {
    ...common,
    levels: 1,
    value: (index) => (index < rows.length ? sheet.value(rows[index], area.left) : null),
    format: (index) => workbook.style(sheet.formatId(rows[index] ?? area.top, area.left)).numberFormat,
  };
}

const MOST_LEVELS = 16;

/** Reads a chart's sources from the workbook as it is now. */
export class ChartSources {
  constructor(
    readonly workbook: Workbook,
    private readonly sheet: Sheet,
    readonly chart: Chart,
    private readonly locale = "en-US",
  ) {}

  /** `points` says which way a block of categories runs: it is how many values the series have. */
  read(formula: string | undefined, points?: number): SourceData {
    if (!formula) return listData([]);
    const list = parseListLiteral(formula);
    if (list) return listData(list.map((value) => value ?? errors.na));
    // Charts spell a name of their own workbook as if it were in linked workbook 0.
    const loose = new LooseFormula(this.workbook, this.sheet, formula.replace(/^\[0\]!/, ""));
    const ranges = isLiteral(formula) ? [] : loose.rangesAt(0, 0);
    const pivot = pivotSpannedBy(ranges, this.chart.isPivotChart);
    const levels = pivot?.layout.report.rows.levels.length ?? 0;
    if (pivot && levels > (this.chart.isPivotChart ? 0 : 1)) return pivotData(this.workbook, pivot, ranges);
    if (ranges.length > 0) return cellData(this.workbook, ranges.map(trimmed), points);
    const result = loose.evaluate(0, 0);
    if (typeof result === "string" || typeof result === "number") return listData([result]);
    if (!isGrid(result)) {
      const stored = this.chart.stored?.get(formula);
      return listData(stored?.values ?? [], stored?.format);
    }
    const { height, width } = result;
    return listData(Array.from({ length: height * width }, (_, at) => result.at(Math.floor(at / width), at % width)));
  }

  label(data: SourceData, index: number, level = 0, format = data.format(index, level)): string {
    return displayText(data.value(index, level), format, this.workbook.settings, this.locale);
  }

  /** All the cells of a source as one text. */
  text(formula: string | undefined): string {
    const data = this.read(formula);
    const labels = Array.from({ length: Math.min(data.length, MOST_LEVELS) }, (_, index) => this.label(data, index));
    return labels.filter(Boolean).join(" ");
  }

  seriesName(series: Series): string {
    const name = this.text(series.name);
    const area = name || this.workbook.family === "xlsx" ? undefined : this.read(series.values).ranges[0]?.area;
    if (area) return widthOf(area) > 1 ? `Row ${area.top + 1}` : `Column ${columnName(area.left)}`;
    return name || `Series${this.chart.series.indexOf(series) + 1}`;
  }

  /** The format of the categories, if they are dates. Fixed values have only that of their axis. */
  dateFormatOf(categories: SourceData): string | undefined {
    const ofAxis = categories.ranges.length === 0 ? this.chart.axes.x?.numberFormat : undefined;
    const format = [numberFormatOf(categories), ofAxis].find((one) => formatCategory(one) === "date");
    return format && isNumeric(categories) ? format : undefined;
  }

  palette(chart: ChartDefinition = this.chart): readonly Color[] {
    return paletteOf(chart, this.workbook.theme.colors, (series) => this.read(series.values).length);
  }

  titleText(title: ChartTitle): string {
    if (title.text !== undefined || title.source) return title.text ?? this.text(title.source);
    if (title !== this.chart.title) return "Axis Title";
    const [first, second] = this.chart.series;
    return first?.name && (!second || first.type === "pie") ? this.seriesName(first) : "Chart Title";
  }

  /** Whether each source of this chart gives what that of `earlier` gave. */
  equals(earlier: ChartSources): boolean {
    const [own, theirs] = [sourcesOf(this.chart), sourcesOf(earlier.chart)];
    const isSame = (now: SourceData, then: SourceData): boolean => {
      if (now.length !== then.length || now.levels !== then.levels || now.format(0) !== then.format(0)) return false;
      for (let level = 0; level < now.levels; level++)
        for (let index = 0; index < now.length; index++)
          if (now.value(index, level) !== then.value(index, level)) return false;
      return true;
    };
    return own.length === theirs.length && own.every((one, at) => isSame(this.read(one), earlier.read(theirs[at])));
  }
}

/** The format of the first number, which is what Excel gives an axis. */
export function numberFormatOf(data: SourceData): string | undefined {
  for (let index = 0; index < data.length; index++)
    if (typeof data.value(index) === "number") return data.format(index);
  return undefined;
}

/** Whether it holds numbers, and no text. */
export function isNumeric(data: SourceData): boolean {
  let found = false;
  for (let index = 0; index < data.length; index++) {
    const value = data.value(index);
    if (typeof value === "string" && value !== "") return false;
    found ||= typeof value === "number";
  }
  return found && data.levels === 1;
}
