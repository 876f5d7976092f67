// Hands a scene to ECharts as one custom series, to be painted on a canvas or written as SVG.
import { CustomChart, type CustomSeriesOption } from "echarts/charts";
import { type ComposeOption, type EChartsType, init, use } from "echarts/core";
import { CanvasRenderer, SVGRenderer } from "echarts/renderers";
import { elementOf, type Renderer } from "./elements";
import { PIXELS_PER_POINT } from "./paths";
import type { Scene } from "./scene";

use([CustomChart, CanvasRenderer, SVGRenderer]);

/** A browser leaves a canvas blank that is too large for it. */
const LONGEST_CANVAS_SIDE = 8192;

function sizeOf(scene: Scene, scale: number): { width: number; height: number } {
  const [width, height] = [scene.width, scene.height].map((length) => Math.max(1, Math.round(length * scale)));
  return { width, height };
}

function optionOf(scene: Scene, scale: number, renderer: Renderer): ComposeOption<CustomSeriesOption> {
  const renderItem: CustomSeriesOption["renderItem"] = () => ({
    type: "group",
    scaleX: scale,
    scaleY: scale,
    children: scene.marks.map((mark) => elementOf(mark, renderer)),
  });
  return {
    animation: false,
    series: [{ type: "custom", coordinateSystem: "none", silent: true, data: [0], renderItem }],
  };
}

/** As many pixels as `wanted` for each CSS pixel of a picture of that size, or as many as a canvas can have. */
export function densityFor({ width, height }: { width: number; height: number }, wanted: number): number {
  return Math.min(wanted, LONGEST_CANVAS_SIDE / Math.max(width, height));
}

/** Paints scenes into an element. */
export class ChartCanvas {
  private chart: EChartsType | undefined;
  private density = 0;

  constructor(private readonly element: HTMLElement) {}

  /** `scale` is CSS pixels per point, and `pixelRatio` the screen's pixels per CSS pixel. */
  paint(scene: Scene, scale: number, pixelRatio: number): void {
    const size = sizeOf(scene, scale);
    const density = densityFor(size, pixelRatio);
    // ECharts takes its pixel ratio once, when it starts.
    if (density !== this.density) this.dispose();
    this.density = density;
    this.chart ??= init(this.element, undefined, { renderer: "canvas", ...size, devicePixelRatio: density });
    // Otherwise the new elements would be merged into the old ones, and a resize would paint those once more.
    this.chart.clear();
    if (size.width !== this.chart.getWidth() || size.height !== this.chart.getHeight()) this.chart.resize(size);
    this.chart.setOption(optionOf(scene, scale, "canvas"));
  }

  dispose(): void {
    this.chart?.dispose();
    this.chart = undefined;
  }
}

export function toSvg(scene: Scene): string {
  const chart = init(null, undefined, { renderer: "svg", ssr: true, ...sizeOf(scene, PIXELS_PER_POINT) });
  chart.setOption(optionOf(scene, PIXELS_PER_POINT, "svg"));
  const markup = chart.renderToSVGString();
  chart.dispose();
  return (
    markup
      // ECharts escapes markup in a text, but not the characters that XML can't hold at all.
      .replace(/(?![\t\n\r])\p{Cc}|[\uFFFE\uFFFF]/gu, "")
      // It stretches a picture over its box on a canvas, but leaves SVG to keep its proportions.
      .replaceAll("<image ", '<image preserveAspectRatio="none" ')
  );
}
