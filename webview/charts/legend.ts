import { INVISIBLE, STATISTICS_LINE, variesColors } from "../../src/protocol/charts/automatic";
import { isLined, type Legend, type PointLook } from "../../src/protocol/charts/chart";
import { mergeLooks } from "../../src/protocol/charts/look";
import { paintSymbols } from "./lines";
import { type Box, cornersOf, inset, type Point, polygon } from "./paths";
import type { Plotted } from "./plotted";
import { LINE_HEIGHT, type Scene } from "./scene";

const PADDING = 4;
const SPACING = 10;
const LINE_KEY = 20;
const MOST_ENTRIES = 300;

export interface LegendEntry {
  readonly label: string;
  readonly look: PointLook;
  readonly lined: boolean;
}

export function entryOf({ data, look, series }: Plotted, { view }: Scene): LegendEntry {
  const solid = isLined(series) && view.chart.depth;
  return { label: data.name, look: solid ? { fill: look.line?.color } : look, lined: isLined(series) && !solid };
}

function entriesOf(scene: Scene, all: readonly Plotted[], legend: Legend, isColumn: boolean): LegendEntry[] {
  const { chart, categories } = scene.view;
  const [first] = all;
  const byPoint =
    first && (first.series.type === "pie" || variesColors(chart, first.series)) && first.series.type !== "bubble";
  const own = byPoint
    ? categories.labels.slice(0, MOST_ENTRIES).map((label, at) => ({ label, look: first.lookAt(at), lined: false }))
    : all.map((plotted) => entryOf(plotted, scene));
  const trends = all.flatMap(({ series, data }) =>
    data.trends.flatMap((trend, at) =>
      trend
        ? [{ label: trend.name, look: { line: { ...STATISTICS_LINE, ...series.trendlines?.[at].line } }, lined: true }]
        : [],
    ),
  );
  const means = all.flatMap(({ series, data }) =>
    series.meanLine
      ? [{ label: `Mean (${data.name})`, look: { line: { ...STATISTICS_LINE, ...series.meanLine } }, lined: true }]
      : [],
  );
  const shown = [...own, ...trends, ...means].filter((_, at) => !legend.omitted?.includes(at));
  // Beside the plot, the entries are in the order in which the series lie one above another.
  const risesUp =
    !byPoint &&
    all.every(({ series }) => Boolean(series.stacking) !== Boolean(chart.horizontal && !chart.axes.x?.reversed));
  return isColumn && risesUp ? shown.reverse() : shown;
}

export function paintKey(scene: Scene, { look, lined }: LegendEntry, left: Point, width: number, size: number): void {
  const center = { x: left.x + width / 2, y: left.y };
  if (!lined) {
    const line = look.line?.color === "#FFFFFF" ? undefined : { ...look.line, width: 0.75 };
    scene.path(polygon(cornersOf({ x: left.x, y: left.y - size / 2, width, height: size })), {
      ...look,
      line,
    });
    return;
  }
  scene.line([left, { x: left.x + width, y: left.y }], look.line);
  if (look.symbol) paintSymbols(scene, [center], { ...look.symbol, size: Math.min(look.symbol.size ?? 6, size * 1.5) });
}

/** Draws the legend, and returns what is left of `room` for the plot. */
export function paintLegend(scene: Scene, all: readonly Plotted[], legend: Legend, room: Box): Box {
  const { position, place } = legend;
  const isBeside = position !== "top" && position !== "bottom";
  const fixed =
    place?.width && place.height
      ? { width: place.width * scene.width, height: place.height * scene.height }
      : undefined;
  const entries = entriesOf(scene, all, legend, isBeside);
  if (entries.length === 0) return room;
  const font = scene.font({ ...legend.font, rotation: undefined });
  const swatch = font.size * 0.62;
  const key = entries.some(({ lined }) => lined) ? LINE_KEY : swatch;
  const most =
    fixed ??
    (isBeside ? { width: room.width * 0.36, height: room.height } : { width: room.width, height: room.height * 0.34 });
  const labels = entries.map(({ label }) =>
    scene.fit(label.replaceAll("\n", " "), font, most.width - key - (fixed ? 1 : 3) * PADDING),
  );
  const widths = labels.map((label) => key + PADDING + scene.measure(label, font).width + SPACING);
  const [widest, total] = [Math.max(...widths), widths.reduce((sum, width) => sum + width)];
  const isOneRow = (fixed || !isBeside) && total - SPACING <= most.width;
  const columns = isOneRow
    ? entries.length
    : isBeside && !fixed
      ? 1
      : Math.max(1, Math.floor((most.width + SPACING) / widest));
  const rows = Math.max(
    1,
    Math.min(Math.ceil(entries.length / columns), Math.floor(most.height / (font.size * LINE_HEIGHT))),
  );
  const rowHeight = Math.min(fixed ? Infinity : font.size * 1.7, most.height / rows);
  const contentWidth = (isOneRow ? total : widest * columns) - SPACING;
  const { width, height } = fixed ?? { width: contentWidth + 2 * PADDING, height: rows * rowHeight };
  const x = place
    ? place.x * scene.width
    : room.x + (room.width - width) * { left: 0, right: 1, topRight: 1, top: 0.5, bottom: 0.5 }[position];
  const y = place
    ? place.y * scene.height
    : room.y + (room.height - height) * { left: 0.5, right: 0.5, topRight: 0, top: 0, bottom: 1 }[position];
  scene.regions.push({ box: { x, y, width, height }, part: { kind: "titles" } });
  scene.overlays.push(() => {
    scene.backdrop(cornersOf({ x, y, width, height }), mergeLooks(INVISIBLE, legend));
    entries.slice(0, rows * columns).forEach((entry, at) => {
      const offset = isOneRow ? widths.slice(0, at).reduce((sum, one) => sum + one, 0) : (at % columns) * widest;
      const left = { x: x + (width - contentWidth) / 2 + offset, y: y + (Math.floor(at / columns) + 0.5) * rowHeight };
      paintKey(scene, entry, left, key, swatch);
      scene.text(labels[at], { x: left.x + key + PADDING, y: left.y }, font, { align: "left" });
    });
  });
  if (legend.overlay) return room;
  const [across, down] = [Math.min(width, room.width * 0.4) + PADDING, Math.min(height, room.height * 0.34) + PADDING];
  return inset(
    room,
    position === "left" ? across : 0,
    position === "top" ? down : 0,
    isBeside && position !== "left" ? across : 0,
    position === "bottom" ? down : 0,
  );
}
