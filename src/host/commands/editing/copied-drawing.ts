import * as vscode from "vscode";
import type { ChartTarget } from "../../../protocol/charts";
import type { ClipboardContent } from "../../../protocol/editing";
import { QuireError } from "../../../protocol/errors";
import type { Operation } from "../../../protocol/operations";
import type { SpreadsheetEditor } from "../../editor";
import { selectedDrawing } from "./prompts";

/** The clipboard holds only its name: a drawing is copied when it is pasted. */
let held: { editor: SpreadsheetEditor; sheet: string; id: number; name: string; isCut: boolean } | undefined;

export async function holdDrawing(editor: SpreadsheetEditor, isCut: boolean): Promise<void> {
  const { id, name } = await selectedDrawing(editor);
  if (!(await editor.action("writeClipboard", { text: name }))) await vscode.env.clipboard.writeText(name);
  held = { editor, sheet: editor.sheet, id, name, isCut };
}

export function releaseDrawing(): void {
  held = undefined;
}

/** What adds a drawing of one workbook to another. */
async function operationToAdd(source: SpreadsheetEditor, target: ChartTarget, at: string): Promise<Operation> {
  const picture = await source.query("copyPicture", target);
  if (picture) {
    const { bytes, ...fields } = picture;
    return { op: "addPicture", at, data: Buffer.from(bytes).toString("base64"), ...fields };
  }
  const detached = await source.query("detachDrawing", target);
  if (!detached) throw new QuireError("What was copied is gone, or of a kind that Quire keeps but can't copy.");
  return { op: "addDrawing", at, ...detached };
}

/** False if `content` doesn't stand for a drawing. */
export async function pasteDrawing(editor: SpreadsheetEditor, at: string, content: ClipboardContent): Promise<boolean> {
  if (!held || content.text !== held.name) return false;
  const { editor: source, sheet, id: drawing, isCut } = held;
  if (source.document === editor.document) {
    const isBeside = editor.selection.drawing === drawing;
    const operation = { op: "copyDrawing", sheet, drawing, at: isBeside ? undefined : at, move: isCut } as const;
    const [{ select }] = await editor.apply([operation], "Paste");
    if (isCut && select?.drawing) held = { ...held, sheet: select.sheet, id: select.drawing, isCut: false };
    return true;
  }
  await editor.apply([await operationToAdd(source, { sheet, drawing }, at)], "Paste");
  if (!isCut) return true;
  await source.document.apply([{ op: "deleteDrawing", sheet, drawing }], { label: "Cut" });
  releaseDrawing();
  return true;
}
