// SVG path data for the figures of charts.
import type { ChartSymbol, Series } from "../../src/protocol/charts/chart";
import type { Line } from "../../src/protocol/charts/look";

export const PIXELS_PER_POINT = 4 / 3;

const DASHES = { dashed: [4, 3], dotted: [1, 1.5], dashDot: [4, 3, 1, 3] };

/** The lengths of the dashes and gaps of a line that thick. */
export function dashesOf(dash: Line["dash"], thickness: number): number[] | undefined {
  return dash && dash !== "solid" ? DASHES[dash].map((length) => length * thickness) : undefined;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

function pair({ x, y }: Point): string {
  return `${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100}`;
}

export function polyline(points: readonly Point[]): string {
  return points.length > 1 ? `M${points.map(pair).join("L")}` : "";
}

export function polygon(points: readonly Point[]): string {
  return points.length > 2 ? `${polyline(points)}Z` : "";
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function boxBetween(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function inset(box: Box, left: number, top = left, right = left, bottom = top): Box {
  return {
    x: box.x + left,
    y: box.y + top,
    width: Math.max(1, box.width - left - right),
    height: Math.max(1, box.height - top - bottom),
  };
}

export function centerOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** `angle` is in radians clockwise from the top. `squash` flattens the circle into an ellipse. */
export function around(center: Point, radius: number, angle: number, squash = 1): Point {
  return { x: center.x + radius * Math.sin(angle), y: center.y - radius * Math.cos(angle) * squash };
}

export function arc(center: Point, radius: number, from: number, to: number, squash = 1): Point[] {
  const steps = Math.max(1, Math.ceil(Math.abs(to - from) / 0.04));
  return Array.from({ length: steps + 1 }, (_, step) =>
    around(center, radius, from + ((to - from) * step) / steps, squash),
  );
}

export function circle({ x, y }: Point, radius: number): string {
  const half = `A${radius} ${radius} 0 1 1`;
  return `M${pair({ x: x - radius, y })}${half} ${pair({ x: x + radius, y })}${half} ${pair({ x: x - radius, y })}Z`;
}

/** A Catmull-Rom spline, whose handles are shortened where the neighbouring stretch is the longer one. */
function smooth(points: readonly Point[]): string {
  const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);
  const handle = (at: number, toward: number): Point => {
    const [here, before, after] = [points[at], points[at - 1] ?? points[at], points[at + 1] ?? points[at]];
    const reach = Math.min(distance(before, after) / 6, distance(here, points[toward]) / 2.5);
    const share = (reach / (distance(before, after) || 1)) * (toward - at);
    return { x: here.x + (after.x - before.x) * share, y: here.y + (after.y - before.y) * share };
  };
  const curves = points
    .slice(1)
    .map((point, at) => `C${pair(handle(at, at + 1))} ${pair(handle(at + 1, at))} ${pair(point)}`);
  return `M${pair(points[0])}${curves.join("")}`;
}

export function curve(points: readonly Point[], kind: Series["curve"]): string {
  if (kind === "smooth" && points.length > 2) return smooth(points);
  if (kind !== "stepped") return polyline(points);
  return polyline(points.flatMap((point, at) => (at === 0 ? [point] : [{ x: point.x, y: points[at - 1].y }, point])));
}

/** Corners as x y pairs in a square from -1 to 1. A figure with two corners is a stroke. */
const SYMBOL_FIGURES: Partial<Record<ChartSymbol["shape"], string[]>> = {
  square: ["-1 -1,1 -1,1 1,-1 1"],
  diamond: ["0 -1.15,1.15 0,0 1.15,-1.15 0"],
  triangle: ["0 -1,1 1,-1 1"],
  dash: ["-1 -.25,1 -.25,1 .25,-1 .25"],
  x: ["-1 -1,1 1", "-1 1,1 -1"],
  plus: ["0 -1,0 1", "-1 0,1 0"],
  star: ["-1 -1,1 1", "-1 1,1 -1", "0 -1,0 1"],
};

/** A function that draws the symbol around a point. */
export function symbolPath(shape: ChartSymbol["shape"], size: number): (center: Point) => string {
  const radius = size / 2;
  const figures = SYMBOL_FIGURES[shape]?.map((figure) =>
    figure.split(",").map((corner) => corner.split(" ").map(Number)),
  );
  if (!figures) return (center) => circle(center, radius);
  return (center) =>
    figures
      .map((corners) => corners.map(([x, y]) => ({ x: center.x + x * radius, y: center.y + y * radius })))
      .map((points) => polygon(points) || polyline(points))
      .join("");
}

export function isInside({ x, y }: Point, outline: readonly Point[]): boolean {
  return outline.reduce((inside, a, at) => {
    const b = outline[(at + 1) % outline.length];
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x) ? !inside : inside;
  }, false);
}
