import * as vscode from "vscode";
import { formatReference, formatShortArea, type SheetArea } from "../../../protocol/address";
import { QuireError } from "../../../protocol/errors";
import { counted } from "../../../protocol/wording";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";

async function chooseSheet(found: readonly SheetArea[], direction: string): Promise<string | undefined> {
  const items = [...new Set(found.map(({ sheet }) => sheet))].map((sheet) => ({
    sheet,
    label: withoutIcons(sheet),
    description: found
      .filter((each) => each.sheet === sheet)
      .map(({ area }) => formatShortArea(area))
      .join(", "),
  }));
  if (items.length === 1) return items[0].sheet;
  return (
    await vscode.window.showQuickPick(items, {
      placeHolder: `The ${direction} are on ${counted(items.length, "sheet")}`,
    })
  )?.sheet;
}

/** Selects what the selected formulas read, or the formulas that read the selection. Returns all their references. */
export async function goToRelated(
  editor: SpreadsheetEditor,
  direction: "precedents" | "dependents",
): Promise<string[]> {
  const found = await editor.query("traceCells", {
    sheet: editor.sheet,
    areas: [...editor.selection.areas],
    direction,
  });
  if (found.length === 0 && editor.interactive)
    throw new QuireError(
      direction === "precedents"
        ? "The selection has no formula that refers to cells."
        : "No formula refers to the selection.",
    );
  const sheet = editor.interactive ? await chooseSheet(found, direction) : found[0]?.sheet;
  const areas = found.filter((each) => each.sheet === sheet).map(({ area }) => area);
  if (sheet !== undefined)
    await editor.action("select", { sheet, areas, active: { row: areas[0].top, column: areas[0].left } });
  return found.map((each) => formatReference(each.sheet, each.area));
}

export async function showCircularReferences(editor: SpreadsheetEditor): Promise<string[]> {
  const { count, cells } = await editor.query("circularReferences", {});
  const items = cells.map((cell) => ({
    cell,
    label: withoutIcons(formatReference(cell.sheet, cell.area)),
    description: withoutIcons(cell.formula),
  }));
  if (editor.interactive && count === 0)
    void vscode.window.showInformationMessage(
      "No circular reference has been found. Recalculate to check every formula.",
    );
  else if (editor.interactive) {
    const picked = await vscode.window.showQuickPick(items, {
      placeHolder: `${counted(count, "formula")} in circular references`,
    });
    if (picked) await editor.select(picked.cell);
  }
  return cells.map(({ sheet, area }) => formatReference(sheet, area));
}
