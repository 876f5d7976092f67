import { availableParallelism } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { csvReadingOf } from "../model/csv-source";
import type { Task } from "../model/task";
import { fillsItsBuffer } from "../protocol/bytes";
import { Channel } from "../protocol/channel";
import { CancelledError } from "../protocol/errors";
import type { Operation } from "../protocol/operations";
import type { QueryName } from "../protocol/queries";
import {
  CANCEL_SLOTS,
  type GivenFile,
  given,
  handedOver,
  type WorkerHostMethods,
  type WorkerMethods,
  type WorkerSetup,
} from "../protocol/worker-messages";
import { WorkbookSession } from "./session";

const PROGRESS_INTERVAL_MS = 150;
/** Loading keeps two cores busy, and so does a page that is starting. */
const CORES_FOR_BOTH = 4;
const PAGE_START_MS = 1000;
const PAINT_MS = 50;

const setup: WorkerSetup = workerData;
const cancelled = new Int32Array(setup.cancelled);
const session = new WorkbookSession({
  ...setup,
  replacesPlaceholders: true,
  readFile: async (path) => (await channel.request("readFile", path)).file,
  csvOptionsOf: (path) => channel.request("csvOptionsOf", path),
  onOpenedOther(path, workbook) {
    const reading = csvReadingOf(workbook);
    if (reading?.doubts.length) channel.notify("readInDoubt", { path, reading });
  },
});

function watched(task: number): Task {
  let reported = performance.now();
  return {
    progress(fraction) {
      if (Atomics.load(cancelled, task % CANCEL_SLOTS) === task) throw new CancelledError();
      const now = performance.now();
      if (now - reported < PROGRESS_INTERVAL_MS) return;
      reported = now;
      channel.notify("progress", { task, fraction });
    },
  };
}

/** The page takes a while to start, which is the time to load what it will ask for. */
function showable(): void {
  channel.notify("showable", null);
  void Promise.all([import("../queries"), import("../formula/calculator")]);
}

let onViewSent: (() => void) | undefined;

/** On a small machine, the rest of the file waits until the page has painted these rows. */
async function showFirstRows(): Promise<void> {
  showable();
  if (availableParallelism() >= CORES_FOR_BOTH) return;
  await new Promise((resume) => {
    setTimeout(resume, PAGE_START_MS);
    onViewSent = () => setTimeout(resume, PAINT_MS);
  });
  onViewSent = undefined;
}

/** A file that has just been written needs no copy. */
async function givenAway(file: Uint8Array): Promise<GivenFile> {
  return !session.holds(file) && fillsItsBuffer(file) ? { file } : given(file);
}

// The casts are safe: the session checks every operation and query against its schema.
const channel: Channel<WorkerMethods, WorkerHostMethods> = new Channel(
  (message) => parentPort?.postMessage(message, handedOver(message)),
  {
    async load({ file, task, hasPage }) {
      await session.load(file, { ...watched(task), showable, showFirstRows: hasPage ? showFirstRows : undefined });
      void import("../operations");
      return { format: session.format };
    },
    async apply({ operations, confirmed, task }) {
      const results = await session.apply(operations as Operation[], {
        confirmed,
        byHand: confirmed !== undefined,
        task: watched(task),
      });
      return { results, stateId: session.stateId };
    },
    preview: ({ operations, task }) => session.preview(operations as Operation[], watched(task)),
    moveTo: (stateId) => session.moveTo(stateId),
    async query({ name, params, task }) {
      const answer = await session.query(name as QueryName, params as never, watched(task));
      if (name === "gridView") onViewSent?.();
      return answer;
    },
    save: async ({ format, task }) => givenAway(await session.save(format, watched(task))),
    backUp: async (_) => givenAway(await session.backUp()),
    losses: ({ format }) => session.losses(format),
    setView: ({ sheet, view }) => session.setView(sheet, view),
    setLocale: (locale) => session.setLocale(locale),
  },
);

parentPort?.on("message", (message) => channel.receive(message));
