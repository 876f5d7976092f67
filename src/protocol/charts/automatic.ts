// What a chart looks like where its definition doesn't say.
import type { Color } from "../style";
import { type ChartDefinition, type ChartSymbol, isLined, isRound, type PointLook, type Series } from "./chart";
import { shadeInLight } from "./colors";
import { type Line, type Look, mergeLooks } from "./look";

export const AXIS_LINE: Line = { color: "#868686", width: 0.75 };
export const STATISTICS_LINE: Line = { color: "#000000", width: 0.75 };
export const BACKGROUND: Look = { fill: "#FFFFFF", line: AXIS_LINE };
export const INVISIBLE: Look = { fill: "none", line: { color: "none" } };
/** What stands for a picture where only a colour will do. */
export const PICTURE_STAND_IN = "#A6A6A6";
export const DEFAULT_GAP = 150;
export const TEXT_SIZE = 10;
export const SERIES_LINE_WIDTH = 2.25;

const SYMBOL_SEQUENCE = ["diamond", "square", "triangle", "x", "star", "circle", "plus", "dash"] as const;
const MOST_COLORS = 1024;
/** How far toward black and white the rounds of colours are spread, in per cent. */
const SHADE_RANGE = 70;

/**
 * A colour for each series, or for each point where they vary. If the theme has too few, Excel goes through them in
 * rounds, from dark to light, so that all depend on how many are needed.
 */
export function paletteOf(
  chart: ChartDefinition,
  themeColors: readonly Color[],
  pointCount: (series: Series) => number,
): readonly Color[] {
  const colors = chart.palette?.length ? chart.palette : themeColors.slice(4, 10);
  const needed = chart.series.map((series) => (variesColors(chart, series) ? pointCount(series) : series.id + 1));
  const rounds = Math.ceil(Math.min(MOST_COLORS, Math.max(1, ...needed)) / colors.length);
  return Array.from({ length: rounds }, (_, round) => {
    const percent = Math.floor(SHADE_RANGE * ((2 * (round + 1)) / (rounds + 1) - 1));
    return colors.map((color) => shadeInLight(color, percent / 100));
  }).flat();
}

export function automaticColor(palette: readonly Color[], index: number): Color {
  return palette[index % palette.length];
}

export function variesColors(chart: ChartDefinition, series: Series): boolean {
  const canVary = isRound(series) || (chart.series.length === 1 && ["bar", "bubble"].includes(series.type));
  return chart.varyColors === true && canVary;
}

/** The look of a series, or of one of its points, with all that is automatic filled in. */
export function resolvedLook(
  chart: ChartDefinition,
  series: Series,
  palette: readonly Color[],
  index?: number,
): PointLook {
  const point = index === undefined ? undefined : series.points?.find((candidate) => candidate.index === index);
  const color = automaticColor(palette, index !== undefined && variesColors(chart, series) ? index : series.id);
  const automatic = {
    fill: color,
    line: isLined(series) ? { color, width: SERIES_LINE_WIDTH } : { color: "none", width: 0.75 },
  };
  const look = mergeLooks(mergeLooks(automatic, series), point);
  const ink = look.line?.color === "none" ? color : (look.line?.color ?? color);
  return {
    ...look,
    symbol: isLined(series) ? resolvedSymbol(series, point?.symbol, ink) : undefined,
    captions: point?.captions ? { ...captionStyle(series), ...point.captions } : series.captions,
    explode: point?.explode ?? series.explode,
  };
}

function captionStyle({ captions }: Series): PointLook["captions"] {
  return { font: captions?.font, position: captions?.position, numberFormat: captions?.numberFormat };
}

function resolvedSymbol(series: Series, own: ChartSymbol | undefined, color: Color): ChartSymbol | undefined {
  const symbol = own ?? series.symbol;
  if (!symbol || symbol.shape === "none") return undefined;
  const chosen = symbol.shape === "auto" ? (series.symbol?.shape ?? "auto") : symbol.shape;
  const look = mergeLooks(mergeLooks({ fill: color }, series.symbol), own);
  return {
    ...look,
    line: { color: look.fill === "none" ? color : (look.fill ?? color), width: 0.75, ...look.line },
    shape: chosen === "auto" || chosen === "none" ? SYMBOL_SEQUENCE[series.id % SYMBOL_SEQUENCE.length] : chosen,
    size: symbol.size ?? series.symbol?.size ?? (symbol.picture ? 16 : 6),
    picture: symbol.picture,
  };
}
