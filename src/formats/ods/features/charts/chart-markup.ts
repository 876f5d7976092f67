import { AXIS_LINE, BACKGROUND, DEFAULT_GAP, INVISIBLE } from "../../../../protocol/charts/automatic";
import {
  type AxisName,
  type ChartAxis,
  type ChartTitle,
  isNet,
  isRound,
  isXy,
  type Legend,
  type Place,
  viewpointOf,
} from "../../../../protocol/charts/chart";
import { type ChartFont, type Line, mergeLooks } from "../../../../protocol/charts/look";
import { type Attributes, tag } from "../../../xml";
import { writeParagraphs } from "../../paragraphs";
import { formatLength } from "../../units";
import { cameraAttributes } from "./camera";
import { styled } from "./drafts";
import { fontAttributes } from "./paint-writer";
import { type ChartWriting, seriesMarkup } from "./series-markup";
import { CLASSES, LABEL_NAMES, LEGEND_NAMES, swapHighAndLow } from "./vocabulary";

/** LibreOffice keeps the first light for highlights, and has the second one on unless told about it. */
const LIGHTS = ["false", "true"].map((enabled) =>
  tag("dr3d:light", {
    "dr3d:diffuse-color": "#707070",
    "dr3d:direction": "(0 0.4 1)",
    "dr3d:enabled": enabled,
    "dr3d:specular": "false",
  }),
);

function placeAttributes(place: Place | undefined, { width, height }: ChartWriting, withSize = false): Attributes {
  if (!place) return {};
  const corner = { "svg:x": formatLength(place.x * width), "svg:y": formatLength(place.y * height) };
  if (!withSize) return corner;
  return {
    ...corner,
    "svg:width": formatLength((place.width ?? 1) * width),
    "svg:height": formatLength((place.height ?? 1) * height),
  };
}

function degrees(rotation: number | undefined): number | undefined {
  return rotation === undefined ? undefined : (Math.round(rotation) + 360) % 360;
}

function titleMarkup(name: string, title: ChartTitle | undefined, base: ChartFont, writing: ChartWriting): string {
  if (!title) return "";
  const font = { size: 10, ...writing.chart.font, ...base, ...title.font };
  const style = {
    chart: { "auto-position": !title.place, "style:rotation-angle": degrees(font.rotation) },
    graphic: writing.paint.look(title),
    text: fontAttributes(font),
  };
  const lines = writeParagraphs({ text: writing.sources.titleText(title) }).replaceAll(
    "</text:p><text:p>",
    "<text:line-break/>",
  );
  return styled(name, placeAttributes(title.place, writing), style, lines);
}

function tickProperties(kind: string, ticks: ChartAxis["ticks"]): Record<string, boolean> {
  return {
    [`tick-marks-${kind}-inner`]: ticks === "inside" || ticks === "cross",
    [`tick-marks-${kind}-outer`]: ticks === "outside" || ticks === "cross",
  };
}

function axisMarkup(name: AxisName, writing: ChartWriting): string {
  const { chart, paint, table } = writing;
  const round = chart.series.length > 0 && chart.series.every(isRound);
  const turning = name === "y" ? !chart.counterclockwise : chart.inward;
  const axis: ChartAxis | undefined =
    round && name.length === 1 && name !== "z" ? { hidden: true, reversed: turning } : chart.axes[name];
  if (!axis) return "";
  const { step, minorStep, crossesAt, labels, stepUnit } = axis;
  const [dimension] = name;
  const hasCategories = dimension === "x" && !chart.series.some(isXy);
  const hasBars = dimension === "y" && chart.series.some(({ type }) => type === "bar");
  const upright = dimension !== "z" && (dimension === "y") !== Boolean(chart.horizontal);
  const properties = {
    visible: !axis.hidden,
    "display-label": !axis.hidden && labels !== "none",
    "axis-label-position": labels && labels !== "none" ? LABEL_NAMES[labels] : "near-axis",
    "axis-position": crossesAt === "min" ? "start" : crossesAt === "max" ? "end" : (crossesAt ?? 0),
    logarithmic: axis.logBase !== undefined,
    "reverse-direction": name === "x" && chart.series.some(isNet) ? !chart.counterclockwise : Boolean(axis.reversed),
    minimum: axis.min,
    maximum: axis.max,
    "interval-major": hasCategories ? undefined : step,
    "interval-minor-divisor": step && minorStep && Math.max(1, Math.round(step / minorStep)),
    ...tickProperties("major", axis.ticks ?? "outside"),
    ...tickProperties("minor", axis.minorTicks),
    "link-data-style-to-source": !axis.numberFormat,
    "gap-width": hasBars ? Math.round(chart.gap ?? DEFAULT_GAP) : undefined,
    overlap: hasBars ? Math.round(chart.overlap ?? 0) : undefined,
    "style:rotation-angle": degrees(axis.font?.rotation ?? (dimension === "z" ? 0 : undefined)),
    "text:line-break": hasCategories,
    "loext:major-origin": hasCategories && !round && !chart.series.some(isNet) ? (axis.onTicks ? 0 : 0.5) : undefined,
  };
  const grid = (kind: string, line: Line | undefined): string =>
    line ? styled("grid", { "chart:class": kind }, { graphic: paint.line({ ...AXIS_LINE, ...line }) }) : "";
  const interval =
    step && stepUnit ? { "chart:major-interval-value": Math.ceil(step), "chart:major-interval-unit": stepUnit } : {};
  const categories = name === "x" && table.address(chart.categories);
  return styled(
    "axis",
    {
      "chart:dimension": dimension,
      "chart:name": `${name.length > 1 ? "secondary" : "primary"}-${dimension}`,
      "chartooo:axis-type": hasCategories ? (axis.dates ? "auto" : "text") : undefined,
    },
    {
      chart: properties,
      graphic: paint.line({ ...AXIS_LINE, ...axis.line }),
      text: fontAttributes({ size: 10, ...chart.font, ...axis.font }),
      numberFormat: axis.numberFormat,
    },
    hasCategories && axis.dates && tag("chartooo:date-scale", interval),
    titleMarkup("title", axis.title, upright ? { rotation: 90 } : {}, writing),
    categories && tag("chart:categories", { "table:cell-range-address": categories }),
    grid("major", axis.grid),
    grid("minor", axis.minorGrid),
  );
}

function legendMarkup(legend: Legend, writing: ChartWriting): string {
  const { position, place, overlay } = legend;
  const attributes = {
    "chart:legend-position": LEGEND_NAMES[position],
    "style:legend-expansion": position === "top" || position === "bottom" ? "wide" : "high",
    "loext:overlay": overlay ? "true" : undefined,
    ...placeAttributes(place, writing),
  };
  const text = fontAttributes({ size: 10, ...writing.chart.font, ...legend.font });
  return styled("legend", attributes, {
    chart: { "auto-position": !place },
    graphic: writing.paint.look(mergeLooks(INVISIBLE, legend)),
    text,
  });
}

function stockMarkup({ chart, paint }: ChartWriting): string {
  const line = { color: "#000000", width: 0.75 };
  const candle = (name: string, fill: string): string =>
    styled(`stock-${name}-marker`, {}, { graphic: paint.look({ fill, line }) });
  const range = styled("stock-range-line", {}, { graphic: paint.line(chart.highLowLines ? line : { color: "none" }) });
  return candle("gain", "#FFFFFF") + candle("loss", "#000000") + range;
}

function plotMarkup(writing: ChartWriting): string {
  const { chart, paint } = writing;
  const { series, depth, plot } = chart;
  const round = series.some(isRound);
  const stacking = series.find((one) => one.stacking)?.stacking;
  const curve = series.find((one) => one.curve)?.curve;
  const prices = series.filter(({ type }) => type === "stock").length;
  const properties = {
    "three-dimensional": Boolean(depth),
    deep: depth === "deep",
    "right-angled-axes": !round && chart.perspective === undefined,
    vertical: Boolean(chart.horizontal),
    stacked: stacking === "stacked",
    percentage: stacking === "percent",
    interpolation: curve === "smooth" ? "cubic-spline" : curve === "stepped" ? "step-start" : "none",
    "japanese-candle-stick": prices > 0 ? prices > 3 : undefined,
    "angle-offset": round ? degrees(90 - (chart.startAngle ?? 0)) : undefined,
    "hole-size": chart.holeSize && `${chart.holeSize}%`,
    "treat-empty-cells": chart.blanks === "connect" ? "ignore" : chart.blanks === "zero" ? "use-zero" : "leave-gap",
    "include-hidden-cells": Boolean(chart.plotHidden),
    "auto-position": !plot,
    "auto-size": !plot,
  };
  const box = placeAttributes(plot, writing, true);
  return styled(
    "plot-area",
    { ...box, ...(depth && cameraAttributes(viewpointOf(chart), round, chart.perspective)) },
    { chart: properties },
    plot && tag("chart:coordinate-region", box),
    depth && LIGHTS,
    (["x", "x2", "y", "y2", "z"] as const).map((name) => axisMarkup(name, writing)),
    swapHighAndLow(series).map((one) => seriesMarkup(one, writing)),
    prices > 0 && stockMarkup(writing),
    styled("wall", {}, { graphic: paint.look(mergeLooks(INVISIBLE, chart.wall)) }),
    styled("floor", {}, { graphic: paint.look({ fill: "none", line: AXIS_LINE }) }),
  );
}

/** A `chart:chart` as a draft, without its table. */
export function chartMarkup(writing: ChartWriting): string {
  const { chart, paint, table } = writing;
  const types = chart.series.map(({ type }) => type);
  const main = (["stock", "bar"] as const).find((type) => types.includes(type)) ?? types[0] ?? "bar";
  const attributes = {
    "svg:width": formatLength(writing.width),
    "svg:height": formatLength(writing.height),
    "xlink:href": table.isLinked ? ".." : ".",
    "xlink:type": "simple",
    "chart:class": CLASSES[main],
  };
  return styled(
    "chart",
    attributes,
    { graphic: paint.look(mergeLooks(BACKGROUND, chart.background)) },
    titleMarkup("title", chart.title, { size: 14 }, writing),
    titleMarkup("subtitle", chart.subtitle, { size: 10 }, writing),
    chart.legend && legendMarkup(chart.legend, writing),
    plotMarkup(writing),
  );
}
