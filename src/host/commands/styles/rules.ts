import * as v from "valibot";
import * as vscode from "vscode";
import { formatReference, quoteSheetName, WHOLE_SHEET } from "../../../protocol/address";
import { widthOf } from "../../../protocol/area";
import { stylesOperations } from "../../../protocol/styles";
import type { SpreadsheetEditor } from "../../editor";
import { type Command, editorCommand } from "../define";
import { askNext } from "../editing/prompts";
import { inFormatMenu } from "./apply";

const SPARKLINE_CHOICES = [
  { label: "Line", type: "line" },
  { label: "Column", type: "column" },
  { label: "Win/Loss", type: "winLoss" },
] as const;

/** The selection is where the sparklines go; a block of cells is their data, and they go to its right. */
async function askForSparklines(editor: SpreadsheetEditor): Promise<void> {
  const { sheet, area } = editor;
  const title = "Insert Sparklines";
  const choice = await vscode.window.showQuickPick(SPARKLINE_CHOICES, { title });
  if (!choice) return;
  const isData = widthOf(area) > 1;
  const { left } = await editor.query("region", { sheet, area });
  const beside = isData
    ? { ...area, left: area.right + 1, right: area.right + 1 }
    : { ...area, left, right: Math.max(left, area.left - 1) };
  const prompt = isData ? "The cells to draw them in" : "The data, with a row for each selected cell";
  const typed = await askNext({ title, prompt, value: formatReference(sheet, beside) });
  if (!typed) return;
  const other = typed.includes("!") ? typed : `${quoteSheetName(sheet)}!${typed}`;
  const [range, data] = isData ? [other, editor.reference] : [editor.reference, other];
  await editor.apply([{ op: "addSparklines", range, data, type: choice.type }], title);
}

export const ruleCommands: Command[] = [
  editorCommand({
    id: "addConditionalFormat",
    title: "Add Conditional Format...",
    menus: inFormatMenu("2_rules@1"),
    args: v.omit(stylesOperations.addConditionalFormat, ["range"]),
    run: (editor, args) =>
      args
        ? editor.apply([{ op: "addConditionalFormat", range: editor.references, ...args }], "Conditional Format")
        : editor.action("openConditionalFormats", { add: true }),
  }),
  editorCommand({
    id: "manageConditionalFormats",
    title: "Manage Conditional Formats",
    menus: inFormatMenu("2_rules@2"),
    run: (editor) => editor.action("openConditionalFormats", {}),
  }),
  editorCommand({
    id: "clearConditionalFormats",
    title: "Clear Conditional Formats",
    args: v.strictObject({ wholeSheet: v.boolean() }),
    run(editor, args) {
      const ranges = args?.wholeSheet ? [formatReference(editor.sheet, WHOLE_SHEET)] : editor.references;
      return editor.apply(
        ranges.map((range) => ({ op: "clearConditionalFormats", range })),
        "Clear Conditional Formats",
      );
    },
  }),
  editorCommand({
    id: "insertSparklines",
    title: "Insert Sparklines...",
    menus: inFormatMenu("2_rules@3"),
    args: v.omit(stylesOperations.addSparklines, ["range"]),
    run: (editor, args) =>
      args
        ? editor.apply([{ op: "addSparklines", range: editor.reference, ...args }], "Insert Sparklines")
        : askForSparklines(editor),
  }),
  editorCommand({
    id: "clearSparklines",
    title: "Clear Sparklines",
    run: (editor) =>
      editor.apply(
        editor.references.map((range) => ({ op: "clearSparklines", range })),
        "Clear Sparklines",
      ),
  }),
];
