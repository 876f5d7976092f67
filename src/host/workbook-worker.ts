import { Worker } from "node:worker_threads";
import { Channel } from "../protocol/channel";
import { CancelledError, messageOf, QuireError } from "../protocol/errors";
import type { CsvOptions, CsvReading } from "../protocol/inspect/csv";
import {
  CANCEL_SLOTS,
  given,
  handedOver,
  type WorkerHostMethods,
  type WorkerMethods,
  type WorkerSetup,
} from "../protocol/worker-messages";

/** How a caller follows and cancels long work. */
export interface Watcher {
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

export interface WorkerOptions {
  readonly script: string;
  readonly name: string;
  readonly locale: string;
  readonly memoryLimit: number;
  readonly csv?: CsvOptions;
  readFile(path: string): Promise<Uint8Array>;
  csvOptionsOf?(path: string): CsvOptions | undefined;
  onReadInDoubt?(path: string, reading: CsvReading): void;
  /** Given if a page is waiting to show the workbook. */
  onShowable?(): void;
}

export type WorkerChannel = Channel<WorkerHostMethods, WorkerMethods>;

/** Work that ignores its cancellation for this long is stopped with its thread. */
const CANCEL_GRACE_MS = 3000;
const STACK_MB = 64;

/** The thread that holds one workbook. */
export class WorkbookWorker {
  readonly channel: WorkerChannel;
  /** Why the thread has ended, once it has. */
  ended: Error | undefined;
  private readonly thread: Worker;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(CANCEL_SLOTS * Int32Array.BYTES_PER_ELEMENT));
  private readonly watchers = new Map<number, Watcher>();
  private lastTask = 0;

  constructor(options: WorkerOptions) {
    const { script, name, locale, csv, memoryLimit, readFile, onShowable } = options;
    const workerData: WorkerSetup = { name, locale, csv, cancelled: this.cancelled.buffer };
    const resourceLimits = { maxOldGenerationSizeMb: memoryLimit, stackSizeMb: STACK_MB };
    this.thread = new Worker(script, { workerData, resourceLimits });
    this.channel = new Channel<WorkerHostMethods, WorkerMethods>(
      (message) =>
        this.ended ? this.channel.abandon(this.ended) : this.thread.postMessage(message, handedOver(message)),
      {
        progress: ({ task, fraction }) => this.watchers.get(task)?.onProgress?.(fraction),
        showable: () => onShowable?.(),
        readFile: async (path) => given(await readFile(path)),
        csvOptionsOf: (path) => options.csvOptionsOf?.(path),
        readInDoubt: ({ path, reading }) => options.onReadInDoubt?.(path, reading),
      },
    );
    this.thread.on("message", (message) => this.channel.receive(message));
    this.thread.on("exit", () => this.end(new QuireError("The workbook's worker stopped unexpectedly.")));
    this.thread.on("error", (error: NodeJS.ErrnoException) => {
      const outOfMemory = `This needs more memory than the ${memoryLimit} MB that the setting quire.memoryLimit allows.`;
      const crashed = `The workbook's worker crashed: ${messageOf(error)}`;
      this.end(new QuireError(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory : crashed));
    });
  }

  /** Makes a call under a task number, through which `watcher` follows and cancels it. */
  async watched<T>(watcher: Watcher, call: (channel: WorkerChannel, task: number) => Promise<T>): Promise<T> {
    if (watcher.signal?.aborted) throw new CancelledError();
    const task = ++this.lastTask;
    let deadline: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.cancelled, task % CANCEL_SLOTS, task);
      deadline = setTimeout(() => this.end(new CancelledError()), CANCEL_GRACE_MS);
    };
    watcher.signal?.addEventListener("abort", cancel);
    this.watchers.set(task, watcher);
    try {
      return await call(this.channel, task);
    } finally {
      clearTimeout(deadline);
      watcher.signal?.removeEventListener("abort", cancel);
      this.watchers.delete(task);
    }
  }

  /** Stops the thread, which frees its memory, and fails the calls that wait for it. */
  end(reason: Error = new CancelledError()): void {
    this.ended ??= reason;
    void this.thread.terminate();
    this.channel.abandon(this.ended);
  }
}
