import * as v from "valibot";
import * as vscode from "vscode";
import type { Style } from "../../../protocol/style";
import { BORDER_PRESETS, FONT_SIZES, fontChoices } from "../../../protocol/styles/presets";
import { type StyleChange, styleChangeSchema } from "../../../protocol/styles/style-change";
import { type Command, editorCommand } from "../define";
import { askNext } from "../editing/prompts";
import { activeStyle, formatSelection, inFormatMenu } from "./apply";

/** A command that changes the selection by what the active cell has now. */
function quickFormat(id: string, title: string, change: (now: Style) => StyleChange, keys?: Command["keys"]): Command {
  const label = title.replace(/^Toggle /, "");
  return editorCommand({
    id,
    title,
    keys,
    run: async (editor) => formatSelection(editor, change(await activeStyle(editor)), label),
  });
}

const COLORS = {
  Black: "#000000",
  Gray: "#808080",
  White: "#FFFFFF",
  Red: "#E02424",
  Orange: "#ED7D31",
  Yellow: "#FFFF00",
  Green: "#00A650",
  Blue: "#2F75D0",
  Purple: "#7030A0",
};

async function pickColor(title: string, none: { label: string; value: string }): Promise<string | undefined> {
  const named = Object.entries(COLORS).map(([label, value]) => ({ label, description: value, value }));
  const picked = await vscode.window.showQuickPick([none, ...named, { label: "Other...", value: "" }], { title });
  if (picked?.value !== "") return picked?.value;
  const validateInput = (text: string): string | undefined =>
    /^#[\da-f]{6}$/i.test(text) ? undefined : "Enter a color such as #1F77B4.";
  return askNext({ title, value: "#", validateInput });
}

export const directFormatCommands: Command[] = [
  editorCommand({
    id: "formatCells",
    title: "Format Cells...",
    keys: ["ctrl+1"],
    menus: [{ menu: ["cell", "rowHeader", "columnHeader"], group: "5_format@1" }],
    args: v.strictObject({ style: styleChangeSchema }),
    run: (editor, args) =>
      args ? formatSelection(editor, args.style, "Format Cells") : editor.action("openFormatPanel", {}),
  }),
  quickFormat("toggleBold", "Toggle Bold", ({ bold }) => ({ bold: !bold }), ["ctrl+b"]),
  quickFormat("toggleItalic", "Toggle Italic", ({ italic }) => ({ italic: !italic }), ["ctrl+i"]),
  quickFormat(
    "toggleUnderline",
    "Toggle Underline",
    ({ underline = "none" }) => ({ underline: underline === "none" }),
    ["ctrl+u"],
  ),
  quickFormat("toggleStrikethrough", "Toggle Strikethrough", ({ strike }) => ({ strike: !strike }), ["ctrl+5"]),
  quickFormat("toggleWrap", "Toggle Wrap Text", ({ wrap }) => ({ wrap: !wrap })),
  quickFormat("alignLeft", "Align Left", () => ({ align: "left" })),
  quickFormat("alignCenter", "Align Center", () => ({ align: "center" })),
  quickFormat("alignRight", "Align Right", () => ({ align: "right" })),
  quickFormat("alignTop", "Align Top", () => ({ verticalAlign: "top" })),
  quickFormat("alignMiddle", "Align Middle", () => ({ verticalAlign: "middle" })),
  quickFormat("alignBottom", "Align Bottom", () => ({ verticalAlign: "bottom" })),
  quickFormat("increaseIndent", "Increase Indent", ({ indent = 0 }) => ({
    indent: Math.min(250, Math.floor(indent) + 1),
  })),
  quickFormat("decreaseIndent", "Decrease Indent", ({ indent = 0 }) => ({
    indent: Math.max(0, Math.ceil(indent) - 1),
  })),
  quickFormat(
    "increaseFontSize",
    "Increase Font Size",
    ({ size = 11 }) => ({ size: FONT_SIZES.find((step) => step > size) ?? Math.min(409, size + 8) }),
    ["ctrl+shift+."],
  ),
  quickFormat(
    "decreaseFontSize",
    "Decrease Font Size",
    ({ size = 11 }) => ({ size: FONT_SIZES.findLast((step) => step < size) ?? Math.max(1, size - 1) }),
    ["ctrl+shift+,"],
  ),
  quickFormat("outlineBorders", "Add Outside Borders", () => ({ borders: BORDER_PRESETS["Outside Borders"] }), [
    "ctrl+shift+7",
  ]),
  quickFormat("removeBorders", "Remove Borders", () => ({ borders: BORDER_PRESETS["No Borders"] }), ["ctrl+shift+-"]),
  editorCommand({
    id: "setFont",
    title: "Set Font...",
    args: v.strictObject({ font: v.string() }),
    async run(editor, args) {
      const font =
        args?.font ??
        (await vscode.window.showQuickPick(fontChoices(await editor.query("fontsInUse", {})), { title: "Font" }));
      if (font) await formatSelection(editor, { font }, "Font");
    },
  }),
  editorCommand({
    id: "setFontSize",
    title: "Set Font Size...",
    args: v.strictObject({ size: v.number() }),
    async run(editor, args) {
      const validateInput = (text: string): string | undefined =>
        Number(text) >= 1 && Number(text) <= 409 ? undefined : "Enter a size from 1 to 409.";
      const size =
        args?.size ??
        (await vscode.window.showInputBox({
          title: "Font Size",
          prompt: "In points",
          value: String((await activeStyle(editor)).size ?? ""),
          validateInput,
        }));
      if (size !== undefined) await formatSelection(editor, { size: Number(size) }, "Font Size");
    },
  }),
  editorCommand({
    id: "setFontColor",
    title: "Set Font Color...",
    args: v.strictObject({ color: v.string() }),
    async run(editor, args) {
      const color = args?.color ?? (await pickColor("Font Color", { label: "Automatic", value: "auto" }));
      if (color) await formatSelection(editor, { color }, "Font Color");
    },
  }),
  editorCommand({
    id: "setFill",
    title: "Set Fill Color...",
    args: v.strictObject({ color: v.string() }),
    async run(editor, args) {
      const fill = args?.color ?? (await pickColor("Fill Color", { label: "No Fill", value: "none" }));
      if (fill) await formatSelection(editor, { fill }, "Fill Color");
    },
  }),
  editorCommand({
    id: "setBorders",
    title: "Set Borders...",
    args: v.strictObject({ borders: styleChangeSchema.entries.borders }),
    async run(editor, args) {
      const presets = Object.entries(BORDER_PRESETS).map(([label, borders]) => ({ label, borders }));
      const picked =
        args ??
        (await vscode.window.showQuickPick([...presets, { label: "More Borders...", borders: undefined }], {
          title: "Borders",
        }));
      if (picked?.borders) await formatSelection(editor, { borders: picked.borders }, "Borders");
      else if (picked && !args) await editor.action("openFormatPanel", { tab: "borders" });
    },
  }),
  editorCommand({
    id: "formatPainter",
    title: "Format Painter",
    menus: inFormatMenu("3_tools@1"),
    args: v.strictObject({ from: v.string() }),
    run: (editor, args) =>
      args
        ? editor.apply(
            editor.references.map((to) => ({ op: "copyFormats", from: args.from, to })),
            "Format Painter",
          )
        : editor.action("toggleFormatPainter", null),
  }),
  editorCommand({
    id: "clearFormats",
    title: "Clear Formats",
    menus: inFormatMenu("3_tools@2"),
    run: (editor) =>
      editor.apply(
        editor.references.map((range) => ({ op: "clearFormats", range })),
        "Clear Formats",
      ),
  }),
];
