import type { ChartTitle } from "../../src/protocol/charts/chart";
import { LABEL_GAP, labelBand, moved, paintAxis, paintSeriesAxis, paintWalls, type Side } from "./axes";
import { planAxes } from "./axis-plans";
import { paintBars } from "./bars";
import { dataTableSize, paintDataTable } from "./data-table";
import { paintArea, paintBubbles, paintLine } from "./lines";
import { type Box, centerOf, inset } from "./paths";
import { Plot } from "./plot";
import type { Plotted } from "./plotted";
import { frontSizeOf, projectionOf, slantOf } from "./projection";
import type { Font, Scene } from "./scene";
import { paintSolids, rowOf } from "./solids";
import { paintStatistics } from "./statistics";
import { paintRanges } from "./stock";

const TITLE_GAP = 4;
const LAYERS = ["area", "bar", "stock", "line", "scatter", "bubble"];

type Margins = Record<Side, number>;

interface AxisTitle {
  readonly title: ChartTitle;
  readonly text: string;
  readonly font: Font;
  readonly side: Side;
  readonly breadth: number;
}

function axisTitles(scene: Scene, plot: Plot): AxisTitle[] {
  if (scene.options.bare) return [];
  const sides = plot.names.map((name): [ChartTitle | undefined, Side] => [
    plot.axes[name].axis.title,
    labelBand(scene, plot, name).side,
  ]);
  sides.push([scene.view.chart.axes.z?.title, "right"]);
  return sides.flatMap(([title, side]) => {
    if (!title) return [];
    const upright = side === "left" || side === "right";
    const font = scene.font({ rotation: upright ? 90 : 0, ...title.font });
    const length = Math.abs(font.rotation ?? 0) > 45 ? scene.height * 0.75 : scene.width * (upright ? 0.2 : 0.8);
    const text = scene.fit(title.text ?? "", font, length, 3);
    return [{ title, text, font, side, breadth: scene.extent(text, font)[upright ? "width" : "height"] + TITLE_GAP }];
  });
}

/** The room that labels need around the front of the plot. */
function labelMargins(scene: Scene, plot: Plot): Margins {
  const { chart, series } = scene.view;
  const slant = slantOf(chart);
  const margins = { left: 0, top: plot.depth * slant.y, right: plot.depth * slant.x, bottom: 0 };
  if (scene.options.bare) return margins;
  const need = (side: Side, room: number): void => {
    margins[side] = Math.max(margins[side], room);
  };
  for (const name of plot.names) {
    const { across, side, breadth } = labelBand(scene, plot, name);
    const { upright, labels, font, scale } = plot.axes[name];
    need(side, breadth - Math.min(across, 1 - across) * (upright ? plot.box.width : plot.box.height));
    labels.forEach((label, at) => {
      const { width, height } = scene.extent(label, font);
      const share = scale.share(scale.labelled[at]);
      const leftward = !font.rotation ? 0.5 : font.rotation > 0 ? 1 : 0;
      need(
        upright ? "bottom" : "left",
        upright ? height / 2 - share * plot.box.height : width * leftward - share * plot.box.width,
      );
      need(
        upright ? "top" : "right",
        upright ? height / 2 - (1 - share) * plot.box.height : width * (1 - leftward) - (1 - share) * plot.box.width,
      );
    });
  }
  const { z } = chart.axes;
  if (chart.depth === "deep" && z && !z.hidden && z.labels !== "none")
    margins.right +=
      Math.min(
        scene.width / 5,
        Math.max(0, ...series.map(({ name }) => scene.measure(name, scene.font(z.font)).width)),
      ) + LABEL_GAP;
  if (chart.dataTable && !chart.horizontal) {
    const { width, height } = dataTableSize(scene);
    need("left", width);
    margins.bottom = height;
  }
  return margins;
}

function depthOf({ view }: Scene, all: readonly Plotted[], room: Box): number {
  const { depth, horizontal } = view.chart;
  if (!depth) return 0;
  const slot = (horizontal ? room.height : room.width) / Math.max(3, view.categories.xs.length);
  const abreast =
    depth === "flat" && all.every(({ series }) => series.type === "bar" && !series.stacking) ? all.length : 1;
  const wanted = depth === "deep" ? Math.max(slot * 0.55, 22) * all.length : Math.max(10, (slot * 1.2) / (abreast + 1));
  return Math.min(wanted, Math.min(room.width, room.height) * (depth === "deep" ? 0.62 : 0.25));
}

/** Labels depend on the size of the plot and that on the labels, so this goes round a few times. */
function layOut(scene: Scene, all: readonly Plotted[], room: Box): Plot {
  const fixed = scene.fixedPlot;
  const depth = depthOf(scene, all, room);
  const slant = slantOf(scene.view.chart);
  const plotIn = (box: Box, axes?: Plot["axes"]): Plot => {
    const projection = projectionOf(scene.view.chart, box, depth);
    return new Plot(box, axes ?? planAxes(scene, all, frontSizeOf(projection, box)), depth, projection);
  };
  if (fixed) return plotIn(inset(fixed, 0, depth * slant.y, depth * slant.x, 0));
  let plot = plotIn(inset(room, room.width * 0.04, room.height * 0.05));
  for (let round = 0; round < 2; round++) {
    const margins = labelMargins(scene, plot);
    for (const { side, breadth } of axisTitles(scene, plot)) margins[side] += breadth;
    const box = inset(room, margins.left, margins.top, margins.right, margins.bottom);
    plot = plotIn(box, round === 0 ? undefined : plot.axes);
  }
  return plot;
}

function paintAxisTitles(scene: Scene, plot: Plot): void {
  const margins = labelMargins(scene, plot);
  for (const { title, text, font, side, breadth } of axisTitles(scene, plot)) {
    const half = (side === "left" || side === "right" ? plot.box.width : plot.box.height) / 2;
    const { width, height } = scene.extent(text, font);
    const { place } = title;
    const own = place && { x: place.x * scene.width + width / 2, y: place.y * scene.height + height / 2 };
    scene.title(
      text,
      own ?? moved(centerOf(plot.box), side, half + margins[side] + (breadth + TITLE_GAP) / 2),
      font,
      title,
    );
    margins[side] += breadth;
  }
}

function paintSeries(scene: Scene, plot: Plot, all: readonly Plotted[]): void {
  for (const secondary of [false, true])
    for (const type of LAYERS) {
      const members = all.filter(({ series }) => series.type === type && Boolean(series.secondary) === secondary);
      if (members.length === 0) continue;
      paintRanges(scene, plot, members);
      if (type === "bar") paintBars(scene, plot, members);
      else if (type === "bubble") paintBubbles(scene, plot, members);
      else if (type !== "area") for (const plotted of members) paintLine(scene, plot, plotted);
      else
        for (const plotted of scene.view.firstInFront ? members.toReversed() : members) paintArea(scene, plot, plotted);
    }
}

/** Draws the series that have x and y axes, with those axes. */
export function paintCartesian(scene: Scene, all: readonly Plotted[], room: Box): void {
  const { chart } = scene.view;
  const plot = layOut(scene, all, room);
  const hasTable = chart.dataTable && !chart.horizontal && !scene.options.bare;
  paintWalls(scene, plot);
  if (chart.depth === "deep" && chart.axes.z)
    paintSeriesAxis(
      scene,
      plot,
      chart.axes.z,
      all.map((plotted) => rowOf(scene, plotted).middle),
    );
  if (chart.depth) paintSolids(scene, plot, all);
  else paintSeries(scene, plot, all);
  for (const name of plot.names) if (name !== "x" || !hasTable) paintAxis(scene, plot, name);
  if (!chart.depth) for (const plotted of all) paintStatistics(scene, plot, plotted, all);
  if (hasTable) paintDataTable(scene, plot, all);
  paintAxisTitles(scene, plot);
}
