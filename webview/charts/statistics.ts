import { STATISTICS_LINE } from "../../src/protocol/charts/automatic";
import type { ErrorView } from "../../src/protocol/charts/view";
import { clamp } from "../clamp";
import { laneOf } from "./bars";
import { dotAt } from "./lines";
import { centerOf, inset, type Point, polyline } from "./paths";
import type { Plot } from "./plot";
import type { Plotted } from "./plotted";
import type { Scene } from "./scene";

const CAP = 2.5;
const STEPS = [0, -1, 1, -2, 2, -3, 3, -4, 4, -6, 6];
/** The places to try for an equation, in halves of its size, the nearest first. */
const EQUATION_STEPS = STEPS.flatMap((across) => STEPS.map((down) => [across, down])).sort(
  (a, b) => Math.hypot(...a) - Math.hypot(...b),
);

function errorPath(plot: Plot, plotted: Plotted, errors: ErrorView, along: "x" | "y", shift: number): string {
  const isUpright = plot.axes[along].upright;
  const bars = plotted.tops.flatMap((y, at) => {
    const x = plotted.data.xs[at] + shift;
    const start = errors.center ?? (along === "x" ? x : y);
    if (y === null || start === null) return [];
    return [errors.plus[at], -errors.minus[at]].map((reach) => {
      const [from, to] = [start, start + reach].map((value) =>
        along === "x" ? dotAt(plot, plotted, value, y) : dotAt(plot, plotted, x, value),
      );
      if (!reach || !from || !to) return "";
      const cap = [-CAP, CAP].map((side) => (isUpright ? { x: to.x + side, y: to.y } : { x: to.x, y: to.y + side }));
      return polyline([from, to]) + polyline(cap);
    });
  });
  return bars.join("");
}

/** Mean line, error bars and trendlines. */
export function paintStatistics(scene: Scene, plot: Plot, plotted: Plotted, all: readonly Plotted[]): void {
  const { series, data } = plotted;
  const [x] = plot.scalesOf(series);
  const clip = inset(plot.box, -1);
  if (data.mean !== undefined) {
    const ends = [x.min, x.max].flatMap((end) => dotAt(plot, plotted, end, data.mean ?? 0) ?? []);
    scene.line(ends, { ...STATISTICS_LINE, ...series.meanLine }, clip);
  }
  const bars = all.filter((other) => other.series.type === "bar" && other.series.secondary === series.secondary);
  const shift = series.type === "bar" ? laneOf(scene, plotted, bars).offset * x.slot : 0;
  if (data.errors)
    scene.path(
      errorPath(plot, plotted, data.errors, "y", shift),
      { line: { ...STATISTICS_LINE, ...series.errorBars?.line } },
      clip,
    );
  if (data.xErrors)
    scene.path(
      errorPath(plot, plotted, data.xErrors, "x", 0),
      { line: { ...STATISTICS_LINE, ...series.xErrorBars?.line } },
      clip,
    );
  data.trends.forEach((trend, index) => {
    const dots = trend?.xs.flatMap((place, at) => dotAt(plot, plotted, place, trend.ys[at]) ?? []) ?? [];
    scene.line(dots, { ...STATISTICS_LINE, ...series.trendlines?.[index].line }, clip);
    const end = dots.findLast(({ isShown }) => isShown);
    if (!trend?.label || !end) return;
    scene.overlays.push(() => paintEquation(scene, plot, trend.label, end));
  });
}

/** Above the end of its curve, or else at the nearest place in the plot where no other text is. */
function paintEquation(scene: Scene, { box }: Plot, label: string, end: Point): void {
  const font = scene.font();
  const { width, height } = scene.measure(label, font);
  const taken = scene.marks.flatMap((mark) => (mark.kind === "text" ? [scene.boxOf(mark)] : []));
  const wanted = { x: end.x - width / 2 - 12, y: end.y - height / 2 - 3 };
  const places = EQUATION_STEPS.map(([across, down]) => ({
    x: clamp(wanted.x + (across * width) / 2, box.x + width / 2, box.x + box.width - width / 2),
    y: clamp(wanted.y + (down * height) / 2, box.y + height / 2, box.y + box.height - height / 2),
  }));
  const isFree = ({ x, y }: Point): boolean =>
    taken.every((other) => {
      const center = centerOf(other);
      return (
        Math.abs(center.x - x) >= (other.width + width) / 2 || Math.abs(center.y - y) >= (other.height + height) / 2
      );
    });
  scene.text(label, places.find(isFree) ?? places[0], font);
}
