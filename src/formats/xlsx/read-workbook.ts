import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import type { ReadTask } from "../format";
import { loadFeatures } from "../on-demand";
import type { ZipArchive } from "../zip";
import { RowsReader } from "./cells/read-rows";
import { sharedStringsOf } from "./cells/read-strings";
import { unlessDamaged } from "./damage";
import type { SheetReading } from "./feature";
import { FEATURES, featuresFor } from "./features";
import { readFirstRows } from "./first-rows";
import { Package } from "./package/package";
import type { Part } from "./package/part";
import { cellTablesOf, partOfSheet, readOutline, readSheetHead } from "./read-outline";
import type { SheetSource, StoredFile } from "./source";
import { readView } from "./views";

const SHOWN_EARLY_FROM_BYTES = 1_000_000;
const SLOW_STRINGS_BYTES = 8_000_000;

export async function readWorkbook(archive: ZipArchive, workbook: Workbook, task: ReadTask): Promise<StoredFile> {
  const book = readOutline(new Package(archive), workbook);
  const stringsPart = sharedStringsOf(book.part);
  if (task.showFirstRows && stringsPart && stringsPart.size > SLOW_STRINGS_BYTES) {
    const firstRows = await readFirstRows(archive);
    if (firstRows) await task.showFirstRows(firstRows);
  }
  const tables = cellTablesOf(book, archive);
  const total = archive.entries.reduce((sum, entry) => sum + entry.size, 1);
  let done = 0;
  const follow = async (part: Part, reading: AsyncIterable<number>, onChunk?: () => void): Promise<void> => {
    for await (const bytes of reading) {
      task.progress(Math.min(1, (done + bytes) / total));
      onChunk?.();
    }
    done += part.size;
  };
  const sheets = [...new Set([workbook.activeSheet, ...workbook.sheets])];
  const prefetch = (sheet?: Sheet): void => void (sheet?.kind === "worksheet" && partOfSheet(book, sheet)?.prefetch());
  prefetch(sheets[0]);
  if (stringsPart?.size) await follow(stringsPart, tables.strings.readShared(stringsPart));

  const readings: SheetReading[] = [];
  let shown = false;
  const show = (): void => {
    if (!shown) task.showable();
    shown = true;
  };
  for (const [index, sheet] of sheets.entries()) {
    prefetch(sheets[index + 1]);
    const source = sheet.source as SheetSource;
    const part = partOfSheet(book, sheet);
    if (!part || sheet.kind === "other") continue;
    if (sheet.kind === "worksheet") {
      let headRead = false;
      const readHead = (text: string): void => {
        readSheetHead(book, sheet, part, text);
        headRead = true;
      };
      const reader = new RowsReader(sheet, part, tables, readHead);
      // A small sheet is better shown whole, with its merges and pictures.
      await follow(part, reader.read(), part.size > SHOWN_EARLY_FROM_BYTES ? show : undefined);
      const rows = reader.result();
      if (!headRead) readHead(rows.shell);
      sheet.source = { ...source, rows };
      part.useXml(rows.shell);
    }
    const reading = { book, sheet, part, xml: part.xml };
    if (sheet.kind === "chart") readView(reading);
    readings.push(reading);
    const features = await loadFeatures(FEATURES, [reading]);
    for (const feature of featuresFor(sheet, features)) unlessDamaged(() => feature.readSheet?.(reading));
    if (total - done > SHOWN_EARLY_FROM_BYTES) show();
  }
  for (const feature of await loadFeatures(FEATURES, readings)) await feature.readWorkbook?.(book);
  show();
  const { sharedCount, inlineMarkup } = tables.strings;
  return { archive, formatCount: tables.formatCount, sharedCount, inlineMarkup };
}
