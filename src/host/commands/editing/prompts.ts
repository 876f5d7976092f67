import * as vscode from "vscode";
import { formatReference } from "../../../protocol/address";
import { cellArea } from "../../../protocol/area";
import type { SelectionFacts } from "../../../protocol/editing";
import { QuireError } from "../../../protocol/errors";
import type { SpreadsheetEditor } from "../../editor";

export function factsOf(editor: SpreadsheetEditor): Promise<SelectionFacts> {
  return editor.query("selectionFacts", { sheet: editor.sheet, area: editor.area, cell: editor.selection.active });
}

export function activeCellReference({ sheet, selection: { active } }: SpreadsheetEditor): string {
  return formatReference(sheet, cellArea(active.row, active.column));
}

/** Offers labelled values. Undefined if the user cancels. */
export async function choose<T>(
  placeHolder: string,
  choices: readonly (readonly [label: string, value: T])[],
): Promise<T | undefined> {
  const items = choices.map(([label, value]) => ({ label, value }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.value;
}

/** An input box that follows another prompt. VS Code may hand the focus back to the editor late, which would close it. */
export function askNext(options: vscode.InputBoxOptions): Thenable<string | undefined> {
  return vscode.window.showInputBox({ ...options, ignoreFocusOut: true });
}

export async function askNumber(prompt: string, value: number, most: number): Promise<number | undefined> {
  const read = (text: string): number => (text.trim() === "" ? Number.NaN : Number(text.replace(",", ".")));
  const validateInput = (text: string): string | undefined =>
    read(text) >= 0 && read(text) <= most ? undefined : `Enter a number from 0 to ${most}.`;
  const answer = await vscode.window.showInputBox({
    prompt,
    value: String(Math.round(value * 100) / 100),
    validateInput,
  });
  return answer === undefined ? undefined : read(answer);
}

export async function selectedDrawing(editor: SpreadsheetEditor): Promise<SelectionFacts["drawings"][number]> {
  const drawing = (await factsOf(editor)).drawings.find(({ id }) => id === editor.selection.drawing);
  if (!drawing) throw new QuireError("Select a picture, chart or shape first.");
  return drawing;
}
