import { CancelledError } from "../protocol/errors";
import type { FileFormat } from "../protocol/file-format";
import type { OperationResult } from "../protocol/operations";
import type { QueryName, QueryParams, QueryResult } from "../protocol/queries";
import type { ViewState } from "../protocol/sheet";
import { given } from "../protocol/worker-messages";
import { type Watcher, WorkbookWorker, type WorkerChannel, type WorkerOptions } from "./workbook-worker";

/** A file, which may still be on its way from the disk. */
export type FileBytes = Uint8Array | Promise<Uint8Array>;

type JournalEntry = { operations: readonly unknown[] } | { stateId: number } | { locale: string };

/**
 * A workbook in a worker, which outlives that worker: the file's bytes and every change since are kept here,
 * and played into a new worker if the old one crashes or runs out of memory.
 */
export class RemoteWorkbook {
  /** Settles when the file has been read. */
  readonly loaded: Promise<{ format: FileFormat }>;
  private worker: WorkbookWorker;
  /** Calls wait for this: the worker has been given the file, and any changes that it missed. */
  private ready: Promise<unknown>;
  private readonly journal: JournalEntry[] = [];
  private disposed = false;

  constructor(
    private readonly bytes: FileBytes,
    private readonly options: WorkerOptions,
    watcher: Watcher = {},
  ) {
    this.worker = new WorkbookWorker(options);
    const copy = Promise.resolve(bytes).then(given);
    this.loaded = this.worker.watched(watcher, async (channel, task) =>
      channel.request("load", { ...(await copy), task, hasPage: options.onShowable !== undefined }),
    );
    this.ready = copy;
    this.loaded.catch((error: Error) => {
      this.disposed = true;
      this.worker.end(error);
    });
  }

  async apply(
    operations: readonly unknown[],
    confirmed: readonly string[] | undefined,
    watcher: Watcher = {},
  ): Promise<{ results: OperationResult[]; stateId: number }> {
    const outcome = await this.call(watcher, (channel, task) =>
      channel.request("apply", { operations, confirmed, task }),
    );
    this.journal.push({ operations });
    return outcome;
  }

  async moveTo(stateId: number): Promise<boolean> {
    const moved = await this.call({}, (channel) => channel.request("moveTo", stateId));
    this.journal.push({ stateId });
    return moved;
  }

  async setLocale(locale: string): Promise<void> {
    await this.call({}, (channel) => channel.request("setLocale", locale));
    this.journal.push({ locale });
  }

  preview(operations: readonly unknown[], watcher: Watcher = {}): Promise<OperationResult[]> {
    return this.call(watcher, (channel, task) => channel.request("preview", { operations, task }));
  }

  query<Name extends QueryName>(
    name: Name,
    params: QueryParams<Name>,
    watcher: Watcher = {},
  ): Promise<QueryResult<Name>> {
    const answer = this.call(watcher, (channel, task) => channel.request("query", { name, params, task }));
    return answer as Promise<QueryResult<Name>>;
  }

  async save(format: FileFormat | undefined, watcher: Watcher = {}): Promise<Uint8Array> {
    return (await this.call(watcher, (channel, task) => channel.request("save", { format, task }))).file;
  }

  async backUp(): Promise<Uint8Array> {
    return (await this.call({}, (channel) => channel.request("backUp", null))).file;
  }

  losses(format: FileFormat | undefined): Promise<string[]> {
    return this.call({}, (channel) => channel.request("losses", { format }));
  }

  setView(sheet: string, view: ViewState): void {
    this.worker.channel.notify("setView", { sheet, view });
  }

  dispose(): void {
    this.disposed = true;
    this.worker.end(new CancelledError());
  }

  private async call<T>(watcher: Watcher, request: (channel: WorkerChannel, task: number) => Promise<T>): Promise<T> {
    if (this.worker.ended && !this.disposed) {
      this.worker = new WorkbookWorker({ ...this.options, onShowable: undefined });
      this.ready = this.replay(this.worker);
    }
    await this.ready;
    return this.worker.watched(watcher, request);
  }

  private async replay(worker: WorkbookWorker): Promise<void> {
    try {
      await worker.watched({}, async (channel, task) => {
        await channel.request("load", { ...(await given(await this.bytes)), task });
        for (const entry of this.journal) {
          if ("operations" in entry) await channel.request("apply", { ...entry, task });
          else if ("stateId" in entry) await channel.request("moveTo", entry.stateId);
          else await channel.request("setLocale", entry.locale);
        }
      });
    } catch (error) {
      // A half-replayed workbook must never be saved; the next call starts again.
      worker.end(error as Error);
      throw error;
    }
  }
}
