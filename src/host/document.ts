import * as vscode from "vscode";
import type { DocumentState, LoadState } from "../protocol/editor-messages";
import { CancelledError, isCancellation, messageOf, QuireError } from "../protocol/errors";
import type { FileFormat } from "../protocol/file-format";
import type { Operation, OperationResult } from "../protocol/operations";
import type { QueryName, QueryParams, QueryResult } from "../protocol/queries";
import type { EditorSelection, ViewState } from "../protocol/sheet";
import { isReadOnlyFileSystem } from "./files";
import { fileNameOf } from "./messages";
import { withLateProgress } from "./progress";
import type { FileBytes, RemoteWorkbook } from "./remote-workbook";
import { configuredLocale, isAutoCompleteOn } from "./settings";
import type { Watcher } from "./workbook-worker";

export type StartWorkbook = (bytes: FileBytes, onShowable: () => void, watcher: Watcher) => RemoteWorkbook;

export interface EditOptions {
  /** Names the undo step. */
  readonly label?: string;
  /** A person is there to answer the operation's questions. */
  readonly interactive?: boolean;
  /** Where the edit was made, so that undo and redo can show it. */
  readonly selection?: EditorSelection;
}

/** One state of one loading of the file. */
export interface Version {
  readonly workbook: RemoteWorkbook | undefined;
  readonly stateId: number;
}

/** An open workbook, as VS Code and our commands see it. Every change to it goes through `apply`. */
export class WorkbookDocument implements vscode.CustomDocument {
  private readonly changed = new vscode.EventEmitter<void>();
  /** The contents, or the state of loading, may have changed. */
  readonly onDidChange = this.changed.event;
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<WorkbookDocument>>();
  readonly onDidEdit = this.edited.event;
  private readonly revisited = new vscode.EventEmitter<EditorSelection>();
  /** Undo or redo has changed the cells of this selection. */
  readonly onDidRevisit = this.revisited.event;
  private readonly disposed = new vscode.EventEmitter<void>();
  readonly onDidDispose = this.disposed.event;

  version: Version = { workbook: undefined, stateId: 0 };
  /** The format of the file's content, once it has been read. */
  format: FileFormat | undefined;
  private load: LoadState = { phase: "loading", progress: 0, showable: false };
  private loading = new AbortController();
  private revision = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly uri: vscode.Uri,
    private readonly startWorkbook: StartWorkbook,
  ) {}

  get name(): string {
    return fileNameOf(this.uri);
  }

  get state(): DocumentState {
    const readOnly = isReadOnlyFileSystem(this.uri);
    return {
      load: this.load,
      revision: this.revision,
      readOnly,
      locale: configuredLocale(),
      autoComplete: isAutoCompleteOn(),
    };
  }

  /** The workbook, or the reason why there is none. */
  get workbook(): RemoteWorkbook {
    if (this.load.phase === "failed") throw new QuireError(this.load.message);
    if (!this.version.workbook) throw new QuireError(`${this.name} is still being read.`);
    return this.version.workbook;
  }

  /** Resolves when the file has been read, and fails with the reason if it can't be. */
  async whenLoaded(): Promise<void> {
    await this.workbook.loaded;
  }

  /** Starts again from `bytes`. Loading goes on in the background. */
  open(bytes: FileBytes): void {
    this.version.workbook?.dispose();
    this.loading = new AbortController();
    let showable = false;
    const report = (load: LoadState): void => {
      if (this.version.workbook === workbook) this.setLoadState(load);
    };
    const onShowable = (): void => {
      showable = true;
      report({ phase: "loading", progress: 0, showable });
    };
    const onProgress = (progress: number): void => report({ phase: "loading", progress, showable });
    const workbook = this.startWorkbook(bytes, onShowable, { signal: this.loading.signal, onProgress });
    this.version = { workbook, stateId: 0 };
    onProgress(0);
    workbook.loaded.then(
      ({ format }) => {
        this.format = format;
        report({ phase: "ready" });
      },
      (error) =>
        report({ phase: "failed", message: isCancellation(error) ? "Opening was cancelled." : messageOf(error) }),
    );
  }

  cancelLoading(): void {
    this.loading.abort();
  }

  /** Applies `operations` as one undo step. */
  async apply(operations: readonly Operation[], options: EditOptions = {}): Promise<OperationResult[]> {
    if (this.state.readOnly) throw new QuireError(`${this.name} is read-only here. Save a copy to edit it.`);
    const label = options.label ?? "Edit";
    const confirmed: string[] | undefined = options.interactive ? [] : undefined;
    for (;;) {
      try {
        return await this.exclusively(() => this.edit(operations, confirmed, label, options.selection));
      } catch (error) {
        if (!confirmed || !(error instanceof QuireError) || error.code !== "confirm") throw error;
        if (!(await vscode.window.showWarningMessage(error.message, { modal: true }, "Continue")))
          throw new CancelledError();
        confirmed.push(error.message);
      }
    }
  }

  /** Shows what `operations` would do, without making an edit. An empty list ends the preview. */
  async preview(operations: readonly Operation[]): Promise<OperationResult[]> {
    try {
      return await withLateProgress("Preview", (watcher) => this.workbook.preview(operations, watcher));
    } finally {
      this.announce();
    }
  }

  query<Name extends QueryName>(name: Name, params: QueryParams<Name>, watcher?: Watcher): Promise<QueryResult<Name>> {
    return this.workbook.query(name, params, watcher);
  }

  setView(sheet: string, view: ViewState): void {
    this.version.workbook?.setView(sheet, view);
  }

  async followLocale(): Promise<void> {
    await this.exclusively(() => this.workbook.setLocale(configuredLocale()));
    this.announce();
  }

  /** Runs `work` while no edit, undo or save is under way. Those that come meanwhile wait. */
  exclusively<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** False if that version is gone: the file was reloaded, or the history has forgotten it. */
  async restore(version: Version): Promise<boolean> {
    if (version.workbook !== this.version.workbook || !(await this.workbook.moveTo(version.stateId))) return false;
    this.version = version;
    this.announce();
    return true;
  }

  dispose(): void {
    this.version.workbook?.dispose();
    this.disposed.fire();
    for (const emitter of [this.changed, this.edited, this.revisited, this.disposed]) emitter.dispose();
  }

  private async edit(
    operations: readonly Operation[],
    confirmed: readonly string[] | undefined,
    label: string,
    selection: EditorSelection | undefined,
  ): Promise<OperationResult[]> {
    await this.whenLoaded();
    const before = this.version;
    try {
      const { results, stateId } = await withLateProgress(label, (watcher) =>
        this.workbook.apply(operations, confirmed, watcher),
      );
      if (stateId === before.stateId) return results;
      const after = { ...before, stateId };
      this.version = after;
      const undo = (): Promise<void> => this.revisit(before, selection);
      this.edited.fire({ document: this, label, undo, redo: () => this.revisit(after, selection) });
      return results;
    } finally {
      this.announce();
    }
  }

  private async revisit(version: Version, selection: EditorSelection | undefined): Promise<void> {
    if (!(await this.exclusively(() => this.restore(version))))
      void vscode.window.showInformationMessage("That step is no longer in the undo history.");
    else if (selection) this.revisited.fire(selection);
  }

  private setLoadState(load: LoadState): void {
    this.load = load;
    this.announce();
  }

  /** Has the editors ask again for what they show. */
  announce(): void {
    this.revision++;
    this.changed.fire();
  }
}
