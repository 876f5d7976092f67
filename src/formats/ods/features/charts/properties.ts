// Reads ODF's fills, lines and fonts, which charts and shapes share.
import { PICTURE_STAND_IN } from "../../../../protocol/charts/automatic";
import {
  type ChartFont,
  type Hatch,
  type Line,
  type Look,
  type Texture,
  unlessEmpty,
} from "../../../../protocol/charts/look";
import { defined } from "../../../../protocol/objects";
import { toTexture } from "../../../charts/pictures";
import type { XmlElement } from "../../../xml";
import { parseColor, parseLength } from "../../units";

const HAIRLINE = 0.5;

/** A style's properties, with those of the styles that it falls back on. */
export class Properties {
  /** `definitions` are the named gradients, hatches and pictures. Without `pictureOf`, a picture is a colour. */
  constructor(
    readonly styles: readonly (XmlElement | undefined)[],
    private readonly definitions: readonly XmlElement[] = [],
    private readonly pictureOf?: (image: XmlElement) => Uint8Array | undefined,
    private readonly outer?: Properties,
  ) {}

  /** Series take their chart properties from the plot area, but not its paint. */
  withChartProperties(outer: Properties): Properties {
    return new Properties(this.styles, this.definitions, this.pictureOf, outer);
  }

  /** By local name. `kind` is "chart", "graphic", "text" or "paragraph". */
  get(kind: string, name: string): string | undefined {
    for (const style of this.styles) {
      const value = style?.child(`${kind}-properties`)?.attribute(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  word(name: string): string | undefined {
    return this.get("chart", name) ?? this.outer?.word(name);
  }

  isOn(name: string): true | undefined {
    return this.word(name) === "true" || undefined;
  }

  amount(name: string, least = -Infinity, most = Infinity): number | undefined {
    const value = Number.parseFloat(this.word(name) ?? "");
    return Number.isFinite(value) ? Math.min(most, Math.max(least, value)) : undefined;
  }

  /** `kind` and `color` are what ODF's readers take where the style is silent. */
  line(kind?: "solid" | "none", color?: string): Line | undefined {
    const stroke = this.get("graphic", "stroke") ?? kind;
    if (stroke === "none") return { color: "none" };
    const width = parseLength(this.get("graphic", "stroke-width"));
    const dashName = `${this.get("graphic", "stroke-dash")}`;
    const dash = /dash.*dot/i.test(dashName) ? "dashDot" : /dot/i.test(dashName) ? "dotted" : "dashed";
    return unlessEmpty<Line>({
      color: parseColor(this.get("graphic", "stroke-color")) ?? color,
      width: width === undefined ? kind && HAIRLINE : Math.min(Math.abs(width), 1584) || HAIRLINE,
      dash: stroke === "dash" ? dash : undefined,
      opacity: this.opacity("stroke-opacity"),
    });
  }

  fill(color?: string): Look {
    const kind = this.get("graphic", "fill");
    if (kind === "none") return { fill: "none" };
    const gradient = kind === "gradient" ? this.definition("gradient", "fill-gradient-name") : undefined;
    const opacity = this.opacity("opacity");
    if (gradient) return defined({ ...readGradient(gradient), opacity });
    const fill = parseColor(this.get("graphic", "fill-color")) ?? (kind === "bitmap" ? PICTURE_STAND_IN : color);
    const hatch = kind === "hatch" ? this.definition("hatch", "fill-hatch-name") : undefined;
    return defined({
      fill: hatch && this.get("graphic", "fill-hatch-solid") !== "true" ? "none" : fill,
      hatch: hatch && readHatch(hatch),
      texture: kind === "bitmap" ? this.texture() : undefined,
      opacity,
    });
  }

  font(): ChartFont | undefined {
    const weight = this.get("text", "font-weight");
    const size = parseLength(this.get("text", "font-size"));
    const turn = this.amount("rotation-angle", -360, 360);
    return unlessEmpty({
      font: (this.get("text", "font-family") ?? this.get("text", "font-name"))?.replace(/^['"]|['"]$/g, ""),
      size: size && size >= 1 ? Math.min(size, 4000) : undefined,
      bold: weight === undefined ? undefined : weight === "bold" || Number(weight) >= 600,
      italic: this.get("text", "font-style") === "italic" || undefined,
      color: parseColor(this.get("text", "color")),
      rotation: turn !== undefined && turn > 180 ? turn - 360 : turn,
    });
  }

  private opacity(name: string): number | undefined {
    const text = this.get("graphic", name) ?? "";
    const opacity = Number.parseFloat(text) / (text.endsWith("%") ? 100 : 1);
    return opacity >= 0 && opacity < 1 ? opacity : undefined;
  }

  private texture(): Texture | undefined {
    const image = this.definition("fill-image", "fill-image-name");
    const bytes = image && this.pictureOf?.(image);
    if ((this.get("graphic", "repeat") ?? "repeat") !== "repeat") return toTexture(bytes);
    const side = (name: string, own: number): number => {
      const text = this.get("graphic", `fill-image-${name}`);
      return (text?.endsWith("%") ? (own * Number.parseFloat(text)) / 100 : parseLength(text)) || own;
    };
    return toTexture(bytes, ({ width, height }) => ({ width: side("width", width), height: side("height", height) }));
  }

  private definition(kind: string, attribute: string): XmlElement | undefined {
    const name = this.get("graphic", attribute);
    return this.definitions.find((one) => one.name === kind && one.attribute("draw:name") === name);
  }
}

/** Angles are in tenths of a degree unless they name the unit. */
function degreesOf(angle = "0"): number {
  return (Number.parseFloat(angle) || 0) / (angle.endsWith("deg") ? 1 : 10);
}

function readHatch(hatch: XmlElement): Hatch {
  return defined({
    color: parseColor(hatch.attribute("color")) ?? "#000000",
    angle: degreesOf(hatch.attribute("rotation")),
    spacing: Math.min(100, Math.max(0.5, Math.round(10 * (parseLength(hatch.attribute("distance")) ?? 3)) / 10)),
    crossed: (hatch.attribute("draw:style") ?? "single") !== "single" || undefined,
  });
}

/** ODF turns a gradient counterclockwise from top-to-bottom. */
function readGradient(gradient: XmlElement): Look {
  const [start = "#000000", end = "#FFFFFF"] = ["start-color", "end-color"].map((name) =>
    parseColor(gradient.attribute(name)),
  );
  const degrees = degreesOf(gradient.attribute("angle"));
  const colors = gradient.attribute("draw:style") === "axial" ? [end, start, end] : [start, end];
  const stops = colors.map((color, index) => ({ at: index / (colors.length - 1), color }));
  return { fill: start, gradient: { angle: (450 - degrees) % 360, stops } };
}
