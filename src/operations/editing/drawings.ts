import { chartSize } from "../../formula/charts/find-chart";
import type { Drawing } from "../../model/drawings";
import type { Sheet } from "../../model/sheet";
import { parseCell } from "../../protocol/address";
import { QuireError } from "../../protocol/errors";
import type { OperationResult } from "../../protocol/operations";
import { describePicture } from "../../protocol/picture-files";
import type { Anchor, AnchorPoint } from "../../protocol/sheet";
import type { OperationContext } from "../context";
import { requirePermission } from "../guards";
import { resized, sizeOfAnchor } from "./anchors";
import type { Fields } from "./fields";
import { fromBase64 } from "./passwords";
import { cornerAt, freeCorner, hasDrawingNamed, placeDrawing, requireDrawingName } from "./place-drawing";

const POINTS_PER_PIXEL = 0.75;
const LARGEST_NEW_PICTURE = 480;

function findDrawing(fields: Fields<"deleteDrawing">, context: OperationContext): { sheet: Sheet; drawing: Drawing } {
  const sheet = context.workbook.sheet(fields.sheet);
  const drawing = sheet.drawings.find(({ id, name }) => id === fields.drawing || name === fields.drawing);
  if (!drawing) throw new QuireError(`The sheet "${sheet.name}" has no picture, chart or shape "${fields.drawing}".`);
  return { sheet, drawing };
}

function editableDrawing(
  fields: Fields<"deleteDrawing">,
  context: OperationContext,
): { sheet: Sheet; drawing: Drawing } {
  const { sheet, drawing } = findDrawing(fields, context);
  if (sheet.kind !== "worksheet")
    throw new QuireError(`The chart fills the sheet "${sheet.name}". Change the sheet instead.`);
  requirePermission(context, sheet, "objects");
  return { sheet, drawing };
}

export function setDrawing(fields: Fields<"setDrawing">, context: OperationContext): void {
  const { sheet, drawing } = editableDrawing(fields, context);
  const { name = drawing.name, description = drawing.description, order } = fields;
  if (name !== drawing.name) requireDrawingName(sheet, name, drawing);
  const changed = { ...drawing, name, description, anchor: changedAnchor(sheet, drawing.anchor, fields) };
  const others = sheet.drawings.filter((each) => each !== drawing);
  const index = order === undefined ? sheet.drawings.indexOf(drawing) : order === "back" ? 0 : others.length;
  sheet.drawings = others.toSpliced(index, 0, changed);
}

function changedAnchor(sheet: Sheet, old: Anchor, { from, to, width, height, follows }: Fields<"setDrawing">): Anchor {
  if ([from, to, width, height, follows].every((field) => field === undefined)) return old;
  const anchor = {
    ...old,
    follows: follows ?? old.follows,
    from: from ? anchorPointOf(from) : old.from,
    to: to ? anchorPointOf(to) : old.to,
  };
  const size = sizeOfAnchor(sheet, to ? anchor : old);
  if (to && size.width === 0 && size.height === 0)
    throw new QuireError('The corner "to" must lie below and to the right of "from".');
  return to
    ? { ...anchor, size }
    : resized(sheet, anchor, { width: width ?? size.width, height: height ?? size.height });
}

function anchorPointOf({ cell, x, y }: { cell: string; x: number; y: number }): AnchorPoint {
  const position = parseCell(cell);
  if (!position) throw new QuireError(`"${cell}" is not a cell, such as B2.`);
  return { ...position, x: Math.max(0, x), y: Math.max(0, y) };
}

export function deleteDrawing(fields: Fields<"deleteDrawing">, context: OperationContext): void {
  const { sheet, drawing } = editableDrawing(fields, context);
  sheet.drawings = sheet.drawings.filter((each) => each !== drawing);
}

export function copyDrawing(
  { at, name, move, ...fields }: Fields<"copyDrawing">,
  context: OperationContext,
): OperationResult {
  const { sheet, drawing } = findDrawing(fields, context);
  const { content, anchor } = drawing;
  if (content.kind === "other") throw new QuireError(`"${drawing.name}" is of a kind that Quire keeps but can't copy.`);
  if (sheet.kind !== "worksheet" && !at)
    throw new QuireError("The chart of a chart sheet can only be copied to a cell of a worksheet.");
  if (move) deleteDrawing(fields, context);
  const corner = at ? cornerAt(context, at) : freeCorner(sheet, anchor.from);
  const keptName = move && !hasDrawingNamed(corner[0], drawing.name) ? drawing.name : undefined;
  const size = content.kind === "chart" ? chartSize(drawing, sheet) : sizeOfAnchor(sheet, anchor);
  return placeDrawing(context, corner, size, { ...drawing, name: name ?? keptName });
}

export function addPicture(
  { at, data, name, description, ...fields }: Fields<"addPicture">,
  context: OperationContext,
): OperationResult {
  const bytes = fromBase64(data);
  const picture = describePicture(bytes);
  if (!picture) throw new QuireError("That is not a PNG, JPEG or GIF picture.");
  const natural = Math.min(POINTS_PER_PIXEL, LARGEST_NEW_PICTURE / Math.max(picture.width, picture.height));
  const scale = fields.width ? fields.width / picture.width : fields.height ? fields.height / picture.height : natural;
  const size = { width: fields.width ?? picture.width * scale, height: fields.height ?? picture.height * scale };
  const content = { kind: "picture", image: { mediaType: picture.mediaType, bytes: () => bytes } } as const;
  return placeDrawing(context, cornerAt(context, at), size, { name, description, content });
}
