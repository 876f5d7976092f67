import { BACKGROUND } from "../../src/protocol/charts/automatic";
import { type ChartTitle, isNet, isRound } from "../../src/protocol/charts/chart";
import { mergeLooks } from "../../src/protocol/charts/look";
import type { ChartView } from "../../src/protocol/charts/view";
import { paintCartesian } from "./cartesian";
import { paintLegend } from "./legend";
import { paintNet } from "./net";
import { type Box, cornersOf, inset, polygon } from "./paths";
import { paintPie } from "./pie";
import { plottedSeries } from "./plotted";
import { Scene, type SceneOptions } from "./scene";
import { paintShape } from "./shapes";

/** Returns what is left of `room` under the title. */
function paintTitle(scene: Scene, title: ChartTitle | undefined, room: Box, gap: number): Box {
  if (!title?.text) return room;
  const font = scene.font(title.font);
  const text = scene.fit(title.text, font, room.width, 3);
  const { width, height } = scene.extent(text, font);
  const { place } = title;
  const corner = place
    ? { x: place.x * scene.width + 3, y: place.y * scene.height + 2 }
    : { x: (scene.width - width) / 2, y: room.y };
  scene.overlays.push(() => scene.title(text, { x: corner.x + width / 2, y: corner.y + height / 2 }, font, title));
  return title.overlay ? room : inset(room, 0, Math.min(height, room.height / 2) + gap, 0, 0);
}

/** Lays a chart out at a size in points. */
export function composeChart(view: ChartView, width: number, height: number, options: SceneOptions = {}): Scene {
  const scene = new Scene(view, width, height, options);
  const { chart } = view;
  const all = plottedSeries(view);
  const whole = { x: 0, y: 0, width, height };
  const background = mergeLooks(BACKGROUND, options.bare ? { line: { color: "none" } } : chart.background);
  scene.path(polygon(cornersOf(inset(whole, (background.line?.width ?? 0) / 2))), background);
  let room = inset(whole, options.bare ? 4 : Math.min(10, Math.min(width, height) / 22));
  if (!options.bare) {
    room = paintTitle(scene, chart.title, room, chart.subtitle ? 1 : 7);
    room = paintTitle(scene, chart.subtitle, room, 7);
    if (chart.legend) room = paintLegend(scene, all, chart.legend, room);
  }
  const outermost = scene.overlays.splice(0);
  const [nets, plain] = [
    all.filter(({ series }) => isNet(series)),
    all.filter(({ series }) => !isNet(series) && !isRound(series)),
  ];
  if (plain.length > 0) paintCartesian(scene, plain, room);
  if (nets.length > 0) paintNet(scene, nets, room);
  // In the order of the file: the needle of a gauge is a pie over a donut.
  for (const type of new Set(chart.series.filter(isRound).map((series) => series.type)))
    paintPie(
      scene,
      all.filter(({ series }) => series.type === type),
      room,
    );
  for (const paint of [...scene.overlays, ...outermost]) paint();
  for (const shape of view.shapes) paintShape(scene, shape);
  return scene;
}
