import { AXIS_LINE } from "../../src/protocol/charts/automatic";
import { clamp } from "../clamp";
import { alignmentToward } from "./captions";
import { paintDots, runsOf } from "./lines";
import { around, type Box, centerOf, inset, type Point, polygon, polyline } from "./paths";
import { extentOf, type Plotted } from "./plotted";
import { valueScale } from "./scales";
import type { Scene } from "./scene";

const MOST_SPOKES = 72;

/** A net chart: a spoke for each category, clockwise from the top. */
export function paintNet(scene: Scene, all: readonly Plotted[], room: Box): void {
  const { chart, categories } = scene.view;
  const { x = {}, y = {} } = chart.axes;
  const [spokeFont, valueFont] = [scene.font(x.font), scene.font(y.font)];
  const stride = Math.ceil(categories.labels.length / MOST_SPOKES);
  const spokes = categories.labels.flatMap((label, at) =>
    at % stride === 0 ? [{ at, label: scene.fit(label, spokeFont, room.width / 4, 2) }] : [],
  );
  const isLabelled = !scene.options.bare && !x.hidden && x.labels !== "none";
  const margin = (key: "width" | "height"): number =>
    isLabelled ? Math.max(0, ...spokes.map(({ label }) => scene.measure(label, spokeFont)[key])) + 5 : 0;
  const box = scene.fixedPlot ?? inset(room, margin("width"), margin("height"));
  const [center, radius] = [centerOf(box), Math.min(box.width, box.height) / 2];
  const isPercent = all.every(({ series }) => series.stacking === "percent");
  const scale = valueScale(
    y,
    extentOf(
      all.map(({ tops }) => tops),
      y.logBase !== undefined,
    ),
    radius / (valueFont.size * 1.3),
    isPercent,
  );
  const angleOf = (at: number): number =>
    ((categories.xs[at] - 1) / (categories.xs.at(-1) ?? 1)) * (chart.counterclockwise ? -2 : 2) * Math.PI;
  const place = (at: number, value: number): Point =>
    around(center, radius * scale.share(clamp(value, scale.min, scale.max)), angleOf(at));
  const rings = (values: readonly number[]): string =>
    values.map((value) => polygon(spokes.map(({ at }) => place(at, value)))).join("");
  if (chart.wall?.fill) scene.path(rings([scale.max]), { ...chart.wall, line: undefined });
  if (y.minorGrid) scene.path(rings(scale.minor), { line: { ...AXIS_LINE, ...y.minorGrid } });
  if (y.grid) scene.path(rings(scale.major), { line: { ...AXIS_LINE, ...y.grid } });
  const spokeLine = y.line?.color === "none" || y.hidden ? x.grid : (y.line ?? {});
  if (spokeLine)
    scene.path(spokes.map(({ at }) => polyline([center, around(center, radius, angleOf(at))])).join(""), {
      line: { ...AXIS_LINE, ...spokeLine },
    });

  for (const plotted of scene.view.firstInFront ? all.toReversed() : all) {
    const { tops, look, series } = plotted;
    const dots = tops.map((top, at) => (top === null ? undefined : { ...place(at, top), at, isShown: true }));
    const runs = runsOf(plotted, dots);
    const line = scene.options.bare ? { ...look.line, width: 1.2 } : look.line;
    if (series.type === "filledNet") scene.path(polygon(dots.map((dot) => dot ?? center)), look);
    else
      scene.path([...runs, [dots.at(-1), dots[0]].filter((dot) => dot !== undefined)].map(polyline).join(""), { line });
    paintDots(scene, plotted, runs.flat());
  }
  for (const { at, label } of isLabelled ? spokes : [])
    scene.text(
      label,
      around(center, radius + 4, angleOf(at)),
      spokeFont,
      alignmentToward(around({ x: 0, y: 0 }, 1, angleOf(at))),
    );
  const code = y.numberFormat ?? (isPercent ? "0%" : all[0].data.format);
  for (const value of y.hidden || y.labels === "none" ? [] : scale.labelled)
    scene.text(scene.format(value, code), { x: center.x - 4, y: center.y - radius * scale.share(value) }, valueFont, {
      align: "right",
    });
}
