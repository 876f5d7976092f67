import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import { totalLength } from "../../protocol/bytes";
import { QuireError } from "../../protocol/errors";
import { parseXml, type XmlElement } from "../xml";
import type { ZipArchive } from "../zip";
import { CellAllowance } from "./cells/cell-allowance";
import type { CellTables } from "./cells/cell-reader";
import { readDynamicMarks } from "./cells/dynamic-arrays";
import { StringReader } from "./cells/read-strings";
import { readErrorMarks } from "./cells/rich-errors";
import { readColumns } from "./columns";
import { unlessDamaged } from "./damage";
import { decodeEscapes } from "./escaped-text";
import type { WorkbookReading } from "./feature";
import { readNames } from "./names";
import type { Package } from "./package/package";
import type { Part } from "./package/part";
import { readSettings } from "./settings";
import type { SheetSource } from "./source";
import { readStyles } from "./styles/read-styles";
import { Stylesheet } from "./styles/stylesheet";
import { readTheme } from "./theme";
import { readView } from "./views";

export function workbookPartOf(file: Package): Part {
  const part = file.root.related("officeDocument") ?? file.part("xl/workbook.xml");
  if (part?.name.endsWith(".bin")) {
    throw new QuireError("This is a binary Excel workbook (.xlsb). Save it as .xlsx in Excel to open it here.");
  }
  if (part?.xml.name !== "workbook") throw new QuireError("This zip file holds no spreadsheet.");
  return part;
}

/** Reads all that the sheets' content depends on. */
export function readOutline(file: Package, workbook: Workbook): WorkbookReading {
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

export function partOfSheet(book: WorkbookReading, sheet: Sheet): Part | undefined {
  return book.package.part((sheet.source as SheetSource).partName ?? "");
}

export function cellTablesOf(book: WorkbookReading, archive: ZipArchive): CellTables {
  const { workbook } = book;
  return {
    strings: new StringReader(workbook.pools.strings, book.styles.palette),
    cells: new CellAllowance(totalLength(archive.entries.map(({ packed }) => packed))),
    formatCount: Math.max(1, book.styles.list("cellXfs").length),
    dynamicMarks: unlessDamaged(() => readDynamicMarks(book.part)) ?? [],
    errorMarks: unlessDamaged(() => readErrorMarks(book.part)) ?? new Map(),
    dateSystem: workbook.settings.dateSystem === "1904" ? "1904" : "1900",
  };
}

/** Reads what precedes a sheet's rows. */
export function readSheetHead(book: WorkbookReading, sheet: Sheet, part: Part, text: string): void {
  const head = { book, sheet, part, xml: parseXml(text, part.name).root };
  readView(head);
  readColumns(head);
}
