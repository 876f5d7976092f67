import { format as textTools } from "echarts/core";
import { format } from "numfmt";
import { TEXT_SIZE } from "../../src/protocol/charts/automatic";
import type { AxisName } from "../../src/protocol/charts/chart";
import type { ChartFont, Line, Look } from "../../src/protocol/charts/look";
import type { ChartView } from "../../src/protocol/charts/view";
import { defined } from "../../src/protocol/objects";
import { clamp } from "../clamp";
import { type Box, cornersOf, inset, isInside, type Point, polygon, polyline } from "./paths";

export const LINE_HEIGHT = 1.22;

export type Font = ChartFont & Required<Pick<ChartFont, "font" | "size" | "color">>;

export interface Alignment {
  readonly align?: "left" | "center" | "right";
  readonly baseline?: "top" | "middle" | "bottom";
}

/** The origin and the directions of a path that has coordinates of its own. */
interface Frame extends Point {
  readonly scaleX: number;
  readonly scaleY: number;
}

/** What a user points at to format it. */
export type ChartPart =
  | { readonly kind: "type" | "titles" }
  | { readonly kind: "axes"; readonly axis: AxisName }
  | { readonly kind: "series"; readonly id: number };

export type Mark =
  | { readonly kind: "path"; readonly path: string; readonly look: Look; readonly clip?: Box; readonly frame?: Frame }
  | ({ readonly kind: "text"; readonly text: string; readonly at: Point; readonly font: Font } & Alignment)
  | { readonly kind: "picture"; readonly url: string; readonly box: Box };

/** A point of a series that the pointer can rest on: inside its outline, or near its place. */
export interface Target {
  readonly series: number;
  readonly at: number;
  readonly place: Point;
  readonly outline?: readonly Point[];
}

export interface SceneOptions {
  /** For thumbnails: no text at all. */
  readonly bare?: boolean;
  /** Makes a colour readable on what shows through a chart without a background. */
  readonly ink?: (color: string) => string;
}

export function cssFont({ font, size, bold, italic }: Font): string {
  // The name comes from a workbook, and ends up in an SVG attribute.
  const family = font.replace(/[^\p{L}\p{N} _-]/gu, "");
  return `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px '${family}', ${family === "Calibri" ? "Carlito, " : ""}sans-serif`;
}

/** What a chart looks like at one size, from back to front. All lengths are points. */
export class Scene {
  readonly marks: Mark[] = [];
  readonly targets: Target[] = [];
  /** Where the titles, the legend and the labels of axes are. */
  readonly regions: { readonly box: Box; readonly part: ChartPart }[] = [];
  /** Captions and the like, which are drawn once all series are. */
  readonly overlays: (() => void)[] = [];
  private readonly backdrops: (readonly Point[])[] = [];

  constructor(
    readonly view: ChartView,
    readonly width: number,
    readonly height: number,
    readonly options: SceneOptions = {},
  ) {}

  path(path: string, look: Look, clip?: Box): void {
    if (path) this.marks.push({ kind: "path", path, look, clip });
  }

  line(points: readonly Point[], line: Line | undefined, clip?: Box): void {
    this.path(polyline(points), { line }, clip);
  }

  text(text: string, at: Point, font: Font, alignment: Alignment = {}): void {
    if (!text || this.options.bare) return;
    this.marks.push({ kind: "text", text, at, font: { ...font, color: this.inkAt(at, font.color) }, ...alignment });
  }

  /** A figure that text may come to lie on, such as the box of the legend. */
  backdrop(outline: readonly Point[], look: Look): void {
    this.path(polygon(outline), look);
    if (look.gradient || (look.fill ?? "none") !== "none") this.backdrops.push(outline);
  }

  /** The colour as it is readable at a place: changed only where the sheet shows through. */
  inkAt(place: Point, color: string): string {
    const { ink } = this.options;
    if (!ink || color === "none") return color;
    const covers = (outline: readonly Point[] | undefined): boolean =>
      outline !== undefined && isInside(place, outline);
    return this.backdrops.some(covers) || this.targets.some(({ outline }) => covers(outline)) ? color : ink(color);
  }

  /** Text around a point, on a box of its own, and moved as far as it takes to stay within the chart. */
  title(text: string, center: Point, font: Font, { fill, opacity, gradient, hatch, line }: Look): void {
    const { width, height } = this.extent(text, font);
    const at = {
      x: clamp(center.x, width / 2, this.width - width / 2),
      y: clamp(center.y, height / 2, this.height - height / 2),
    };
    const box = inset({ x: at.x - width / 2, y: at.y - height / 2, width, height }, -3, -1);
    this.regions.push({ box, part: { kind: "titles" } });
    if (fill || line?.color) this.backdrop(cornersOf(box), { fill, opacity, gradient, hatch, line });
    this.text(text, at, font);
  }

  font(own?: ChartFont): Font {
    const { chart, fontFamily } = this.view;
    return {
      font: fontFamily,
      size: TEXT_SIZE,
      color: "#000000",
      ...chart.font,
      rotation: undefined,
      ...defined(own ?? {}),
    } as Font;
  }

  /** Where the chart's author has put the plot. */
  get fixedPlot(): Box | undefined {
    const { x = 0, y = 0, width, height } = this.view.chart.plot ?? {};
    if (!width || !height) return undefined;
    return { x: x * this.width, y: y * this.height, width: width * this.width, height: height * this.height };
  }

  measure(text: string, font: Font): { width: number; height: number } {
    const lines = text.split("\n");
    const css = cssFont(font);
    return {
      width: Math.max(...lines.map((line) => textTools.getTextRect(line, css).width)),
      height: lines.length * font.size * LINE_HEIGHT,
    };
  }

  /** The size of the upright box around turned text. */
  extent(text: string, font: Font): { width: number; height: number } {
    const { width, height } = this.measure(text, font);
    const turn = ((font.rotation ?? 0) * Math.PI) / 180;
    const [sin, cos] = [Math.abs(Math.sin(turn)), Math.abs(Math.cos(turn))];
    return { width: width * cos + height * sin, height: width * sin + height * cos };
  }

  /** The upright box around a text that has been placed. */
  boxOf({ text, at, font, align = "center", baseline = "middle" }: Extract<Mark, { kind: "text" }>): Box {
    const { width, height } = this.extent(text, font);
    const before = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };
    return { x: at.x - width * before[align], y: at.y - height * before[baseline], width, height };
  }

  /** Breaks text between words, and cuts off with an ellipsis what doesn't fit even so. */
  fit(text: string, font: Font, width: number, mostLines = 1): string {
    const lines = text.split("\n").flatMap((paragraph) =>
      paragraph.split(" ").reduce<string[]>((wrapped, word) => {
        const longer = `${wrapped.at(-1)} ${word}`;
        const joins = wrapped.length > 0 && (wrapped.length >= mostLines || this.measure(longer, font).width <= width);
        return joins ? wrapped.with(-1, longer) : wrapped.concat(word);
      }, []),
    );
    const css = cssFont(font);
    const cut = (line: string): string =>
      this.measure(line, font).width <= width ? line : textTools.truncateText(line, width, css, "…");
    return lines.map(cut).join("\n");
  }

  format(value: number, code: string | undefined): string {
    const { epoch, locale } = this.view;
    const isDate = code !== undefined && /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
    const shown = Number(value.toPrecision(14)) + (isDate ? epoch : 0);
    return format(!code || code === "@" ? "General" : code, shown, { locale, throws: false, nbsp: false }).trim();
  }
}
