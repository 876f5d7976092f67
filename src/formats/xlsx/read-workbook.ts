import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import { totalLength } from "../../protocol/bytes";
import { QuireError } from "../../protocol/errors";
import type { ReadTask } from "../format";
import { loadFeatures } from "../on-demand";
import { parseXml, type XmlElement } from "../xml";
import type { ZipArchive } from "../zip";
import { CellAllowance } from "./cells/cell-allowance";
import type { CellTables } from "./cells/cell-reader";
import { readDynamicMarks } from "./cells/dynamic-arrays";
import { RowsReader } from "./cells/read-rows";
import { StringReader, sharedStringsOf } from "./cells/read-strings";
import { readErrorMarks } from "./cells/rich-errors";
import { readColumns } from "./columns";
import { unlessDamaged } from "./damage";
import { decodeEscapes } from "./escaped-text";
import type { SheetReading, WorkbookReading } from "./feature";
import { FEATURES, featuresFor } from "./features";
import { readNames } from "./names";
import { Package } from "./package/package";
import type { Part } from "./package/part";
import { readSettings } from "./settings";
import type { SheetSource, StoredFile } from "./source";
import { readStyles } from "./styles/read-styles";
import { Stylesheet } from "./styles/stylesheet";
import { readTheme } from "./theme";
import { readView } from "./views";

const SHOWN_EARLY_FROM_BYTES = 1_000_000;

export function workbookPartOf(file: Package): Part {
  const part = file.root.related("officeDocument") ?? file.part("xl/workbook.xml");
  if (part?.name.endsWith(".bin")) {
    throw new QuireError("This is a binary Excel workbook (.xlsb). Save it as .xlsx in Excel to open it here.");
  }
  if (part?.xml.name !== "workbook") throw new QuireError("This zip file holds no spreadsheet.");
  return part;
}

export async function readWorkbook(archive: ZipArchive, workbook: Workbook, task: ReadTask): Promise<StoredFile> {
  const book = readOutline(new Package(archive), workbook);
  const tables: CellTables = {
    strings: new StringReader(workbook.pools.strings, book.styles.palette),
    cells: new CellAllowance(totalLength(archive.entries.map(({ packed }) => packed))),
    formatCount: Math.max(1, book.styles.list("cellXfs").length),
    dynamicMarks: unlessDamaged(() => readDynamicMarks(book.part)) ?? [],
    errorMarks: unlessDamaged(() => readErrorMarks(book.part)) ?? new Map(),
    dateSystem: workbook.settings.dateSystem === "1904" ? "1904" : "1900",
  };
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
  const partOf = (sheet: Sheet): Part | undefined => book.package.part((sheet.source as SheetSource).partName ?? "");
  const prefetch = (sheet?: Sheet): void => void (sheet?.kind === "worksheet" && partOf(sheet)?.prefetch());
  prefetch(sheets[0]);
  const stringsPart = sharedStringsOf(book.part);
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
    const part = partOf(sheet);
    if (!part || sheet.kind === "other") continue;
    if (sheet.kind === "worksheet") {
      let headRead = false;
      const readHead = (text: string): void => {
        const head = { book, sheet, part, xml: parseXml(text, part.name).root };
        readView(head);
        readColumns(head);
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

/** Reads all that the sheets' content depends on. */
function readOutline(file: Package, workbook: Workbook): WorkbookReading {
  const part = workbookPartOf(file);
  const xmlOf = (kind: string): XmlElement | undefined =>
    part.related(kind)?.size ? part.related(kind)?.xml : undefined;
  workbook.family = "xlsx";
  workbook.theme = readTheme(unlessDamaged(() => xmlOf("theme")));
  const book = { workbook, package: file, part, styles: new Stylesheet(xmlOf("styles"), workbook.theme) };
  readStyles(book.styles, workbook);
  readSheetList(book);
  readSettings(book);
  readNames(book);
  return book;
}

function readSheetList({ workbook, part }: WorkbookReading): void {
  const elements = part.xml.child("sheets")?.elements("sheet") ?? [];
  if (elements.length === 0) throw new QuireError("The file is damaged: it lists no sheets.", "damaged");
  elements.forEach((element, index) => {
    const sheet = workbook.addSheet(decodeEscapes(element.attribute("name") ?? `Sheet${index + 1}`));
    const relationship = part.relationship(element.attribute("id"));
    const state = element.attribute("state");
    sheet.kind =
      relationship?.kind === "worksheet" ? "worksheet" : relationship?.kind === "chartsheet" ? "chart" : "other";
    if (sheet.kind !== "other" && !relationship?.part) {
      throw new QuireError(`The file is damaged: the sheet "${sheet.name}" is missing from it.`, "damaged");
    }
    sheet.visibility = state === "hidden" || state === "veryHidden" ? state : "visible";
    sheet.source = { sheetId: sheet.id, index, partName: relationship?.part?.name } satisfies SheetSource;
  });
  workbook.activeSheetId = workbook.sheets[part.xml.child("bookViews", "workbookView")?.number("activeTab") ?? 0]?.id;
}
