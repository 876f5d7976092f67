import * as vscode from "vscode";
import { QuireError } from "../protocol/errors";
import { FILE_FAMILIES, formatOfName } from "../protocol/file-format";
import type { CsvReading } from "../protocol/inspect/csv";
import type { Ask } from "../protocol/queries";
import type { CsvChoices } from "./csv-choices";
import { WorkbookDocument } from "./document";
import type { SpreadsheetEditor } from "./editor";
import type { EditorView } from "./editor-view";
import { readBytes, resolveBeside } from "./files";
import { fileNameOf } from "./messages";
import { type FileBytes, RemoteWorkbook } from "./remote-workbook";
import { CSV_VIEW_TYPE, configuredLocale, configuredMemoryLimit, VIEW_TYPE } from "./settings";
import type { Watcher } from "./workbook-worker";

const TAB_PATIENCE_MS = 10_000;
const TAB_POLL_MS = 20;

/** VS Code shows a tab, and finishes the command that opened it, a moment before it gives us the editor. */
async function soon(find: () => EditorView | undefined): Promise<EditorView | undefined> {
  for (let waited = 0; !find() && waited < TAB_PATIENCE_MS; waited += TAB_POLL_MS)
    await new Promise((resolve) => setTimeout(resolve, TAB_POLL_MS));
  return find();
}

/** The open workbooks and their editors. */
export class Workbooks {
  private readonly opened = new vscode.EventEmitter<WorkbookDocument>();
  readonly onDidOpenDocument = this.opened.event;
  private readonly activated = new vscode.EventEmitter<SpreadsheetEditor | undefined>();
  readonly onDidChangeActiveEditor = this.activated.event;
  private readonly selected = new vscode.EventEmitter<SpreadsheetEditor>();
  readonly onDidChangeSelection = this.selected.event;

  private readonly readOther = new vscode.EventEmitter<{ reader: vscode.Uri; file: vscode.Uri }>();
  /** An operation of one workbook is reading another file. */
  readonly onDidReadOther = this.readOther.event;

  readonly documents = new Set<WorkbookDocument>();
  private readonly views = new Set<EditorView>();
  private active: EditorView | undefined;

  constructor(
    readonly extensionUri: vscode.Uri,
    readonly csvChoices: CsvChoices,
  ) {}

  get editors(): SpreadsheetEditor[] {
    return [...this.views].map((view) => view.editor);
  }

  get activeEditor(): SpreadsheetEditor | undefined {
    return this.active?.editor;
  }

  /** The active editor once it shows a sheet, or an error for the user. */
  async requireEditor(): Promise<SpreadsheetEditor> {
    const tab = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    const isOurs = tab instanceof vscode.TabInputCustom && [VIEW_TYPE, CSV_VIEW_TYPE].includes(tab.viewType);
    const inTab = (): EditorView | undefined =>
      isOurs && this.active?.document.uri.toString() === tab.uri.toString() ? this.active : undefined;
    const view = (isOurs && (await soon(inTab))) || this.active;
    if (!view) throw new QuireError("Open a spreadsheet first.");
    await view.whenShown();
    return view.editor;
  }

  findDocument(uri: vscode.Uri): WorkbookDocument | undefined {
    return [...this.documents].find((document) => document.uri.toString() === uri.toString());
  }

  /** Opens a file in our editor, or brings its editor to the front. */
  async open(uri: vscode.Uri): Promise<SpreadsheetEditor> {
    const find = (): EditorView | undefined =>
      [this.active, ...this.views].find((view) => view?.document.uri.toString() === uri.toString());
    const viewType = FILE_FAMILIES[formatOfName(uri.path) ?? "xlsx"] === "csv" ? CSV_VIEW_TYPE : VIEW_TYPE;
    await vscode.commands.executeCommand("vscode.openWith", uri, viewType, find()?.panel.viewColumn);
    const view = await soon(find);
    if (!view) throw new QuireError(`${fileNameOf(uri)} could not be opened.`);
    await view.whenShown();
    return view.editor;
  }

  /** The open document, opening it in an editor if there is none: edits need somewhere to be seen and undone. */
  async documentFor(uri: vscode.Uri): Promise<WorkbookDocument> {
    return this.findDocument(uri) ?? (await this.open(uri)).document;
  }

  /** Queries a workbook: the open document if there is one, otherwise the file, which is closed again. */
  async withWorkbook<T>(uri: vscode.Uri, use: (ask: Ask) => Promise<T>, watcher?: Watcher): Promise<T> {
    const document = this.findDocument(uri);
    const workbook = document?.workbook ?? this.start(uri, await readBytes(uri), undefined, watcher);
    try {
      await workbook.loaded;
      return await use((name, params) => workbook.query(name, params, watcher));
    } finally {
      if (!document) workbook.dispose();
    }
  }

  createDocument(uri: vscode.Uri): WorkbookDocument {
    return new WorkbookDocument(uri, (bytes, onShowable, watcher) => this.start(uri, bytes, onShowable, watcher));
  }

  addDocument(document: WorkbookDocument): void {
    this.documents.add(document);
    document.onDidDispose(() => this.documents.delete(document));
    this.opened.fire(document);
  }

  addView(view: EditorView): void {
    this.views.add(view);
    view.onDidChange((what) => (what === "selection" ? this.selected.fire(view.editor) : this.followFocus()));
    view.panel.onDidChangeViewState(() => this.followFocus());
    view.panel.onDidDispose(() => {
      this.views.delete(view);
      this.followFocus();
    });
    this.followFocus();
  }

  private followFocus(): void {
    const active = [...this.views].find((view) => view.isActive);
    void vscode.commands.executeCommand("setContext", "quire.focus", active?.focus ?? "none");
    if (active === this.active) return;
    this.active = active;
    void vscode.commands.executeCommand("setContext", "quire.active", active !== undefined);
    this.activated.fire(active?.editor);
  }

  private start(uri: vscode.Uri, bytes: FileBytes, onShowable?: () => void, watcher?: Watcher): RemoteWorkbook {
    const options = {
      script: vscode.Uri.joinPath(this.extensionUri, "dist", "engine", "worker.mjs").fsPath,
      name: fileNameOf(uri),
      locale: configuredLocale(),
      memoryLimit: configuredMemoryLimit(),
      readFile: (path: string) => this.currentBytes(resolveBeside(uri, path), uri),
      csv: this.csvChoices.of(uri),
      csvOptionsOf: (path: string) => this.csvChoices.of(resolveBeside(uri, path)),
      onReadInDoubt: (path: string, reading: CsvReading) => this.csvChoices.doubt(resolveBeside(uri, path), reading),
      onShowable,
    };
    return new RemoteWorkbook(bytes, options, watcher);
  }

  /** Another file as the user sees it, unsaved edits included. The asking workbook is busy, so it is read from disk. */
  private currentBytes(uri: vscode.Uri, asker: vscode.Uri): Promise<Uint8Array> {
    this.readOther.fire({ reader: asker, file: uri });
    const document = uri.toString() === asker.toString() ? undefined : this.findDocument(uri);
    return document ? document.workbook.save(undefined) : readBytes(uri);
  }
}
