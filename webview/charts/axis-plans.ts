// What each axis of a chart shows, given how long it is.
import { type AxisName, type ChartAxis, isXy } from "../../src/protocol/charts/chart";
import type { ErrorView, Reading } from "../../src/protocol/charts/view";
import { extentOf, type Plotted } from "./plotted";
import { categoryScale, dateScale, type Scale, valueScale } from "./scales";
import { type Font, LINE_HEIGHT, type Scene } from "./scene";

export interface AxisPlan {
  readonly axis: ChartAxis;
  readonly scale: Scale;
  /** It runs up and down. */
  readonly upright: boolean;
  readonly font: Font;
  /** In step with `scale.labelled`; empty if the axis has none. */
  readonly labels: readonly string[];
  readonly hasCategories?: boolean;
}

export type PlaneAxis = Exclude<AxisName, "z">;

interface AxisRoom {
  readonly axis: ChartAxis;
  readonly upright: boolean;
  readonly font: Font;
  readonly length: number;
  /** How far its labels may reach away from it. */
  readonly breadth: number;
}

const SAMPLED_LABELS = 200;

function reaches(values: readonly Reading[], errors: ErrorView | undefined): Reading[][] {
  if (!errors) return [];
  const ends = (offsets: readonly number[], sign: number): Reading[] =>
    values.map((value, at) => (value === null ? null : (errors.center ?? value) + sign * offsets[at]));
  return [ends(errors.plus, 1), ends(errors.minus, -1)];
}

function numbersAlong(dimension: "x" | "y", { data, tops, series }: Plotted): (readonly Reading[])[] {
  const trends = data.trends.map((trend) => trend?.[dimension === "x" ? "xs" : "ys"] ?? []);
  if (dimension === "x") return [data.xs, ...reaches(data.xs, data.xErrors), ...trends];
  return [tops, series.stacking && series.type !== "line" ? [0] : [], ...reaches(tops, data.errors), ...trends];
}

function valuePlan(scene: Scene, room: AxisRoom, dimension: "x" | "y", members: readonly Plotted[]): AxisPlan {
  const { axis, font, upright, length } = room;
  const isPercent =
    dimension === "y" && members.length > 0 && members.every(({ series }) => series.stacking === "percent");
  const own = dimension === "x" ? members[0]?.data.xFormat : members[0]?.data.format;
  const code = axis.numberFormat ?? (isPercent ? "0%" : own);
  const label = (value: number): string => scene.format(value / (axis.displayUnit ?? 1), code);
  let extent = extentOf(
    members.flatMap((plotted) => numbersAlong(dimension, plotted)),
    axis.logBase !== undefined,
  );
  if (members.some(({ series }) => series.type === "bubble") && !axis.logBase) {
    const margin = (extent[1] - extent[0] || 1) * 0.18;
    extent = [extent[0] >= 0 ? Math.max(0, extent[0] - margin) : extent[0] - margin, extent[1] + margin];
  }
  const widest = (scale: Scale): number =>
    Math.max(0, ...scale.labelled.map((value) => scene.extent(label(value), font).width));
  const spacing = upright ? font.size * 1.55 : widest(valueScale(axis, extent, 10, isPercent)) + font.size;
  const isTight = isPercent || scene.view.chart.depth !== undefined;
  const scale = valueScale(axis, extent, scene.options.bare ? 4 : length / spacing, isTight);
  return { ...room, scale, labels: scale.labelled.map(label) };
}

function datePlan(scene: Scene, room: AxisRoom, onTicks: boolean): AxisPlan {
  const { axis, font, upright, length } = room;
  const { categories, epoch } = scene.view;
  const label = (value: number): string => scene.format(value, axis.numberFormat ?? categories.dates?.format);
  const { width, height } = scene.measure(label(categories.xs.at(-1) ?? 0), font);
  const spacing = upright || font.rotation ? height * 1.5 : width + font.size;
  const scale = dateScale(axis, categories, onTicks, Math.max(2, length / spacing), epoch);
  const isCrowded = !upright && scale.labelled.length * width > length;
  return {
    ...room,
    font: { ...font, rotation: font.rotation ?? (isCrowded ? 45 : 0) },
    scale,
    labels: scale.labelled.map(label),
    hasCategories: true,
  };
}

/** Labels that don't fit side by side are wrapped, or else slanted, or else thinned out. */
function categoryPlan(scene: Scene, room: AxisRoom, onTicks: boolean): AxisPlan {
  const { axis, upright, length, breadth } = room;
  const { labels, xs, groups } = scene.view.categories;
  const slot = length / (xs.at(-1) ?? 1);
  const line = room.font.size * LINE_HEIGHT;
  const sample = labels.filter((_, at) => at % Math.ceil(labels.length / SAMPLED_LABELS) === 0);
  const widest = (texts: readonly string[]): number =>
    Math.max(0, ...texts.map((text) => scene.measure(text, room.font).width));
  const longestWord = widest(sample.flatMap((label) => label.split(" ")));
  const wraps = longestWord + 2 <= slot * (axis.step ?? 1) && widest(sample) < slot * (axis.step ?? 1) * 3;
  // Slanted labels would cross the lines between groups of categories.
  const slant = groups.length > 0 ? 90 : 45;
  const rotation = room.font.rotation ?? (upright || wraps || widest(sample) < line * 2.2 ? 0 : slant);
  const lying = upright
    ? line
    : rotation
      ? line / Math.max(0.3, Math.abs(Math.sin((rotation * Math.PI) / 180)))
      : wraps
        ? 0
        : Math.min(longestWord, length / 3) + 5;
  const stride = Math.max(1, Math.ceil(axis.step ?? lying / slot));
  const scale = categoryScale(axis, xs, onTicks, stride);
  const font = { ...room.font, rotation };
  const [width, lines] = upright
    ? [breadth, Math.floor((slot * stride) / line)]
    : rotation
      ? [breadth * 1.3, 1]
      : [slot * stride, 3];
  const byX = new Map(xs.map((x, at) => [x, labels[at]]));
  return {
    ...room,
    font,
    scale,
    labels: scale.labelled.map((x) => scene.fit(byX.get(x) ?? "", font, width, Math.max(1, lines))),
    hasCategories: true,
  };
}

/** The axes of a plot of that size. Secondary series share the primary axis where they have none of their own. */
export function planAxes(
  scene: Scene,
  all: readonly Plotted[],
  size: { width: number; height: number },
): Record<PlaneAxis, AxisPlan> {
  const { chart, categories } = scene.view;
  const plan = (name: PlaneAxis, members: readonly Plotted[]): AxisPlan => {
    const axis = chart.axes[name] ?? { hidden: true };
    const upright = (name[0] === "y") !== Boolean(chart.horizontal);
    const room = {
      axis,
      upright,
      font: scene.font(axis.font),
      length: upright ? size.height : size.width,
      breadth: (upright ? scene.width : scene.height) * 0.3,
    };
    const onTicks = axis.onTicks === true && !chart.dataTable && !members.some(({ series }) => series.type === "bar");
    const hasValues = name[0] === "y" || (members.length > 0 && members.every(({ series }) => isXy(series)));
    const full = hasValues
      ? valuePlan(scene, room, name[0] === "x" ? "x" : "y", members)
      : (categories.dates ? datePlan : categoryPlan)(scene, room, onTicks);
    return axis.hidden || axis.labels === "none" || scene.options.bare ? { ...full, labels: [] } : full;
  };
  const [primary, secondary] = [false, true].map((wanted) =>
    all.filter(({ series }) => Boolean(series.secondary) === wanted),
  );
  const isMixed = new Set(all.map(({ series }) => isXy(series))).size > 1;
  const hasOwn = (name: "x2" | "y2"): boolean => {
    const axis = chart.axes[name];
    return (
      secondary.length > 0 &&
      axis !== undefined &&
      (!axis.hidden || name === "y2" || (isMixed && axis.max !== undefined))
    );
  };
  const [x, y] = [
    plan("x", hasOwn("x2") && primary.length > 0 ? primary : all),
    plan("y", hasOwn("y2") && primary.length > 0 ? primary : all),
  ];
  return { x, y, x2: hasOwn("x2") ? plan("x2", secondary) : x, y2: hasOwn("y2") ? plan("y2", secondary) : y };
}
