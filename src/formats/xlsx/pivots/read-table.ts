import * as v from "valibot";
import { resolveRanges } from "../../../formula/evaluate";
import { captureStored } from "../../../formula/pivots/view";
import { LAST_COLUMN } from "../../../protocol/address";
import { AGGREGATES, type Aggregate } from "../../../protocol/aggregates";
import { defined } from "../../../protocol/objects";
import {
  type AxisField,
  axisName,
  type DataField,
  dataNames,
  type ItemName,
  isRelative,
  NEXT_ITEM,
  type Pivot,
  type PivotDefinition,
  type PivotLayout,
  PREVIOUS_ITEM,
  VALUE_DISPLAYS,
} from "../../../protocol/pivots/pivot";
import type { XmlElement } from "../../xml";
import { decodeEscapes } from "../escaped-text";
import type { WorkbookReading } from "../feature";
import { areaOf, findExtension } from "../markup";
import { readOwnExtension } from "../own-extension";
import type { Part } from "../package/part";
import { readAutoShow, readItemFilter } from "./item-filters";
import type { Cache } from "./read-cache";
import {
  DATA_FIELD,
  DISPLAY_NAMES,
  functionName,
  NEXT_INDEX,
  ownSchema,
  PREVIOUS_INDEX,
  SUBTOTAL_TYPES,
  X14_FIELD_URI,
  X14_TABLE_URI,
} from "./vocabulary";

function textOf(element: XmlElement | undefined, attribute: string): string | undefined {
  const text = element?.attribute(attribute);
  return text ? decodeEscapes(text) : undefined;
}

function layoutOf(element: XmlElement | undefined, outlineByDefault: boolean): PivotLayout {
  if (!(element?.boolean("outline") ?? outlineByDefault)) return "tabular";
  return element?.boolean("compact") === false ? "outline" : "compact";
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function readPivot(part: Part, cache: Cache, book: WorkbookReading): Pivot | undefined {
  const { xml } = part;
  const location = xml.child("location");
  const table = areaOf(location);
  if (!table) return undefined;
  const { stamp, data } = captureStored(book.workbook, cache.input, resolveRanges);
  // Headers may have been retyped since the cache was made; then their places tell.
  const sourceName = (index: number): string => {
    const { name = "" } = cache.fields[index] ?? {};
    return data?.names[data.findField(name)] ?? data?.names[index] ?? name;
  };
  const own = v.safeParse(ownSchema, readOwnExtension(xml, "pivot"));
  const { filter, origin, hiddenByFilter = [] }: v.InferOutput<typeof ownSchema> = own.success ? own.output : {};
  const reader = new DefinitionReader(xml, cache, sourceName, hiddenByFilter, book);
  const definition = defined({ ...reader.definition(), filter });
  const pages = definition.pages.length;
  const pageRows = pages > 0 ? Math.min(table.top, (location?.number("rowPageCount") ?? pages) + 1) : 0;
  const right = Math.min(LAST_COLUMN, Math.max(table.right, table.left + Math.sign(pageRows)));
  return defined<Pivot>({
    name: textOf(xml, "name") ?? "",
    area: { ...table, top: table.top - pageRows, right },
    pageRows,
    definition,
    input: cache.input,
    origin,
    unsupported: cache.unsupported ?? reader.unsupported(),
    stamp,
    source: part.name,
  });
}

class DefinitionReader {
  private readonly fields: XmlElement[];
  private readonly data: DataField[];

  constructor(
    private readonly xml: XmlElement,
    private readonly cache: Cache,
    private readonly sourceName: (index: number) => string,
    private readonly hiddenByFilter: readonly (readonly number[])[],
    private readonly book: WorkbookReading,
  ) {
    this.fields = xml.child("pivotFields")?.elements("pivotField") ?? [];
    this.data = (xml.child("dataFields")?.elements("dataField") ?? []).map((element) => this.dataField(element));
  }

  definition(): PivotDefinition {
    const { xml, data } = this;
    const [rows, columns] = [this.indexes("rowFields"), this.indexes("colFields")];
    const layout = rows[0] >= 0 ? layoutOf(this.fields[rows[0]], true) : layoutOf(xml, false);
    const read = (index: number): AxisField => this.axisField(index, dataNames(data), layout);
    const withData = rows.includes(DATA_FIELD) ? rows : columns;
    const dataPlace = withData.indexOf(DATA_FIELD);
    const pages = (xml.child("pageFields")?.elements("pageField") ?? []).map((page) => {
      const index = page.number("fld") ?? 0;
      // Excel keeps the filters of a field that has moved here, and ignores them.
      const { labelFilter: _label, valueFilter: _value, ...field } = read(index);
      return defined({ ...field, item: this.itemAt(index, page.number("item")) });
    });
    return {
      rows: rows.filter((index) => index >= 0).map(read),
      columns: columns.filter((index) => index >= 0).map(read),
      pages,
      data,
      dataOn: withData === rows ? "rows" : undefined,
      dataPosition: dataPlace >= 0 && dataPlace < withData.length - 1 ? dataPlace + 1 : undefined,
      totalRow: xml.boolean("rowGrandTotals"),
      totalColumn: xml.boolean("colGrandTotals"),
      layout,
      emptyText: xml.boolean("showMissing") === false ? "0" : textOf(xml, "missingCaption"),
      style: xml.child("pivotTableStyleInfo")?.attribute("name"),
      description: textOf(findExtension(xml, X14_TABLE_URI)?.child("pivotTableDefinition"), "altTextSummary"),
    };
  }

  unsupported(): string | undefined {
    const { xml, fields, cache } = this;
    const name = xml.attribute("name");
    const slicers = ["slicerCache", "timelineCache"].flatMap((kind) => this.book.part.relationships(kind));
    const lacking: [unknown, string][] = [
      [
        xml
          .child("filters")
          ?.elements()
          .some((filter) => !this.itemFilter(filter)),
        "a newer kind of filter",
      ],
      [
        xml.descendants("dataField").some((field) => field.attribute("pivotShowAs")),
        "ranks or percentages of a parent",
      ],
      [(xml.child("location")?.number("colPageCount") ?? 1) > 1, "page fields in several columns"],
      [
        slicers.some(({ part }) => part?.xml.descendants("pivotTable").some((each) => each.attribute("name") === name)),
        "slicers",
      ],
    ];
    const ofField = cache.fields.find((field, index) => field.unsupported && fields[index]?.attribute("axis"));
    return lacking.find(([found]) => found)?.[1] ?? ofField?.unsupported;
  }

  private itemFilter(filter: XmlElement): ReturnType<typeof readItemFilter> {
    return readItemFilter(filter, dataNames(this.data), this.book.workbook.settings);
  }

  private indexes(list: string): number[] {
    const indexes = (this.xml.child(list)?.elements("field") ?? []).map((field) => field.number("x") ?? 0);
    return indexes.filter((index) => index === DATA_FIELD || this.cache.fields[index]);
  }

  private itemsOf(field: number): XmlElement[] {
    return this.fields[field]?.child("items")?.elements("item") ?? [];
  }

  private itemAt(field: number, place: number | undefined): ItemName | undefined {
    return this.cache.fields[field]?.items[this.itemsOf(field)[place ?? -1]?.number("x") ?? -1];
  }

  private identity(index: number): AxisField {
    const { base = index, group, name: stored } = this.cache.fields[index] ?? {};
    const plain = { field: this.sourceName(base), group };
    const name = textOf(this.fields[index], "name") ?? (base === index ? undefined : stored);
    return { ...plain, name: name === axisName(plain) ? undefined : name };
  }

  private axisField(index: number, names: readonly string[], usualLayout: PivotLayout): AxisField {
    const element: XmlElement | undefined = this.fields[index];
    const cached = this.cache.fields[index];
    const items = this.itemsOf(index).flatMap((item) => {
      const name = cached?.items[item.number("x") ?? -1];
      return name === undefined ? [] : [{ name, item }];
    });
    const named = (test: (item: XmlElement) => unknown): ItemName[] | undefined =>
      unlessEmpty(items.filter(({ item }) => test(item)).map(({ name }) => name));
    const standIns = new Set(this.hiddenByFilter[index]);
    const isHidden = (item: XmlElement): boolean => item.boolean("h") === true && !standIns.has(item.number("x") ?? -1);
    const hidden = named(isHidden);
    const functions = (Object.keys(SUBTOTAL_TYPES) as Aggregate[]).filter((aggregate) =>
      element?.boolean(`${SUBTOTAL_TYPES[aggregate]}Subtotal`),
    );
    const sortType = element?.attribute("sortType") ?? "manual";
    const sortData = element?.child("autoSortScope")?.descendants("x")[0];
    const layout = layoutOf(element, true);
    const extension = element && findExtension(element, X14_FIELD_URI)?.child("pivotField");
    const filters = (this.xml.child("filters")?.elements() ?? []).filter((filter) => filter.number("fld") === index);
    return defined({
      ...this.identity(index),
      valueFilter: readAutoShow(element, names),
      ...Object.assign({}, ...filters.map((filter) => this.itemFilter(filter))),
      ...(hidden && !element?.boolean("includeNewItemsInFilter")
        ? { shown: named((item) => !isHidden(item)) ?? [] }
        : { hidden }),
      collapsed: named((item) => item.boolean("sd") === false),
      subtotals: unlessEmpty(functions) ?? (element?.boolean("defaultSubtotal") === false ? [] : undefined),
      subtotalsBelow: element?.boolean("subtotalTop") === false || undefined,
      descending: sortType === "descending" || undefined,
      sortBy: sortData && sortType !== "manual" ? names[sortData.number("v") ?? 0] : undefined,
      order: sortType === "manual" && (!cached?.group || "sets" in cached.group) ? named(() => true) : undefined,
      labels: unlessEmpty(
        items.flatMap(({ name, item }) => (textOf(item, "n") ? [{ item: name, label: textOf(item, "n") ?? "" }] : [])),
      ),
      showEmpty: element?.boolean("showAll") !== false || undefined,
      repeatLabels: extension?.boolean("fillDownLabels"),
      blankLine: element?.boolean("insertBlankRow"),
      layout: layout === usualLayout ? undefined : layout,
    });
  }

  private dataField(element: XmlElement): DataField {
    const subtotal = element.attribute("subtotal");
    const formatId = element.number("numFmtId");
    const field: DataField = {
      field: this.sourceName(this.cache.fields[element.number("fld") ?? 0]?.base ?? 0),
      function: AGGREGATES.find((aggregate) => functionName(aggregate) === subtotal) ?? "sum",
      numberFormat: formatId ? this.book.styles.numberFormat(formatId) : undefined,
      showAs: VALUE_DISPLAYS.find((display) => DISPLAY_NAMES[display] === element.attribute("showDataAs")),
    };
    const name = textOf(element, "name");
    const [base, place] = [element.number("baseField") ?? 0, element.number("baseItem")];
    const baseItem =
      place === PREVIOUS_INDEX ? PREVIOUS_ITEM : place === NEXT_INDEX ? NEXT_ITEM : this.itemAt(base, place);
    return defined({
      ...field,
      name: name === dataNames([field])[0] ? undefined : name,
      ...(isRelative(field) && { baseField: axisName(this.identity(base)), baseItem }),
    });
  }
}
