// All shared strings are read before any cell, and a million of them take longer than the editor needs to start.
// Writers list them in the order of their use, so the first rows can be shown from the first strings.
import { storedArea } from "../../model/extent";
import { Workbook } from "../../model/workbook";
import { WHOLE_SHEET } from "../../protocol/address";
import { QuireError } from "../../protocol/errors";
import { inChunks, type ZipArchive } from "../zip";
import { RowsReader } from "./cells/read-rows";
import { sharedStringsOf } from "./cells/read-strings";
import { Package } from "./package/package";
import type { Part } from "./package/part";
import { cellTablesOf, partOfSheet, readOutline, readSheetHead } from "./read-outline";

const STEP_BYTES = 16 * 1024;
const STRING_BYTES = 256 * 1024;
const SHEET_BYTES = 128 * 1024;

/** A workbook to show meanwhile, with the first rows of the active sheet. Undefined if their strings come later. */
export async function readFirstRows(archive: ZipArchive): Promise<Workbook | undefined> {
  const workbook = new Workbook();
  try {
    return (await readInto(workbook, archive)) ? workbook : undefined;
  } catch (error) {
    // The reading of the whole file will say what is wrong with it.
    if (error instanceof QuireError) return undefined;
    throw error;
  }
}

async function readInto(workbook: Workbook, archive: ZipArchive): Promise<boolean> {
  const book = readOutline(new Package(archive), workbook);
  const sheet = workbook.activeSheet;
  const stringsPart = sharedStringsOf(book.part);
  const part = partOfSheet(book, sheet);
  if (!stringsPart || !part || sheet.kind !== "worksheet") return false;
  const tables = cellTablesOf(book, archive);
  for await (const done of tables.strings.readShared(stringsPart, smallChunksOf(stringsPart)))
    if (done >= STRING_BYTES) break;
  const reader = new RowsReader(sheet, part, tables, (text) => readSheetHead(book, sheet, part, text));
  let wholeRows = 0;
  for await (const done of reader.read(smallChunksOf(part))) {
    if (tables.strings.lacksOne) break;
    // The last row may be cut short.
    wholeRows = storedArea(sheet.cells)?.bottom ?? 0;
    if (done >= SHEET_BYTES) break;
  }
  sheet.cells.clear({ ...WHOLE_SHEET, top: wholeRows });
  return wholeRows > 0;
}

async function* smallChunksOf(part: Part): AsyncGenerator<Uint8Array> {
  for await (const chunk of part.chunks()) yield* inChunks(chunk, STEP_BYTES);
}
