import { withAddedRows } from "../../../model/data-range";
import { bodyOf, claimHiddenRows, columnsOf, filtersOf, isActive } from "../../../model/filters";
import type { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { type Area, parseReference, type SheetArea } from "../../../protocol/address";
import { sameArea } from "../../../protocol/area";
import type { Filter } from "../../../protocol/data/filter";
import type { XmlElement } from "../../xml";
import type { SheetReading } from "../feature";
import { areaOf } from "../markup";
import { readOwnExtension } from "../own-extension";
import { readColumnTests } from "./read-columns";
import { fromStored } from "./stored-filter";

export const DATABASE_NAME = "_xlnm._FilterDatabase";
export const CRITERIA_NAME = "_xlnm.Criteria";

export function readFilters(reading: SheetReading): void {
  const { sheet, part, xml } = reading;
  const tableParts = part.relationships("table").flatMap((relationship) => relationship.part ?? []);
  sheet.tables = sheet.tables.map((table) => {
    const owner = tableParts.find(({ name }) => name === table.source)?.xml;
    const filter = owner && readFilter(owner, reading);
    return filter ? { ...table, filter } : table;
  });
  const filter = readFilter(xml, reading) ?? readAdvancedFilter(reading);
  // Excel leaves the range as it was made, and filters the rows that have been added under it too.
  sheet.filter = filter && isActive(filter) ? { ...filter, area: withAddedRows(sheet, filter.area) } : filter;
  // xlsx has one flag for all hidden rows. As in Excel, those in the range of an active filter are the filter's.
  for (const placed of filtersOf(sheet)) if (isActive(placed.filter)) claimHiddenRows(sheet, bodyOf(placed.filter));
}

/** The filter of a worksheet or table element. */
function readFilter(owner: XmlElement, { book, sheet }: SheetReading): Filter | undefined {
  const element = owner.child("autoFilter");
  const area = areaOf(element);
  const columns = (element?.elements("filterColumn") ?? []).flatMap((each) => {
    const column = (area?.left ?? 0) + (each.number("colId") ?? 0);
    return area && column <= area.right ? [{ each, column }] : [];
  });
  const conditions = columns.flatMap(({ each, column }) =>
    readColumnTests(each, book.styles).map((test) => ({ column, ...test })),
  );
  const hidden = columns.filter(({ each }) => each.boolean("hiddenButton") || each.boolean("showButton") === false);
  const sortState = element?.child("sortState") ?? (owner.name === "table" ? owner.child("sortState") : undefined);
  const native: Filter | undefined = area && {
    area,
    conditions,
    hiddenButtons: hidden.length > 0 ? hidden.map(({ column }) => column) : undefined,
    sort: sortState?.elements("sortCondition").flatMap((key) => {
      const column = (key.attribute("sortBy") ?? "value") === "value" ? areaOf(key)?.left : undefined;
      return column === undefined ? [] : [{ column, descending: key.boolean("descending") }];
    }),
  };
  // Our record holds only while no other program has changed the filter.
  const stored = conditions.length === 0 ? fromStored(readOwnExtension(owner, "filter")) : undefined;
  if (!stored || (stored.hidesRows && !hidesRows(sheet, stored.filter.area))) return native;
  if (!native)
    return stored.filter.criteria || stored.filter.noHeader ? { ...stored.filter, hiddenButtons: "all" } : undefined;
  const sameColumns = columnsOf(native.area).join() === columnsOf(stored.filter.area).join();
  return sameColumns ? { ...native, ...stored.filter, area: native.area } : native;
}

/** Excel keeps no conditions for an advanced filter: only names for its two ranges, and a flag on the sheet. */
function readAdvancedFilter({ book: { workbook }, sheet, xml }: SheetReading): Filter | undefined {
  const area = xml.child("sheetPr")?.boolean("filterMode")
    ? namedArea(workbook, sheet, DATABASE_NAME)?.area
    : undefined;
  if (
    !area ||
    !hidesRows(sheet, area) ||
    sheet.tables.some((table) => table.filter && sameArea(table.filter.area, area) && isActive(table.filter))
  )
    return undefined;
  const criteria = namedArea(workbook, sheet, CRITERIA_NAME);
  return {
    area,
    criteria,
    hiddenButtons: "all",
    conditions: [{ column: area.left, operator: "unknown", value: "advanced filter" }],
  };
}

function namedArea(workbook: Workbook, sheet: Sheet, name: string): SheetArea | undefined {
  const found = parseReference(
    workbook.names.find((each) => each.name === name && each.sheetId === sheet.id)?.formula ?? "",
  );
  return found && { sheet: found.sheet ?? sheet.name, area: found.area };
}

function hidesRows(sheet: Sheet, { top, bottom }: Area): boolean {
  return sheet.rows.spans(top, bottom).some(({ value }) => value.hidden);
}
