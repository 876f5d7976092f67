import { keyOf } from "../../../protocol/charts/look";
import type { ShapeParagraph, ShapePart } from "../../../protocol/charts/shape";
import { defined } from "../../../protocol/objects";
import type { FontStyle } from "../../../protocol/style";
import { parseElement, tag, type XmlElement } from "../../xml";
import type { OdsFeature, OdsReader, OdsWriter } from "../feature";
import { readParagraphs, writeParagraphs } from "../paragraphs";
import { formatLength } from "../units";
import { PaintWriter } from "./charts/paint-writer";
import { Properties } from "./charts/properties";
import { lengthOf, readPlacement } from "./drawings/geometry";

/** ODF's names for DrawingML's presets. LibreOffice calls the others "ooxml-" and their name. */
const TYPE_NAMES = {
  rect: "rectangle",
  roundRect: "round-rectangle",
  ellipse: "ellipse",
  triangle: "isosceles-triangle",
  rtTriangle: "right-triangle",
  diamond: "diamond",
  parallelogram: "parallelogram",
  pentagon: "pentagon",
  hexagon: "hexagon",
  octagon: "octagon",
  star4: "star4",
  star5: "star5",
  foldedCorner: "paper",
  homePlate: "pentagon-right",
  chevron: "chevron",
  rightArrow: "right-arrow",
  leftArrow: "left-arrow",
  upArrow: "up-arrow",
  downArrow: "down-arrow",
  leftBrace: "left-brace",
  rightBrace: "right-brace",
  wedgeRectCallout: "rectangular-callout",
  wedgeRoundRectCallout: "round-rectangular-callout",
  wedgeEllipseCallout: "round-callout",
  flowChartDecision: "flowchart-decision",
  flowChartTerminator: "flowchart-terminator",
};
const PLAIN_SHAPES = new Map(
  Object.entries({
    rect: "rect",
    frame: "rect",
    ellipse: "ellipse",
    circle: "ellipse",
    line: "line",
    connector: "line",
    measure: "line",
  }),
);
const ALIGN_NAMES = { left: "start", center: "center", right: "end", justify: "justify" };
const SIDE = 21_600;

/** An outline of straight lines and cubic curves between plain numbers, in a square whose side is 1. */
function readPath(commands: string | undefined, viewBox: string | undefined): string | undefined {
  const [left, top, width, height] = (viewBox ?? "").split(" ").map(Number);
  if (!commands || !(width > 0 && height > 0) || /[^MLCZN\d\s.,-]/.test(commands)) return undefined;
  const steps = [...commands.matchAll(/([MLCZ])([^A-Z]*)/g)].map(([, command, list]) => {
    const pairs = [...list.matchAll(/(-?[\d.]+)[\s,]+(-?[\d.]+)/g)].map(
      ([, x, y]) => `${((Number(x) - left) / width).toFixed(4)} ${((Number(y) - top) / height).toFixed(4)}`,
    );
    const joint = (at: number): string => (at === 0 ? "" : command !== "C" ? "L" : at % 3 === 0 ? "C" : " ");
    return command + pairs.map((pair, at) => joint(at) + pair).join("");
  });
  return steps.join("");
}

function geometryOf(shape: XmlElement): Pick<ShapePart, "geometry" | "path"> | undefined {
  const enhanced = shape.child("enhanced-geometry");
  const points = shape.attribute("points");
  if (points)
    return {
      geometry: "rect",
      path: readPath(`M ${points} ${shape.name === "polygon" ? "Z" : ""}`, shape.attribute("viewBox")),
    };
  const plain = PLAIN_SHAPES.get(shape.name);
  if (!enhanced) return plain && (shape.name !== "frame" || shape.child("text-box")) ? { geometry: plain } : undefined;
  const type = enhanced.attribute("draw:type") ?? "";
  const preset = keyOf(TYPE_NAMES, type) ?? /^ooxml-(\w+)$/.exec(type)?.[1];
  return preset
    ? { geometry: preset }
    : { geometry: "rect", path: readPath(enhanced.attribute("enhanced-path"), enhanced.attribute("viewBox")) };
}

function readPart(shape: XmlElement, { styles, document }: OdsReader): ShapePart | undefined {
  const geometry = geometryOf(shape);
  if (!geometry) return undefined;
  const own = styles.find("graphic", shape.attribute("draw:style-name"));
  const chain = [own, styles.find("graphic", own?.attribute("parent-style-name")), styles.find("graphic", "")];
  const properties = new Properties(chain, document.part("styles")?.child("styles")?.elements());
  const lines = (shape.child("text-box") ?? shape).descendants("p");
  const paragraphs = lines.map((line): ShapeParagraph => {
    const style = new Properties([styles.find("paragraph", line.attribute("style-name")), ...chain]);
    const { text, runs = [{ text }] } = readParagraphs([line], styles.fontOf);
    const base: FontStyle = { size: 12, ...style.font() };
    const align = style.get("paragraph", "text-align");
    return {
      runs: runs.map((run) => ({ text: run.text, font: { ...base, ...run.font } })),
      align: align === "right" ? align : keyOf(ALIGN_NAMES, align),
    };
  });
  const [isLine, isFrame] = [geometry.geometry === "line", shape.name === "frame"];
  const runsBack = (axis: string): boolean => lengthOf(shape, `svg:${axis}2`) < lengthOf(shape, `svg:${axis}1`);
  const mirrored = (way: string): boolean | undefined => shape.child("enhanced-geometry")?.boolean(`mirror-${way}`);
  const place = properties.get("graphic", "textarea-vertical-align");
  return defined<ShapePart>({
    ...geometry,
    ...(isFrame && (properties.get("graphic", "fill") ?? "none") === "none" ? {} : properties.fill("#729FCF")),
    line: properties.line(isFrame ? "none" : "solid", "#3465A4"),
    flipX: (isLine ? runsBack("x") : mirrored("horizontal")) || undefined,
    flipY: (isLine ? runsBack("y") : mirrored("vertical")) || undefined,
    startArrow: properties.get("graphic", "marker-start") ? true : undefined,
    endArrow: properties.get("graphic", "marker-end") ? true : undefined,
    paragraphs: lines.some((line) => line.text.trim()) ? paragraphs : undefined,
    verticalAlign: place === "middle" || place === "bottom" ? place : undefined,
  });
}

function readGroup(group: XmlElement, reader: OdsReader): (ShapePart | undefined)[] {
  const whole = readPlacement(group);
  const membersOf = (parent: XmlElement): XmlElement[] =>
    parent
      .elements()
      .flatMap((member) =>
        member.name === "g"
          ? membersOf(member)
          : member.prefix === "draw:" && member.name !== "glue-point"
            ? [member]
            : [],
      );
  return membersOf(group).map((member) => {
    const { x, y, width, height, rotation } = readPlacement(member);
    const [across, down] = [whole.width || 1, whole.height || 1];
    const part = readPart(member, reader);
    return (
      part && {
        ...part,
        rotation,
        box: { x: (x - whole.x) / across, y: (y - whole.y) / down, width: width / across, height: height / down },
      }
    );
  });
}

function textMarkup({ paragraphs = [] }: ShapePart, { styles }: OdsWriter): string[] {
  return paragraphs.map(({ runs, align = "left" }) => {
    const name = styles.derive("paragraph", undefined, (style) =>
      style.ensure("style:paragraph-properties").set({ "fo:text-align": ALIGN_NAMES[align] }),
    );
    const markup = writeParagraphs({ text: runs.map(({ text }) => text).join(""), runs }, styles.textStyle);
    return markup.replace(/<text:p(?=[/>])/g, () => `<text:p text:style-name="${name}"`);
  });
}

/** The shape lies in a square of 1,000 points, from which it is moved to its place afterwards. */
function partMarkup(part: ShapePart, paint: PaintWriter, writer: OdsWriter): string {
  const { geometry, path, flipX, flipY, box = { x: 0, y: 0, width: 1, height: 1 } } = part;
  const graphic = {
    ...paint.look({ fill: "none", ...defined(part), line: { color: "none", ...part.line } }),
    ...paint.arrows(part.startArrow, part.endArrow),
    "draw:textarea-vertical-align": part.verticalAlign ?? "top",
    "draw:textarea-horizontal-align": "justify",
    "draw:auto-grow-height": "false",
    "fo:wrap-option": part.noWrap ? "no-wrap" : "wrap",
    "fo:padding": "5pt",
  };
  const style = {
    "draw:style-name": writer.styles.derive("graphic", undefined, (element) =>
      element.ensure("style:graphic-properties").set(graphic),
    ),
  };
  const [x, y, width, height, right, bottom] = [
    box.x,
    box.y,
    box.width,
    box.height,
    box.x + box.width,
    box.y + box.height,
  ].map((share) => formatLength(share * 1000));
  if (/^line$|Connector\d$/.test(geometry)) {
    const ends = {
      "svg:x1": flipX ? right : x,
      "svg:y1": flipY ? bottom : y,
      "svg:x2": flipX ? x : right,
      "svg:y2": flipY ? y : bottom,
    };
    return tag("draw:line", { ...style, ...ends }, textMarkup(part, writer));
  }
  const outline = {
    "svg:viewBox": `0 0 ${SIDE} ${SIDE}`,
    "draw:type": path
      ? "non-primitive"
      : Object.hasOwn(TYPE_NAMES, geometry)
        ? TYPE_NAMES[geometry as keyof typeof TYPE_NAMES]
        : `ooxml-${geometry}`,
    "draw:enhanced-path": path
      ? `${path.replace(/-?[\d.]+/g, (share) => ` ${Math.round(Number(share) * SIDE)} `)} N`
      : Object.hasOwn(TYPE_NAMES, geometry)
        ? undefined
        : `M 0 0 L ${SIDE} 0 ${SIDE} ${SIDE} 0 ${SIDE} Z N`,
    "draw:mirror-horizontal": flipX ? "true" : undefined,
    "draw:mirror-vertical": flipY ? "true" : undefined,
  };
  const place = { "svg:x": x, "svg:y": y, "svg:width": width, "svg:height": height };
  return tag(
    "draw:custom-shape",
    { ...style, ...place },
    textMarkup(part, writer),
    tag("draw:enhanced-geometry", outline),
  );
}

export const shapes: OdsFeature = {
  readDrawing(element, reader) {
    const parts = element.name === "g" ? readGroup(element, reader) : [readPart(element, reader)];
    return parts.length > 0 && parts.every((part) => part !== undefined)
      ? { kind: "shape", shape: { parts } }
      : undefined;
  },

  writeDrawing({ content }, original, writer) {
    if (content.kind !== "shape") return undefined;
    if (original) return original.element;
    const paint = new PaintWriter();
    const members = content.shape.parts.map((part) => partMarkup(part, paint, writer));
    paint.addDefinitions(() => writer.document.section("styles", "styles"));
    return parseElement(content.shape.parts[0].box ? tag("draw:g", {}, members) : members[0]);
  },
};
