import { type ChartSources, isNumeric, numberFormatOf, type SourceData } from "../../formula/charts/source-data";
import { mean } from "../../formula/functions/numerics/sums";
import { epochOf } from "../../model/dates";
import {
  type ChartDefinition,
  type ChartTitle,
  definitionOf,
  isNet,
  isRound,
  isXy,
  mapSources,
  type Series,
} from "../../protocol/charts/chart";
import type { CategoryView, ChartView, Reading, SeriesView } from "../../protocol/charts/view";
import { CellError, type CellValue, errors } from "../../protocol/values";
import { describeChart } from "./describe";
import { errorsOf, numbersIn, trendOf } from "./statistics";
import { extremesOf, occupantsOf } from "./thinning";

/** Up to this many points, every one is drawn. */
const FULL_DETAIL = 4000;

function numbered(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

class ViewBuilder {
  private readonly chart: ChartDefinition;
  private readonly data: ReadonlyMap<Series, SourceData>;

  constructor(
    private readonly sources: ChartSources,
    private readonly detail: number,
  ) {
    const all = sources.chart.series.map((series): [Series, SourceData] => [series, sources.read(series.values)]);
    const isHidden = (data: SourceData): boolean =>
      data.length > 0 && data.isHidden(0) && this.shown([data], data.length).length === 0;
    this.chart = sources.chart;
    this.data = new Map(all.filter(([, data]) => !isHidden(data)));
  }

  build(): Pick<ChartView, "series" | "categories"> & { shown: Series[] } {
    const shown = [...this.data.keys()];
    const grouped = shown.filter((series) => !isXy(series));
    const lists = grouped.map((series) => this.dataOf(series));
    const count = lists.reduce((most, { length }) => Math.max(most, length), 0);
    const source = this.sources.read(this.chart.categories, count);
    const format = this.sources.dateFormatOf(source);
    const hasAxis = !grouped.some((one) => isRound(one) || isNet(one));
    const byDate = this.chart.axes.x?.dates && format && hasAxis;
    let indexes = this.shown(lists, count);
    const dateAt = (index: number): number => source.value(index) as number;
    if (byDate)
      indexes = indexes.filter((index) => typeof dateAt(index) === "number").sort((a, b) => dateAt(a) - dateAt(b));
    const xs = indexes.map((index, at) => (byDate ? dateAt(index) : at + 1));
    const values = new Map(grouped.map((series) => [series, this.readings(series, indexes)]));
    const runs = Math.ceil(this.detail / (2 + 2 * Math.min(grouped.length, 4)));
    const kept = xs.length > this.detail ? extremesOf([...values.values()], xs.length, runs) : numbered(xs.length);
    const spacing = xs.reduce(
      (least, x, at) => (x - xs[at - 1] > 0 ? Math.min(least, x - xs[at - 1]) : least),
      Infinity,
    );
    const groups =
      xs.length > this.detail
        ? []
        : numbered(source.levels - 1).map((level) => this.groupsAt(source, level + 1, indexes));
    // Without an axis to show the outer levels, each label carries them.
    const carried = hasAxis ? [] : groups.toReversed();
    const labelAt = (at: number): string =>
      [
        ...carried.map((level) => level.find(({ last }) => last > at)?.label),
        this.sources.label(source, indexes[at], 0, this.chart.axes.x?.numberFormat),
      ].join(" ");
    const categories: CategoryView = {
      labels: kept.map((at) => (source.length > 0 ? labelAt(at) : String(xs[at]))),
      xs: kept.map((at) => xs[at]),
      groups,
      dates: byDate && format ? { format, spacing: Number.isFinite(spacing) ? spacing : 1 } : undefined,
    };
    const series = shown.map((one) =>
      isXy(one) ? this.xyView(one) : this.seriesView(one, indexes, xs, values.get(one) ?? [], kept),
    );
    return { series, categories, shown };
  }

  private dataOf(series: Series): SourceData {
    return this.data.get(series) as SourceData;
  }

  /** The indexes of the points whose rows or columns aren't hidden. */
  private shown(lists: readonly SourceData[], count: number): number[] {
    const all = numbered(count);
    return this.sources.chart.plotHidden
      ? all
      : all.filter((index) => lists.some((data) => index < data.length && !data.isHidden(index)));
  }

  /** As in Excel, text counts as zero, and #N/A is passed over. */
  private readings(series: Series, indexes: readonly number[], data = this.dataOf(series)): Reading[] {
    const blank = this.chart.blanks === "zero" ? 0 : null;
    const text = this.sources.workbook.family === "xlsx" ? 0 : blank;
    const reading = (value: CellValue): Reading =>
      typeof value === "number" ? value : value === null ? blank : value instanceof CellError ? null : text;
    return indexes.map((index) => (index < data.length ? reading(data.value(index)) : null));
  }

  private groupsAt(source: SourceData, level: number, indexes: readonly number[]): CategoryView["groups"][number] {
    const groups: { label: string; first: number; last: number }[] = [];
    let [label, next] = ["", 0];
    indexes.forEach((index, at) => {
      let starts = groups.length === 0;
      // A group's label stands in its first row, which may be hidden.
      for (; next <= index; next++)
        if (source.value(next, level) !== null) [label, starts] = [this.sources.label(source, next, level), true];
      if (starts) groups.push({ label, first: at + 1, last: at + 1 });
      else groups[groups.length - 1].last = at + 1;
    });
    return groups;
  }

  private xyView(series: Series): SeriesView {
    const data = this.dataOf(series);
    const source = this.sources.read(series.x, data.length);
    const hasXs = isNumeric(source);
    const indexes = this.shown([data], data.length).filter(
      (index) => !hasXs || typeof source.value(index) === "number",
    );
    const xs = indexes.map((index, at) => (hasXs ? (source.value(index) as number) : at + 1));
    const values = this.readings(series, indexes);
    const { x = {}, y = {}, y2 = y } = this.chart.axes;
    let kept = numbered(xs.length);
    if (xs.length > this.detail) {
      const joined = series.type === "scatter" && series.line?.color !== "none";
      const outline = joined ? extremesOf([xs, values], xs.length, this.detail / 4) : [];
      const cells = Math.round(Math.sqrt(this.detail) * 2.5);
      const dots = joined && !series.symbol ? [] : occupantsOf(xs, values, [x, series.secondary ? y2 : y], cells);
      kept = [...new Set(outline.concat(dots))].sort((a, b) => a - b);
    }
    const sizes = series.sizes ? this.readings(series, indexes, this.sources.read(series.sizes)) : undefined;
    return {
      ...this.seriesView(series, indexes, xs, values, kept),
      xFormat: hasXs ? numberFormatOf(source) : undefined,
      sizes: sizes && kept.map((at) => sizes[at]),
      xErrors: series.xErrorBars && errorsOf(series.xErrorBars, xs, kept, indexes, this.sources),
    };
  }

  private seriesView(
    series: Series,
    indexes: readonly number[],
    xs: readonly number[],
    values: readonly Reading[],
    kept: readonly number[],
  ): SeriesView {
    const data = this.dataOf(series);
    const name = this.sources.seriesName(series);
    const isBridged = (at: number): boolean =>
      values[at] === null && (this.chart.blanks === "connect" || data.value(indexes[at]) === errors.na);
    const numbers = series.meanLine ? numbersIn(values) : [];
    return {
      name,
      indexes: kept.map((at) => indexes[at]),
      xs: kept.map((at) => xs[at]),
      values: kept.map((at) => values[at]),
      bridged: kept.filter(isBridged).map((at) => indexes[at]),
      format: numberFormatOf(data),
      mean: numbers.length > 0 ? mean(numbers) : undefined,
      errors: series.errorBars && errorsOf(series.errorBars, values, kept, indexes, this.sources),
      trends: (series.trendlines ?? []).map((trend) => trendOf(trend, name, xs, values)),
    };
  }
}

/** A chart with its data as the cells have it now. Past `detail` points, a series is thinned out. */
export function chartView(sources: ChartSources, locale: string, detail = FULL_DETAIL): ChartView {
  const { workbook } = sources;
  const definition = definitionOf(sources.chart);
  const { shown, series, categories } = new ViewBuilder(sources, detail).build();
  const titled = (title: ChartTitle | undefined): ChartTitle | undefined =>
    title && { ...title, text: sources.titleText(title) };
  // LibreOffice puts categories of several levels between the ticks, whatever the axis says.
  const isBetweenTicks = workbook.family === "ods" && categories.groups.length > 0;
  const axes = Object.entries(definition.axes).map(([name, axis]) => [
    name,
    axis && { ...axis, title: titled(axis.title), onTicks: axis.onTicks && !isBetweenTicks },
  ]);
  const resolved = {
    ...definition,
    series: shown,
    title: titled(definition.title),
    subtitle: titled(definition.subtitle),
    axes: Object.fromEntries(axes),
  };
  // Lists of fixed values can be long, and the drawing has no use for sources.
  const chart = mapSources(resolved, () => "");
  return {
    chart,
    series,
    categories,
    shapes: sources.chart.shapes ?? [],
    palette: sources.palette(),
    fontFamily:
      workbook.family === "ods" ? (workbook.style(0).font ?? workbook.theme.bodyFont) : workbook.theme.bodyFont,
    epoch: epochOf(workbook.settings),
    firstInFront: workbook.family === "ods",
    locale,
    description: describeChart({ chart, series, categories, locale }, workbook),
  };
}
