import { DEFAULT_GAP } from "../../src/protocol/charts/automatic";
import type { PointLook } from "../../src/protocol/charts/chart";
import { clamp } from "../clamp";
import { paintCaption } from "./captions";
import { type Point, polygon } from "./paths";
import type { Plot } from "./plot";
import type { Plotted } from "./plotted";
import type { Scene } from "./scene";

/** A bar's edges as shares of the axes. It grows from `base` to `top`. */
export interface Bar {
  readonly at: number;
  readonly left: number;
  readonly right: number;
  readonly base: number;
  readonly top: number;
}

/** Where in its category a series has its bars: from the middle, and how wide, both in categories. */
export function laneOf(
  { view }: Scene,
  plotted: Plotted,
  members: readonly Plotted[],
): { offset: number; width: number } {
  const { gap = DEFAULT_GAP, overlap = 0, depth } = view.chart;
  const count = plotted.series.stacking || depth === "deep" ? 1 : members.length;
  const stride = depth ? 1 : 1 - overlap / 100;
  const width = 1 / (1 + (count - 1) * stride + gap / 100);
  return { offset: count === 1 ? 0 : (members.indexOf(plotted) - (count - 1) / 2) * stride * width, width };
}

export function barsOf(scene: Scene, plot: Plot, plotted: Plotted, members: readonly Plotted[]): Bar[] {
  const { data, tops, bases, series } = plotted;
  const [x, y] = plot.scalesOf(series);
  const { offset, width } = laneOf(scene, plotted, members);
  const level = (value: number): number => y.share(clamp(value, y.min, y.max));
  return tops.flatMap((top, at) => {
    const [place, base] = [data.xs[at], bases[at]];
    if (top === null || place < x.min || place > x.max) return [];
    const [left, right] = [-0.5, 0.5].map((edge) => x.share(place + (offset + edge * width) * x.slot));
    return [{ at, left, right, base: base === undefined ? plot.baseline(series) : level(base), top: level(top) }];
  });
}

export function paintBarCaption(
  scene: Scene,
  plot: Plot,
  plotted: Plotted,
  { at, left, right, base, top }: Bar,
  w = 0,
): void {
  const { captions } = plotted.lookAt(at);
  if (!captions) return;
  const { position = plotted.series.stacking ? "center" : "outside" } = captions;
  const sign = top < base ? -1 : 1;
  const growth: Point = plot.axes.x.upright ? { x: sign, y: 0 } : { x: 0, y: -sign };
  const way = position === "center" ? 0 : position === "inside" || position === "below" ? -1 : 1;
  const level = position === "center" ? (base + top) / 2 : position === "base" ? base : top;
  paintCaption(scene, plotted, at, plot.point((left + right) / 2, level, w), { x: growth.x * way, y: growth.y * way });
}

export function paintBars(scene: Scene, plot: Plot, members: readonly Plotted[]): void {
  for (const plotted of members) {
    const paths = new Map<PointLook, string>();
    for (const bar of barsOf(scene, plot, plotted, members)) {
      const { at, base, top } = bar;
      // However many there are, a bar stays thick enough to see.
      const spare = Math.max(0, 0.5 / plot.box.width - Math.abs(bar.right - bar.left)) / 2;
      const [left, right] = [bar.left - spare, bar.right + spare];
      const outline = [plot.point(left, base), plot.point(left, top), plot.point(right, top), plot.point(right, base)];
      const own = plotted.lookAt(at);
      // Each bar has the whole of a gradient or picture, so it needs a path of its own.
      const look = own.gradient || own.texture ? { ...own } : own;
      paths.set(look, (paths.get(look) ?? "") + polygon(outline));
      scene.targets.push({ series: plotted.position, at, outline, place: plot.point((left + right) / 2, top) });
      paintBarCaption(scene, plot, plotted, bar);
    }
    for (const [look, path] of paths) scene.path(path, look);
  }
}
