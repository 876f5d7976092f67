// Other programs refresh a converted pivot table on opening, and see its source filter only as hidden items.
import { Layout } from "../../../formula/pivots/layout";
import { Report } from "../../../formula/pivots/report";
import { layoutOf, stampOf } from "../../../formula/pivots/view";
import type { Sheet } from "../../../model/sheet";
import type { Pivot } from "../../../protocol/pivots/pivot";
import { hidesFilteredRows } from "../pivots/source-filter";

/** The table with the filter's fields as page fields, if that says the same and the rows above the table have room. */
function withPageFields(sheet: Sheet, pivot: Pivot, { data, fields }: Report): Pivot | undefined {
  const { filter = [], pages } = pivot.definition;
  const columns = new Set(filter.map(({ column }) => data.field(String(column))));
  const added = [...columns].filter((column) => !fields.some((items) => items.column === column));
  const definition = {
    ...pivot.definition,
    pages: [...added.map((column) => ({ field: data.names[column] })), ...pages],
  };
  // LibreOffice's Filter button takes a row.
  if (added.length === 0 || pivot.pageRows !== definition.pages.length + 1) return undefined;
  const layout = new Layout(new Report(definition, data));
  if (!hidesFilteredRows(layout.report)) return undefined;
  const { top, left, right } = pivot.area;
  if (right === left && sheet.cells.hasContent(top, left + 1)) return undefined;
  for (const [down, column] of added.entries()) {
    sheet.setValue(top + down, left, data.names[column]);
    sheet.setValue(top + down, left + 1, "(Multiple Items)");
  }
  return { ...pivot, definition, area: { ...pivot.area, right: Math.max(right, left + 1) }, stamp: stampOf(layout) };
}

/** Makes filtered tables give the same totals without their filter where that can be done, and names the others. */
export function adaptFilteredPivots(sheet: Sheet): string[] {
  const losses: string[] = [];
  sheet.pivots = sheet.pivots.flatMap((pivot) => {
    const report = pivot.definition.filter?.length ? layoutOf(pivot)?.report : undefined;
    if (!report || hidesFilteredRows(report)) return [pivot];
    // No field may have all its items hidden, so the table would show every row in place of none.
    if (report.failing?.every(Boolean)) {
      losses.push(`The pivot table "${pivot.name}", whose source filter passes no row (its cells are kept)`);
      return [];
    }
    const paged = withPageFields(sheet, pivot, report);
    if (!paged)
      losses.push(
        `The totals of the pivot table "${pivot.name}" (other programs count the rows that its source filter leaves out)`,
      );
    return [paged ?? pivot];
  });
  return losses;
}
