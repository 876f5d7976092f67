import { automaticColor, SERIES_LINE_WIDTH, variesColors } from "../../../protocol/charts/automatic";
import {
  type Captions,
  type ChartDefinition,
  type ChartPoint,
  type ChartSymbol,
  type ErrorBars,
  isLined,
  isNet,
  isRound,
  isXy,
  type Series,
  type Trendline,
} from "../../../protocol/charts/chart";
import { type ChartFont, mergeLooks } from "../../../protocol/charts/look";
import type { Color } from "../../../protocol/style";
import { type Attributes, tag, textTag } from "../../xml";
import {
  bodyMarkup,
  fontMarkup,
  lineMarkup,
  lookMarkup,
  type PictureRelater,
  runFontMarkup,
  textureMarkup,
} from "./paint";
import { CAPTION_CODES, ERROR_CODES, EXTENSION_NAMESPACE, EXTENSION_URI, setting, TREND_CODES } from "./vocabulary";

export interface ChartWriting {
  readonly chart: ChartDefinition;
  readonly palette: readonly Color[];
  /** An element such as `c:val` for a source. Stored values are added to references afterwards. */
  source(name: string, formula: string | undefined): string;
  readonly picture: PictureRelater;
}

export function extensionMarkup(name: string, attributes: Attributes, content?: string): string {
  if (!content && Object.values(attributes).every((value) => value === undefined)) return "";
  const own = tag(`quire:${name}`, attributes, content);
  return tag("extLst", {}, tag("ext", { uri: EXTENSION_URI, "xmlns:quire": EXTENSION_NAMESPACE }, own));
}

/** A `c:tx` with a paragraph for each line of each text. */
export function richMarkup(texts: readonly { text: string; font: ChartFont }[]): string {
  const paragraphs = texts.flatMap(({ text, font }) =>
    text.split("\n").map((line) => {
      const run = tag("a:r", {}, runFontMarkup("a:rPr", font), textTag("a:t", line));
      return tag("a:p", {}, tag("a:pPr", {}, runFontMarkup("a:defRPr", font)), run);
    }),
  );
  return tag("tx", {}, tag("rich", {}, bodyMarkup(texts[0].font), paragraphs));
}

export function numberFormatMarkup(code: string | undefined): string {
  return tag("numFmt", { formatCode: code ?? "General", sourceLinked: code ? 0 : 1 });
}

function markerMarkup(symbol: ChartSymbol | undefined, writing: ChartWriting): string {
  const stretched = symbol?.picture && textureMarkup({ picture: symbol.picture }, writing.picture);
  return tag(
    "marker",
    {},
    setting("symbol", stretched ? "picture" : symbol?.shape === "auto" ? undefined : (symbol?.shape ?? "none")),
    setting("size", symbol?.size && Math.round(symbol.size)),
    stretched ? tag("spPr", {}, stretched, lineMarkup({ color: "none" })) : lookMarkup(symbol),
  );
}

/** Excel refuses a file whose captions have a position that their type of chart lacks. */
function captionPositions(series: Series, { depth }: ChartDefinition): string[] {
  if (series.type === "pie") return ["outside", "inside", "center"];
  if (depth || isNet(series) || series.type === "area" || series.type === "donut") return [];
  if (series.type === "bar") return ["inside", "center", "base", ...(series.stacking ? [] : ["outside"])];
  return ["center", "above", "below", "left", "right"];
}

function captionSettings(captions: Captions, series: Series, chart: ChartDefinition): string {
  const { position, numberFormat, separator } = captions;
  const bubbles = series.type === "bubble";
  return [
    numberFormat ? numberFormatMarkup(numberFormat) : "",
    fontMarkup(captions.font),
    position && captionPositions(series, chart).includes(position) ? setting("dLblPos", CAPTION_CODES[position]) : "",
    setting("showLegendKey", false),
    setting("showVal", (!bubbles && Boolean(captions.value)) || captions.text !== undefined),
    setting("showCatName", Boolean(captions.category)),
    setting("showSerName", Boolean(captions.series)),
    setting("showPercent", Boolean(captions.percent)),
    setting("showBubbleSize", bubbles && Boolean(captions.value)),
    separator === undefined ? "" : textTag("separator", separator),
  ].join("");
}

function captionsMarkup(series: Series, points: readonly ChartPoint[], chart: ChartDefinition): string {
  const singles = points.flatMap(({ index, captions }) => {
    if (!captions) return [];
    const { text, font = {}, value, percent, category, shift } = captions;
    const shown = text !== undefined || value || percent || category || captions.series;
    const own = text === undefined ? "" : richMarkup([{ text, font }]);
    const layout = shift
      ? tag("layout", {}, tag("manualLayout", {}, setting("x", shift.x), setting("y", shift.y)))
      : "";
    return [
      tag(
        "dLbl",
        {},
        setting("idx", index),
        shown ? layout + own + captionSettings(captions, series, chart) : setting("delete", true),
      ),
    ];
  });
  if (!series.captions && singles.length === 0) return "";
  return tag("dLbls", {}, singles, captionSettings({ ...series.captions, text: undefined }, series, chart));
}

function pointMarkup(point: ChartPoint, series: Series, writing: ChartWriting): string {
  // A point's properties replace those of its series as a whole.
  const varies = variesColors(writing.chart, series);
  const fill =
    point.fill ??
    (isLined(series) ? undefined : (series.fill ?? automaticColor(writing.palette, varies ? point.index : series.id)));
  const look =
    point.fill ||
    point.gradient ||
    point.texture ||
    point.hatch ||
    point.line ||
    point.opacity !== undefined ||
    point.explode !== undefined
      ? lookMarkup({ ...mergeLooks(series, point), fill }, writing.picture)
      : "";
  const symbol = point.symbol && isLined(series) ? markerMarkup(point.symbol, writing) : "";
  const explosion = isRound(series) ? setting("explosion", point.explode && Math.round(point.explode)) : "";
  if (!look && !symbol && !explosion) return "";
  const upright = series.type === "bar" && setting("invertIfNegative", false);
  return tag("dPt", {}, setting("idx", point.index), upright, symbol, setting("bubble3D", false), explosion, look);
}

function trendlineMarkup(trend: Trendline): string {
  const { kind, name } = trend;
  const fitted = kind !== "movingAverage";
  return tag(
    "trendline",
    {},
    name && textTag("name", name),
    lookMarkup({ line: trend.line }),
    setting("trendlineType", TREND_CODES[kind]),
    kind === "polynomial" && setting("order", trend.degree ?? 2),
    fitted
      ? setting("forward", trend.forward) + setting("backward", trend.backward)
      : setting("period", trend.period ?? 2),
    ["linear", "exponential", "polynomial"].includes(kind) && setting("intercept", trend.intercept),
    setting("dispRSqr", fitted && Boolean(trend.rSquared)),
    setting("dispEq", fitted && Boolean(trend.equation)),
  );
}

function errorBarsMarkup(bars: ErrorBars | undefined, direction: string | undefined, writing: ChartWriting): string {
  if (!bars) return "";
  return tag(
    "errBars",
    {},
    setting("errDir", direction),
    setting("errBarType", bars.side ?? "both"),
    setting("errValType", ERROR_CODES[bars.kind]),
    setting("noEndCap", false),
    bars.kind === "range" && writing.source("plus", bars.plus) + writing.source("minus", bars.minus),
    bars.kind !== "range" && bars.kind !== "standardError" && setting("val", bars.amount ?? 1),
    lookMarkup({ line: bars.line }),
  );
}

export function seriesMarkup(series: Series, writing: ChartWriting): string {
  const { chart, source } = writing;
  const { type, meanLine } = series;
  const points = (series.points ?? []).toSorted((a, b) => a.index - b.index);
  const hasStatistics = !isRound(series) && !isNet(series);
  const color = automaticColor(writing.palette, series.id);
  // Opacity belongs to a colour, and a palette of the chart's own can only be kept colour by colour.
  const needsColor = (series.opacity !== undefined || chart.palette) && !variesColors(chart, series);

  const ink = series.line?.color === "none" ? color : series.line?.color;
  const symbol = series.symbol && { fill: ink, ...series.symbol };
  const line =
    isLined(series) && series.line?.color !== "none" ? { width: SERIES_LINE_WIDTH, ...series.line } : series.line;
  return tag(
    "ser",
    {},
    setting("idx", series.id),
    setting("order", chart.series.indexOf(series)),
    source("tx", series.name),
    lookMarkup(
      type === "line" && chart.depth
        ? { fill: series.line?.color }
        : {
            ...series,
            line,
            ...(needsColor && (isLined(series) ? { line: { color, ...line } } : { fill: series.fill ?? color })),
          },
      writing.picture,
    ),
    (type === "bar" || type === "bubble") && setting("invertIfNegative", false),
    isLined(series) && markerMarkup(symbol, writing),
    isRound(series) && setting("explosion", series.explode && Math.round(series.explode)),
    points.map((point) => pointMarkup(point, series, writing)),
    captionsMarkup(series, points, chart),
    hasStatistics && (series.trendlines ?? []).map(trendlineMarkup),
    isXy(series) && errorBarsMarkup(series.xErrorBars, "x", writing),
    hasStatistics && errorBarsMarkup(series.errorBars, type === "bar" ? undefined : "y", writing),
    isXy(series) ? source("xVal", series.x) : source("cat", chart.categories),
    source(isXy(series) ? "yVal" : "val", series.values),
    type === "bar" && chart.depth && setting("shape", chart.shape ?? "box"),
    type === "bubble" && source("bubbleSize", series.sizes) + setting("bubble3D", false),
    isLined(series) && type !== "net" && setting("smooth", series.curve === "smooth"),
    extensionMarkup(
      "series",
      { stepped: series.curve === "stepped" ? 1 : undefined },
      meanLine && tag("quire:meanLine", {}, lineMarkup(meanLine)),
    ),
  );
}
