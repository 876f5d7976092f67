import * as v from "valibot";
import { between, color, finiteNumber, wholeNumber } from "../define";
import { defined } from "../objects";
import { quoteText } from "../values";
import { fontSchema, lineSchema, lookFields, lookSchema, pictureUrl } from "./look";
import type { ShapePart } from "./shape";

const SERIES_TYPES = "bar line area pie donut scatter bubble net filledNet stock".split(" ") as SeriesType[];
export type SeriesType =
  "bar" | "line" | "area" | "pie" | "donut" | "scatter" | "bubble" | "net" | "filledNet" | "stock";

export const BAR_SHAPES = ["box", "cylinder", "cone", "pyramid"] as const;
export const LEGEND_POSITIONS = ["right", "bottom", "top", "left", "topRight"] as const;
export const SYMBOL_SHAPES = ["auto", "circle", "square", "diamond", "triangle", "x", "star", "plus", "dash"] as const;
export const CAPTION_POSITIONS = ["outside", "inside", "center", "base", "above", "below", "left", "right"] as const;
export const ERROR_KINDS = ["constant", "percent", "standardDeviation", "standardError", "range"] as const;
export const TREND_KINDS = ["linear", "logarithmic", "exponential", "power", "polynomial", "movingAverage"] as const;
export const TICKS = ["none", "outside", "inside", "cross"] as const;
export const AXIS_NAMES = ["x", "y", "x2", "y2", "z"] as const;
export const MOST_SERIES = 255;
/** Of a source that isn't cells of the workbook. */
export const MOST_STORED_VALUES = 32_000;

const flag = v.optional(v.boolean());
const number = v.optional(finiteNumber);
const positive = v.optional(v.pipe(finiteNumber, v.gtValue(0)));

/** Where data comes from, as in Excel's SERIES: a reference, a name, `"text"` or `{1,2,3}`. File syntax, no `=`. */
const source = v.optional(v.string());

/** Places are fractions of the chart's size, from its top left corner. */
const place = v.strictObject({ x: finiteNumber, y: finiteNumber, width: number, height: number });

/** With neither text nor source, a chart's title is the name of its only series. */
const title = v.strictObject({
  text: v.optional(v.string()),
  source,
  font: v.optional(fontSchema),
  place: v.optional(place),
  overlay: flag,
  ...lookFields,
});

const legend = v.strictObject({
  position: v.picklist(LEGEND_POSITIONS),
  font: v.optional(fontSchema),
  place: v.optional(place),
  overlay: flag,
  /** The entries that are left out, counted from zero. */
  omitted: v.optional(v.array(finiteNumber)),
  ...lookFields,
});

const axis = v.strictObject({
  hidden: flag,
  title: v.optional(title),
  min: number,
  max: number,
  /** On a category axis, how many categories lie between labels; on a date axis, how many of `stepUnit`. */
  step: positive,
  minorStep: positive,
  stepUnit: v.optional(v.picklist(["days", "months", "years"])),
  logBase: v.optional(between(2, 1000)),
  reversed: flag,
  /** Spaces categories by their dates, if they are dates. */
  dates: flag,
  /** The first and last categories lie on the edges of the plot. */
  onTicks: flag,
  /** Where this axis meets the other one. At zero, or as near as can be, when absent. */
  crossesAt: v.optional(v.union([v.picklist(["min", "max"]), finiteNumber])),
  ticks: v.optional(v.picklist(TICKS)),
  minorTicks: v.optional(v.picklist(TICKS)),
  grid: v.optional(lineSchema),
  minorGrid: v.optional(lineSchema),
  /** Beside the axis when absent. */
  labels: v.optional(v.picklist(["none", "low", "high"])),
  /** Labels are divided by this. */
  displayUnit: positive,
  /** That of the cells when absent. */
  numberFormat: v.optional(v.string()),
  font: v.optional(fontSchema),
  line: v.optional(lineSchema),
});

const symbol = v.strictObject({
  shape: v.picklist([...SYMBOL_SHAPES, "none"]),
  size: v.optional(between(2, 72)),
  picture: v.optional(pictureUrl),
  ...lookFields,
});

const captions = v.strictObject({
  value: flag,
  percent: flag,
  category: flag,
  series: flag,
  /** Shown in place of all that. */
  text: v.optional(v.string()),
  separator: v.optional(v.string()),
  position: v.optional(v.picklist(CAPTION_POSITIONS)),
  /** How far one point's caption has been dragged from there, in fractions of the chart's size. */
  shift: v.optional(v.strictObject({ x: finiteNumber, y: finiteNumber })),
  numberFormat: v.optional(v.string()),
  font: v.optional(fontSchema),
});

const pointFields = {
  ...lookFields,
  symbol: v.optional(symbol),
  captions: v.optional(captions),
  /** How far a slice is pulled out, in per cent of the radius. */
  explode: v.optional(between(0, 400)),
};

const point = v.strictObject({ index: wholeNumber(0, 2 ** 31), ...pointFields });

const errorBars = v.strictObject({
  kind: v.picklist(ERROR_KINDS),
  /** The constant, the percentage, or how many standard deviations. */
  amount: number,
  plus: source,
  minus: source,
  /** Both when absent. */
  side: v.optional(v.picklist(["plus", "minus"])),
  line: v.optional(lineSchema),
});

const trendline = v.strictObject({
  kind: v.picklist(TREND_KINDS),
  name: v.optional(v.string()),
  degree: v.optional(wholeNumber(2, 6)),
  period: v.optional(wholeNumber(2, 255)),
  intercept: number,
  forward: number,
  backward: number,
  equation: flag,
  rSquared: flag,
  line: v.optional(lineSchema),
});

const series = v.strictObject({
  /** Unique in the chart. It picks the automatic colour, and stays the same when series are reordered. */
  id: wholeNumber(0, 2 ** 32),
  /** The series of a stock chart are open (if there are four), high, low and close. */
  type: v.picklist(SERIES_TYPES),
  name: source,
  values: source,
  /** For scatter and bubble series. */
  x: source,
  sizes: source,
  secondary: flag,
  stacking: v.optional(v.picklist(["stacked", "percent"])),
  curve: v.optional(v.picklist(["smooth", "stepped"])),
  ...pointFields,
  points: v.optional(v.array(point)),
  meanLine: v.optional(lineSchema),
  errorBars: v.optional(errorBars),
  xErrorBars: v.optional(errorBars),
  trendlines: v.optional(v.array(trendline)),
});

export const chartSchema = v.strictObject({
  series: v.array(series),
  categories: source,
  title: v.optional(title),
  subtitle: v.optional(title),
  legend: v.optional(legend),
  /** `x` holds the categories, also where bars lie flat. `z` holds the series of a deep chart. */
  axes: v.strictObject({
    x: v.optional(axis),
    y: v.optional(axis),
    x2: v.optional(axis),
    y2: v.optional(axis),
    z: v.optional(axis),
  }),
  horizontal: flag,
  /** 3-D: with the series side by side, or one behind another. */
  depth: v.optional(v.picklist(["flat", "deep"])),
  shape: v.optional(v.picklist(BAR_SHAPES)),
  /** Both in per cent of a bar's width. */
  gap: v.optional(between(0, 500)),
  overlap: v.optional(between(-100, 100)),
  /** Each point has a colour of its own. */
  varyColors: flag,
  /** The automatic colours, where they aren't the theme's. */
  palette: v.optional(v.array(color)),
  /** Degrees clockwise from the top. */
  startAngle: v.optional(between(0, 360)),
  counterclockwise: flag,
  /** How steeply a 3-D chart is seen from above, and one with axes from the right, in degrees. */
  tilt: v.optional(between(0, 90)),
  turn: v.optional(between(0, 90)),
  /** The axes of a 3-D chart turn with it, and it is seen in a field of view this wide, in degrees. They keep their right angles when absent. */
  perspective: v.optional(between(0, 100)),
  /** A donut's first series is its outermost ring. */
  inward: flag,
  holeSize: v.optional(between(1, 90)),
  dropLines: flag,
  highLowLines: flag,
  dataTable: flag,
  /** What an empty cell does to a line. A gap when absent. */
  blanks: v.optional(v.picklist(["zero", "connect"])),
  plotHidden: flag,
  font: v.optional(fontSchema),
  background: v.optional(lookSchema),
  wall: v.optional(lookSchema),
  /** Where the plot is, without the labels of its axes. */
  plot: v.optional(place),
});

/** All that a user can set about a chart. */
export type ChartDefinition = v.InferOutput<typeof chartSchema>;
export type Series = v.InferOutput<typeof series>;
export type ChartPoint = v.InferOutput<typeof point>;
export type PointLook = Omit<ChartPoint, "index">;
export type ChartAxis = v.InferOutput<typeof axis>;
export type AxisName = (typeof AXIS_NAMES)[number];
export type ChartTitle = v.InferOutput<typeof title>;
export type Legend = v.InferOutput<typeof legend>;
export type Place = v.InferOutput<typeof place>;
export type ChartSymbol = v.InferOutput<typeof symbol>;
export type Captions = v.InferOutput<typeof captions>;
export type ErrorBars = v.InferOutput<typeof errorBars>;
export type Trendline = v.InferOutput<typeof trendline>;

/** What a file remembers of a source. */
export interface StoredValues {
  readonly values: readonly (number | string | null)[];
  readonly format?: string;
}

export interface Chart extends ChartDefinition {
  /** By source, for those that can't be read here, such as cells of another workbook. */
  readonly stored?: ReadonlyMap<string, StoredValues>;
  /** The text boxes and shapes on the chart, each with its `box`. They are shown and kept, but not edited. */
  readonly shapes?: readonly ShapePart[];
  /** One of Excel's pivot charts. Its references take in the grand totals, which it doesn't show. */
  readonly isPivotChart?: boolean;
}

export function definitionOf({ stored, shapes, isPivotChart, ...definition }: Chart): ChartDefinition {
  return definition;
}

/** The chart with another definition, and all else as it was read. */
export function withDefinition({ stored, shapes, isPivotChart }: Chart, definition: ChartDefinition): Chart {
  return defined({ ...definition, stored, shapes, isPivotChart });
}

export function isRound({ type }: Series): boolean {
  return type === "pie" || type === "donut";
}

/** The angles from which a 3-D chart is seen. */
export function viewpointOf({ series, tilt, turn }: Pick<ChartDefinition, "series" | "tilt" | "turn">): {
  tilt: number;
  turn: number;
} {
  return series.some(isRound) ? { tilt: tilt ?? 30, turn: 0 } : { tilt: tilt ?? 15, turn: turn ?? 20 };
}

/** `tilt` and `turn` for the angles that a file gives, in degrees. From below or the left, a chart is drawn as from their mirror image. */
export function seenFrom(
  series: Series[],
  tilt: number | undefined,
  turn: number | undefined,
): Pick<ChartDefinition, "tilt" | "turn"> {
  const usual = viewpointOf({ series });
  const fold = (angle: number | undefined, unless: number): number | undefined => {
    const folded = angle === undefined ? unless : Math.round(Math.abs(angle - 180 * Math.round(angle / 180)));
    return folded === unless ? undefined : folded;
  };
  return { tilt: fold(tilt, usual.tilt), turn: series.some(isRound) ? undefined : fold(turn, usual.turn) };
}

export function isNet({ type }: Series): boolean {
  return type === "net" || type === "filledNet";
}

/** Its points have x values, not categories. */
export function isXy({ type }: Series): boolean {
  return type === "scatter" || type === "bubble";
}

/** It is drawn as a line with symbols, and has no fill. */
export function isLined({ type }: Series): boolean {
  return type === "line" || type === "scatter" || type === "net" || type === "stock";
}

export function isLiteral(formula: string): boolean {
  return /^[{"]/.test(formula);
}

export function listLiteral(values: StoredValues["values"]): string | undefined {
  const items = values.map((value) => (typeof value === "string" ? quoteText(value) : (value ?? "#N/A")));
  return items.length > 0 ? `{${items.join(",")}}` : undefined;
}

/** The values of what `listLiteral` writes, which may be far longer than a formula can be. */
export function parseListLiteral(formula: string): StoredValues["values"] | undefined {
  if (!formula.startsWith("{")) return undefined;
  const items = [...formula.slice(1).matchAll(/(?:"((?:[^"]|"")*)"|(-?[\d.]+(?:e[-+]?\d+)?)|#N\/A)(?:,|\}$)/giy)];
  const values = items.map(([, text, number]) => text?.replaceAll('""', '"') ?? (number ? Number(number) : null));
  return items.at(-1)?.[0].endsWith("}") && !values.some(Number.isNaN) ? values : undefined;
}

/** The chart with each of its sources passed through `change`. The same object if none changes. */
export function mapSources<T extends ChartDefinition>(chart: T, change: (formula: string) => string): T {
  const visit = (value: unknown, key: string, parentKey: string): unknown => {
    const isSource = key === "name" ? parentKey === "series" : SOURCE_KEYS.has(key);
    if (typeof value === "string") return isSource ? change(value) : value;
    if (typeof value !== "object" || value === null || key === "stored") return value;
    const entries = Object.entries(value);
    const isList = Array.isArray(value);
    const changed = entries.map(([name, item]) => visit(item, isList ? key : name, key));
    if (changed.every((item, index) => item === entries[index][1])) return value;
    return isList ? changed : Object.fromEntries(entries.map(([name], index) => [name, changed[index]]));
  };
  return visit(chart, "", "") as T;
}

const SOURCE_KEYS = new Set(["categories", "values", "x", "sizes", "plus", "minus", "source"]);

export function sourcesOf(chart: ChartDefinition): string[] {
  const found: string[] = [];
  mapSources(chart, (formula) => {
    found.push(formula);
    return formula;
  });
  return found;
}
