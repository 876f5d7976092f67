// The marks of a scene as the graphic elements of an ECharts custom series.
import type { CustomSeriesRenderItemReturn, LinearGradientObject, PatternObject } from "echarts";
import { graphic } from "echarts/core";
import type { Gradient, Hatch, Look, Texture } from "../../src/protocol/charts/look";
import { describePicture } from "../../src/protocol/picture-files";
import { type Box, centerOf, dashesOf, polyline } from "./paths";
import { cssFont, LINE_HEIGHT, type Mark } from "./scene";

type Element = Extract<NonNullable<CustomSeriesRenderItemReturn>, { type: "group" }>["children"][number];
type PathMark = Extract<Mark, { kind: "path" }>;
export type Renderer = "canvas" | "svg";

const USUAL_LINE_WIDTH = 0.75;

function boundsOf(path: string): Box {
  return new (graphic.extendPath(path, {}))().getBoundingRect();
}

/**
 * From corner to corner, in the scene's coordinates. In those of the bounding box, which are ECharts' default, a
 * slanted gradient is skewed in SVG but not on a canvas.
 */
function gradientOf({ angle, stops }: Gradient, box: Box): LinearGradientObject {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));
  const reach = (Math.abs(box.width * cos) + Math.abs(box.height * sin)) / 2;
  const { x, y } = centerOf(box);
  const colorStops = stops.map(({ at, color }) => ({ offset: at, color }));
  const ends = { x: x - reach * cos, y: y - reach * sin, x2: x + reach * cos, y2: y + reach * sin };
  return { type: "linear", global: true, ...ends, colorStops };
}

/** Only the SVG renderer sizes a pattern's picture. A canvas repeats it pixel for point unless it is scaled. */
function tilesOf(picture: string, tile: NonNullable<Texture["tile"]>, renderer: Renderer): PatternObject {
  const pattern = { image: picture, repeat: "repeat" } as const;
  if (renderer === "svg") return { ...pattern, imageWidth: tile.width, imageHeight: tile.height };
  const bytes = Uint8Array.from(atob(picture.slice(picture.indexOf(",") + 1)), (letter) => letter.charCodeAt(0));
  const { width, height } = describePicture(bytes) ?? tile;
  return { ...pattern, scaleX: tile.width / width, scaleY: tile.height / height };
}

const MOST_HATCH_LINES = 4000;

/** Lines that cover a box. They keep their places on the page, so that those of neighbouring shapes meet. */
function hatchPath({ angle, spacing, crossed }: Hatch, box: Box): string {
  const reach = Math.hypot(box.width, box.height) / 2;
  const center = centerOf(box);
  const lines = (degrees: number): string[] => {
    const [x, y] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
    const phase = (center.y * x - center.x * y) % spacing;
    const count = Math.min(MOST_HATCH_LINES, Math.ceil(reach / spacing) + 1);
    return Array.from({ length: 2 * count + 1 }, (_, index) => {
      const aside = (index - count) * spacing - phase;
      return polyline(
        [-reach, reach].map((along) => ({ x: center.x + along * x - aside * y, y: center.y + along * y + aside * x })),
      );
    });
  };
  return (crossed ? [angle, angle + 90] : [angle]).flatMap(lines).join("");
}

function pathElement(
  { path, look, clip }: Omit<PathMark, "kind">,
  fill: Look["fill"] | LinearGradientObject | PatternObject,
): Element {
  const { color = "none", width, dash, opacity = 1 } = look.line ?? {};
  const lineWidth = width || USUAL_LINE_WIDTH;
  const stroke = { stroke: color, strokeOpacity: opacity, lineWidth, lineDash: dashesOf(dash, Math.max(1, lineWidth)) };
  return {
    type: "path",
    shape: { pathData: path },
    style: { fill: fill ?? "none", fillOpacity: look.opacity ?? 1, ...stroke, lineJoin: "round" },
    clipPath: clip && { type: "rect", shape: { ...clip } },
  };
}

/** `content` cut to the shape of the mark, over its `fill` and under its outline. */
function filledWith(content: Element, { path, look: { line, opacity }, clip }: PathMark, fill?: string): Element {
  return {
    type: "group",
    clipPath: clip && { type: "rect", shape: { ...clip } },
    children: [
      pathElement({ path, look: { opacity } }, fill),
      { ...content, clipPath: { type: "path", shape: { pathData: path } } },
      pathElement({ path, look: { line } }, "none"),
    ],
  };
}

function pictureElement(image: string, { x, y, width, height }: Box, opacity = 1): Element {
  return { type: "image", style: { image, x, y, width, height, opacity } };
}

function figureElement(mark: PathMark, renderer: Renderer): Element {
  const { fill, opacity, gradient, texture, hatch } = mark.look;
  if (texture?.tile) return pathElement(mark, tilesOf(texture.picture, texture.tile, renderer));
  if (texture) return filledWith(pictureElement(texture.picture, boundsOf(mark.path), opacity), mark);
  if (!hatch) return pathElement(mark, gradient ? gradientOf(gradient, boundsOf(mark.path)) : fill);
  // As lines, a hatch stays sharp at any zoom and in SVG.
  const lines = {
    path: hatchPath(hatch, boundsOf(mark.path)),
    look: { line: { color: hatch.color, width: hatch.width } },
  };
  return filledWith(pathElement(lines, "none"), mark, fill);
}

export function elementOf(mark: Mark, renderer: Renderer): Element {
  if (mark.kind === "path") {
    const figure = figureElement(mark, renderer);
    return mark.frame ? { type: "group", ...mark.frame, children: [figure] } : figure;
  }
  if (mark.kind === "picture") return pictureElement(mark.url, mark.box);
  const { text, at, font, align = "center", baseline = "middle" } = mark;
  const style = {
    text,
    font: cssFont(font),
    fill: font.color,
    align,
    verticalAlign: baseline,
    lineHeight: font.size * LINE_HEIGHT,
  };
  return { type: "text", x: at.x, y: at.y, rotation: ((font.rotation ?? 0) * Math.PI) / 180, style };
}
