import { Calculator } from "../../../formula/calculator";
import { round15 } from "../../../formula/coerce";
import { DEFAULT_LOCALE } from "../../../model/locale";
import type { Sheet } from "../../../model/sheet";
import type { Task } from "../../../model/task";
import type { Workbook } from "../../../model/workbook";
import { CellError, errors } from "../../../protocol/values";
import { forEachFormula } from "./formula-cells";

/** A rounded input can't be what makes a reference or a name wrong. */
function hasNumericError(sheet: Sheet): boolean {
  let found = false;
  forEachFormula(sheet, (row, column) => {
    const value = sheet.value(row, column);
    found ||= value instanceof CellError && value !== errors.na && value !== errors.ref && value !== errors.name;
  });
  return found;
}

/**
 * ODS files round results to 15 digits. From xlsx, LibreOffice calculates the errors again but not their inputs, and at
 * the edge of a function's domain the last digits decide. So a workbook with errors gets those digits back.
 */
export function restoreDigits(workbook: Workbook, task: Task): void {
  if (!workbook.sheets.some(hasNumericError)) return;
  const exact = workbook.scratchCopy();
  new Calculator(exact, DEFAULT_LOCALE).recalculateAll({ progress: () => task.progress(0) });
  workbook.sheets.forEach((sheet, index) => {
    forEachFormula(sheet.fork(), (row, column) => {
      const [stored, value] = [sheet.value(row, column), exact.sheets[index].value(row, column)];
      if (typeof value === "number" && value !== stored && round15(value) === stored)
        sheet.setResult(row, column, value);
    });
  });
}
