import { getFormatInfo } from "numfmt";
import { formatCategory } from "../../model/display";
import { contentArea } from "../../model/extent";
import type { FormulaKind } from "../../model/formulas";
import { sectionFor } from "../../model/number-formats";
import type { Sheet } from "../../model/sheet";
import type { SheetRange, Workbook } from "../../model/workbook";
import { type Area, cellKey } from "../../protocol/address";
import { cellArea, heightOf, isOnSheet, overlaps, sameArea, sizeOf, subtract, widthOf } from "../../protocol/area";
import { type CellValue, errors } from "../../protocol/values";
import { arrayAreasOf } from "../array-areas";
import { firstValue } from "../coerce";
import { broadcastAt, intersectImplicitly, toValues, type Values } from "../evaluation/broadcast";
import type { Scope } from "../evaluation/scope";
import { roundAt } from "../functions/numerics/rounding";
import { Lambda, Matrix, Range, type Value } from "../values";

/** A spill that keeps changing its own size gives up after this many tries. */
const MAX_RESIZES = 32;

/** What a formula of that kind makes of its value. This reads cells, so it belongs to the formula's evaluation. */
export function resultOf(value: Value, kind: FormulaKind, scope: Scope): Values {
  if (typeof value !== "object") return value;
  if (value instanceof Lambda) return errors.calc;
  if (kind === "plain") return firstValue(intersectImplicitly(value, scope));
  if (!(value instanceof Range)) return toValues(value);
  const { area } = scope;
  if (kind === "dynamic") return isOnSheet(areaFrom(scope.row, scope.column, value)) ? toValues(value) : errors.spill;
  return toValues(value.part(0, 0, Math.min(value.height, heightOf(area)), Math.min(value.width, widthOf(area))));
}

function areaFrom(top: number, left: number, { height, width }: Matrix | Range): Area {
  return { top, left, bottom: top + height - 1, right: left + width - 1 };
}

/** For workbooks that are set to keep only the digits that their formats show. */
function asShown(number: number, code: string | undefined): number {
  const category = formatCategory(code);
  if (!code || (category !== "number" && category !== "percent")) return number;
  // numfmt describes only a code's first section.
  const { type, maxDecimals, scale } = getFormatInfo(sectionFor(code, number));
  return type === "scientific" || type === "fraction" || type === "general"
    ? number
    : roundAt(number, maxDecimals + Math.round(Math.log10(scale)));
}

function store(sheet: Sheet, row: number, column: number, value: CellValue): void {
  const result = value ?? 0;
  if (sheet.value(row, column) !== result) sheet.setResult(row, column, result);
}

/** Says what is in the way of a spill into `area` by the formula that fills `own` now, if anything. */
export function spillObstacle(sheet: Sheet, area: Area, own: Area): string | Area | undefined {
  if (!isOnSheet(area)) return "it would run past the edge of the sheet";
  if (sheet.tables.some((table) => overlaps(table.area, area))) return "results can't spill in a table";
  const merge = sheet.merges.find((merged) => overlaps(merged, area));
  return (
    merge ??
    subtract(area, own)
      .map((part) => contentArea(sheet.cells, part))
      .find(Boolean)
  );
}

export function clearValues(sheet: Sheet, area: Area): void {
  sheet.cells.forEachCell(area, (row, column) => {
    if (sheet.cells.formulaId(row, column) === 0) sheet.setValue(row, column, null);
  });
}

/** Puts results into cells, and keeps track of the spills that change size. */
export class ResultWriter {
  /** Cells that a spill has taken or left. */
  resized: SheetRange[] = [];
  readonly vacatedSheets = new Set<Sheet>();
  private readonly resizes = new Map<string, number>();

  constructor(private readonly workbook: Workbook) {}

  write(sheet: Sheet, row: number, column: number, kind: FormulaKind, exact: Values): void {
    const { workbook } = this;
    const rounds = workbook.settings.precisionAsShown && typeof exact === "number";
    const result = rounds ? asShown(exact, workbook.style(sheet.formatId(row, column)).numberFormat) : exact;
    if (kind === "plain") {
      store(sheet, row, column, result as CellValue);
      return;
    }
    const own = arrayAreasOf(sheet).anchoredAt(cellKey(row, column)) ?? cellArea(row, column);
    if (kind === "array") {
      fill(sheet, own, result);
      return;
    }
    const wanted = result instanceof Matrix ? areaFrom(row, column, result) : cellArea(row, column);
    const isBlocked = sizeOf(wanted) > 1 && (spillObstacle(sheet, wanted, own) || this.isRestless(sheet, wanted, own));
    const area = isBlocked ? cellArea(row, column) : wanted;
    fill(sheet, area, isBlocked ? errors.spill : result);
    if (sameArea(area, own)) return;
    arrayAreasOf(sheet).set(row, column, sizeOf(area) > 1 ? area : undefined);
    for (const part of subtract(own, area)) {
      clearValues(sheet, part);
      this.vacatedSheets.add(sheet);
    }
    for (const part of [...subtract(own, area), ...subtract(area, own)]) this.resized.push({ sheet, area: part });
  }

  private isRestless(sheet: Sheet, wanted: Area, own: Area): boolean {
    if (sameArea(wanted, own)) return false;
    const key = `${sheet.id} ${cellKey(own.top, own.left)}`;
    const count = (this.resizes.get(key) ?? 0) + 1;
    this.resizes.set(key, count);
    return count > MAX_RESIZES;
  }
}

function fill(sheet: Sheet, area: Area, values: Values): void {
  for (let column = area.left; column <= area.right; column++)
    for (let row = area.top; row <= area.bottom; row++)
      store(sheet, row, column, broadcastAt(values, row - area.top, column - area.left));
}
