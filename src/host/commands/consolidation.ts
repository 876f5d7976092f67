import { posix } from "node:path";
import * as v from "valibot";
import * as vscode from "vscode";
import { consolidationOperations, joinSource, splitSource } from "../../protocol/consolidation";
import { QuireError } from "../../protocol/errors";
import { formatOfName } from "../../protocol/file-format";
import type { WorkbookDocument } from "../document";
import { resolveBeside } from "../files";
import { editorCommand, type HostFeature } from "./define";
import { askNext } from "./editing/prompts";
import { SOURCE_FILES } from "./pivots/other-sources";

const MOST_FILES = 2000;

/** The workbooks and CSV files that a glob matches, by their path from the document's folder. */
async function findFiles(document: WorkbookDocument, base: vscode.Uri, glob: string): Promise<string[]> {
  const folder = resolveBeside(document.uri, ".").path;
  const found = await vscode.workspace.findFiles(
    new vscode.RelativePattern(base, glob),
    "**/node_modules/**",
    MOST_FILES,
  );
  return found
    .filter(({ path }) => formatOfName(path) && path !== document.uri.path)
    .map(({ path }) => posix.relative(folder, path))
    .sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
}

async function expandGlob(document: WorkbookDocument, source: string): Promise<string[]> {
  const { file, place } = splitSource(source);
  if (!file || !/[*?{]/.test(file)) return [source];
  const files = await findFiles(document, resolveBeside(document.uri, "."), file);
  if (files.length === 0) throw new QuireError(`No workbook matches ${file}.`);
  return files.map((match) => joinSource(match, place));
}

async function pickFiles(document: WorkbookDocument): Promise<string[]> {
  const root = vscode.workspace.getWorkspaceFolder(document.uri)?.uri ?? resolveBeside(document.uri, ".");
  const files = await findFiles(document, root, SOURCE_FILES);
  const byPattern = { label: "$(regex) Files that match a pattern...", alwaysShow: true };
  const picked = await vscode.window.showQuickPick([byPattern, ...files.map((label) => ({ label }))], {
    canPickMany: true,
    placeHolder: "The files to consolidate",
  });
  const sources = (picked ?? []).filter((item) => item !== byPattern).map(({ label }) => joinSource(label, ""));
  const glob =
    picked?.includes(byPattern) && (await askNext({ prompt: "A glob, from this workbook's folder", value: "*.xlsx" }));
  return [...sources, ...(glob ? await expandGlob(document, joinSource(glob, "")) : [])];
}

export const consolidationFeature: HostFeature = {
  commands: [
    editorCommand({
      id: "consolidate",
      title: "Consolidate...",
      args: v.partial(consolidationOperations.consolidate, ["at"]),
      async run(editor, args) {
        if (!args)
          return editor.action("openConsolidate", await editor.query("consolidation", { sheet: editor.sheet }));
        const sources = (await Promise.all(args.sources.map((source) => expandGlob(editor.document, source)))).flat();
        return editor.apply([{ op: "consolidate", ...args, sources, at: args.at ?? editor.reference }], "Consolidate");
      },
    }),
    editorCommand({
      id: "refreshConsolidation",
      palette: "!quire.lacks.consolidations",
      title: "Run Consolidation Again",
      args: v.object({ sheet: v.optional(v.string()) }),
      run: (editor, args) =>
        editor.apply([{ op: "refreshConsolidation", sheet: args?.sheet ?? editor.sheet }], "Consolidate"),
    }),
    editorCommand({
      id: "pickSourceFiles",
      title: "Choose Source Files",
      palette: false,
      run: ({ document }) => pickFiles(document),
    }),
  ],
};
