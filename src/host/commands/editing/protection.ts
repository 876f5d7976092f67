import * as v from "valibot";
import * as vscode from "vscode";
import { PERMISSIONS } from "../../../protocol/editing/operations";
import { QuireError } from "../../../protocol/errors";
import type { SpreadsheetEditor } from "../../editor";
import { type Command, editorCommand } from "../define";
import { askNext, factsOf } from "./prompts";

type Protected = "sheet" | "workbook";
type Permission = (typeof PERMISSIONS)[number];
const ALWAYS_ALLOWED: Permission[] = ["selectLockedCells", "selectUnlockedCells"];
const PERMISSION_LABELS: Partial<Record<Permission, string>> = {
  formatCells: "Format cells",
  formatColumns: "Resize and hide columns",
  formatRows: "Resize and hide rows",
  insertColumns: "Insert columns",
  insertRows: "Insert rows",
  insertHyperlinks: "Insert links",
  deleteColumns: "Delete columns",
  deleteRows: "Delete rows",
  sort: "Sort",
  autoFilter: "Filter",
  pivotTables: "Use pivot tables",
  objects: "Edit notes, pictures and charts",
  scenarios: "Edit scenarios",
};

const withPassword = v.strictObject({ password: v.optional(v.string()) });

async function askNewPassword(what: Protected): Promise<{ password: string } | undefined> {
  const prompt = `Password to unprotect the ${what} (optional)`;
  const password = await askNext({ prompt, password: true });
  const validateInput = (text: string): string | undefined => (text === password ? undefined : "The passwords differ.");
  const again = password && (await askNext({ prompt: "The password again", password: true, validateInput }));
  return again === undefined ? undefined : { password: again };
}

async function askSheetProtection(): Promise<{ allow: Permission[]; password: string } | undefined> {
  const items = PERMISSIONS.flatMap((permission) =>
    PERMISSION_LABELS[permission] ? [{ label: PERMISSION_LABELS[permission], permission }] : [],
  );
  const picked = await vscode.window.showQuickPick(items, {
    canPickMany: true,
    placeHolder: "What stays allowed, besides editing unlocked cells",
  });
  const lock = picked && (await askNewPassword("sheet"));
  return picked && lock && { ...lock, allow: [...ALWAYS_ALLOWED, ...picked.map(({ permission }) => permission)] };
}

async function requireUnprotected(editor: SpreadsheetEditor, what: Protected): Promise<void> {
  if ((await factsOf(editor)).protection[what] !== "none") throw new QuireError(`The ${what} is protected already.`);
}

async function askPassword(editor: SpreadsheetEditor, what: Protected): Promise<{ password?: string } | undefined> {
  if ((await factsOf(editor)).protection[what] !== "password") return {};
  const password = await vscode.window.showInputBox({ prompt: `The ${what}'s password`, password: true });
  return password === undefined ? undefined : { password };
}

export const protectionCommands: readonly Command[] = [
  editorCommand({
    id: "protectSheet",
    title: "Protect Sheet...",
    icon: "lock",
    menus: [{ menu: ["tab"], group: "3_protect@1", when: "!sheetIsProtected" }],
    args: v.strictObject({ ...withPassword.entries, allow: v.optional(v.array(v.picklist(PERMISSIONS))) }),
    async run(editor, args) {
      await requireUnprotected(editor, "sheet");
      const options = args ?? (await askSheetProtection());
      if (options) await editor.apply([{ op: "protectSheet", sheet: editor.sheet, ...options }], "Protect Sheet");
    },
  }),
  editorCommand({
    id: "unprotectSheet",
    title: "Unprotect Sheet",
    icon: "unlock",
    palette: "!quire.lacks.protectedSheets",
    menus: [{ menu: ["tab"], group: "3_protect@2", when: "sheetIsProtected" }],
    args: withPassword,
    async run(editor, args) {
      const key = args ?? (await askPassword(editor, "sheet"));
      if (key) await editor.apply([{ op: "unprotectSheet", sheet: editor.sheet, ...key }], "Unprotect Sheet");
    },
  }),
  editorCommand({
    id: "protectWorkbook",
    title: "Protect Workbook Structure...",
    menus: [{ menu: ["tab"], group: "3_protect@3", when: "quire.lacks.protectedStructure" }],
    args: withPassword,
    async run(editor, args) {
      await requireUnprotected(editor, "workbook");
      const lock = args ?? (await askNewPassword("workbook"));
      if (lock) await editor.apply([{ op: "protectWorkbook", ...lock }], "Protect Workbook Structure");
    },
  }),
  editorCommand({
    id: "unprotectWorkbook",
    title: "Unprotect Workbook Structure",
    palette: "!quire.lacks.protectedStructure",
    menus: [{ menu: ["tab"], group: "3_protect@4", when: "!quire.lacks.protectedStructure" }],
    args: withPassword,
    async run(editor, args) {
      const key = args ?? (await askPassword(editor, "workbook"));
      if (key) await editor.apply([{ op: "unprotectWorkbook", ...key }], "Unprotect Workbook Structure");
    },
  }),
];
