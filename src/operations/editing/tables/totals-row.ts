import { stringifyStructRef } from "@borgar/fx/xlsx";
import { contentArea } from "../../../model/extent";
import type { Sheet } from "../../../model/sheet";
import { tableBody } from "../../../model/tables";
import { formatArea } from "../../../protocol/address";
import { isOnSheet } from "../../../protocol/area";
import { QuireError } from "../../../protocol/errors";
import type { OperationContext } from "../../context";
import { clearContents } from "../clear";
import { enterCell } from "../entry";
import { shiftCells } from "../structure/shift";
import { isFreeForTable } from "./keep-tables";

const SUM_OF_SHOWN = 109;
const COUNT_OF_SHOWN = 103;

/** As in Excel: a label in the first column, and the sum of the last, or its count if it holds no numbers. */
export function addTotalsRow(context: OperationContext, sheet: Sheet, index: number): void {
  const { area: old } = sheet.tables[index];
  const row = { ...old, top: old.bottom + 1, bottom: old.bottom + 1 };
  if (!isOnSheet(row)) throw new QuireError("The table reaches the last row, so there is no room for totals.");
  if (contentArea(sheet.cells, row) || !isFreeForTable(sheet, row)) shiftCells(context, sheet, "insert", row, "rows");
  const table = { ...sheet.tables[index], area: { ...old, bottom: row.bottom }, hasTotals: true };
  sheet.tables = sheet.tables.with(index, table);

  const { left, right, top, bottom } = tableBody(table);
  let hasNumbers = false;
  for (let at = top; at <= bottom && !hasNumbers; at++) hasNumbers = typeof sheet.value(at, right) === "number";
  const column = stringifyStructRef({ table: table.name, columns: [table.columns[right - left].name] });
  const values = context.workbook.family === "xlsx" ? column : formatArea({ top, bottom, left: right, right });
  if (left < right) sheet.setValue(row.top, left, "Total");
  if (hasNumbers) sheet.setFormatId(row.top, right, sheet.formatId(bottom, right));
  enterCell(context, sheet, row.top, right, `=SUBTOTAL(${hasNumbers ? SUM_OF_SHOWN : COUNT_OF_SHOWN},${values})`);
}

export function removeTotalsRow(context: OperationContext, sheet: Sheet, index: number): void {
  const table = sheet.tables[index];
  const { area } = table;
  sheet.tables = sheet.tables.with(index, { ...table, area: { ...area, bottom: area.bottom - 1 }, hasTotals: false });
  clearContents(context, sheet, { ...area, top: area.bottom });
}
