// xlsx has no filter on a pivot table's source. Other programs get as much of one as hidden items can say.
import type { FieldItems } from "../../../formula/pivots/field-items";
import type { Report } from "../../../formula/pivots/report";

/** For each field, the items that the source filter leaves no row of. A field must keep one item. */
export function emptiedItems(report: Report): Map<FieldItems, Set<number>> {
  const { failing, fields } = report;
  const emptied = new Map<FieldItems, Set<number>>();
  if (!failing) return emptied;
  for (const items of fields) {
    if (items.chosen !== undefined || items.field.showEmpty) continue;
    const [failed, passed] = [new Set<number>(), new Set<number>()];
    for (let row = 0; row < report.data.rowCount; row++) (failing[row] ? failed : passed).add(items.itemAt(row));
    const gone = [...failed].filter((item) => !passed.has(item) && !items.hidden[item]);
    if (gone.length > 0 && [...passed].some((item) => !items.hidden[item])) emptied.set(items, new Set(gone));
  }
  return emptied;
}

/** Whether hidden items turn away every row that the source filter does. */
export function hidesFilteredRows(report: Report): boolean {
  const emptied = emptiedItems(report);
  const isHidden = (row: number): boolean =>
    report.fields.some((items) => items.hidden[items.itemAt(row)] || emptied.get(items)?.has(items.itemAt(row)));
  return report.failing?.every((fails, row) => !fails || isHidden(row)) ?? true;
}
