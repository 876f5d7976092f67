import * as v from "valibot";
import * as vscode from "vscode";
import { formatShortArea } from "../../../protocol/address";
import { sizeOf } from "../../../protocol/area";
import { reference, sheetName } from "../../../protocol/define";
import { CancelledError, QuireError } from "../../../protocol/errors";
import { EXPORT_FORMATS, type ExportFormat } from "../../../protocol/inspect";
import { counted } from "../../../protocol/wording";
import type { SpreadsheetEditor } from "../../editor";
import { resolveBeside, writeBytes } from "../../files";
import { fileNameOf, plainText, withoutIcons } from "../../messages";
import { withLateProgress } from "../../progress";
import { editorCommand } from "../define";

interface Export {
  readonly target: vscode.Uri;
  readonly format: ExportFormat;
  readonly sheet?: string;
  readonly ranges?: string[];
  readonly exact?: boolean;
}

const FORMATS: readonly (vscode.QuickPickItem & Pick<Export, "format" | "exact">)[] = [
  { format: "csv", label: "CSV", description: "as the cells show" },
  { format: "csv", exact: true, label: "CSV for Programs", description: "all digits, decimal points and ISO dates" },
  { format: "tsv", label: "TSV", description: "as the cells show, parted by tabs" },
  { format: "json", label: "JSON", description: "an object for each row" },
  { format: "md", label: "Markdown", description: "a table" },
  { format: "html", label: "HTML", description: "a page with the cells' formats" },
  { format: "xlsx", label: "Excel Workbook", description: "values and formats only" },
];

async function askWhatToExport(editor: SpreadsheetEditor): Promise<Export> {
  const { sheet, area, selection, document } = editor;
  const filtered = await editor.query("filteredRange", { sheet, area });
  const scopes: (vscode.QuickPickItem & Pick<Export, "ranges">)[] = [
    { label: "Sheet", description: withoutIcons(sheet) },
  ];
  if (filtered) scopes.unshift({ label: "Filtered Rows", description: withoutIcons(filtered), ranges: [filtered] });
  if (selection.areas.length > 1 || sizeOf(area) > 1) {
    const description = selection.areas.map((each) => formatShortArea(each)).join(", ");
    scopes.unshift({ label: "Selection", description, ranges: editor.references });
  }
  const placeHolder = "Hidden and filtered rows and columns are left out";
  const scope =
    scopes.length > 1 ? await vscode.window.showQuickPick(scopes, { title: "Export", placeHolder }) : scopes[0];
  const kind =
    scope && (await vscode.window.showQuickPick(FORMATS, { title: `Export ${scope.label} As`, placeHolder }));
  if (!scope || !kind) throw new CancelledError();
  const name = `${document.name.replace(/\.[^.]*$/, "")} - ${sheet.replace(/[\\/:*?"<>|]/g, "_")}.${kind.format}`;
  const hasFolder = document.uri.scheme !== "untitled" || vscode.workspace.workspaceFolders?.length;
  const target = await vscode.window.showSaveDialog({
    title: "Export",
    saveLabel: "Export",
    defaultUri: hasFolder ? resolveBeside(document.uri, `./${name}`) : undefined,
    filters: { [kind.label]: [kind.format] },
  });
  if (!target) throw new CancelledError();
  return { target, format: kind.format, exact: kind.exact, ranges: scope.ranges };
}

function formatOfExport(file: string): ExportFormat {
  const format = EXPORT_FORMATS.find((extension) => file.toLowerCase().endsWith(`.${extension}`));
  if (!format) throw new QuireError(`End "${file}" in one of .${EXPORT_FORMATS.join(" .")}, to choose a format.`);
  return format;
}

export const exportCommand = editorCommand({
  id: "export",
  title: "Export...",
  icon: "export",
  menus: [{ menu: ["tab"], group: "7_files@2" }],
  args: v.strictObject({
    file: v.string(),
    sheet: v.optional(sheetName),
    ranges: v.optional(v.array(reference)),
    exact: v.optional(v.boolean()),
  }),
  async run(editor, args, workbooks) {
    const { document } = editor;
    const {
      target,
      sheet = editor.sheet,
      format,
      ranges,
      exact,
    }: Export = args
      ? { ...args, target: resolveBeside(document.uri, args.file), format: formatOfExport(args.file) }
      : await askWhatToExport(editor);
    const name = fileNameOf(target);
    if (workbooks.findDocument(target) === document)
      throw new QuireError(`The export would replace ${name} itself. Give it another name.`);
    const { bytes, rows } = await withLateProgress(`Exporting ${name}`, (watcher) =>
      document.query("exportCells", { sheet, ranges, format, exact }, watcher),
    );
    await writeBytes(target, bytes);
    if (editor.interactive)
      void vscode.window
        .showInformationMessage(plainText(`Exported ${counted(rows, "row")} to ${name}.`), "Open")
        .then((open) => open && vscode.commands.executeCommand("vscode.open", target));
    return { rows };
  },
});
