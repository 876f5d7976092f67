import { AXIS_LINE, INVISIBLE } from "../../src/protocol/charts/automatic";
import type { ChartAxis } from "../../src/protocol/charts/chart";
import { type Line, mergeLooks } from "../../src/protocol/charts/look";
import type { PlaneAxis } from "./axis-plans";
import { alignmentToward } from "./captions";
import { boxBetween, inset, type Point, polygon, polyline } from "./paths";
import { CROSSED, type Plot } from "./plot";
import { LINE_HEIGHT, type Scene } from "./scene";

const TICK = 3.5;
export const LABEL_GAP = 6;

export type Side = "left" | "top" | "right" | "bottom";
const OUTWARD: Record<Side, Point> = {
  left: { x: -1, y: 0 },
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
};

export function moved({ x, y }: Point, side: Side, distance: number): Point {
  return { x: x + OUTWARD[side].x * distance, y: y + OUTWARD[side].y * distance };
}

export interface LabelBand {
  /** Where the labels are, as a share of the other axis. */
  readonly across: number;
  readonly side: Side;
  /** How far they reach from the axis, outer levels of categories included. */
  readonly breadth: number;
}

function ownBreadth(scene: Scene, plot: Plot, name: PlaneAxis): number {
  const { labels, font, upright } = plot.axes[name];
  const sizes = labels.map((label) => scene.extent(label, font)[upright ? "width" : "height"]);
  return labels.length === 0 ? 0 : Math.max(...sizes) + LABEL_GAP;
}

function groupLevels(scene: Scene, plot: Plot, name: PlaneAxis): Scene["view"]["categories"]["groups"] {
  const { hasCategories, labels } = plot.axes[name];
  return hasCategories && labels.length > 0 ? scene.view.categories.groups : [];
}

export function labelBand(scene: Scene, plot: Plot, name: PlaneAxis): LabelBand {
  const { axis, upright, font } = plot.axes[name];
  const other = plot.axes[CROSSED[name]].scale;
  const across =
    axis.labels === "low"
      ? other.share(other.min)
      : axis.labels === "high"
        ? other.share(other.max)
        : plot.crossing(name);
  const side = across > 0.999 ? (upright ? "right" : "top") : upright ? "left" : "bottom";
  return {
    across,
    side,
    breadth: ownBreadth(scene, plot, name) + groupLevels(scene, plot, name).length * font.size * 1.7,
  };
}

/** The wall behind the series, in 3-D with its side and floor, and the grid lines on them. */
export function paintWalls(scene: Scene, plot: Plot): void {
  const wall = mergeLooks(INVISIBLE, scene.view.chart.wall);
  scene.backdrop([plot.point(0, 0, 1), plot.point(1, 0, 1), plot.point(1, 1, 1), plot.point(0, 1, 1)], wall);
  for (const name of plot.depth > 0 ? (["x", "y"] as const) : []) {
    const outline = polygon([plot.on(name, 0, 0), plot.on(name, 1, 0), plot.on(name, 1, 0, 1), plot.on(name, 0, 0, 1)]);
    scene.path(
      outline,
      plot.axes[name].upright ? wall : { fill: "#808080", opacity: 0.12, line: { color: "#BFBFBF", width: 0.5 } },
    );
  }
  for (const kind of ["minor", "major"] as const)
    for (const name of plot.names) {
      const { axis, scale } = plot.axes[name];
      const line = kind === "major" ? axis.grid : axis.minorGrid;
      const across = (share: number): string =>
        polyline([plot.on(name, share, 0), plot.on(name, share, 0, 1), plot.on(name, share, 1, 1)]);
      const automatic = kind === "major" ? AXIS_LINE : { color: "#D0D0D0", width: 0.5 };
      if (line) scene.path(scale[kind].map(scale.share).map(across).join(""), { line: { ...automatic, ...line } });
    }
}

function tickPath(places: readonly Point[], kind: ChartAxis["ticks"], side: Side, length: number): string {
  if (!kind || kind === "none") return "";
  const [inner, outer] = [kind === "outside" ? 0 : -length, kind === "inside" ? 0 : length];
  return places.map((place) => polyline([moved(place, side, inner), moved(place, side, outer)])).join("");
}

function paintGroups(scene: Scene, plot: Plot, name: PlaneAxis, { across, side }: LabelBand, line: Line): void {
  const { scale, upright } = plot.axes[name];
  const font = { ...plot.axes[name].font, rotation: upright ? 90 : 0 };
  groupLevels(scene, plot, name).forEach((groups, level) => {
    const reach = ownBreadth(scene, plot, name) + (level + 1) * font.size * 1.7;
    for (const { label, first, last } of groups) {
      const [from, to] = [Math.max(scale.min, first - 0.5), Math.min(scale.max, last + 0.5)].map((x) =>
        plot.on(name, scale.share(x), across),
      );
      const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      scene.text(
        scene.fit(label, font, Math.hypot(to.x - from.x, to.y - from.y)),
        moved(middle, side, reach - font.size * 0.7),
        font,
      );
      scene.path(tickPath([from, to], "outside", side, reach), { line });
    }
  });
}

export function paintAxis(scene: Scene, plot: Plot, name: PlaneAxis): void {
  const { axis, scale, labels, font, upright } = plot.axes[name];
  if (axis.hidden) return;
  const band = labelBand(scene, plot, name);
  const { side } = band;
  const crossing = plot.crossing(name);
  const own = { ...AXIS_LINE, ...axis.line };
  const line = { ...own, color: own.color && scene.inkAt(moved(plot.on(name, 0.5, crossing), side, 1), own.color) };
  const places = (values: readonly number[]): Point[] =>
    values.map((value) => plot.on(name, scale.share(value), crossing));
  const ticks =
    tickPath(places(scale.major), axis.ticks ?? "outside", side, TICK) +
    tickPath(places(scale.minor), axis.minorTicks, side, TICK * 0.6);
  scene.path(polyline(places([scale.min, scale.max])) + ticks, { line });
  const [start, end] = [0, 1].map((along) => plot.on(name, along, band.across));
  scene.regions.push({
    box: inset(boxBetween(start, moved(end, side, band.breadth)), -TICK),
    part: { kind: "axes", axis: name },
  });
  const turn = font.rotation ?? 0;
  labels.forEach((label, at) => {
    const place = moved(
      plot.on(name, scale.share(scale.labelled[at]), band.across),
      side,
      LABEL_GAP - (upright ? 0 : 1),
    );
    if (!turn) scene.text(label, place, font, alignmentToward(OUTWARD[side]));
    else if (upright) scene.text(label, moved(place, side, scene.extent(label, font).width / 2), font);
    else scene.text(label, moved(place, side, 2), font, { align: turn > 0 === (side === "bottom") ? "right" : "left" });
  });
  paintGroups(scene, plot, name, band, line);
}

/** The names of the series beside the floor of a deep chart. `rows` are their middles, as shares of the depth. */
export function paintSeriesAxis(scene: Scene, plot: Plot, axis: ChartAxis, rows: readonly number[]): void {
  const corner = (w: number): Point => (plot.axes.x.upright ? plot.point(0, 1, w) : plot.point(1, 0, w));
  const font = scene.font(axis.font);
  const line = { ...AXIS_LINE, ...axis.line };
  const edges = Array.from({ length: rows.length + 1 }, (_, at) => at / rows.length);
  if (axis.grid)
    for (const w of edges)
      scene.line([corner(w), plot.point(0, 0, w), plot.axes.x.upright ? plot.point(1, 0, w) : plot.point(0, 1, w)], {
        ...AXIS_LINE,
        ...axis.grid,
      });
  if (axis.hidden) return;
  scene.path(polyline([corner(0), corner(1)]) + tickPath(edges.map(corner), axis.ticks ?? "outside", "right", TICK), {
    line,
  });
  if (axis.labels === "none") return;
  const [across, up] = [corner(1).x - corner(0).x, corner(0).y - corner(1).y].map((run) => Math.abs(run) / rows.length);
  const names = scene.view.series.map(({ name }) => scene.fit(name, font, scene.width / 5));
  const widest = Math.max(...names.map((name) => scene.measure(name, font).width));
  const height = font.size * LINE_HEIGHT;
  // Turned far, the axis runs across the page, and its labels go under it.
  const isLevel = across / widest > up / height && across > 2 * up;
  const stride = Math.ceil(axis.step ?? (isLevel ? widest / across : (height * 0.75) / Math.max(0.01, up)));
  rows.forEach((w, at) => {
    const place = moved(corner(w), isLevel ? "bottom" : "right", LABEL_GAP * 1.5);
    if (at % stride === 0) scene.overlays.push(() => scene.text(names[at], place, font, { align: "left" }));
  });
}
