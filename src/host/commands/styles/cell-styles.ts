import * as v from "valibot";
import * as vscode from "vscode";
import { QuireError } from "../../../protocol/errors";
import { stylesOperations } from "../../../protocol/styles";
import type { CellStyleInfo } from "../../../protocol/styles/queries";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";
import { type Command, editorCommand } from "../define";
import { askNext } from "../editing/prompts";
import { inFormatMenu } from "./apply";

const named = v.strictObject({ name: v.string() });
const isRemovable = ({ name, inWorkbook }: CellStyleInfo): boolean => inWorkbook && name !== "Default";

async function pickStyle(
  editor: SpreadsheetEditor,
  title: string,
  test: (style: CellStyleInfo) => boolean = () => true,
): Promise<string | undefined> {
  const styles = (await editor.query("cellStyles", {})).filter(test);
  if (styles.length === 0) throw new QuireError("This workbook has only the default cell style.");
  const items = styles.flatMap(({ name, group }, index): (vscode.QuickPickItem & { name?: string })[] => [
    ...(group === styles[index - 1]?.group ? [] : [{ label: group, kind: vscode.QuickPickItemKind.Separator }]),
    { name, label: withoutIcons(name) },
  ]);
  return (await vscode.window.showQuickPick(items, { title }))?.name;
}

export const cellStyleCommands: Command[] = [
  editorCommand({
    id: "showCellStyles",
    title: "Show Cell Styles",
    menus: inFormatMenu("1_styles@1"),
    run: (editor) => editor.action("openCellStyles", {}),
  }),
  editorCommand({
    id: "applyCellStyle",
    title: "Apply Cell Style...",
    args: named,
    async run(editor, args) {
      const name = args?.name ?? (await pickStyle(editor, "Apply Cell Style"));
      if (name)
        await editor.apply(
          editor.references.map((range) => ({ op: "applyStyle", range, name })),
          "Cell Style",
        );
    },
  }),
  editorCommand({
    id: "newCellStyle",
    title: "New Cell Style...",
    args: stylesOperations.defineStyle,
    run: (editor, args) =>
      args
        ? editor.apply([{ op: "defineStyle", ...args }], "New Cell Style")
        : editor.action("openCellStyles", { edit: {} }),
  }),
  editorCommand({
    id: "modifyCellStyle",
    title: "Modify Cell Style...",
    args: stylesOperations.defineStyle,
    async run(editor, args) {
      if (args) return editor.apply([{ op: "defineStyle", ...args }], "Modify Cell Style");
      const name = await pickStyle(editor, "Modify Cell Style");
      return name && editor.action("openCellStyles", { edit: { name } });
    },
  }),
  editorCommand({
    id: "renameCellStyle",
    title: "Rename Cell Style...",
    args: stylesOperations.renameStyle,
    async run(editor, args) {
      const title = "Rename Cell Style";
      const name = args?.name ?? (await pickStyle(editor, title, isRemovable));
      const to = args?.to ?? (name && (await askNext({ title, prompt: "The new name", value: name })));
      if (name && to) await editor.apply([{ op: "renameStyle", name, to }], title);
    },
  }),
  editorCommand({
    id: "deleteCellStyle",
    title: "Delete Cell Style...",
    args: named,
    async run(editor, args) {
      const name = args?.name ?? (await pickStyle(editor, "Delete Cell Style", isRemovable));
      if (name) await editor.apply([{ op: "deleteStyle", name }], "Delete Cell Style");
    },
  }),
  editorCommand({
    id: "inspectStyles",
    title: "Inspect Styles",
    menus: inFormatMenu("1_styles@2"),
    run: (editor) => editor.action("openStyleInspector", null),
  }),
];
