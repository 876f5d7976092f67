import { join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { RemoteWorkbook } from "../../../src/host/remote-workbook";
import { bundledEngine } from "../../support/bundle";
import { sessionWith, valuesOf } from "../../support/workbook";

const script = join(bundledEngine(), "dist", "engine", "worker.mjs");
const set = (cell, value) => [{ op: "setCells", at: `Sheet1!${cell}`, rows: [[value]] }];
const firstRow = async (workbook) =>
  (await workbook.query("readCells", { range: "Sheet1!1:1" })).cells.map(({ value }) => value);

let workbook;
afterEach(() => workbook.dispose());

async function start(bytes, memoryLimit = 512) {
  const options = { script, name: "a.xlsx", locale: "en-US", memoryLimit, onShowable() {} };
  workbook = new RemoteWorkbook(bytes ?? (await (await sessionWith([[1, "=A1*2"]])).save()), options);
  await workbook.loaded;
}

test("edits and the undo history survive the worker's death", async () => {
  await start();
  const { stateId: first } = await workbook.apply(set("A1", 5));
  const { stateId: second } = await workbook.apply(set("A1", 7));
  await workbook.moveTo(first);
  await workbook.worker.thread.terminate();
  expect(await firstRow(workbook)).toEqual([5, 10]);
  await workbook.moveTo(second);
  expect(await firstRow(workbook)).toEqual([7, 14]);
});

test("a save that the worker's death cuts short fails, and the next one has the edits", async () => {
  await start();
  await workbook.apply(set("A1", 5));
  const { thread } = workbook.worker;
  // The request never arrives, so the worker can't finish first.
  thread.postMessage = () => void thread.terminate();
  await expect(workbook.save(undefined)).rejects.toThrow("stopped unexpectedly");
  const saved = await WorkbookSession.open(await workbook.save(undefined), { name: "a.xlsx" });
  expect(valuesOf(saved, "Sheet1!A1:B1")).toEqual([[5, 10]]);
});

test("an edit that runs out of memory is refused, and those before it stay", async () => {
  await start(undefined, 64);
  await workbook.apply(set("A1", 5));
  const greedy = set("A2", '=UPPER(REPT("x",30000)&SEQUENCE(100000))');
  await expect(workbook.apply(greedy)).rejects.toThrow("more memory than the 64 MB");
  expect(await firstRow(workbook)).toEqual([5, 10]);
});

test("a cancelled edit changes nothing", async () => {
  await start();
  const cancellation = new AbortController();
  const rows = Array.from({ length: 300_000 }, (_, row) => [`${row}%`]);
  const watcher = { signal: cancellation.signal, onProgress: () => cancellation.abort() };
  await expect(workbook.apply([{ op: "setCells", at: "Sheet1!A1", rows }], undefined, watcher)).rejects.toThrow(
    "Cancelled",
  );
  expect(await firstRow(workbook)).toEqual([1, 2]);
});

test("a file that can't be read answers everything with the reason", async () => {
  await expect(start(Buffer.from("a,b\n1,2\n"))).rejects.toThrow("CSV");
  await expect(workbook.save(undefined)).rejects.toThrow("CSV");
});

test("an unedited workbook gives its file again and again, and can still be edited", async () => {
  const file = await (await sessionWith([[1, "=A1*2"]])).save();
  await start(file);
  expect(await workbook.save(undefined)).toEqual(file);
  expect(await workbook.backUp()).toEqual(file);
  await workbook.apply(set("A1", 5));
  const saved = await WorkbookSession.open(await workbook.save(undefined), { name: "a.xlsx" });
  expect(valuesOf(saved, "Sheet1!A1:B1")).toEqual([[5, 10]]);
});
