import { forEachChangedBlock } from "../../model/changes";
import type { Sheet } from "../../model/sheet";
import type { Task } from "../../model/task";
import type { Workbook } from "../../model/workbook";
import type { FileFormat } from "../../protocol/file-format";
import { loadFeatures } from "../on-demand";
import { writeRows } from "./cells/write-rows";
import { StringWriter } from "./cells/write-strings";
import { writeColumns } from "./columns";
import { renameForExcel } from "./conversion/sheet-names";
import type { SheetWriting, WorkbookWriting } from "./feature";
import { FEATURES, featuresFor } from "./features";
import { setFormat } from "./file-kinds";
import { applyMoves } from "./moves";
import { writeNames } from "./names";
import { Package } from "./package/package";
import { workbookPartOf } from "./read-outline";
import { writeSettings } from "./settings";
import { writeSheetList } from "./sheet-list";
import type { StoredFile } from "./source";
import { StyleWriter } from "./styles/style-writer";
import { writeView } from "./views";

/** Patches a file that holds `baseline` so that it holds `workbook`. A baseline without sheets is a blank package. */
export async function writeWorkbook(
  stored: StoredFile,
  workbook: Workbook,
  baseline: Workbook,
  format: FileFormat,
  task: Task,
  linkedSheets: readonly Sheet[] = [],
): Promise<Uint8Array> {
  const features = await loadFeatures(FEATURES);
  const file = new Package(stored.archive);
  const part = workbookPartOf(file);
  const fresh = baseline.sheets.length === 0;
  const sheets: SheetWriting[] = [];
  const book: WorkbookWriting = {
    workbook,
    baseline,
    linkedSheets,
    package: file,
    original: new Package(stored.archive),
    part,
    sheets,
    styles: new StyleWriter(part, workbook, baseline, stored.formatCount, fresh),
    task,
    names: workbook.names,
    sourceOf: <Source>(item: { readonly source?: unknown } | undefined) =>
      fresh ? undefined : (item?.source as Source),
  };
  setFormat(part, format);
  sheets.push(...writeSheetList(book));
  if (!fresh) applyMoves(book, workbook.moves);
  for (const writing of sheets) {
    if (writing.sheet.kind !== "other") writeView(writing);
    if (writing.sheet.kind === "worksheet") writeColumns(writing);
    for (const feature of featuresFor(writing.sheet, features)) feature.writeSheet?.(writing);
  }
  for (const feature of features) await feature.writeWorkbook?.(book);
  if (fresh) renameForExcel(book);
  writeNames(book);

  const strings = new StringWriter(book, stored);
  let recalculate = false;
  for (const [index, writing] of sheets.entries()) {
    if (writing.sheet.kind !== "worksheet") continue;
    const lacksResults = await writeRows(writing, strings, (fraction) =>
      task.progress((index + fraction) / sheets.length),
    );
    recalculate ||= lacksResults || writing.sheet.staleCells.size > 0;
  }
  await strings.finish();
  writeSettings(book, recalculate);
  // Excel rebuilds a missing calculation chain, but calls a file damaged whose chain names a cell without a formula.
  const deleted = baseline.sheets.some(({ id }) => !workbook.sheetById(id));
  if (deleted || sheets.some(formulasDiffer)) part.unrelate(part.related("calcChain"));
  return file.save();
}

function formulasDiffer({ sheet, before }: SheetWriting): boolean {
  let differ = sheet.arrayAreas !== before.arrayAreas && sheet.arrayAreas.length + before.arrayAreas.length > 0;
  forEachChangedBlock(before.cells, sheet.cells, (old, current) => {
    differ ||= [old, current].some((block) => block?.formulas ?? block?.sources);
  });
  return differ;
}
