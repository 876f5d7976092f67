import * as v from "valibot";
import { formatCell } from "../../../protocol/address";
import { isWholeColumns, isWholeRows } from "../../../protocol/area";
import { color, sheetName, wholeNumber } from "../../../protocol/define";
import { QuireError } from "../../../protocol/errors";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";
import { type Command, editorCommand } from "../define";
import { askNext, choose, factsOf } from "./prompts";

const TAB_COLORS = Object.entries({
  Red: "#C00000",
  Orange: "#ED7D31",
  Yellow: "#FFC000",
  Green: "#70AD47",
  Teal: "#00B0A0",
  Blue: "#4472C4",
  Purple: "#7030A0",
  Gray: "#7F7F7F",
});

async function pickTabColor(): Promise<string | null | undefined> {
  const picked = await choose<string | null>("Color of the tab", [
    ...TAB_COLORS,
    ["No Color", null],
    ["Other...", "other"],
  ]);
  const validateInput = (text: string): string | undefined =>
    v.is(color, text) ? undefined : "Enter a color such as #1F77B4.";
  return picked === "other" ? askNext({ prompt: "Color of the tab", value: "#", validateInput }) : picked;
}

async function pickPosition(editor: SpreadsheetEditor): Promise<number | undefined> {
  const others = (await editor.query("placesToGo", {})).sheets.filter(({ name }) => name !== editor.sheet);
  const before = others.flatMap(({ name, visibility }, index) =>
    visibility === "visible" ? [[`Before ${withoutIcons(name)}`, index + 1] as const] : [],
  );
  return choose("Where to move the sheet", [...before, ["To the End", others.length + 1]]);
}

async function pickHiddenSheet(editor: SpreadsheetEditor): Promise<string | undefined> {
  const hidden = (await editor.query("placesToGo", {})).sheets.filter(({ visibility }) => visibility === "hidden");
  if (hidden.length === 0) throw new QuireError("No sheet is hidden.");
  return choose(
    "Sheet to show",
    hidden.map(({ name }) => [withoutIcons(name), name]),
  );
}

function freezeCommand(id: string, title: string, rows: number, columns: number): Command {
  return editorCommand({
    id,
    title,
    run: (editor) => editor.apply([{ op: "freeze", sheet: editor.sheet, rows, columns }], title),
  });
}

function toggleCommand(
  id: string,
  title: string,
  option: "showGrid" | "showHeaders" | "showZeros" | "rightToLeft",
): Command {
  return editorCommand({
    id,
    title,
    run: async (editor) =>
      editor.apply([{ op: "setSheet", sheet: editor.sheet, [option]: !(await factsOf(editor)).layout[option] }], title),
  });
}

export const sheetCommands: readonly Command[] = [
  editorCommand({
    id: "addSheet",
    title: "Insert Sheet",
    keys: ["shift+f11"],
    menus: [{ menu: ["tab"], group: "1_sheet@1" }],
    args: v.strictObject({ name: v.optional(v.string()) }),
    async run(editor, args) {
      const { sheets } = await editor.query("placesToGo", {});
      const position = sheets.findIndex(({ name }) => name === editor.sheet) + 2;
      await editor.apply([{ op: "addSheet", name: args?.name, position }], "Insert Sheet");
    },
  }),
  editorCommand({
    id: "renameSheet",
    title: "Rename Sheet",
    menus: [{ menu: ["tab"], group: "1_sheet@2" }],
    args: v.strictObject({ name: v.string() }),
    run: (editor, args) =>
      args
        ? editor.apply([{ op: "renameSheet", sheet: editor.sheet, ...args }], "Rename Sheet")
        : editor.action("startRenamingSheet", editor.sheet),
  }),
  editorCommand({
    id: "duplicateSheet",
    title: "Duplicate Sheet",
    menus: [{ menu: ["tab"], group: "1_sheet@3" }],
    args: v.strictObject({ name: v.optional(v.string()) }),
    run: (editor, args) => editor.apply([{ op: "duplicateSheet", sheet: editor.sheet, ...args }], "Duplicate Sheet"),
  }),
  editorCommand({
    id: "moveSheet",
    title: "Move Sheet...",
    menus: [{ menu: ["tab"], group: "1_sheet@4" }],
    args: v.strictObject({ position: wholeNumber(1, 100_000) }),
    async run(editor, args) {
      const position = args?.position ?? (await pickPosition(editor));
      if (position) await editor.apply([{ op: "moveSheet", sheet: editor.sheet, position }], "Move Sheet");
    },
  }),
  editorCommand({
    id: "deleteSheet",
    title: "Delete Sheet",
    menus: [{ menu: ["tab"], group: "1_sheet@5" }],
    run: (editor) => editor.apply([{ op: "deleteSheet", sheet: editor.sheet }], "Delete Sheet"),
  }),
  editorCommand({
    id: "setTabColor",
    title: "Set Tab Color...",
    menus: [{ menu: ["tab"], group: "2_look@1" }],
    args: v.strictObject({ color: v.nullable(color) }),
    async run(editor, args) {
      const tabColor = args ? args.color : await pickTabColor();
      if (tabColor !== undefined) await editor.apply([{ op: "setSheet", sheet: editor.sheet, tabColor }], "Tab Color");
    },
  }),
  editorCommand({
    id: "hideSheet",
    title: "Hide Sheet",
    menus: [{ menu: ["tab"], group: "2_look@2" }],
    run: (editor) => editor.apply([{ op: "setSheet", sheet: editor.sheet, hidden: true }], "Hide Sheet"),
  }),
  editorCommand({
    id: "unhideSheet",
    title: "Unhide Sheet...",
    palette: "!quire.lacks.hiddenSheets",
    menus: [{ menu: ["tab"], group: "2_look@3" }],
    args: v.strictObject({ sheet: sheetName }),
    async run(editor, args) {
      const sheet = args?.sheet ?? (await pickHiddenSheet(editor));
      if (sheet) await editor.apply([{ op: "setSheet", sheet, hidden: false }], "Unhide Sheet");
    },
  }),
  editorCommand({
    id: "freezePanes",
    title: "Freeze Panes at Active Cell",
    icon: "pinned",
    args: v.strictObject({ rows: v.optional(v.number()), columns: v.optional(v.number()) }),
    async run(editor, args) {
      const { row, column } = editor.selection.active;
      const counts = args ?? {
        rows: isWholeColumns(editor.area) ? 0 : row,
        columns: isWholeRows(editor.area) ? 0 : column,
      };
      if (!args && !counts.rows && !counts.columns)
        throw new QuireError("Select the cell below and to the right of what is to stay in view.");
      const scroll = args ? undefined : (await factsOf(editor)).scroll;
      // As in Excel, what has been scrolled out of view stays out of it, so that the panes always fit.
      const [top, left] = [
        counts.rows ? Math.min(row, scroll?.row ?? 0) : 0,
        counts.columns ? Math.min(column, scroll?.column ?? 0) : 0,
      ];
      const visible = {
        rows: (counts.rows ?? 0) - top,
        columns: (counts.columns ?? 0) - left,
        from: formatCell(top, left),
      };
      await editor.apply([{ op: "freeze", sheet: editor.sheet, ...visible }], "Freeze Panes");
    },
  }),
  freezeCommand("freezeTopRow", "Freeze Top Row", 1, 0),
  freezeCommand("freezeFirstColumn", "Freeze First Column", 0, 1),
  freezeCommand("unfreezePanes", "Unfreeze Panes", 0, 0),
  editorCommand({
    id: "toggleSplit",
    title: "Toggle Split",
    icon: "split-horizontal",
    async run(editor) {
      const { x, y } = (await factsOf(editor)).layout.split
        ? { x: 0, y: 0 }
        : await editor.action("activeCellOffset", null);
      await editor.apply([{ op: "split", sheet: editor.sheet, x, y }], "Split");
    },
  }),
  toggleCommand("toggleGridlines", "Toggle Gridlines", "showGrid"),
  toggleCommand("toggleHeadings", "Toggle Row and Column Headings", "showHeaders"),
  toggleCommand("toggleZeros", "Toggle Zero Values", "showZeros"),
  toggleCommand("toggleRightToLeft", "Toggle Right-to-Left Sheet", "rightToLeft"),
];
