import type { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { positionOfKey, WHOLE_SHEET } from "../../../protocol/address";
import { cellArea } from "../../../protocol/area";
import { formatRemnants, type Remnant, Sieve } from "../../remnants";
import type { XmlElement } from "../../xml";
import { unlessDamaged } from "../damage";
import { legacyDrawingOf, noteShapes } from "../notes/note-shapes";
import { Package } from "../package/package";
import type { Part } from "../package/part";
import { workbookPartOf } from "../read-outline";
import type { CellSource, SheetSource, StoredFile } from "../source";
import { FORMAT_MARKUP, PROPERTIES_MARKUP, SHEET_MARKUP, WORKBOOK_MARKUP } from "./known-markup";
import { PartContents } from "./part-contents";

/** The user's words for elements and kinds of relationship. The rest go by their names in the file. */
const WORDS = new Map(
  Object.entries({
    rowBreaks: "page breaks",
    colBreaks: "page breaks",
    pageSetup: "print options",
    headerFooter: "headers and footers",
    legacyDrawingHF: "headers and footers",
    picture: "background picture",
    protectedRanges: "editable ranges",
    ignoredErrors: "ignored errors",
    sortState: "sort order",
    customSheetViews: "custom views",
    customWorkbookViews: "custom views",
    controls: "form controls",
    oleObjects: "embedded objects",
    dataConsolidate: "consolidation",
    dataValidations: "validation options",
    scenarios: "scenario options",
    threadedComment: "comment threads",
    pivotTable: "pivot table",
    workbookProtection: "protection password",
    fileSharing: "write protection",
    externalReferences: "links to other workbooks",
    vbaProject: "macros",
    connections: "data connections",
    "custom-properties": "document properties",
  }),
);

/** The size that Excel gives the box of a new note, on Windows and on macOS, in tens of points. */
const USUAL_NOTE_BOXES = ["11 6", "10 6"];

const [ofWorkbook, ofProperties, ofSheet, ofFormat] = [
  WORKBOOK_MARKUP,
  PROPERTIES_MARKUP,
  SHEET_MARKUP,
  FORMAT_MARKUP,
].map((known) => new Sieve(known));

/** What an xlsx file holds beyond `workbook`, which was read from it. */
export function remnantsOf({ archive }: StoredFile, workbook: Workbook): Remnant[] {
  const file = new Package(archive);
  const book = workbookPartOf(file);
  const styles = unlessDamaged(() => book.related("styles")?.xml);
  const list = (name: string): XmlElement[] => styles?.child(name)?.elements() ?? [];
  const parts = new PartContents(list("dxfs"));
  const [formats, fonts] = [list("cellXfs"), list("fonts")];
  const restOfFormat = (id: number): string =>
    ofFormat.rest(formats[id], (_, name, value) =>
      name === "fontId" ? ofFormat.rest(fonts[Number(value)]) : undefined,
    );
  const sheets = workbook.sheets.flatMap((sheet) => {
    const { partName = "", rows } = sheet.source as SheetSource;
    const part = file.part(partName);
    if (rows) part?.useXml(rows.shell);
    const found = part?.size ? (unlessDamaged(() => [...sheetRemnants(sheet, part, parts)]) ?? []) : [];
    const all = [...found, ...cellRemnants(sheet), ...formatRemnants(sheet, restOfFormat)];
    return all.map((remnant) => ({ ...remnant, sheet: sheet.name }));
  });
  return [...sheets, ...packageRemnants(file, parts), ...partRemnants(book, ofWorkbook, parts)];
}

function wordsFor(name: string): string {
  return WORDS.get(name) ?? `setting ${name}`;
}

function* packageRemnants(file: Package, parts: PartContents): Iterable<Remnant> {
  for (const link of parts.unnamed(file.root)) {
    const isProperties = link.kind.endsWith("properties") && link.kind !== "custom-properties";
    const filled = (unlessDamaged(() => isProperties && link.part?.xml.elements()) || []).filter(({ text }) => text);
    const content = filled
      .map((element) => ofProperties.rest(element))
      .sort()
      .join("");
    yield isProperties
      ? { what: "document properties", content }
      : { what: wordsFor(link.kind), content: parts.ofTarget(link) };
  }
  const reachable = file.reachable();
  for (const part of file.allParts())
    if (!reachable.has(part) && !/\.rels$|^\[Content_Types\]/i.test(part.name))
      yield { what: "part", name: part.name, content: parts.of(part) };
}

function* partRemnants(part: Part, sieve: Sieve, parts: PartContents): Iterable<Remnant> {
  for (const child of part.xml.elements()) {
    const name = child.name === "AlternateContent" ? (child.elements()[0]?.elements()[0] ?? child).name : child.name;
    yield { what: wordsFor(name), content: sieve.rest(child, parts.resolverFor(part)) };
  }
  for (const link of parts.unnamed(part)) {
    const name = link.kind === "pivotTable" ? link.part?.xml.attribute("name") : undefined;
    yield { what: link.kind === "theme" ? "theme" : wordsFor(link.kind), name, content: parts.ofTarget(link) };
  }
}

function* sheetRemnants(sheet: Sheet, part: Part, parts: PartContents): Iterable<Remnant> {
  if (sheet.kind === "other") return yield { what: "content", content: parts.of(part) };
  yield* partRemnants(part, ofSheet, parts);
  const defaults = part.xml.child("sheetFormatPr");
  if (defaults?.boolean("customHeight")) yield { what: "default row height", content: String(sheet.defaultRowHeight) };
  for (const { part: table } of part.relationships("table"))
    yield { what: "table", name: table?.xml.attribute("displayName"), content: parts.of(table) };
  const drawing = part.relationship(part.xml.child("drawing")?.attribute("id"))?.part;
  let behind = "";
  for (const anchor of drawing?.size ? drawing.xml.elements() : []) {
    const name = anchor.descendants("cNvPr")[0]?.attribute("name") ?? "";
    yield { what: "object", name, content: behind + parts.ofElement(anchor, drawing as Part) };
    behind = name;
  }
  const legacy = legacyDrawingOf(part, part.xml);
  if (legacy?.size) yield* legacyRemnants(legacy, parts);
}

function* legacyRemnants(drawing: Part, parts: PartContents): Iterable<Remnant> {
  const boxes = noteShapes(drawing);
  for (const [key, box] of boxes) {
    const { row, column } = positionOfKey(key);
    const tens = (side: string): number =>
      Math.round(Number(new RegExp(`(?<!-)${side}:\\s*([\\d.]+)pt`).exec(box.attribute("style") ?? "")?.[1]) / 10);
    const size = `${tens("width")} ${tens("height")}`;
    const fill = box.attribute("fillcolor") ?? "";
    const picture = parts.of(drawing.relationship(box.child("fill")?.attribute("relid"))?.part);
    const content =
      (USUAL_NOTE_BOXES.includes(size) ? "" : size) + (/^(#ffffe1|infoBackground)/i.test(fill) ? "" : fill) + picture;
    yield { what: "note box", area: cellArea(row, column), content };
  }
  const notes = new Set(boxes.values());
  for (const shape of drawing.xml.elements("shape"))
    if (!notes.has(shape))
      yield {
        what: "form controls",
        content: parts.ofElement(shape.child("ClientData") ?? shape, drawing) + shape.child("textbox")?.text,
      };
}

/** Pictures in cells, linked data types, phonetic guides. `cm` only marks a formula as one that spills. */
function cellRemnants(sheet: Sheet): Remnant[] {
  const found: Remnant[] = [];
  const sources = sheet.pools.cellSources as (CellSource | undefined)[];
  sheet.cells.forEachBlock(WHOLE_SHEET, (block, firstRow, column) =>
    block.sources?.forEach((id, offset) => {
      const source = sources[id];
      const isResult = block.formulaAt(offset) !== 0;
      const content = source && !isResult && source.attributes.replace(/ cm="\d+"/, "") + source.children;
      if (content) found.push({ what: "special content", area: cellArea(firstRow + offset, column), content });
    }),
  );
  return found;
}
