// Notices that a file or an extension's source that a pivot table was made from has changed since. Only the dates of
// files in the workspace are looked at: no file is read because a workbook names it.
import * as vscode from "vscode";
import type { WorkbookDocument } from "../../document";
import type { SpreadsheetEditor } from "../../editor";
import { resolveBeside } from "../../files";
import type { Workbooks } from "../../workbooks";
import { SOURCE_FILES } from "./other-sources";
import { onDidChangeProvider, onDidFetchRows } from "./providers";

interface Known {
  /** The date of the workbook's own file when it was opened. Its sources were read before that. */
  readonly opened: Promise<number>;
  /** By URI, the date that a source had when it was last read. */
  readonly read: Map<string, Promise<number>>;
  readonly changedProviders: Set<string>;
  wasMarked?: boolean;
}

async function dateOf(uri: vscode.Uri): Promise<number> {
  return vscode.workspace.fs.stat(uri).then(
    ({ mtime }) => mtime,
    () => 0,
  );
}

export function watchPivotSources(workbooks: Workbooks): vscode.Disposable {
  const documents = new WeakMap<WorkbookDocument, Known>();
  let watcher: vscode.FileSystemWatcher | undefined;

  async function check(editor: SpreadsheetEditor): Promise<void> {
    const { document } = editor;
    const known = documents.get(document);
    const paths = await editor.query("pivotSourceFiles", {});
    if (!known) return;
    if (paths.length > 0) watcher ??= startWatcher();
    const files: string[] = [];
    for (const path of paths) {
      const uri = resolveBeside(document.uri, path);
      if (!vscode.workspace.getWorkspaceFolder(uri)) continue;
      if ((await dateOf(uri)) > (await (known.read.get(uri.toString()) ?? known.opened))) files.push(path);
    }
    const providers = [...known.changedProviders];
    known.wasMarked ||= files.length + providers.length > 0;
    if (known.wasMarked) await editor.action("markChangedPivotSources", { files, providers });
  }

  /** An editor that closes meanwhile has nothing left to mark. */
  function checkAll(editors: readonly SpreadsheetEditor[]): void {
    for (const editor of editors) check(editor).catch(() => {});
  }

  function startWatcher(): vscode.FileSystemWatcher {
    const started = vscode.workspace.createFileSystemWatcher(SOURCE_FILES);
    started.onDidChange(() => checkAll(workbooks.editors));
    started.onDidCreate(() => checkAll(workbooks.editors));
    return started;
  }

  return vscode.Disposable.from(
    workbooks.onDidOpenDocument((document) =>
      documents.set(document, { opened: dateOf(document.uri), read: new Map(), changedProviders: new Set() }),
    ),
    workbooks.onDidChangeActiveEditor((editor) => checkAll(editor ? [editor] : [])),
    workbooks.onDidReadOther(({ reader, file }) => {
      const document = workbooks.findDocument(reader);
      if (document) documents.get(document)?.read.set(file.toString(), dateOf(file));
      // The query waits for the operation that is reading.
      checkAll(workbooks.editors.filter((editor) => editor.document === document));
    }),
    onDidChangeProvider((provider) => {
      for (const document of workbooks.documents) documents.get(document)?.changedProviders.add(provider);
      checkAll(workbooks.editors);
    }),
    onDidFetchRows(({ provider, reader }) => {
      if (documents.get(reader)?.changedProviders.delete(provider)) checkAll(workbooks.editors);
    }),
    { dispose: () => watcher?.dispose() },
  );
}
