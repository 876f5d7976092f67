import * as vscode from "vscode";
import { isCancellation, QuireError } from "../protocol/errors";
import { DocumentBackups, type UnsavedEdits } from "./backup";
import type { WorkbookDocument } from "./document";
import { DocumentFile } from "./document-file";
import { EditorView, type RunCommand } from "./editor-view";
import { forgottenEdits } from "./forgotten-edits";
import { reportError } from "./messages";
import { RenamedEdits } from "./renamed-edits";
import { loadWebviewPage } from "./webview-page";
import type { Workbooks } from "./workbooks";

/** Connects VS Code's custom editor calls to our documents and views. */
export class EditorProvider implements vscode.CustomEditorProvider<WorkbookDocument> {
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<WorkbookDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;
  private readonly files = new Map<WorkbookDocument, DocumentFile>();
  /** VS Code takes edits of a document only once it has an editor. */
  private readonly onFirstEditor = new WeakMap<WorkbookDocument, () => void>();
  private readonly renamed = new RenamedEdits(() => [...this.files.values()].filter((file) => file.isDirty));

  constructor(
    private readonly storage: vscode.Uri,
    private readonly workbooks: Workbooks,
    private readonly runCommand: RunCommand,
  ) {}

  async openCustomDocument(uri: vscode.Uri, context: vscode.CustomDocumentOpenContext): Promise<WorkbookDocument> {
    const document = this.workbooks.createDocument(uri);
    const file = new DocumentFile(
      document,
      this.backupsOf(uri).create(),
      async () => void (await this.workbooks.open(uri)),
    );
    const backup = context.backupId ? await this.backupsOf(uri).find(context.backupId) : undefined;
    const edits = this.renamed.take(uri) ?? backup?.edits;
    if (edits) file.resume(edits, backup?.backup);
    else await file.open(context.untitledDocumentData);
    file.watch();
    this.onFirstEditor.set(document, () =>
      edits ? this.announceResumed(file, edits) : this.resumeForgotten(file).catch(reportError),
    );
    this.files.set(document, file);
    document.onDidEdit((edit) => this.edited.fire(edit));
    const choices = this.workbooks.csvChoices.onDidChange((changed) => {
      if (changed.toString() === uri.toString()) file.reread().catch(reportError);
    });
    document.onDidDispose(() => {
      this.files.delete(document);
      vscode.Disposable.from(file, choices).dispose();
    });
    this.workbooks.addDocument(document);
    return document;
  }

  resolveCustomEditor(document: WorkbookDocument, panel: vscode.WebviewPanel): void {
    this.workbooks.addView(new EditorView(document, panel, this.runCommand));
    loadWebviewPage(panel.webview, this.workbooks.extensionUri);
    this.onFirstEditor.get(document)?.();
    this.onFirstEditor.delete(document);
  }

  dispose(): void {
    this.renamed.dispose();
  }

  async saveCustomDocument(document: WorkbookDocument, token: vscode.CancellationToken): Promise<void> {
    await this.fileOf(document).save(token).catch(asVsCodeError);
  }

  async saveCustomDocumentAs(
    document: WorkbookDocument,
    target: vscode.Uri,
    token: vscode.CancellationToken,
  ): Promise<void> {
    await this.fileOf(document).saveAs(target, token).catch(asVsCodeError);
  }

  revertCustomDocument(document: WorkbookDocument): Promise<void> {
    return this.fileOf(document).revert();
  }

  backupCustomDocument(
    document: WorkbookDocument,
    _context: vscode.CustomDocumentBackupContext,
    token: vscode.CancellationToken,
  ): Promise<vscode.CustomDocumentBackup> {
    return this.fileOf(document).backUp(token);
  }

  private backupsOf(uri: vscode.Uri): DocumentBackups {
    const workspace = vscode.workspace.workspaceFile ?? vscode.workspace.workspaceFolders?.[0]?.uri;
    return new DocumentBackups(this.storage.fsPath, `${workspace} ${uri}`);
  }

  private async resumeForgotten(file: DocumentFile): Promise<void> {
    const { document } = file;
    const found = await forgottenEdits(document, this.backupsOf(document.uri));
    if (!found || !this.files.has(document)) return;
    if (file.isDirty)
      throw new QuireError(`To restore those edits, save or revert ${document.name} and open it again.`);
    file.resume(found.edits, found.backup);
    this.announceResumed(file, found.edits);
  }

  /** As an undo step of their own, so that VS Code marks the document as unsaved until that step too is undone. */
  private announceResumed(file: DocumentFile, edits: UnsavedEdits): void {
    const { document } = file;
    this.edited.fire({ document, label: "Unsaved Edits", undo: () => file.revert(), redo: () => file.resume(edits) });
  }

  private fileOf(document: WorkbookDocument): DocumentFile {
    const file = this.files.get(document);
    if (!file) throw new QuireError(`${document.name} is not open.`);
    return file;
  }
}

function asVsCodeError(error: unknown): never {
  throw isCancellation(error) ? new vscode.CancellationError() : error;
}
