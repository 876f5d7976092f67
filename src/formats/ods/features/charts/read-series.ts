import {
  type Captions,
  type ChartPoint,
  type ChartSymbol,
  type ErrorBars,
  isLined,
  isXy,
  type PointLook,
  type Series,
  type SeriesType,
  type Trendline,
} from "../../../../protocol/charts/chart";
import { keyOf } from "../../../../protocol/charts/look";
import { defined } from "../../../../protocol/objects";
import { toDataUrl } from "../../../charts/pictures";
import type { XmlElement } from "../../../xml";
import { parseColor, parseLength } from "../../units";
import type { ChartStyles } from "./chart-styles";
import type { AddressReader } from "./local-table";
import type { Properties } from "./properties";
import { CAPTION_NAMES, ERROR_NAMES, SYMBOL_NAMES, styledPoints, TREND_NAMES } from "./vocabulary";

export interface ChartReading {
  readonly styles: ChartStyles;
  readonly addresses: AddressReader;
  readonly plot: XmlElement;
  /** The type of the series that don't name their own. */
  readonly type: SeriesType;
}

function symbolImage({ styles }: Properties): XmlElement | undefined {
  return styles.map((style) => style?.child("chart-properties", "symbol-image")).find(Boolean);
}

function readSymbol(properties: Properties, { styles }: ChartReading): ChartSymbol | undefined {
  const kind = properties.word("symbol-type") ?? "none";
  if (kind === "none") return undefined;
  const name = kind === "named-symbol" ? properties.word("symbol-name") : undefined;
  const size = parseLength(properties.word("symbol-height"));
  return defined({
    shape: keyOf(SYMBOL_NAMES, name) ?? (name?.startsWith("arrow") ? "triangle" : "auto"),
    size: size && Math.min(72, Math.max(2, size)),
    picture: kind === "image" ? toDataUrl(styles.picture(symbolImage(properties))) : undefined,
    fill: parseColor(properties.get("graphic", "fill-color") ?? properties.get("graphic", "stroke-color")),
  });
}

function readCaptions(
  properties: Properties,
  label: XmlElement | undefined,
  { styles }: ChartReading,
): Captions | undefined {
  const number = properties.word("data-label-number") ?? "";
  const parts = defined({
    value: number.startsWith("value") || undefined,
    percent: number.endsWith("percentage") || undefined,
    category: properties.isOn("data-label-text"),
    series: properties.isOn("data-label-series"),
    text:
      label
        ?.elements("p")
        .map((line) => line.text)
        .join("\n") || undefined,
  });
  if (Object.keys(parts).length === 0) return undefined;
  const separator = properties.styles.map((style) => style?.child("chart-properties", "label-separator")).find(Boolean);
  return defined({
    ...parts,
    separator: separator?.descendants("line-break").length ? "\n" : separator?.text,
    position: keyOf(CAPTION_NAMES, properties.word("label-position")),
    numberFormat: styles.numberFormat(properties),
    font: properties.font(),
  });
}

function readLook(properties: Properties, owner: XmlElement, type: SeriesType, reading: ChartReading): PointLook {
  const lined = isLined({ id: 0, type });
  const line = properties.line("solid", lined ? parseColor(properties.get("graphic", "fill-color")) : "#B3B3B3");
  const captions = readCaptions(properties, owner.child("data-label"), reading);
  const [x, y] = ["x", "y"].map((axis) => owner.number(`custom-label-pos-${axis}`));
  return defined({
    ...(lined ? {} : properties.fill()),
    line:
      type === "stock" || (lined && reading.styles.of(reading.plot).word("lines") === "false")
        ? { color: "none" }
        : line,
    symbol: lined ? readSymbol(properties, reading) : undefined,
    captions: captions && (x || y) ? { ...captions, shift: { x: x ?? 0, y: y ?? 0 } } : captions,
    explode: properties.amount("pie-offset", 0, 400) || undefined,
  });
}

/** ODF says everything again for each point, and the model only what differs from the series. */
function readPoint(index: number, look: PointLook, ofSeries: PointLook): ChartPoint {
  const off: PointLook = { symbol: { shape: "none" }, captions: {}, explode: 0 };
  const keys = Object.keys({ ...ofSeries, ...look }) as (keyof PointLook)[];
  const differing = keys.filter((key) => JSON.stringify(look[key]) !== JSON.stringify(ofSeries[key]));
  const own = Object.fromEntries(differing.map((key) => [key, look[key] ?? off[key]]));
  const { fill, opacity, gradient, texture, hatch } = look;
  return defined({ index, ...own, fill, opacity, gradient, texture, hatch });
}

function readErrorBars(element: XmlElement | undefined, { styles, addresses }: ChartReading): ErrorBars | undefined {
  const properties = styles.of(element);
  const category = properties.word("error-category") ?? "none";
  if (category === "none") return undefined;
  const kind = keyOf(ERROR_NAMES, category) ?? (category === "variance" ? "standardDeviation" : "percent");
  const amounts = { constant: "error-upper-limit", percent: "error-percentage", standardDeviation: "std-weight" };
  const [plus, minus] = ["upper", "lower"].map((end) => properties.word(`error-${end}-indicator`) !== "false");
  const range = (end: string): string | undefined =>
    kind === "range" ? addresses.source(properties.word(`error-${end}-range`), "values") : undefined;
  return defined<ErrorBars>({
    kind,
    amount:
      kind === "range" || kind === "standardError"
        ? undefined
        : properties.amount(category === "error-margin" ? category : amounts[kind]),
    plus: range("upper"),
    minus: range("lower"),
    side: plus === minus ? undefined : plus ? "plus" : "minus",
    line: properties.line("solid", "#000000"),
  });
}

function readTrendline(curve: XmlElement, { styles }: ChartReading): Trendline[] {
  const properties = styles.of(curve);
  const kind = keyOf(TREND_NAMES, properties.word("regression-type"));
  const equation = curve.child("equation");
  if (!kind) return [];
  const trend = defined<Trendline>({
    kind,
    name: properties.word("regression-name") || undefined,
    degree: kind === "polynomial" ? properties.amount("regression-max-degree", 2, 6) : undefined,
    period: kind === "movingAverage" ? properties.amount("regression-period", 2, 255) : undefined,
    intercept: properties.isOn("regression-force-intercept") && (properties.amount("regression-intercept-value") ?? 0),
    forward: properties.amount("regression-extrapolate-forward") || undefined,
    backward: properties.amount("regression-extrapolate-backward") || undefined,
    equation: equation?.boolean("display-equation") || undefined,
    rSquared: equation?.boolean("display-r-square") || undefined,
    line: properties.line("solid"),
  });
  return [trend];
}

export function readSeries(element: XmlElement, id: number, type: SeriesType, reading: ChartReading): Series {
  const { styles, addresses, plot } = reading;
  const shared = styles.of(plot, plot.parent);
  const inherited = (...own: XmlElement[]): Properties => styles.of(...own).withChartProperties(shared);
  const look = readLook(inherited(element), element, type, reading);
  const points = [...styledPoints(element)].map(([index, point]) =>
    readPoint(index, readLook(inherited(point, element), point, type, reading), look),
  );
  const values = addresses.source(element.attribute("values-cell-range-address"), "values");
  // A series without x values has those of the first one.
  const domain = (position: number): string | undefined => {
    const own = element.elements("domain")[position] ?? plot.child("series")?.elements("domain")[position];
    return addresses.source(own?.attribute("cell-range-address"), "values");
  };
  const indicators = element.elements("error-indicator");
  const trendlines = element.elements("regression-curve").flatMap((curve) => readTrendline(curve, reading));
  const mean = element.child("mean-value");
  const interpolation = (type === "line" || type === "scatter") && inherited(element).word("interpolation");
  const stacks = type === reading.type && ["bar", "line", "area", "net", "filledNet"].includes(type);
  return defined<Series>({
    id,
    type,
    name: addresses.source(element.attribute("label-cell-address"), "name") ?? element.attribute("label-string"),
    ...(type === "bubble" ? { sizes: values, values: domain(0), x: domain(1) } : { values }),
    ...(type === "scatter" && { x: domain(0) }),
    secondary: element.attribute("attached-axis")?.startsWith("secondary") || undefined,
    stacking:
      stacks && shared.isOn("percentage") ? "percent" : stacks && shared.isOn("stacked") ? "stacked" : undefined,
    curve:
      !interpolation || interpolation === "none" ? undefined : interpolation.startsWith("step") ? "stepped" : "smooth",
    ...look,
    points: points.length > 0 ? points : undefined,
    meanLine: mean && (styles.of(mean).line("solid") ?? {}),
    errorBars: readErrorBars(
      indicators.find((one) => one.attribute("dimension") !== "x"),
      reading,
    ),
    xErrorBars: isXy({ id, type })
      ? readErrorBars(
          indicators.find((one) => one.attribute("dimension") === "x"),
          reading,
        )
      : undefined,
    trendlines: trendlines.length > 0 ? trendlines : undefined,
  });
}
