import * as v from "valibot";
import { defined } from "../objects";
import { BAR_SHAPES, type ChartAxis, type ChartDefinition, isXy, type Series, type SeriesType } from "./chart";

export const CHART_TYPES = [
  "column",
  "bar",
  "line",
  "area",
  "pie",
  "donut",
  "scatter",
  "bubble",
  "net",
  "stock",
  "columnLine",
] as const;
export type ChartType = (typeof CHART_TYPES)[number];

export const TYPE_LABELS: Readonly<Record<ChartType, string>> = {
  column: "Column",
  bar: "Bar",
  line: "Line",
  area: "Area",
  pie: "Pie",
  donut: "Donut",
  scatter: "Scatter",
  bubble: "Bubble",
  net: "Net",
  stock: "Stock",
  columnLine: "Column and Line",
};

const flag = v.optional(v.boolean());

export const variantFields = {
  type: v.picklist(CHART_TYPES),
  stacking: v.optional(v.picklist(["none", "stacked", "percent"])),
  depth: v.optional(v.picklist(["none", "flat", "deep"])),
  shape: v.optional(v.picklist(BAR_SHAPES)),
  symbols: flag,
  lines: flag,
  curve: v.optional(v.picklist(["straight", "smooth", "stepped"])),
  exploded: flag,
  filled: flag,
  /** A stock chart's first series is the volume. It has opening prices if there are four more. */
  volume: flag,
};

/** A chart type with the choices that the gallery offers. */
export type Variant = v.InferOutput<v.StrictObjectSchema<typeof variantFields, undefined>>;

export const GRID_LINE = { color: "#D9D9D9", width: 0.75 };
export const TYPES_WITH_DEPTH: readonly ChartType[] = ["column", "bar", "line", "area", "pie"];
export const TYPES_WITH_STACKING: readonly ChartType[] = ["column", "bar", "line", "area", "columnLine"];

function categoryAxis(): ChartAxis {
  return { ticks: "none", dates: true, line: { color: "#BFBFBF", width: 0.75 } };
}

function valueAxis(): ChartAxis {
  return { ticks: "none", line: { color: "none" } };
}

/** The type and choices that come nearest to a chart as it is. */
export function variantOf({ series, horizontal, depth, shape }: ChartDefinition): Variant {
  const has = (type: SeriesType): boolean => series.some((one) => one.type === type);
  const [first] = series;
  const own = first?.type ?? "bar";
  let type: ChartType = own === "bar" ? (horizontal ? "bar" : "column") : own === "filledNet" ? "net" : own;
  if (has("bar") && has("line")) type = "columnLine";
  if (has("stock")) type = "stock";
  const lined = type === "line" || type === "scatter" || own === "net";
  return defined({
    type,
    stacking: first?.stacking,
    depth,
    shape: depth && own === "bar" ? shape : undefined,
    symbols: lined ? first.symbol !== undefined && first.symbol.shape !== "none" : undefined,
    lines: lined ? first.line?.color !== "none" : undefined,
    curve: lined ? first.curve : undefined,
    exploded: first?.explode ? true : undefined,
    filled: own === "filledNet" || undefined,
    volume: (type === "stock" && has("bar")) || undefined,
  });
}

function seriesTypeOf({ type, filled, volume }: Variant, index: number, count: number): SeriesType {
  if (type === "column" || type === "bar") return "bar";
  if (type === "columnLine") return index > 0 && index === count - 1 ? "line" : "bar";
  if (type === "stock") return volume && index === 0 ? "bar" : "stock";
  return type === "net" && filled ? "filledNet" : type;
}

/** A series as another type. Its colour moves between fill and line, and what the type can't have goes. */
export function withSeriesType(series: Series, type: SeriesType): Series {
  if (type === series.type) return series;
  const [wasLined, lined] = [series.type, type].map((one) => ["line", "scatter", "net", "stock"].includes(one));
  const own = wasLined ? series.line?.color : series.fill;
  const color = own === "none" ? undefined : own;
  const round = type === "pie" || type === "donut";
  const plain = round || type === "net" || type === "filledNet";
  return defined({
    ...series,
    type,
    fill: lined || round ? undefined : color,
    gradient: undefined,
    texture: undefined,
    hatch: undefined,
    opacity: type === "bubble" || type === "filledNet" ? 0.7 : undefined,
    line: round ? { color: "#FFFFFF", width: 1.5 } : lined && color ? { color } : undefined,
    symbol: lined ? series.symbol : undefined,
    curve: type === "line" || type === "scatter" ? series.curve : undefined,
    stacking: undefined,
    explode: undefined,
    captions: series.captions && defined({ ...series.captions, position: undefined }),
    ...(plain && { trendlines: undefined, errorBars: undefined, meanLine: undefined, secondary: undefined }),
    xErrorBars: type === "scatter" || type === "bubble" ? series.xErrorBars : undefined,
  });
}

function restyled(original: Series, variant: Variant, type: SeriesType, isLast: boolean): Series {
  const series = { ...withSeriesType(original, type) };
  const stacks = TYPES_WITH_STACKING.includes(variant.type) && (variant.type !== "columnLine" || type === "bar");
  series.stacking = stacks && variant.stacking !== "none" ? variant.stacking : undefined;
  if (type === "line" || type === "scatter" || type === "net") {
    const { symbols = type === "scatter", lines = type !== "scatter", curve } = variant;
    const kept = series.symbol?.shape === "none" ? undefined : series.symbol;
    series.symbol = symbols || !lines ? (kept ?? { shape: "circle", size: 5 }) : undefined;
    const color = series.line?.color === "none" ? undefined : series.line?.color;
    series.line = defined({ ...series.line, color: lines ? color : "none" });
    series.curve = curve === "straight" || type === "net" ? undefined : curve;
  }
  if (type === "stock") {
    series.line = { color: "none" };
    series.symbol = isLast ? { shape: "dash", size: 6, fill: "#000000" } : undefined;
  }
  if (variant.type === "stock" || original.type === "stock")
    series.secondary = (type === "stock" && variant.volume) || undefined;
  if (variant.depth && variant.depth !== "none") series.secondary = undefined;
  if (type === "pie" || type === "donut") series.explode = variant.exploded ? series.explode || 15 : undefined;
  return defined(series);
}

/** Gives a chart the axes that its series need, and takes away the others. */
export function withAxes<T extends ChartDefinition>(chart: T): T {
  const { series, axes, depth } = chart;
  if (series.length > 0 && series.every(({ type }) => type === "pie" || type === "donut"))
    return { ...chart, axes: {} };
  const secondary = series.some((one) => one.secondary) && series.some((one) => !one.secondary);
  return {
    ...chart,
    series: secondary ? series : series.map((one) => (one.secondary ? defined({ ...one, secondary: undefined }) : one)),
    axes: defined({
      x: axes.x ?? categoryAxis(),
      y: axes.y ?? { ...valueAxis(), grid: GRID_LINE },
      x2: secondary ? (axes.x2 ?? { ...categoryAxis(), hidden: true, labels: "high" }) : undefined,
      y2: secondary ? (axes.y2 ?? { ...valueAxis(), crossesAt: "max" }) : undefined,
      z: depth === "deep" ? (axes.z ?? { ticks: "none", line: GRID_LINE }) : undefined,
    }),
  };
}

/** The chart as another type, with its data, titles and as much of its formatting as still applies. */
export function withVariant<T extends ChartDefinition>(chart: T, variant: Variant): T {
  const { type, stacking } = variant;
  const stacked = TYPES_WITH_STACKING.includes(type) && (stacking === "stacked" || stacking === "percent");
  const prices = chart.series.length - Number(variant.volume ?? false);
  const xy = type === "scatter" || type === "bubble";
  const wasXy = chart.series.some(isXy);
  const series = chart.series.map((one, index, all) => {
    const changed = restyled(
      one,
      variant,
      seriesTypeOf(variant, index, all.length),
      index === all.length - 1 && prices < 4,
    );
    const sizes = type === "bubble" ? one.sizes : undefined;
    return defined({ ...changed, x: xy ? (one.x ?? chart.categories) : undefined, sizes });
  });
  let depth = TYPES_WITH_DEPTH.includes(type) && variant.depth !== "none" ? variant.depth : undefined;
  // Files know no flat 3-D lines or unstacked areas, and no deep stacks or pies.
  if (depth)
    depth = type === "line" || (type === "area" && !stacked) ? "deep" : stacked || type === "pie" ? "flat" : depth;
  const bars = series.some((one) => one.type === "bar");
  const changed = withAxes(
    defined({
      ...chart,
      series: depth === "deep" ? series.map((one) => defined({ ...one, stacking: undefined })) : series,
      categories: xy ? undefined : (chart.categories ?? chart.series[0]?.x),
      horizontal: type === "bar" || undefined,
      depth,
      shape: depth && bars ? variant.shape : undefined,
      perspective: depth && type !== "pie" ? chart.perspective : undefined,
      gap: bars ? (chart.gap ?? 80) : undefined,
      overlap: bars && !depth ? (stacked ? 100 : chart.overlap === 100 ? undefined : chart.overlap) : undefined,
      varyColors: type === "pie" || type === "donut" || undefined,
      holeSize: type === "donut" ? (chart.holeSize ?? 55) : undefined,
      highLowLines: type === "stock" || undefined,
      counterclockwise: ["pie", "donut", "net"].includes(type) ? chart.counterclockwise : undefined,
      plot: type === variantOf(chart).type ? chart.plot : undefined,
    }),
  );
  if (!changed.axes.x) return changed;
  const rescaled = xy !== wasXy && { min: undefined, max: undefined, step: undefined, logBase: undefined };
  const grid = xy || type === "net" ? (changed.axes.x.grid ?? GRID_LINE) : rescaled ? undefined : changed.axes.x.grid;
  const x = defined({ ...changed.axes.x, ...rescaled, grid, onTicks: type === "area" || undefined });
  if (type !== "stock") return { ...changed, axes: { ...changed.axes, x } };
  // Trading days follow one another without gaps, and LibreOffice draws no prices on a date axis.
  const [own, second] = [x, changed.axes.x2].map((axis) => axis && defined({ ...axis, dates: undefined }));
  return { ...changed, axes: defined({ ...changed.axes, x: own, x2: second }) };
}

export interface GalleryEntry {
  readonly label: string;
  readonly variant: Variant;
}

function entries(type: ChartType, list: Record<string, Omit<Variant, "type">>): GalleryEntry[] {
  return Object.entries(list).map(([label, choices]) => ({ label, variant: { type, ...choices } }));
}

const STACKS = { Stacked: { stacking: "stacked" }, "100% Stacked": { stacking: "percent" } } as const;
const SOLID_STACKS = {
  "3-D Stacked": { depth: "flat", stacking: "stacked" },
  "3-D 100% Stacked": { depth: "flat", stacking: "percent" },
} as const;
const BARS = {
  Clustered: {},
  ...STACKS,
  "3-D": { depth: "flat" },
  ...SOLID_STACKS,
  "3-D Deep": { depth: "deep" },
  Cylinders: { depth: "flat", shape: "cylinder" },
  Cones: { depth: "flat", shape: "cone" },
  Pyramids: { depth: "flat", shape: "pyramid" },
} as const;

/** Every variant that Insert Chart offers. */
export const GALLERY: readonly GalleryEntry[] = [
  ...entries("column", BARS),
  ...entries("bar", BARS),
  ...entries("line", {
    Lines: {},
    "With Symbols": { symbols: true },
    "Symbols Only": { symbols: true, lines: false },
    Smooth: { curve: "smooth" },
    Stepped: { curve: "stepped" },
    ...STACKS,
    "3-D": { depth: "deep" },
  }),
  ...entries("area", { Overlapping: {}, ...STACKS, "3-D": { depth: "deep" }, ...SOLID_STACKS }),
  ...entries("pie", {
    Whole: {},
    Exploded: { exploded: true },
    "3-D": { depth: "flat" },
    "3-D Exploded": { depth: "flat", exploded: true },
  }),
  ...entries("donut", { Whole: {}, Exploded: { exploded: true } }),
  ...entries("scatter", {
    Points: {},
    "With Lines": { lines: true },
    "Lines Only": { lines: true, symbols: false },
    Smooth: { lines: true, curve: "smooth" },
  }),
  ...entries("bubble", { Bubbles: {} }),
  ...entries("net", { Lines: {}, "With Symbols": { symbols: true }, Filled: { filled: true } }),
  ...entries("stock", { Prices: {}, "With Volume": { volume: true } }),
  ...entries("columnLine", { Clustered: {}, Stacked: { stacking: "stacked" } }),
];
