// DrawingML's fills, lines and fonts, which charts and shapes share.
import type { Theme } from "../../../model/workbook";
import { PICTURE_STAND_IN } from "../../../protocol/charts/automatic";
import { type ChartFont, type Line, type Look, type Texture, unlessEmpty } from "../../../protocol/charts/look";
import { defined } from "../../../protocol/objects";
import type { Color } from "../../../protocol/style";
import { ownSizeOf, toTexture } from "../../charts/pictures";
import { tag, type XmlElement } from "../../xml";
import type { Part } from "../package/part";
import { readColor, readShare, WHOLE, withinWhole } from "./colors";
import { lookOfPattern, nearestPattern } from "./patterns";

export const EMU_PER_POINT = 12_700;
export const ANGLE_UNITS = 60_000;

const DASH_NAMES = { solid: "solid", dashed: "dash", dotted: "sysDot", dashDot: "dashDot" };

/** Gives the id of the relationship to a picture. */
export type PictureRelater = (url: string) => string;

function readTexture(fill: XmlElement, part: Part): Texture | undefined {
  const tile = fill.child("tile");
  const [across = 1, down = 1] = ["sx", "sy"].map((name) => readShare(tile, name));
  const bytes = part.relationship(fill.child("blip")?.attribute("embed"))?.part?.bytes();
  return toTexture(bytes, tile && (({ width, height }) => ({ width: width * across, height: height * down })));
}

function readOpacity(share: number | undefined): number | undefined {
  return share === undefined || share >= 1 ? undefined : withinWhole(share);
}

function readFill(holder: XmlElement | undefined, theme: Theme, part?: Part): Look {
  if (holder?.child("noFill")) return { fill: "none" };
  const picture = holder?.child("blipFill");
  const texture = picture && part && readTexture(picture, part);
  if (texture)
    return {
      fill: PICTURE_STAND_IN,
      texture,
      opacity: readOpacity(readShare(picture.child("blip", "alphaModFix"), "amt")),
    };
  const pattern = holder?.child("pattFill");
  if (pattern) {
    const [front = "#000000", back = "#FFFFFF"] = ["fgClr", "bgClr"].map((name) =>
      readColor(pattern.child(name), theme),
    );
    return lookOfPattern(pattern.attribute("prst") ?? "", front, back);
  }
  const gradient = holder?.child("gradFill");
  const stops = (gradient?.descendants("gs") ?? []).map((stop) => ({
    at: withinWhole(readShare(stop, "pos") ?? 0),
    color: readColor(stop, theme) ?? "#FFFFFF",
  }));
  if (stops.length > 0) {
    const angle = (gradient?.child("lin")?.number("ang") ?? 90 * ANGLE_UNITS) / ANGLE_UNITS;
    const alphas = gradient?.descendants("alpha").map((alpha) => readShare(alpha) ?? 1) ?? [];
    const opacity = readOpacity(1 - alphas.reduce((sum, alpha) => sum + 1 - alpha, 0) / stops.length);
    return { fill: stops[0].color, opacity, gradient: { angle, stops: stops.sort((a, b) => a.at - b.at) } };
  }
  const solid = holder?.child("solidFill");
  return { fill: readColor(solid, theme), opacity: readOpacity(readShare(solid?.descendants("alpha")[0])) };
}

/** The line of an `spPr`. */
export function readLine(properties: XmlElement | undefined, theme: Theme): Line | undefined {
  const line = properties?.child("ln");
  const width = line?.number("w");
  const name = line?.child("prstDash")?.attribute("val") ?? "solid";
  const dash = /dashdot/i.test(name)
    ? "dashDot"
    : /dash/i.test(name)
      ? "dashed"
      : /dot/i.test(name)
        ? "dotted"
        : undefined;
  const { fill, hatch, opacity } = readFill(line, theme);
  return unlessEmpty<Line>({
    color: hatch?.color ?? fill,
    width: width && Math.abs(width) / EMU_PER_POINT,
    dash,
    opacity,
  });
}

/** Pictures are read only if the `part` that relates them is given. */
export function readLook(properties: XmlElement | undefined, theme: Theme, part?: Part): Look {
  return defined({ ...readFill(properties, theme, part), line: readLine(properties, theme) });
}

/** The font of an `a:rPr` or `a:defRPr`. */
export function readRunFont(run: XmlElement | undefined, theme: Theme): ChartFont {
  const typeface = run?.child("latin")?.attribute("typeface");
  const size = run?.number("sz");
  return defined({
    font: typeface?.startsWith("+mj")
      ? theme.headingFont
      : typeface?.startsWith("+")
        ? undefined
        : typeface || undefined,
    size: size ? Math.max(1, size / 100) : undefined,
    bold: run?.boolean("b"),
    italic: run?.boolean("i") || undefined,
    color: readColor(run?.child("solidFill"), theme),
  });
}

/** The font of a text body, as the given paragraph starts. */
export function readFont(
  body: XmlElement | undefined,
  theme: Theme,
  paragraph = body?.child("p"),
): ChartFont | undefined {
  const turn = (body?.child("bodyPr")?.number("rot") ?? Number.NaN) / ANGLE_UNITS;
  return unlessEmpty({
    ...readRunFont(paragraph?.child("pPr", "defRPr"), theme),
    ...readRunFont(paragraph?.child("r", "rPr"), theme),
    // A turn of -1000 degrees is Excel's way to say "automatic".
    rotation: Math.abs(turn) <= 360 ? 0 - turn : undefined,
  });
}

export function paragraphText(paragraph: XmlElement): string {
  return paragraph
    .elements()
    .map((run) => (run.name === "br" ? "\n" : (run.child("t")?.text ?? "")))
    .join("");
}

function colorMarkup(color: Color, opacity?: number): string {
  const alpha = opacity !== undefined && tag("a:alpha", { val: Math.round(opacity * WHOLE) });
  return tag("a:srgbClr", { val: color.slice(1).toUpperCase() }, alpha);
}

export function textureMarkup(texture: Texture, relate: PictureRelater, opacity?: number): string {
  const { picture, tile } = texture;
  const own = tile && ownSizeOf(texture);
  const scale = own && {
    sx: Math.round((tile.width / own.width) * WHOLE),
    sy: Math.round((tile.height / own.height) * WHOLE),
  };
  return tag(
    "a:blipFill",
    {},
    tag(
      "a:blip",
      { "r:embed": relate(picture) },
      opacity !== undefined && tag("a:alphaModFix", { amt: Math.round(opacity * WHOLE) }),
    ),
    scale
      ? tag("a:tile", { tx: 0, ty: 0, ...scale, flip: "none", algn: "tl" })
      : "<a:stretch><a:fillRect/></a:stretch>",
  );
}

export function fillMarkup({ fill, opacity, gradient, texture, hatch }: Look, relate?: PictureRelater): string {
  if (texture && relate) return textureMarkup(texture, relate, opacity);
  if (hatch) {
    const back = !fill || fill === "none" ? colorMarkup("#FFFFFF", fill ? 0 : undefined) : colorMarkup(fill);
    const colors = tag("a:fgClr", {}, colorMarkup(hatch.color)) + tag("a:bgClr", {}, back);
    return tag("a:pattFill", { prst: nearestPattern(hatch) }, colors);
  }
  if (gradient && gradient.stops.length > 1) {
    const stops = gradient.stops.map(({ at, color }) =>
      tag("a:gs", { pos: Math.round(at * WHOLE) }, colorMarkup(color, opacity)),
    );
    const ang = Math.round((((gradient.angle % 360) + 360) % 360) * ANGLE_UNITS);
    return tag("a:gradFill", {}, tag("a:gsLst", {}, stops), tag("a:lin", { ang, scaled: 0 }));
  }
  if (!fill) return "";
  return fill === "none" ? "<a:noFill/>" : tag("a:solidFill", {}, colorMarkup(fill, opacity));
}

export function lineMarkup(line: Line | undefined, ends = ""): string {
  if (!line) return "";
  const w = line.width && Math.round(line.width * EMU_PER_POINT);
  const dash = line.dash && tag("a:prstDash", { val: DASH_NAMES[line.dash] });
  return tag("a:ln", { w }, fillMarkup({ fill: line.color, opacity: line.opacity }), dash, ends);
}

/** An `spPr`, or nothing if all is automatic. */
export function lookMarkup(look: Look | undefined, relate?: PictureRelater): string {
  const inner = look ? fillMarkup(look, relate) + lineMarkup(look.line) : "";
  return inner && tag("spPr", {}, inner);
}

export function runFontMarkup(name: string, { font, size, bold, italic, color }: ChartFont): string {
  const [b, i] = [bold, italic].map((flag) => (flag === undefined ? undefined : Number(flag)));
  const typeface = font && tag("a:latin", { typeface: font });
  return tag(name, { sz: size && Math.round(size * 100), b, i }, fillMarkup({ fill: color }), typeface);
}

export function bodyMarkup({ rotation }: ChartFont): string {
  const degrees = rotation === undefined ? undefined : Math.max(-90, Math.min(90, ((rotation + 540) % 360) - 180));
  const turn = degrees === undefined ? {} : { rot: Math.round(0 - degrees * ANGLE_UNITS), vert: "horz" };
  return `${tag("a:bodyPr", turn)}<a:lstStyle/>`;
}

/** A `txPr`, or nothing if all is automatic. */
export function fontMarkup(font: ChartFont | undefined): string {
  if (!font || !unlessEmpty(font)) return "";
  return tag("txPr", {}, bodyMarkup(font), tag("a:p", {}, tag("a:pPr", {}, runFontMarkup("a:defRPr", font))));
}
