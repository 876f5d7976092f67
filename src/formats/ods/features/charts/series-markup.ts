import type { ChartSources } from "../../../../formula/charts/source-data";
import { resolvedLook, STATISTICS_LINE, variesColors } from "../../../../protocol/charts/automatic";
import {
  type Captions,
  type ChartDefinition,
  type ChartSymbol,
  type ErrorBars,
  isLined,
  isLiteral,
  isRound,
  isXy,
  type PointLook,
  type Series,
  type Trendline,
} from "../../../../protocol/charts/chart";
import type { Color } from "../../../../protocol/style";
import { tag } from "../../../xml";
import { writeParagraphs } from "../../paragraphs";
import { formatLength } from "../../units";
import { DRAFT_KEY, type DraftStyle, styled } from "./drafts";
import type { LocalTable } from "./local-table";
import { fontAttributes, type PaintWriter } from "./paint-writer";
import { CAPTION_NAMES, CLASSES, ERROR_NAMES, SOLID_NAMES, SYMBOL_NAMES, TREND_NAMES } from "./vocabulary";

export interface ChartWriting {
  readonly chart: ChartDefinition;
  readonly sources: ChartSources;
  readonly palette: readonly Color[];
  readonly table: Pick<LocalTable, "address" | "nameAddress" | "isLinked">;
  readonly paint: PaintWriter;
  /** The chart's size in points. */
  readonly width: number;
  readonly height: number;
}

const MOST_VARIED_POINTS = 1000;

function symbolProperties(symbol: ChartSymbol | undefined): DraftStyle["chart"] {
  if (!symbol || symbol.shape === "none" || symbol.shape === "auto") return { "symbol-type": "none" };
  const size = symbol.size && formatLength(symbol.size);
  const kind = symbol.picture
    ? { "symbol-type": "image" }
    : { "symbol-type": "named-symbol", "symbol-name": SYMBOL_NAMES[symbol.shape] };
  return { ...kind, "symbol-width": size, "symbol-height": size };
}

function captionProperties(
  { value, percent, category, series, text, position }: Captions = {},
  type: string,
): DraftStyle["chart"] {
  const numbers = [(value || text !== undefined) && "value", percent && "percentage"].filter(Boolean);
  const usual = type === "bar" ? "outside" : type === "pie" ? "avoid-overlap" : undefined;
  return {
    "data-label-number": numbers.join("-and-") || "none",
    "data-label-text": Boolean(category),
    "data-label-series": Boolean(series),
    "label-position": position ? CAPTION_NAMES[position] : usual,
  };
}

function styleOf(look: PointLook, series: Series, { chart, paint }: ChartWriting): DraftStyle {
  const { symbol, captions, line } = look;
  const lined = isLined(series);
  const separator = captions?.separator ?? (captions && (captions.category && captions.percent ? "\n" : ", "));
  const separatorText =
    separator === "\n"
      ? "<text:p><text:line-break/></text:p>"
      : separator && writeParagraphs({ text: separator.replaceAll("\n", " ") });
  const ink = [symbol?.fill, line?.color, look.fill].find((color) => color && color !== "none")?.toLowerCase();
  return {
    chart: {
      ...(lined && symbolProperties(symbol)),
      ...captionProperties(series.stacking && captions ? { position: "center", ...captions } : captions, series.type),
      "link-data-style-to-source": !captions?.numberFormat,
      "solid-type": chart.depth && series.type === "bar" ? SOLID_NAMES[chart.shape ?? "box"] : undefined,
      "mean-value": series.meanLine && true,
      "pie-offset": isRound(series) ? Math.round(look.explode ?? 0) : undefined,
    },
    chartContent: [
      symbol?.picture && tag("chart:symbol-image", { "xlink:href": symbol.picture }),
      separatorText && tag("chart:label-separator", {}, separatorText),
    ].join(""),
    graphic: lined ? { "svg:stroke-color": ink, ...paint.line(line), "draw:fill-color": ink } : paint.look(look),
    text: fontAttributes({ ...chart.font, ...captions?.font }),
    numberFormat: captions?.numberFormat,
  };
}

function trendlineMarkup(trend: Trendline, { paint, chart }: ChartWriting): string {
  const { kind, intercept, equation = false, rSquared = false } = trend;
  const properties = {
    "regression-type": TREND_NAMES[kind],
    "regression-name": trend.name,
    "regression-max-degree": kind === "polynomial" ? (trend.degree ?? 2) : undefined,
    "regression-period": kind === "movingAverage" ? (trend.period ?? 2) : undefined,
    "regression-force-intercept": intercept !== undefined,
    "regression-intercept-value": intercept,
    "loext:regression-extrapolate-forward": trend.forward,
    "loext:regression-extrapolate-backward": trend.backward,
  };
  const shown = { "chart:display-equation": String(equation), "chart:display-r-square": String(rSquared) };
  const graphic = paint.line({ ...STATISTICS_LINE, ...trend.line });
  const label = (equation || rSquared) && styled("equation", shown, { text: fontAttributes(chart.font) });
  return styled("regression-curve", {}, { chart: properties, graphic }, label);
}

function errorBarsMarkup(bars: ErrorBars | undefined, dimension: string, { table, paint }: ChartWriting): string {
  if (!bars) return "";
  const { kind, amount = 1, side } = bars;
  const properties = {
    "error-category": ERROR_NAMES[kind],
    "error-upper-indicator": side !== "minus",
    "error-lower-indicator": side !== "plus",
    ...(kind === "constant" && { "error-upper-limit": amount, "error-lower-limit": amount }),
    ...(kind === "percent" && { "error-percentage": amount }),
    ...(kind === "standardDeviation" && { "loext:std-weight": amount }),
    ...(kind === "range" && {
      "error-upper-range": table.address(bars.plus),
      "error-lower-range": table.address(bars.minus),
    }),
  };
  const graphic = paint.line({ ...STATISTICS_LINE, ...bars.line });
  return styled("error-indicator", { "chart:dimension": dimension }, { chart: properties, graphic });
}

function pointsMarkup(series: Series, writing: ChartWriting): string[] {
  const { chart, palette, sources } = writing;
  const varied = variesColors(chart, series) ? Math.min(sources.read(series.values).length, MOST_VARIED_POINTS) : 0;
  const indexes = new Set([...Array(varied).keys(), ...(series.points ?? []).map(({ index }) => index)]);
  return [...indexes].map((index) => {
    const look = resolvedLook(chart, series, palette, index);
    const text = look.captions?.text;
    const label =
      text !== undefined && tag("chart:data-label", {}, writeParagraphs({ text: text.replaceAll("\n", " ") }));
    const { x, y } = look.captions?.shift ?? {};
    const attributes = { [DRAFT_KEY]: index, "loext:custom-label-pos-x": x, "loext:custom-label-pos-y": y };
    return styled("data-point", attributes, styleOf(look, series, writing), label);
  });
}

export function seriesMarkup(series: Series, writing: ChartWriting): string {
  const { chart, table, palette, paint } = writing;
  const { type, name, meanLine } = series;
  const look = resolvedLook(chart, series, palette);
  const domains = type === "bubble" ? [series.values, series.x] : isXy(series) ? [series.x] : [];
  const attributes = {
    [DRAFT_KEY]: series.id,
    "chart:values-cell-range-address": table.address(
      type === "bubble" ? (series.sizes ?? series.values) : series.values,
    ),
    "chart:label-cell-address": table.nameAddress(series),
    "loext:label-string": table.isLinked && name && isLiteral(name) ? name : undefined,
    "chart:class": type === "stock" ? undefined : CLASSES[type === "donut" ? "pie" : type],
    "chart:attached-axis": isRound(series) ? undefined : series.secondary ? "secondary-y" : "primary-y",
  };
  return styled(
    "series",
    attributes,
    styleOf(look, series, writing),
    domains
      .flatMap((domain) => table.address(domain) ?? [])
      .map((address) => tag("chart:domain", { "table:cell-range-address": address })),
    meanLine && styled("mean-value", {}, { graphic: paint.line({ ...STATISTICS_LINE, ...meanLine }) }),
    series.trendlines?.map((trend) => trendlineMarkup(trend, writing)),
    errorBarsMarkup(series.xErrorBars, "x", writing),
    errorBarsMarkup(series.errorBars, "y", writing),
    pointsMarkup(series, writing),
  );
}
