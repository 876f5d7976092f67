// 3-D bars, areas and ribbons, as convex solids drawn from the farthest to the nearest.
import { shade } from "../../src/protocol/charts/colors";
import type { Look } from "../../src/protocol/charts/look";
import { clamp } from "../clamp";
import { type Bar, barsOf, paintBarCaption } from "./bars";
import { paintCaption } from "./captions";
import { runsOf } from "./lines";
import { polygon } from "./paths";
import type { Plot } from "./plot";
import type { Plotted } from "./plotted";
import type { Point3 } from "./projection";
import type { Scene } from "./scene";

/** Two rings with as many corners each, and the faces between them. */
interface Solid {
  readonly rings: readonly [Point3[], Point3[]];
  readonly plotted: Plotted;
  readonly at: number;
  readonly look: Look;
}

const ROUND_SIDES = 28;
const MOST_ROUND_BARS = 300;

/** The stretch of the depth that a series takes. */
export function rowOf({ view }: Scene, { position, series }: Plotted): { middle: number; half: number } {
  const rows = view.chart.depth === "deep" ? view.series.length : 1;
  const middle = rows === 1 ? 0.5 : (position + 0.5) / rows;
  return {
    middle: view.chart.axes.z?.reversed ? 1 - middle : middle,
    half: (series.type === "line" ? 0.4 : 0.3) / rows,
  };
}

function middleOf(points: readonly Point3[]): Point3 {
  const mean = (key: keyof Point3): number => points.reduce((sum, point) => sum + point[key], 0) / points.length;
  return { x: mean("x"), y: mean("y"), z: mean("z") };
}

function dot(a: Point3, b: Point3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

function between(from: Point3, to: Point3): Point3 {
  return { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z };
}

/** Newell's method, which also copes with a face that has shrunk to a triangle. */
function normalOf(face: readonly Point3[]): Point3 {
  const sum = (p: keyof Point3, q: keyof Point3): number =>
    face.reduce(
      (total, a, at) => total + (a[p] - face[(at + 1) % face.length][p]) * (a[q] + face[(at + 1) % face.length][q]),
      0,
    );
  const [x, y, z] = [sum("y", "z"), sum("z", "x"), sum("x", "y")];
  const length = Math.hypot(x, y, z) || 1;
  return { x: x / length, y: y / length, z: z / length };
}

function paintSolid(scene: Scene, plot: Plot, { rings: [first, second], plotted, at, look }: Solid): void {
  const { eye } = plot.projection;
  const center = middleOf([...first, ...second]);
  const color = look.fill === "none" ? look.hatch && "#FFFFFF" : look.fill;
  const sides = first.map((corner, step) => [
    corner,
    first[(step + 1) % first.length],
    second[(step + 1) % first.length],
    second[step],
  ]);
  for (const face of first.length > 2 ? [first, second, ...sides] : sides.slice(0, 1)) {
    const [normal, middle] = [normalOf(face), middleOf(face)];
    const outward = dot(normal, between(center, middle));
    const facing = Math.sign(dot(normal, between(eye, middle)));
    if (facing === 0 || outward * facing > 1e-9 || !color) continue;
    const sign = facing > 0 ? -1 : 1;
    const fill = shade(color, clamp(sign * (-0.3 * normal.x - 0.2 * normal.y), -0.4, 0.3));
    const isOutlined = look.line?.color !== "none" && plotted.series.type === "bar" && first.length === 4;
    const outline = face.map((corner) => plot.flatten(corner));
    // A stroke in the same colour closes the seams between faces.
    scene.path(polygon(outline), {
      fill,
      opacity: look.opacity,
      texture: look.texture,
      hatch: look.hatch,
      line: isOutlined ? look.line : { color: look.opacity ? "none" : fill, width: 0.4 },
    });
    scene.targets.push({ series: plotted.position, at, outline, place: plot.flatten(middle) });
  }
}

function barSolid(scene: Scene, plot: Plot, plotted: Plotted, bar: Bar, tip: number, isCrowded: boolean): Solid {
  const { shape = "box" } = scene.view.chart;
  const { middle, half } = rowOf(scene, plotted);
  const sides = (shape === "cylinder" || shape === "cone") && !isCrowded ? ROUND_SIDES : 4;
  const foot = plot.baseline(plotted.series);
  const ring = (level: number): Point3[] => {
    const taper = shape === "cone" || shape === "pyramid" ? 1 - (level - foot) / (tip - foot || 1) : 1;
    const radius = taper * (sides === 4 ? Math.SQRT2 : 1);
    return Array.from({ length: sides }, (_, step) => {
      const angle = ((step + 0.5) / sides) * 2 * Math.PI;
      return plot.locate(
        (bar.left + bar.right + (bar.right - bar.left) * radius * Math.cos(angle)) / 2,
        level,
        middle + half * radius * Math.sin(angle),
      );
    });
  };
  return { rings: [ring(bar.base), ring(bar.top)], plotted, at: bar.at, look: plotted.lookAt(bar.at) };
}

function barSolids(scene: Scene, plot: Plot, members: readonly Plotted[]): Solid[] {
  const bars = members.flatMap((plotted) => barsOf(scene, plot, plotted, members).map((bar) => ({ plotted, bar })));
  // Stacked cones are slices of one that ends where the stack does.
  const stackOf = ({ at, base, top }: Bar): string => `${at} ${top < base}`;
  const tips = new Map(bars.map(({ bar }) => [stackOf(bar), bar.top]));
  return bars.map(({ plotted, bar }) => {
    const { middle, half } = rowOf(scene, plotted);
    paintBarCaption(scene, plot, plotted, bar, plotted.series.stacking ? middle - half : middle);
    return barSolid(
      scene,
      plot,
      plotted,
      bar,
      (plotted.series.stacking && tips.get(stackOf(bar))) || bar.top,
      bars.length > MOST_ROUND_BARS,
    );
  });
}

/** An area is a row of prisms, and a line a row of strips. */
function stripSolids(scene: Scene, plot: Plot, plotted: Plotted): Solid[] {
  const { series, data, tops, bases } = plotted;
  const [x, y] = plot.scalesOf(series);
  const { middle, half } = rowOf(scene, plotted);
  const isArea = series.type === "area";
  const level = (value: number | null | undefined): number =>
    value === null || value === undefined ? plot.baseline(series) : y.share(clamp(value, y.min, y.max));
  const sections = data.xs.map((place, at) => {
    if (tops[at] === null && !isArea) return undefined;
    const across = (v: number): Point3[] => [
      plot.locate(x.share(place), v, middle - half),
      plot.locate(x.share(place), v, middle + half),
    ];
    const edge = across(level(tops[at]));
    paintCaption(scene, plotted, at, plot.flatten(middleOf(edge)), { x: 0, y: -1 });
    return { at, ring: isArea ? [...edge, ...across(level(bases[at])).reverse()] : edge };
  });
  const look = isArea
    ? plotted.look
    : { fill: plotted.look.line?.color === "none" ? plotted.look.fill : plotted.look.line?.color };
  return runsOf(plotted, sections).flatMap((run) =>
    run.slice(1).map(({ ring, at }, step): Solid => ({ rings: [run[step].ring, ring], plotted, at, look })),
  );
}

export function paintSolids(scene: Scene, plot: Plot, all: readonly Plotted[]): void {
  const bars = all.filter(({ series }) => series.type === "bar");
  const solids = [
    ...barSolids(scene, plot, bars),
    ...all.filter((plotted) => !bars.includes(plotted)).flatMap((plotted) => stripSolids(scene, plot, plotted)),
  ];
  const placed = solids.map((solid) => ({ solid, offset: between(plot.projection.eye, middleOf(solid.rings.flat())) }));
  // By rows, then by categories, then within a stack: the farthest from the eye first.
  const order = plot.axes.x.upright ? (["z", "y", "x"] as const) : (["z", "x", "y"] as const);
  placed.sort((a, b) => {
    const differences = order.map((key) => Math.abs(b.offset[key]) - Math.abs(a.offset[key]));
    return differences.find((difference) => Math.abs(difference) > 1e-6) ?? 0;
  });
  for (const { solid } of placed) paintSolid(scene, plot, solid);
}
