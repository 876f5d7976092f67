import * as v from "valibot";
import * as vscode from "vscode";
import { type Area, columnName, parseReference, quoteSheetName } from "../../../protocol/address";
import { cellArea } from "../../../protocol/area";
import { SPECIAL_CELLS, type SpecialCells } from "../../../protocol/editing";
import { searchFields } from "../../../protocol/editing/search";
import { QuireError } from "../../../protocol/errors";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";
import { type Command, editorCommand } from "../define";
import { choose } from "./prompts";

const IN_EDITOR = "quire.focus =~ /^(grid|cellEditor|other)$/";

const SPECIAL_LABELS: Record<SpecialCells, string> = {
  blanks: "Empty Cells",
  constants: "Constants",
  formulas: "Formulas",
  errors: "Errors",
  notes: "Cells with Notes",
  visible: "Visible Cells",
};

function selectAreas(editor: SpreadsheetEditor, sheet: string, areas: readonly Area[]): Promise<void> {
  return editor.action("select", { sheet, areas, active: { row: areas[0].top, column: areas[0].left } });
}

function isReference(text: string): boolean {
  return /^\d+$/.test(text) || parseReference(text.split(",")[0]) !== undefined;
}

/** Lists the names and sheets, and takes anything else that is typed as a reference. */
async function askPlace(editor: SpreadsheetEditor): Promise<string | undefined> {
  type Item = vscode.QuickPickItem & { place: string };
  const picker = vscode.window.createQuickPick<Item>();
  let known: Item[] = [];
  const list = (): void => {
    const place = picker.value.trim();
    picker.items = isReference(place)
      ? [{ label: withoutIcons(place), description: "Go there", alwaysShow: true, place }, ...known]
      : known;
  };
  picker.placeholder = "A cell, range, row number, name or sheet";
  picker.onDidChangeValue(list);
  picker.show();
  const answer = new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => {
      // After fast typing, the list may still show what an earlier text matched.
      const [item] = picker.selectedItems;
      const typed = picker.value.trim();
      resolve(
        !item || (isReference(typed) && !item.label.toLowerCase().includes(typed.toLowerCase())) ? typed : item.place,
      );
    });
    picker.onDidHide(() => resolve(undefined));
  });
  try {
    const { sheets, names } = await editor.query("placesToGo", {});
    known = [
      ...names
        .filter(({ sheet }) => sheet === undefined || sheet === editor.sheet)
        .map(({ name, refersTo }) => ({
          label: `$(symbol-variable) ${name}`,
          description: withoutIcons(refersTo),
          place: name,
        })),
      ...sheets
        .filter(({ visibility }) => visibility === "visible")
        .map(({ name }) => ({
          label: `$(table) ${withoutIcons(name)}`,
          description: "Sheet",
          place: `${quoteSheetName(name)}!A1`,
        })),
    ];
    list();
    return await answer;
  } finally {
    picker.dispose();
  }
}

async function selectSpecial(editor: SpreadsheetEditor, kind: SpecialCells): Promise<void> {
  const { sheet, areas } = editor.selection;
  const found = await editor.query("specialCells", { sheet, areas, kind });
  if (found.length === 0) throw new QuireError(`No ${SPECIAL_LABELS[kind].toLowerCase()} were found.`);
  await selectAreas(editor, sheet, found);
}

export const findingCommands: readonly Command[] = [
  editorCommand({
    id: "find",
    title: "Find",
    icon: "search",
    keys: [{ key: "ctrl+f", when: IN_EDITOR }],
    args: v.strictObject(searchFields),
    async run(editor, search) {
      if (!search) return editor.action("openFind", { replace: false });
      const { total, cell } = await editor.query("findNext", {
        search,
        sheet: editor.sheet,
        from: editor.selection.active,
        step: 1,
      });
      if (cell) await editor.select({ sheet: cell.sheet, area: cellArea(cell.row, cell.column) });
      return total;
    },
  }),
  editorCommand({
    id: "replace",
    title: "Replace",
    icon: "replace",
    keys: [{ key: "ctrl+h", mac: "cmd+alt+f", when: IN_EDITOR }],
    args: v.strictObject({ ...searchFields, replacement: v.string() }),
    run: async (editor, args) =>
      args
        ? (await editor.apply([{ op: "replace", ...args }], "Replace All"))[0].count
        : editor.action("openFind", { replace: true }),
  }),
  editorCommand({
    id: "findNext",
    title: "Find Next",
    keys: [{ key: "f3", when: IN_EDITOR }, "shift+f4"],
    run: (editor) => editor.action("findAgain", 1),
  }),
  editorCommand({
    id: "findPrevious",
    title: "Find Previous",
    keys: ["ctrl+shift+f4"],
    run: (editor) => editor.action("findAgain", -1),
  }),
  editorCommand({
    id: "goTo",
    title: "Go to Cell, Name or Sheet...",
    keys: [{ key: "ctrl+g", mac: "ctrl+g" }],
    args: v.strictObject({ place: v.string() }),
    async run(editor, args) {
      const place = (args?.place ?? (await askPlace(editor)))?.trim();
      if (!place) return;
      // VS Code doesn't always give the focus back after a prompt.
      if (!args) await editor.action("focusGrid", null);
      const text = /^\d+$/.test(place) ? columnName(editor.selection.active.column) + place : place;
      const found = await editor.query("resolvePlace", { sheet: editor.sheet, text });
      if (found.length === 0) throw new QuireError(`"${place}" is no cell, range, name or sheet of this workbook.`);
      const [{ sheet }] = found;
      await selectAreas(
        editor,
        sheet,
        found.filter((each) => each.sheet === sheet).map(({ area }) => area),
      );
    },
  }),
  editorCommand({
    id: "goToFirstEmptyRow",
    title: "Go to First Empty Row",
    async run(editor) {
      const { sheet, selection } = editor;
      await editor.select({
        sheet,
        area: cellArea(await editor.query("firstEmptyRow", { sheet }), selection.active.column),
      });
    },
  }),
  editorCommand({
    id: "selectSpecial",
    title: "Select Special...",
    args: v.strictObject({ kind: v.picklist(SPECIAL_CELLS) }),
    async run(editor, args) {
      const kind =
        args?.kind ??
        (await choose(
          "What to select",
          SPECIAL_CELLS.map((each) => [SPECIAL_LABELS[each], each]),
        ));
      if (kind) await selectSpecial(editor, kind);
    },
  }),
  editorCommand({
    id: "selectVisibleCells",
    title: "Select Visible Cells",
    keys: ["alt+;"],
    run: (editor) => selectSpecial(editor, "visible"),
  }),
];
