import * as vscode from "vscode";
import { formatReference } from "../../../protocol/address";
import { AGGREGATE_LABELS, AGGREGATES, type Aggregate } from "../../../protocol/aggregates";
import { sizeOf } from "../../../protocol/area";
import { counted } from "../../../protocol/wording";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";
import type { Workbooks } from "../../workbooks";

export const TOTALS_SETTING = "quire.statusBar.totals";
export const DEFAULT_TOTALS: readonly Aggregate[] = ["sum", "average", "count"];

/** Dragging a selection changes it many times a second. */
const SETTLING_TIME = 60;

function chosenTotals(): Aggregate[] {
  const chosen = vscode.workspace.getConfiguration().get<unknown>(TOTALS_SETTING);
  return Array.isArray(chosen) ? chosen.filter((name) => AGGREGATES.includes(name)) : [...DEFAULT_TOTALS];
}

async function totalsText({ document, view }: SpreadsheetEditor): Promise<string> {
  const { selection } = view;
  if (!selection || (selection.areas.length === 1 && sizeOf(selection.areas[0]) === 1)) return "";
  const totals = await document.query("selectionTotals", {
    sheet: selection.sheet,
    areas: [...selection.areas],
    aggregates: chosenTotals(),
  });
  return totals.map(({ aggregate, text }) => `${AGGREGATE_LABELS[aggregate]}: ${withoutIcons(text)}`).join("\u2003");
}

async function circularText({ document }: SpreadsheetEditor): Promise<string> {
  if (document.state.load.phase !== "ready") return "";
  const { count, cells, isNew } = await document.query("circularReferences", {});
  if (isNew) document.announce();
  if (count === 0) return "";
  const first = withoutIcons(formatReference(cells[0].sheet, cells[0].area));
  return `$(warning) Circular reference: ${first}${count > 1 ? ` and ${counted(count - 1, "other cell")}` : ""}`;
}

async function calculateText({ document }: SpreadsheetEditor): Promise<string> {
  return (await document.query("awaitsCalculation", {})) ? "$(refresh) Calculate" : "";
}

/** Returns the function that brings the item up to date with the active editor. */
function follow(
  item: vscode.StatusBarItem,
  workbooks: Workbooks,
  textOf: (editor: SpreadsheetEditor) => Promise<string>,
): () => void {
  let busy = false;
  let outdated = false;
  const refresh = async (): Promise<void> => {
    busy = true;
    while (outdated) {
      await new Promise((resolve) => setTimeout(resolve, SETTLING_TIME));
      outdated = false;
      const editor = workbooks.activeEditor;
      // The workbook may be closing or its sheet gone; the next change asks again.
      item.text = editor ? await textOf(editor).catch(() => "") : "";
      if (item.text) item.show();
      else item.hide();
    }
    busy = false;
  };
  return () => {
    outdated = true;
    if (!busy) void refresh();
  };
}

export function showStatusItems(workbooks: Workbooks, { subscriptions }: vscode.ExtensionContext): void {
  const add = (id: string, priority: number, fields: Partial<vscode.StatusBarItem>): vscode.StatusBarItem => {
    const item = vscode.window.createStatusBarItem(`quire.${id}`, vscode.StatusBarAlignment.Right, priority);
    subscriptions.push(item);
    return Object.assign(item, fields);
  };
  const backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
  const totals = add("totals", 101, {
    name: "Spreadsheet Totals",
    tooltip: "Choose Totals",
    command: "quire.chooseTotals",
  });
  const circular = add("circular", 102, {
    name: "Circular References",
    tooltip: "Show Circular References",
    command: "quire.showCircularReferences",
    backgroundColor,
  });
  const calculate = add("calculate", 103, {
    name: "Manual Calculation",
    tooltip: "Calculation is manual, and results are out of date. Recalculate (F9)",
    command: "quire.recalculate",
    backgroundColor,
  });
  const refreshTotals = follow(totals, workbooks, totalsText);
  const refreshers = [
    refreshTotals,
    follow(circular, workbooks, circularText),
    follow(calculate, workbooks, calculateText),
  ];
  const refreshAll = (): void => {
    for (const refresh of refreshers) refresh();
  };
  subscriptions.push(
    workbooks.onDidChangeSelection(refreshTotals),
    workbooks.onDidChangeActiveEditor(refreshAll),
    workbooks.onDidOpenDocument((document) => document.onDidChange(refreshAll)),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration(TOTALS_SETTING) && refreshTotals(),
    ),
  );
}

export async function chooseTotals(): Promise<void> {
  const chosen = chosenTotals();
  const items = [...new Set([...chosen, ...AGGREGATES])].map((aggregate) => ({
    aggregate,
    label: AGGREGATE_LABELS[aggregate],
    picked: chosen.includes(aggregate),
  }));
  const picked = await vscode.window.showQuickPick(items, {
    canPickMany: true,
    placeHolder: "Totals to show for the selection",
  });
  if (picked)
    await vscode.workspace.getConfiguration().update(
      TOTALS_SETTING,
      picked.map((item) => item.aggregate),
      vscode.ConfigurationTarget.Global,
    );
}
