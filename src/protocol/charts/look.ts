import * as v from "valibot";
import { between, color, finiteNumber } from "../define";
import { defined } from "../objects";

export const DASHES = ["solid", "dashed", "dotted", "dashDot"] as const;

const colorOrNone = v.union([v.literal("none"), color], 'Expected a color such as #1F77B4, or "none"');

export const lineSchema = v.strictObject({
  color: v.optional(colorOrNone),
  width: v.optional(between(0, 1584)),
  dash: v.optional(v.picklist(DASHES)),
  opacity: v.optional(between(0, 1)),
});

export const pictureUrl = v.pipe(
  v.string(),
  v.regex(/^data:image\/(png|jpeg|gif);base64,[\w+/=]+$/, "Expected a PNG, JPEG or GIF data URL"),
);

/** How something is filled and outlined. What is absent is automatic. */
export const lookFields = {
  fill: v.optional(colorOrNone),
  opacity: v.optional(between(0, 1)),
  /** Replaces `fill`. The angle is in degrees clockwise from left-to-right. */
  gradient: v.optional(
    v.strictObject({ angle: finiteNumber, stops: v.array(v.strictObject({ at: between(0, 1), color })) }),
  ),
  /** Replaces `fill`: a picture that is stretched, or repeated at the size of `tile`, in points. */
  texture: v.optional(
    v.strictObject({
      picture: pictureUrl,
      tile: v.optional(v.strictObject({ width: between(0.1, 20_000), height: between(0.1, 20_000) })),
    }),
  ),
  /** Parallel lines over `fill`, `spacing` points apart. The angle is in degrees counterclockwise from level. */
  hatch: v.optional(
    v.strictObject({
      color,
      angle: finiteNumber,
      spacing: between(0.5, 100),
      width: v.optional(between(0, 100)),
      crossed: v.optional(v.boolean()),
    }),
  ),
  line: v.optional(lineSchema),
};

export const lookSchema = v.strictObject(lookFields);

export const fontSchema = v.strictObject({
  font: v.optional(v.string()),
  size: v.optional(between(1, 4000)),
  bold: v.optional(v.boolean()),
  italic: v.optional(v.boolean()),
  color: v.optional(color),
  /** Degrees counterclockwise. */
  rotation: v.optional(between(-360, 360)),
});

export type Line = v.InferOutput<typeof lineSchema>;
export type Look = v.InferOutput<typeof lookSchema>;
export type Hatch = NonNullable<Look["hatch"]>;
export type Gradient = NonNullable<Look["gradient"]>;
export type Texture = NonNullable<Look["texture"]>;
export type ChartFont = v.InferOutput<typeof fontSchema>;

/** Like `defined`, but undefined when nothing is left. */
export function unlessEmpty<T extends object>(object: T): T | undefined {
  const kept = defined(object);
  return Object.keys(kept).length > 0 ? kept : undefined;
}

/** `over` on top of `base`, with their lines merged. */
export function mergeLooks(base: Look, over: Look | undefined): Look {
  const { fill, opacity, gradient, texture, hatch } =
    over?.fill || over?.gradient || over?.texture
      ? over
      : { ...base, opacity: over?.opacity ?? base.opacity, hatch: over?.hatch ?? base.hatch };
  return { fill, opacity, gradient, texture, hatch, line: unlessEmpty({ ...base.line, ...over?.line }) };
}

/** The key under which a table holds `value`. */
export function keyOf<Key extends string>(table: Partial<Record<Key, string>>, value?: string): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => value !== undefined && table[key] === value);
}
