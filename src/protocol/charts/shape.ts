import * as v from "valibot";
import { between, color, finiteNumber } from "../define";
import { type TextRun, UNDERLINES } from "../style";
import { type Look, lookFields } from "./look";

export interface ShapeParagraph {
  readonly runs: readonly TextRun[];
  readonly align?: "left" | "center" | "right" | "justify";
}

/** One outline with its text. Nothing about its look is automatic: what is absent isn't drawn. */
export interface ShapePart extends Look {
  /** A DrawingML preset's name, such as "roundRect". */
  readonly geometry: string;
  /** Replaces the preset: SVG path data with only M, L, C and Z, in a square whose side is 1. */
  readonly path?: string;
  /** Where a member of a group lies, in fractions of the group's size. */
  readonly box?: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  /** Degrees clockwise, for a member of a group. */
  readonly rotation?: number;
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  readonly startArrow?: boolean;
  readonly endArrow?: boolean;
  readonly paragraphs?: readonly ShapeParagraph[];
  readonly verticalAlign?: "top" | "middle" | "bottom";
  readonly noWrap?: boolean;
}

/** A text box, a simple shape, or a group of them. */
export interface Shape {
  readonly parts: readonly ShapePart[];
}

const flag = v.optional(v.boolean());

const font = v.object({
  font: v.optional(v.string()),
  size: v.optional(between(1, 4000)),
  bold: flag,
  italic: flag,
  underline: v.optional(v.picklist(UNDERLINES)),
  strike: flag,
  script: v.optional(v.picklist(["none", "super", "sub"])),
  color: v.optional(v.union([v.literal("auto"), color])),
});

const paragraph = v.strictObject({
  runs: v.array(v.strictObject({ text: v.string(), font: v.optional(font) })),
  align: v.optional(v.picklist(["left", "center", "right", "justify"])),
});

const part = v.strictObject({
  ...v.omit(v.object(lookFields), ["texture"]).entries,
  geometry: v.pipe(v.string(), v.regex(/^[a-z]\w*$/, 'Expected the name of a DrawingML preset, such as "roundRect"')),
  path: v.optional(v.pipe(v.string(), v.regex(/^[MLCZ\d .-]*$/, "Expected path data with only M, L, C and Z"))),
  box: v.optional(v.strictObject({ x: finiteNumber, y: finiteNumber, width: finiteNumber, height: finiteNumber })),
  rotation: v.optional(finiteNumber),
  flipX: flag,
  flipY: flag,
  startArrow: flag,
  endArrow: flag,
  paragraphs: v.optional(v.array(paragraph)),
  verticalAlign: v.optional(v.picklist(["top", "middle", "bottom"])),
  noWrap: flag,
});

export const shapeSchema: v.GenericSchema<unknown, Shape> = v.strictObject({
  parts: v.pipe(
    v.array(part),
    v.check(
      (parts) => parts.length === 1 || (parts.length > 1 && parts.every(({ box }) => box)),
      "Expected one part, or several with a box each",
    ),
  ),
});
