import { setTimeout as delay } from "node:timers/promises";
import * as vscode from "vscode";
import { QuireError } from "../protocol/errors";
import { type FileFormat, formatOfName } from "../protocol/file-format";
import type { Backup, UnsavedEdits } from "./backup";
import type { Version, WorkbookDocument } from "./document";
import { exists, fingerprint, fingerprintOfFile, readBytes, releaseBytes, writeBytes } from "./files";
import { fileNameOf, plainText, reportError } from "./messages";
import { signalOf } from "./progress";
import type { FileBytes } from "./remote-workbook";

/** Other programs write in several steps; wait for the last. */
const SETTLE_MS = 200;
/** A file that takes longer to read gets its editor meanwhile. */
const QUICK_READ_MS = 20;

const KEEP_BOTH = "Keep Both";
const RELOAD = "Discard My Edits";
const OVERWRITE = "Overwrite";

/** Ties a document to its file: saving, reverting, backups, and changes made by others. */
export class DocumentFile implements vscode.Disposable {
  /** The fingerprint of the file as we last read or wrote it. */
  private known = Promise.resolve("");
  /** The version that equals that file. After a hot exit there is none. */
  private saved: Version | undefined;
  /** The fingerprint of someone else's version that the user has been asked about. */
  private askedAbout: string | undefined;
  /** The file's bytes, which the document needs until it is opened again or closed. */
  private loaded: FileBytes | undefined;
  private acceptedLosses = new Set<string>();
  private watcher: vscode.FileSystemWatcher | undefined;
  private settling: NodeJS.Timeout | undefined;

  constructor(
    readonly document: WorkbookDocument,
    private backup: Backup,
    private readonly revealEditor: () => Promise<void>,
  ) {}

  get isDirty(): boolean {
    const { version } = this.document;
    return version.workbook !== this.saved?.workbook || version.stateId !== this.saved?.stateId;
  }

  /** Opens the file as it is. A new workbook has no file, and starts from `newContent`. */
  async open(newContent: Uint8Array = new Uint8Array()): Promise<void> {
    const { uri } = this.document;
    const bytes = uri.scheme === "untitled" ? newContent : readBytes(uri);
    await Promise.race([bytes, delay(QUICK_READ_MS)]);
    this.load(bytes);
  }

  /** Follows changes that others make to the file. */
  watch(): void {
    const { document } = this;
    if (document.uri.scheme === "untitled") return;
    // A pattern can't name a file whose name holds glob characters, so watch its folder.
    this.watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(document.uri, ".."), "*"),
    );
    // Unlike `path`, this has one spelling of a drive letter.
    for (const listen of [this.watcher.onDidChange, this.watcher.onDidCreate])
      listen((uri) => uri.fsPath === document.uri.fsPath && this.checkSoon());
  }

  /** Goes on from edits that were made in another editor, taking over their backup if they have one. */
  resume({ bytes, madeOn }: UnsavedEdits, backup = this.backup): void {
    if (backup !== this.backup) void this.backup.discard();
    this.backup = backup;
    this.known = Promise.resolve(madeOn);
    this.document.open(bytes);
    this.replaceLoaded(undefined);
    if (this.document.uri.scheme !== "untitled") this.checkSoon();
  }

  async unsavedEdits(): Promise<UnsavedEdits> {
    const madeOn = this.known;
    return { bytes: await this.document.workbook.backUp(), madeOn: await madeOn };
  }

  /** Edits wait for the save, because VS Code marks whatever came before its end as saved. */
  save(token: vscode.CancellationToken): Promise<void> {
    const { document } = this;
    return document.exclusively(async () => {
      await this.confirmLosses(document.uri, undefined);
      const bytes = await document.workbook.save(undefined);
      const theirs = await this.foreignVersion();
      if (theirs && !(await this.mayReplace(theirs.bytes))) return;
      if (token.isCancellationRequested) throw new vscode.CancellationError();
      await writeBytes(document.uri, bytes);
      this.known = fingerprint(bytes).finally(() => releaseBytes(document.uri, bytes));
      this.saved = document.version;
      void this.backup.discard();
    });
  }

  saveAs(destination: vscode.Uri, token: vscode.CancellationToken): Promise<void> {
    const format = formatOfName(destination.path);
    if (!format)
      throw new QuireError(`End the name "${fileNameOf(destination)}" in .xlsx or .ods, to choose a format.`);
    return this.document.exclusively(async () => {
      await this.confirmLosses(destination, format);
      const bytes = await this.document.workbook.save(format, { signal: signalOf(token) });
      await writeBytes(destination, bytes);
      releaseBytes(destination, bytes);
    });
  }

  revert(): Promise<void> {
    const { document } = this;
    return document.exclusively(async () => {
      void this.backup.discard();
      if (document.uri.scheme === "untitled") return this.open();
      const bytes = await readBytes(document.uri);
      // Going back in the history, where that is possible, keeps the undo steps from before the last save working.
      const unchanged = document.state.load.phase === "ready" && (await fingerprint(bytes)) === (await this.known);
      if (unchanged && this.saved && (await document.restore(this.saved))) releaseBytes(document.uri, bytes);
      else this.load(bytes);
    });
  }

  /** Reads the file again because the way to read it has changed. Unsaved edits are never given up for that. */
  reread(): Promise<void> {
    return this.document.exclusively(async () => {
      if (!this.isDirty) await this.open();
    });
  }

  async backUp(token: vscode.CancellationToken): Promise<vscode.CustomDocumentBackup> {
    const { backup } = this;
    await backup.write(() => {
      if (token.isCancellationRequested) throw new vscode.CancellationError();
      return this.unsavedEdits();
    });
    // VS Code also deletes a backup when a newer one replaces it, and that one has the same place.
    return { id: backup.id, delete: () => void (this.isDirty || backup.discard()) };
  }

  /** VS Code disposes of a document only when its edits have been saved or given up. */
  dispose(): void {
    clearTimeout(this.settling);
    this.watcher?.dispose();
    this.replaceLoaded(undefined);
    void this.backup.discard();
  }

  private load(bytes: FileBytes): void {
    this.document.open(bytes);
    this.replaceLoaded(bytes);
    // Hashing can wait until the rows are on screen. Bytes that never came, or are gone, match no file.
    const hash = (): Promise<string> =>
      Promise.resolve(bytes)
        .then(fingerprint)
        .catch(() => "");
    this.known = this.document.whenLoaded().then(hash, hash);
    this.saved = this.document.version;
  }

  private replaceLoaded(bytes: FileBytes | undefined): void {
    Promise.resolve(this.loaded).then(
      (old) => old && releaseBytes(this.document.uri, old),
      () => {},
    );
    this.loaded = bytes;
  }

  private async confirmLosses(destination: vscode.Uri, format: FileFormat | undefined): Promise<void> {
    const losses = await this.document.workbook.losses(format);
    if (losses.length === 0 || (!format && losses.every((loss) => this.acceptedLosses.has(loss)))) return;
    const detail = losses.map((loss) => `\u2022 ${loss}`).join("\n");
    const question = `Some of this workbook can't be carried over to ${fileNameOf(destination)}.`;
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, "Save Anyway")))
      throw new vscode.CancellationError();
    if (!format) this.acceptedLosses = new Set(losses);
  }

  /** What is on disk, if someone else has written it. A deleted file is no conflict: saving brings it back. */
  private async foreignVersion(): Promise<{ bytes: Uint8Array; print: string } | undefined> {
    if ((await fingerprintOfFile(this.document.uri).catch(() => undefined)) === (await this.known)) return undefined;
    const bytes = await readBytes(this.document.uri).catch(() => undefined);
    const print = bytes && (await fingerprint(bytes));
    return bytes && print && print !== (await this.known) ? { bytes, print } : undefined;
  }

  private checkSoon(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.followDisk().catch(reportError), SETTLE_MS);
  }

  private async followDisk(): Promise<void> {
    const conflict = await this.document.exclusively(async () => {
      const theirs = await this.foreignVersion();
      if (theirs && !this.isDirty) this.load(theirs.bytes);
      return this.isDirty ? theirs : undefined;
    });
    if (!conflict || conflict.print === this.askedAbout) return;
    this.askedAbout = conflict.print;
    const choice = await this.askAboutConflict(false);
    // The question may have waited a long time, and been settled by a save or revert.
    if (!choice || (await this.foreignVersion())?.print !== conflict.print) return;
    if (choice === OVERWRITE) {
      this.known = Promise.resolve(conflict.print);
      await vscode.workspace.save(this.document.uri);
      return;
    }
    if (choice === KEEP_BOTH) await this.saveCopy();
    await this.revealEditor();
    await vscode.commands.executeCommand("workbench.action.files.revert");
  }

  /** During a save: true to write over `theirs`, false if the document now holds their version. */
  private async mayReplace(theirs: Uint8Array): Promise<boolean> {
    const choice = await this.askAboutConflict(true);
    if (!choice) throw new vscode.CancellationError();
    if (choice === KEEP_BOTH) await this.saveCopy();
    if (choice !== OVERWRITE) this.load(theirs);
    return choice === OVERWRITE;
  }

  private async askAboutConflict(modal: boolean): Promise<string | undefined> {
    const question = `${this.document.name} has changed on disk, and you have unsaved edits. Keep Both saves yours as a copy.`;
    return vscode.window.showWarningMessage(plainText(question), { modal }, KEEP_BOTH, RELOAD, OVERWRITE);
  }

  private async saveCopy(): Promise<void> {
    const { uri, workbook } = this.document;
    const numbered = (number: number): vscode.Uri =>
      uri.with({ path: uri.path.replace(/(\.[^./]*)?$/, ` (my edits${number > 1 ? ` ${number}` : ""})$1`) });
    let number = 1;
    while (await exists(numbered(number))) number++;
    await writeBytes(numbered(number), await workbook.save(undefined));
    void vscode.window.showInformationMessage(plainText(`Your version is in ${fileNameOf(numbered(number))}.`));
  }
}
