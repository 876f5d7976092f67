import type { Box } from "../../model/anchors";
import type { Theme } from "../../model/workbook";
import { keyOf } from "../../protocol/charts/look";
import type { ShapeParagraph, ShapePart } from "../../protocol/charts/shape";
import { defined } from "../../protocol/objects";
import type { FontStyle } from "../../protocol/style";
import { tag, textTag, type XmlElement } from "../xml";
import { readColor, WHOLE } from "./charts/colors";
import { ANGLE_UNITS, fillMarkup, lineMarkup, readLook, readRunFont, runFontMarkup } from "./charts/paint";
import type { DrawingFeature } from "./feature";

const ALIGN_CODES = { left: "l", center: "ctr", right: "r", justify: "just" };
const ANCHOR_CODES = { top: "t", middle: "ctr", bottom: "b" };
const COMMANDS = { M: "moveTo", L: "lnTo", C: "cubicBezTo", Z: "close" };

function readParagraph(paragraph: XmlElement, base: FontStyle, theme: Theme): ShapeParagraph {
  const fontOf = (properties: XmlElement | undefined): FontStyle => {
    const underline = (properties?.attribute("u") ?? "none") === "none" ? undefined : "single";
    return defined({ ...base, ...readRunFont(properties, theme), underline });
  };
  const runs = paragraph
    .elements()
    .filter(({ name }) => name === "r" || name === "fld" || name === "br")
    .map((run) => ({ text: run.name === "br" ? "\n" : (run.child("t")?.text ?? ""), font: fontOf(run.child("rPr")) }));
  const blank = { text: "", font: fontOf(paragraph.child("endParaRPr")) };
  return defined({
    runs: runs.length > 0 ? runs : [blank],
    align: keyOf(ALIGN_CODES, paragraph.child("pPr")?.attribute("algn")),
  });
}

/** A free-form outline, if it is made of straight lines and cubic curves between plain points. */
function readPath(geometry: XmlElement | undefined): string | undefined {
  const path = (geometry?.descendants("path") ?? []).flatMap((one) =>
    one.elements().map((step) => {
      const shares = step
        .elements("pt")
        .flatMap((point) => [
          Number(point.attribute("x")) / (one.number("w") ?? 0),
          Number(point.attribute("y")) / (one.number("h") ?? 0),
        ]);
      return (keyOf(COMMANDS, step.name) ?? "NaN") + shares.map((share) => share.toFixed(4)).join(" ");
    }),
  );
  return /NaN|Infinity/.test(path.join()) ? undefined : path.join("") || undefined;
}

function readPart(shape: XmlElement, theme: Theme): ShapePart {
  const [properties, style, body] = ["spPr", "style", "txBody"].map((name) => shape.child(name));
  const styleColor = (name: string): string | undefined =>
    style?.child(name)?.attribute("idx") === "0" ? undefined : readColor(style?.child(name), theme);
  const look = readLook(properties, theme);
  const hasArrow = (end: string): true | undefined =>
    (properties?.child("ln", end)?.attribute("type") ?? "none") !== "none" || undefined;
  const base = defined({ font: theme.bodyFont, size: 11, color: styleColor("fontRef") });
  return defined<ShapePart>({
    geometry: properties?.child("prstGeom")?.attribute("prst") ?? "rect",
    path: readPath(properties?.child("custGeom")),
    ...look,
    fill: look.fill ?? styleColor("fillRef"),
    line: defined({ color: styleColor("lnRef"), ...look.line }),
    flipX: properties?.child("xfrm")?.boolean("flipH") || undefined,
    flipY: properties?.child("xfrm")?.boolean("flipV") || undefined,
    startArrow: hasArrow("headEnd"),
    endArrow: hasArrow("tailEnd"),
    paragraphs: body?.text.trim()
      ? body.elements("p").map((paragraph) => readParagraph(paragraph, base, theme))
      : undefined,
    verticalAlign: keyOf(ANCHOR_CODES, body?.child("bodyPr")?.attribute("anchor")),
    noWrap: body?.child("bodyPr")?.attribute("wrap") === "none" || undefined,
  });
}

function boxOf(transform: XmlElement | undefined, offset: string, extent: string): Box {
  const [x, y] = ["x", "y"].map((name) => transform?.child(offset)?.number(name) ?? 0);
  const [width, height] = ["cx", "cy"].map((name) => transform?.child(extent)?.number(name) ?? 0);
  return { x, y, width, height };
}

/** The shapes of a group and of the groups inside it, placed within `outer`. */
function readGroup(group: XmlElement, outer: Box, theme: Theme): ShapePart[] {
  const space = boxOf(group.child("grpSpPr", "xfrm"), "chOff", "chExt");
  const [across, down] = [outer.width / (space.width || 1), outer.height / (space.height || 1)];
  return group.elements().flatMap((member) => {
    if (!["sp", "cxnSp", "grpSp"].includes(member.name)) return [];
    const transform = (member.child("spPr") ?? member.child("grpSpPr"))?.child("xfrm");
    const { x, y, width, height } = boxOf(transform, "off", "ext");
    const box = {
      x: outer.x + (x - space.x) * across,
      y: outer.y + (y - space.y) * down,
      width: width * across,
      height: height * down,
    };
    if (member.name === "grpSp") return readGroup(member, box, theme);
    return [{ ...readPart(member, theme), box, rotation: (transform?.number("rot") ?? 0) / ANGLE_UNITS }];
  });
}

/** The shapes of a chart's `c:userShapes`, which are placed in fractions of its size. */
export function readChartShapes(root: XmlElement, theme: Theme): ShapePart[] {
  return root.elements("relSizeAnchor").flatMap((anchor) => {
    const [[x, y], [right, bottom]] = ["from", "to"].map((corner) =>
      ["x", "y"].map((name) => Number(anchor.child(corner, name)?.text) || 0),
    );
    const box = { x, y, width: right - x, height: bottom - y };
    const [shape, group] = [anchor.child("sp") ?? anchor.child("cxnSp"), anchor.child("grpSp")];
    return shape ? [{ ...readPart(shape, theme), box }] : group ? readGroup(group, box, theme) : [];
  });
}

function geometryMarkup({ geometry, path }: ShapePart): string {
  if (!path) return tag("a:prstGeom", { prst: geometry }, "<a:avLst/>");
  const steps = [...path.matchAll(/([MLCZ])([^MLCZ]*)/g)].map(([, command, numbers]) => {
    const points = [...numbers.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) =>
      tag("a:pt", { x: Math.round(Number(x) * WHOLE), y: Math.round(Number(y) * WHOLE) }),
    );
    return tag(`a:${COMMANDS[command as keyof typeof COMMANDS]}`, {}, points);
  });
  return tag("a:custGeom", {}, "<a:avLst/>", tag("a:pathLst", {}, tag("a:path", { w: WHOLE, h: WHOLE }, steps)));
}

function paragraphMarkup({ runs, align }: ShapeParagraph): string {
  const pieces = runs.map(({ text, font = {} }) => {
    const properties = runFontMarkup("a:rPr", { ...font, color: font.color === "auto" ? undefined : font.color });
    return text
      .split("\n")
      .map((line) => tag("a:r", {}, properties, textTag("a:t", line)))
      .join("<a:br/>");
  });
  return tag("a:p", {}, tag("a:pPr", { algn: align && ALIGN_CODES[align] }), pieces);
}

function partMarkup(part: ShapePart, identity: string): string {
  const { box, paragraphs, verticalAlign = "top" } = part;
  const [x, y, cx, cy] = box ? [box.x, box.y, box.width, box.height].map((share) => Math.round(share * WHOLE)) : [];
  const turns = {
    flipH: part.flipX ? 1 : undefined,
    flipV: part.flipY ? 1 : undefined,
    rot: part.rotation && Math.round(part.rotation * ANGLE_UNITS),
  };
  const transform = tag("a:xfrm", turns, box && tag("a:off", { x, y }) + tag("a:ext", { cx, cy }));
  const ends =
    (part.startArrow ? '<a:headEnd type="triangle"/>' : "") + (part.endArrow ? '<a:tailEnd type="triangle"/>' : "");
  const paint = fillMarkup({ fill: "none", ...defined(part) }) + lineMarkup({ color: "none", ...part.line }, ends);
  const frame = tag("a:bodyPr", { wrap: part.noWrap ? "none" : "square", anchor: ANCHOR_CODES[verticalAlign] });
  const text = paragraphs && tag("txBody", {}, frame, paragraphs.map(paragraphMarkup));
  return tag(
    "sp",
    {},
    tag("nvSpPr", {}, identity, "<cNvSpPr/>"),
    tag("spPr", {}, transform, geometryMarkup(part), paint),
    text,
  );
}

export const shapes: DrawingFeature = {
  read({ sheet, object }) {
    const { theme } = sheet.book.workbook;
    // Form controls and slicers have a shape only as a stand-in for programs that don't know them.
    const isStandIn =
      object.parent?.parent?.parent?.name === "AlternateContent" && object.descendants("compatExt").length > 0;
    if (isStandIn || !["sp", "cxnSp", "grpSp"].includes(object.name)) return undefined;
    if (object.descendants().some(({ name }) => name === "pic" || name === "graphicFrame")) return undefined;
    const parts =
      object.name === "grpSp"
        ? readGroup(object, { x: 0, y: 0, width: 1, height: 1 }, theme)
        : [readPart(object, theme)];
    return parts.length > 0 ? { kind: "shape", shape: { parts } } : undefined;
  },

  write({ drawing: { content, id }, existing }) {
    if (content.kind !== "shape" || existing) return undefined;
    const { parts } = content.shape;
    if (!parts[0].box) return partMarkup(parts[0], "<cNvPr/>");
    const space = tag("a:chOff", { x: 0, y: 0 }) + tag("a:chExt", { cx: WHOLE, cy: WHOLE });
    const members = parts.map((part, at) =>
      partMarkup(part, tag("cNvPr", { id: WHOLE + id * 1000 + at, name: `Shape ${at + 1}` })),
    );
    return tag(
      "grpSp",
      {},
      "<nvGrpSpPr><cNvPr/><cNvGrpSpPr/></nvGrpSpPr>",
      tag("grpSpPr", {}, tag("a:xfrm", {}, space)),
      members,
    );
  },
};
