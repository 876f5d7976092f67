// Writes ODF's fills, lines and fonts, which charts and shapes share.
import type { ChartFont, Hatch, Line, Look, Texture } from "../../../../protocol/charts/look";
import { type Attributes, tag, type XmlElement } from "../../../xml";
import { formatLength } from "../../units";

const DASH_PATTERNS = {
  dashed: { "draw:dots1": 1, "draw:dots1-length": "400%", "draw:distance": "300%" },
  dotted: { "draw:dots1": 1, "draw:dots1-length": "100%", "draw:distance": "100%" },
  dashDot: {
    "draw:dots1": 1,
    "draw:dots1-length": "400%",
    "draw:dots2": 1,
    "draw:dots2-length": "100%",
    "draw:distance": "300%",
  },
};

function percent(share: number | undefined): string | undefined {
  return share === undefined ? undefined : `${Math.round(share * 100)}%`;
}

/** Turns looks into properties, and gathers the named gradients, dashes and pictures that those refer to. */
export class PaintWriter {
  private readonly definitions = new Map<string, string>();

  line(line: Line | undefined): Attributes {
    if (!line) return {};
    if (line.color === "none") return { "draw:stroke": "none" };
    const { dash = "solid" } = line;
    return {
      "draw:stroke": dash === "solid" ? "solid" : "dash",
      "draw:stroke-dash":
        dash === "solid"
          ? undefined
          : this.define("stroke-dash", `Line_${dash}`, { "draw:style": "rect", ...DASH_PATTERNS[dash] }),
      "svg:stroke-color": line.color?.toLowerCase(),
      "svg:stroke-width": line.width === undefined ? undefined : formatLength(line.width),
      "svg:stroke-opacity": percent(line.opacity),
    };
  }

  look({ fill, opacity, gradient, texture, hatch, line }: Look): Attributes {
    const [start, end] = [gradient?.stops[0]?.color, gradient?.stops.at(-1)?.color];
    const angle = Math.round((((90 - (gradient?.angle ?? 0)) % 360) + 360) % 360);
    const shape = {
      "draw:style": "linear",
      "draw:start-color": start,
      "draw:end-color": end,
      "draw:angle": `${angle}deg`,
    };
    return {
      "draw:fill": start ? "gradient" : fill && (fill === "none" ? "none" : "solid"),
      "draw:fill-color": fill === "none" ? undefined : fill?.toLowerCase(),
      "draw:fill-gradient-name":
        start && this.define("gradient", `Gradient${start}${end}_${angle}`.replaceAll("#", "_"), shape),
      "draw:opacity": percent(opacity),
      ...(hatch && this.hatch(hatch, fill !== "none")),
      ...(texture && this.texture(texture)),
      ...this.line(line),
    };
  }

  /** The picture is left as a data URL, for the caller to put into the package. */
  private texture({ picture, tile }: Texture): Attributes {
    // A name by content can't be that of another picture, from an earlier save.
    let hash = 0;
    for (let at = 0; at < picture.length; at++) hash = (Math.imul(hash, 31) + picture.charCodeAt(at)) >>> 0;
    const link = { "xlink:href": picture, "xlink:type": "simple" };
    return {
      "draw:fill": "bitmap",
      "draw:fill-image-name": this.define("fill-image", `Picture_${picture.length}_${hash}`, link),
      "style:repeat": tile ? "repeat" : "stretch",
      "draw:fill-image-width": tile && formatLength(tile.width),
      "draw:fill-image-height": tile && formatLength(tile.height),
    };
  }

  private hatch({ color, angle, spacing, crossed }: Hatch, isFilled: boolean): Attributes {
    const tenths = Math.round((((angle % 180) + 180) % 180) * 10);
    const name = `Hatch_${color.slice(1)}_${tenths}_${Math.round(spacing * 10)}${crossed ? "_crossed" : ""}`;
    const lines = {
      "draw:style": crossed ? "double" : "single",
      "draw:color": color.toLowerCase(),
      "draw:distance": formatLength(spacing),
      "draw:rotation": tenths,
    };
    return {
      "draw:fill": "hatch",
      "draw:fill-hatch-name": this.define("hatch", name, lines),
      "draw:fill-hatch-solid": String(isFilled),
    };
  }

  arrows(start: boolean | undefined, end: boolean | undefined): Attributes {
    const head = (): string =>
      this.define("marker", "Arrowhead", { "svg:viewBox": "0 0 20 20", "svg:d": "M10 0l-10 20h20z" });
    return { ...(start && { "draw:marker-start": head() }), ...(end && { "draw:marker-end": head() }) };
  }

  /** Adds what is missing to the `office:styles` that `section` gives. */
  addDefinitions(section: () => XmlElement): void {
    for (const [name, markup] of this.definitions) {
      const styles = section();
      if (!styles.elements().some((one) => one.attribute("draw:name") === name)) styles.append(markup);
    }
  }

  private define(kind: string, name: string, attributes: Attributes): string {
    this.definitions.set(name, tag(`draw:${kind}`, { "draw:name": name, ...attributes }));
    return name;
  }
}

export function fontAttributes({ font, size, bold, italic, color }: ChartFont = {}): Attributes {
  return {
    "fo:font-family": font,
    "fo:font-size": size && formatLength(size),
    "fo:font-weight": bold === undefined ? undefined : bold ? "bold" : "normal",
    "fo:font-style": italic ? "italic" : undefined,
    "fo:color": color?.toLowerCase(),
  };
}
