// A chart for another workbook: it holds the values that it shows now, in place of references to cells.

import type { ChartSources, SourceData } from "../../formula/charts/source-data";
import {
  type ChartAxis,
  type ChartDefinition,
  type ChartTitle,
  definitionOf,
  type ErrorBars,
  isXy,
  listLiteral,
  MOST_STORED_VALUES,
  type Series,
} from "../../protocol/charts/chart";
import { QuireError } from "../../protocol/errors";
import { defined } from "../../protocol/objects";
import { quoteText } from "../../protocol/values";
import { chartView } from "./view";

function numbersAt(data: SourceData, indexes: readonly number[]): string | undefined {
  const values = indexes.map((index) => data.value(index));
  return data.length > 0 ? listLiteral(values.map((value) => (typeof value === "number" ? value : null))) : undefined;
}

export function detachChart(sources: ChartSources, locale: string): ChartDefinition {
  const chart = definitionOf(sources.chart);
  if (chart.series.some(({ values }) => sources.read(values).length > MOST_STORED_VALUES))
    throw new QuireError(
      "This chart has too many points to take along to another workbook. Copy its cells, or copy it as a picture.",
    );
  const view = chartView(sources, locale, Infinity);
  const series = view.chart.series.map(({ id }, position): Series => {
    const own = chart.series.find((one) => one.id === id) as Series;
    const { name, indexes, xs, values, sizes, format } = view.series[position];
    const fixed = (source: string | undefined): string | undefined => {
      const data = sources.read(source);
      return numbersAt(data, data.length === 1 ? [0] : indexes);
    };
    const bars = (errors: ErrorBars | undefined): ErrorBars | undefined =>
      errors && defined({ ...errors, plus: fixed(errors.plus), minus: fixed(errors.minus) });
    const places = new Map(indexes.map((index, at) => [index, at]));
    return defined({
      ...own,
      name: quoteText(name),
      values: listLiteral(values),
      x: isXy(own) ? listLiteral(xs) : undefined,
      sizes: sizes && listLiteral(sizes),
      captions: own.captions?.value ? defined({ numberFormat: format, ...own.captions }) : own.captions,
      points: own.points?.flatMap((point) => {
        const index = places.get(point.index);
        return index === undefined ? [] : [{ ...point, index }];
      }),
      errorBars: bars(own.errorBars),
      xErrorBars: bars(own.xErrorBars),
    });
  });
  const titled = (title: ChartTitle | undefined): ChartTitle | undefined =>
    title && defined({ ...title, source: undefined, text: sources.titleText(title) });
  const { labels, xs, dates, groups } = view.categories;
  // Fixed values have no number formats, so the axes take over those of the cells.
  const formatAlong = (name: string): string | undefined => {
    const at = series.findIndex(({ secondary }) => Boolean(secondary) === name.endsWith("2"));
    if (name[0] === "x") return view.series[at]?.xFormat ?? dates?.format;
    return name[0] === "y" && series[at]?.stacking !== "percent" ? view.series[at]?.format : undefined;
  };
  const axes = Object.entries(chart.axes).map(([name, axis]): [string, ChartAxis | undefined] => [
    name,
    axis && defined({ ...axis, title: titled(axis.title), numberFormat: axis.numberFormat ?? formatAlong(name) }),
  ]);
  const withOuterLevels = (label: string, at: number): string =>
    [...groups.toReversed().map((level) => level.find(({ last }) => last > at)?.label), label].join(" ");
  const hasLevelsApart = series.some(({ type }) => ["bar", "line", "area", "stock"].includes(type));
  return defined({
    ...chart,
    series,
    categories: chart.categories && listLiteral(dates ? xs : hasLevelsApart ? labels.map(withOuterLevels) : labels),
    title: titled(chart.title),
    subtitle: titled(chart.subtitle),
    axes: Object.fromEntries(axes),
  });
}
