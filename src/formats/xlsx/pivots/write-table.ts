import { type Axis, type Line, SKIPPED, subtotalsOf } from "../../../formula/pivots/axis";
import type { FieldItems } from "../../../formula/pivots/field-items";
import type { Layout } from "../../../formula/pivots/layout";
import { DEFAULT_PIVOT_STYLE } from "../../../formula/pivots/look";
import type { Report } from "../../../formula/pivots/report";
import { tableArea } from "../../../formula/pivots/view";
import { formatArea } from "../../../protocol/address";
import type { Aggregate } from "../../../protocol/aggregates";
import { heightOf } from "../../../protocol/area";
import { type DataField, isRelative, NEXT_ITEM, type Pivot, PREVIOUS_ITEM } from "../../../protocol/pivots/pivot";
import { tag, XML_DECLARATION } from "../../xml";
import { encodeEscapes } from "../escaped-text";
import type { WorkbookWriting } from "../feature";
import { flag } from "../markup";
import { NAMESPACES } from "../package/names";
import { itemFiltersMarkup } from "./item-filters";
import {
  DATA_FIELD,
  DATA_REFERENCE,
  DISPLAY_NAMES,
  functionName,
  NEXT_INDEX,
  NO_ITEM,
  PREVIOUS_INDEX,
  SUBTOTAL_TYPES,
  X14_FIELD_URI,
  X14_TABLE_URI,
} from "./vocabulary";
import type { FieldPlan } from "./write-cache";

const FORMAT_KINDS = ["Number", "Border", "Font", "Pattern", "Alignment"];

function list(name: string, items: readonly string[]): string {
  return items.length > 0 ? tag(name, { count: items.length }, items) : "";
}

function extension(uri: string, content: string): string {
  return tag("extLst", {}, tag("ext", { uri, "xmlns:x14": NAMESPACES.x14 }, content));
}

/** False for a table whose cells another program arranged. Excel is then asked to arrange them when it opens the file. */
export function isLaidOut(pivot: Pivot, layout: Layout): boolean {
  return pivot.pageRows === layout.pageRows && heightOf(tableArea(pivot)) === layout.height;
}

/** The markup of a pivot table's part. The `emptied` items are hidden along with those that the user hid. */
export function tableMarkup(
  pivot: Pivot,
  layout: Layout,
  plans: readonly FieldPlan[],
  emptied: ReadonlyMap<FieldItems, ReadonlySet<number>>,
  cacheId: number,
  book: WorkbookWriting,
): string {
  const { report } = layout;
  const { rows, columns, pages, definition } = report;
  const form = definition.layout ?? "tabular";
  const indexOf = (items: FieldItems | undefined): number =>
    items ? plans.findIndex((plan) => plan.items === items) : DATA_FIELD;
  const withData = rows.dataLevel >= 0 ? rows : columns;
  const attributes = {
    xmlns: NAMESPACES.main,
    name: encodeEscapes(pivot.name),
    cacheId,
    dataOnRows: flag(rows.dataLevel >= 0),
    dataPosition:
      withData.dataLevel >= 0 && withData.dataLevel < withData.fields.length ? withData.dataLevel : undefined,
    ...Object.fromEntries(FORMAT_KINDS.map((kind) => [`apply${kind}Formats`, 0])),
    applyWidthHeightFormats: 1,
    dataCaption: "Values",
    updatedVersion: 4,
    minRefreshableVersion: 3,
    useAutoFormatting: 1,
    rowGrandTotals: flag(definition.totalRow, true),
    colGrandTotals: flag(definition.totalColumn, true),
    itemPrintTitles: 1,
    createdVersion: 4,
    indent: 0,
    compact: flag(form === "compact", true),
    compactData: flag(form === "compact", true),
    outline: flag(form !== "tabular"),
    outlineData: flag(form !== "tabular"),
    missingCaption: definition.emptyText ? encodeEscapes(definition.emptyText) : undefined,
    multipleFieldFilters: flag(
      report.fields.some(
        (items) =>
          [items.isFiltered || emptied.has(items), items.field.labelFilter, items.field.valueFilter].filter(Boolean)
            .length > 1,
      ),
      true,
    ),
  };
  const table = tableArea(pivot);
  const location = tag("location", {
    ref: formatArea(isLaidOut(pivot, layout) ? { ...table, right: table.left + layout.width - 1 } : table),
    firstHeaderRow: columns.fields.length === 0 && columns.dataLevel >= 0 ? 0 : 1,
    firstDataRow: layout.headerRows,
    firstDataCol: layout.labelColumns,
    ...(pages.length > 0 && { rowPageCount: pages.length, colPageCount: 1 }),
  });
  const axisMarkup = (prefix: string, axis: Axis): string =>
    list(
      `${prefix}Fields`,
      axis.levels.map(({ items }) => tag("field", { x: indexOf(items) })),
    ) +
    (layout.isEmpty || !isLaidOut(pivot, layout)
      ? ""
      : list(`${prefix}Items`, axis.lines.length > 0 ? axis.lines.map((line) => lineMarkup(line, axis)) : ["<i/>"]));
  const pageFields = pages.map((page) =>
    tag("pageField", { fld: indexOf(page), item: page.ranks[page.chosen ?? -1], hier: -1 }),
  );
  const style = { name: (definition.style ?? DEFAULT_PIVOT_STYLE) || undefined, showRowHeaders: 1, showColHeaders: 1 };
  const { description } = definition;
  const markup = tag(
    "pivotTableDefinition",
    attributes,
    location,
    list(
      "pivotFields",
      plans.map((plan, index) => fieldMarkup(plan, index, report, plan.items && emptied.get(plan.items))),
    ),
    axisMarkup("row", rows),
    axisMarkup("col", columns),
    list("pageFields", pageFields),
    list(
      "dataFields",
      definition.data.map((field, index) => dataMarkup(field, index, report, plans, book)),
    ),
    tag("pivotTableStyleInfo", { ...style, showRowStripes: 0, showColStripes: 0, showLastColumn: 1 }),
    list("filters", itemFiltersMarkup(plans, report)),
    description &&
      extension(X14_TABLE_URI, tag("x14:pivotTableDefinition", { altTextSummary: encodeEscapes(description) })),
  );
  return XML_DECLARATION + markup;
}

function lineMarkup({ kind, path, repeated, data, aggregate }: Line, { levels }: Axis): string {
  const subtotal = aggregate ? SUBTOTAL_TYPES[aggregate] : "default";
  const t = kind === "subtotal" ? subtotal : kind === "grand" || kind === "blank" ? kind : undefined;
  const places = path.map((item, level) => (item === SKIPPED ? NO_ITEM : (levels[level].items?.ranks[item] ?? item)));
  const members = (kind === "grand" ? [0] : places.slice(repeated)).map((place) => tag("x", { v: place || undefined }));
  return tag("i", { t, r: repeated || undefined, i: data || undefined }, members);
}

function fieldMarkup(
  { name, column, items, stored }: FieldPlan,
  index: number,
  report: Report,
  emptied?: ReadonlySet<number>,
): string {
  const { rows, columns, pages, definition, data, dataNames } = report;
  const layout = items?.field.layout ?? definition.layout ?? "tabular";
  const common = {
    dataField: flag(index === column && definition.data.some(({ field }) => data.field(field) === column)),
    compact: flag(layout === "compact", true),
    outline: flag(layout !== "tabular", true),
  };
  if (!items) return tag("pivotField", { ...common, showAll: 0 });
  const { field, hidden, collapsed, chosen } = items;
  const hasHidden = chosen === undefined && (items.isFiltered || emptied !== undefined);
  const axes = { axisRow: rows.fields, axisCol: columns.fields, axisPage: pages };
  const subtotals = subtotalsOf(field).map((each) => (each === "auto" ? "default" : SUBTOTAL_TYPES[each as Aggregate]));
  const sortData = dataNames.indexOf(field.sortBy ?? "");
  const isManual = sortData < 0 && (field.order || (items.ranges && !field.descending));
  const places = new Map(stored.map((item, place) => [item, place]));
  const attributes = {
    name: items.name === name ? undefined : encodeEscapes(items.name),
    axis: Object.entries(axes).find(([, fields]) => fields.includes(items))?.[0],
    ...common,
    subtotalTop: flag(!field.subtotalsBelow, true),
    multipleItemSelectionAllowed: flag(pages.includes(items) && hasHidden),
    showAll: flag(field.showEmpty ?? false, true),
    insertBlankRow: flag(field.blankLine),
    measureFilter: flag(field.valueFilter !== undefined),
    // Excel hides the items that appear later in a filtered field, unless it is told otherwise.
    includeNewItemsInFilter: flag(hasHidden && !field.shown),
    sortType: isManual ? undefined : field.descending ? "descending" : "ascending",
    defaultSubtotal: flag(subtotals.length > 0, true),
    ...Object.fromEntries(subtotals.filter((type) => type !== "default").map((type) => [`${type}Subtotal`, 1])),
  };
  const members = items.order.map((item) => {
    const label = items.ownLabel(item);
    const h = flag(hasHidden && (hidden[item] === 1 || emptied?.has(item) === true));
    return tag("item", { n: label && encodeEscapes(label), h, sd: flag(!collapsed[item], true), x: places.get(item) });
  });
  const reference = tag("reference", { field: DATA_REFERENCE, count: 1, selected: 0 }, tag("x", { v: sortData }));
  const scope = tag("pivotArea", { dataOnly: 0, outline: 0, fieldPosition: 0 }, list("references", [reference]));
  return tag(
    "pivotField",
    attributes,
    list("items", [...members, ...subtotals.map((t) => tag("item", { t }))]),
    sortData >= 0 && tag("autoSortScope", {}, scope),
    field.repeatLabels && extension(X14_FIELD_URI, tag("x14:pivotField", { fillDownLabels: 1 })),
  );
}

function dataMarkup(
  field: DataField,
  index: number,
  report: Report,
  plans: readonly FieldPlan[],
  book: WorkbookWriting,
): string {
  const { function: aggregate = "sum", showAs, baseField, baseItem = PREVIOUS_ITEM } = field;
  const base = isRelative(field) ? plans.findIndex(({ items }) => items?.name === baseField) : -1;
  const items = plans[base]?.items;
  const named = items?.ranks[items.find(baseItem) ?? -1] ?? 0;
  const place = baseItem === PREVIOUS_ITEM ? PREVIOUS_INDEX : baseItem === NEXT_ITEM ? NEXT_INDEX : named;
  const numberFormat = report.numberFormat(field);
  const name = report.dataNames[index];
  const isTaken = plans.some((plan) =>
    [plan.name, plan.items?.name].some((each) => each?.toLowerCase() === name.toLowerCase()),
  );
  return tag("dataField", {
    // Excel lets no data field have another field's name. Its users add a space.
    name: encodeEscapes(isTaken ? `${name} ` : name),
    fld: report.data.field(field.field),
    subtotal: aggregate === "sum" ? undefined : functionName(aggregate),
    showDataAs: showAs && DISPLAY_NAMES[showAs],
    baseField: Math.max(0, base),
    baseItem: items && showAs !== "runningTotal" ? place : 0,
    numFmtId: numberFormat && book.styles.tables.numberFormatId(numberFormat),
  });
}
