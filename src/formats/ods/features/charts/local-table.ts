// The table inside a chart: the data itself where the chart has no cells, and otherwise a copy of them.

import type { ChartSources, SourceData } from "../../../../formula/charts/source-data";
import { formatArea, quoteSheetName } from "../../../../protocol/address";
import { listLiteral, type Series, type StoredValues } from "../../../../protocol/charts/chart";
import { quoteText } from "../../../../protocol/values";
import { tag, textTag, type XmlElement } from "../../../xml";
import { formatRangeAddress, parseRangeList } from "../../formula/addresses";

const NAME = "local-table";
/** Readers take a linked chart's data from the cells, so a long copy would only make the file larger. */
const MOST_COPIED_ROWS = 10_000;

type Value = StoredValues["values"][number];

function cellValue(cell: XmlElement): Value {
  const isNumber = cell.attribute("office:value") !== undefined;
  return isNumber
    ? (cell.number("office:value") ?? null)
    : cell
        .elements("p")
        .map((line) => line.text)
        .join("\n") || null;
}

/** Turns the addresses in a chart into sources. */
export class AddressReader {
  private readonly rows: XmlElement[][];

  constructor(chart: XmlElement) {
    this.rows = (chart.child("table")?.descendants("table-row") ?? []).map((row) => row.elements("table-cell"));
  }

  source(address: string | undefined, role: "name" | "categories" | "values"): string | undefined {
    if (!address) return undefined;
    const ranges = parseRangeList(address);
    if (ranges.length > 0 && ranges.every(({ sheet }) => sheet !== NAME && sheet !== "")) {
      const references = ranges.map(({ sheet, area }) => `${quoteSheetName(sheet)}!${formatArea(area, true)}`);
      return references.length > 1 ? `(${references.join(",")})` : references[0];
    }
    const cells =
      ranges.length > 0 && ranges[0].sheet === NAME ? this.cellsAt(address) : this.cellsKnownAs(address, role);
    const values = cells.map((cell) => (cell ? cellValue(cell) : null));
    return role === "name" ? quoteText(values.join(" ")) : listLiteral(values);
  }

  private cellsAt(address: string): (XmlElement | undefined)[] {
    return parseRangeList(address).flatMap(({ area }) =>
      this.rows.slice(area.top, area.bottom + 1).flatMap((row) => row.slice(area.left, area.right + 1)),
    );
  }

  /** A pivot chart names its data in words, which the first cell of each column repeats. */
  private cellsKnownAs(address: string, role: string): (XmlElement | undefined)[] {
    const [header = [], ...body] = this.rows;
    const isNamed = (cell: XmlElement): boolean => cell.child("g", "desc")?.text === address;
    if (role === "name") return header.filter(isNamed);
    const column = role === "categories" ? 0 : (body[0]?.findIndex(isNamed) ?? -1);
    return column < 0 ? [] : body.map((row) => row[column]);
  }
}

interface Column {
  readonly formula?: string;
  readonly data: SourceData;
  readonly series?: Series;
}

function rangeList({ ranges }: SourceData): string {
  const address = ({ sheet, area }: SourceData["ranges"][number]): string => formatRangeAddress(sheet.name, area);
  return ranges.map(address).join(" ");
}

function cellMarkup(value: unknown, origin?: string): string {
  const type =
    typeof value === "string"
      ? { "office:value-type": "string" }
      : { "office:value-type": "float", "office:value": typeof value === "number" ? value : "NaN" };
  const text = typeof value === "string" || typeof value === "number" ? value : "NaN";
  return tag(
    "table:table-cell",
    type,
    textTag("text:p", text),
    origin && tag("draw:g", {}, textTag("svg:desc", origin)),
  );
}

/** Gives a chart's sources their addresses, and writes its table. */
export class LocalTable {
  /** ODF can't mix cells and fixed values, so with any of those the chart holds all its data itself. */
  readonly isLinked: boolean;
  private readonly columns: Column[];
  private readonly height: number;

  constructor(private readonly sources: ChartSources) {
    const { series, categories } = sources.chart;
    const points = sources.read(series[0]?.values).length;
    const column = (formula: string | undefined, owner?: Series): Column => ({
      formula,
      data: sources.read(formula, points),
      series: owner,
    });
    const numbers = series.flatMap((one) => {
      const others = [
        one.x,
        one.sizes,
        one.errorBars?.plus,
        one.errorBars?.minus,
        one.xErrorBars?.plus,
        one.xErrorBars?.minus,
      ];
      return [...others.filter(Boolean).map((formula) => column(formula)), column(one.values, one)];
    });
    this.columns = [column(categories), ...numbers];
    this.height = this.columns.reduce((most, { data }) => Math.max(most, data.length), 1);
    this.isLinked = this.columns.every(({ data }) => data.ranges.length > 0 || data.length === 0);
  }

  address(formula: string | undefined): string | undefined {
    if (!formula) return undefined;
    if (this.isLinked) return rangeList(this.sources.read(formula)) || undefined;
    const left = this.columns.findIndex((column) => column.formula === formula);
    return left < 0 ? undefined : formatRangeAddress(NAME, { top: 1, bottom: this.height, left, right: left });
  }

  nameAddress(series: Series): string | undefined {
    if (this.isLinked) return this.address(series.name);
    const left = this.columns.findIndex((column) => column.series?.id === series.id);
    return left < 0 ? undefined : formatRangeAddress(NAME, { top: 0, bottom: 0, left, right: left });
  }

  /** The cells that the chart depends on. */
  ranges(): string | undefined {
    const addresses = this.columns.flatMap(({ formula, series }) => [
      this.address(series?.name),
      this.address(formula),
    ]);
    return (this.isLinked && [...new Set(addresses)].filter(Boolean).join(" ")) || undefined;
  }

  /** Brings the values in a linked chart's table up to date. False if it no longer has the shape of the data. */
  refresh(table: XmlElement): boolean {
    const rows = table.descendants("table-row").map((row) => row.elements("table-cell"));
    const addresses = new AddressReader(table);
    const copies = rows.flatMap((row, top) =>
      row.flatMap((cell, left) => {
        const origin = cell.child("g", "desc")?.text;
        const data = origin && this.sources.read(addresses.source(origin, "values"));
        if (!data) return [];
        const strips = [[cell], rows.slice(top).map((other) => other[left]), row.slice(left)];
        return [
          {
            data,
            origin,
            isLabel: top === 0 || left === 0,
            cells: strips.find(({ length }) => length === data.length),
          },
        ];
      }),
    );
    if (copies.length === 0 || copies.some(({ data, cells }) => data.levels > 1 || !cells?.every(Boolean)))
      return false;
    for (const { data, origin, isLabel, cells = [] } of copies)
      cells.forEach((cell, at) => {
        cell.replaceWith(
          cellMarkup(isLabel ? this.sources.label(data, at) : data.value(at), at === 0 ? origin : undefined),
        );
      });
    return true;
  }

  markup(): string {
    const { sources, columns, isLinked, height } = this;
    if (isLinked && height > MOST_COPIED_ROWS) return "";
    const origin = (formula: string | undefined): string | undefined => (isLinked ? this.address(formula) : undefined);
    const hasDateAxis = !isLinked && sources.chart.axes.x?.numberFormat && sources.dateFormatOf(columns[0].data);
    const header = columns.map(({ series }) =>
      cellMarkup(series ? sources.seriesName(series) : "", origin(series?.name)),
    );
    const rows = Array.from({ length: height }, (_, row) => {
      const cells = columns.map(({ formula, data }, column) => {
        const value =
          column > 0 || hasDateAxis ? data.value(row) : formula ? sources.label(data, row) : String(row + 1);
        return cellMarkup(value, row === 0 ? origin(formula) : undefined);
      });
      return tag("table:table-row", {}, cells);
    });
    return tag(
      "table:table",
      { "table:name": NAME },
      tag("table:table-header-columns", {}, "<table:table-column/>"),
      tag(
        "table:table-columns",
        {},
        tag("table:table-column", { "table:number-columns-repeated": Math.max(1, columns.length - 1) }),
      ),
      tag("table:table-header-rows", {}, tag("table:table-row", {}, header)),
      tag("table:table-rows", {}, rows),
    );
  }
}
