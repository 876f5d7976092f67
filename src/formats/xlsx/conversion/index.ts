import { MAX_TEXT_LENGTH } from "../../../formula/evaluation/operators";
import { Kind } from "../../../model/block";
import { nameProblem } from "../../../model/name-rules";
import type { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { type Area, formatReference, WHOLE_SHEET } from "../../../protocol/address";
import { cellArea, overlaps } from "../../../protocol/area";
import { parseLinkedSheetName } from "../../linked-values";
import { loadFeatures } from "../../on-demand";
import { FEATURES } from "../features";
import { dropScenarioSheets } from "../scenarios";
import { gatherDataTables } from "./data-tables";
import { adaptFilteredPivots } from "./filtered-pivots";
import { nameUnfitTables } from "./foreign-tables";
import { dropUnfitFormulas } from "./formulas";
import { respellFormulas } from "./respell";
import { requiredRenames } from "./sheet-names";

/** A workbook of another format without all that Excel would call damage, and what that costs in the user's words. */
export function adaptForExcel(original: Workbook): { workbook: Workbook; linkedSheets: Sheet[]; losses: string[] } {
  const workbook = original.snapshot();
  const { patterns, dateSystem, nullDate = "1899-12-30" } = workbook.settings;
  const oddDates = dateSystem === "ods" && nullDate !== "1899-12-30" && nullDate !== "1904-01-01";
  dropScenarioSheets(workbook);
  const linkedSheets = workbook.sheets.filter(
    ({ name, visibility }, index) => index > 0 && visibility === "veryHidden" && parseLinkedSheetName(name),
  );
  workbook.sheets = workbook.sheets.filter((sheet) => !linkedSheets.includes(sheet));
  for (const sheet of workbook.sheets) gatherDataTables(sheet);
  const losses = [
    ...(patterns === "regex" ? ["Regular expressions in criteria and lookups (Excel reads wildcards)"] : []),
    ...(oddDates ? [`Dates counted from ${nullDate} (they will shift)`] : []),
    ...requiredRenames(workbook).map(({ from, to }) => `The sheet name "${from}" (it becomes "${to}")`),
    ...dropUnfitNames(workbook),
    ...workbook.sheets.flatMap((sheet) => [...dropOverlappingMerges(sheet), ...cutLongTexts(sheet)]),
    ...nameUnfitTables(workbook),
    ...respellFormulas(workbook),
    ...dropUnfitFormulas(workbook),
    ...workbook.sheets.flatMap(adaptFilteredPivots),
  ];
  return { workbook, linkedSheets, losses };
}

/** What a workbook of another format holds that xlsx can't. */
export async function lossesOf(workbook: Workbook): Promise<string[]> {
  const features = await loadFeatures(FEATURES);
  return [...adaptForExcel(workbook).losses, ...features.flatMap((feature) => feature.losses?.(workbook) ?? [])];
}

/** No formula in Excel's syntax can use them. */
function dropUnfitNames(workbook: Workbook): string[] {
  const seen = new Set<string>();
  const unfit = workbook.names.filter(
    ({ name, sheetId }) => nameProblem(name) || seen.size === seen.add(`${sheetId} ${name.toLowerCase()}`).size,
  );
  workbook.names = workbook.names.filter((name) => !unfit.includes(name));
  return unfit.length > 0 ? [`Names that Excel doesn't allow: ${unfit.map(({ name }) => name).join(", ")}`] : [];
}

function dropOverlappingMerges(sheet: Sheet): string[] {
  const dropped = new Set<Area>();
  let reaching: Area[] = [];
  for (const merge of sheet.merges.toSorted((a, b) => a.top - b.top)) {
    reaching = reaching.filter(({ bottom }) => bottom >= merge.top);
    if (reaching.some((other) => overlaps(other, merge))) dropped.add(merge);
    else reaching.push(merge);
  }
  if (dropped.size === 0) return [];
  sheet.merges = sheet.merges.filter((merge) => !dropped.has(merge));
  return [`Merges that overlap others, first ${formatReference(sheet.name, [...dropped][0])}`];
}

function cutLongTexts(sheet: Sheet): string[] {
  const { strings } = sheet.pools;
  const long: Area[] = [];
  sheet.cells.forEachBlock(WHOLE_SHEET, ({ kinds, numbers }, firstRow, column) => {
    for (let at = 0; at < kinds.length; at++)
      if (kinds[at] === Kind.String && strings.text(numbers[at]).length > MAX_TEXT_LENGTH)
        long.push(cellArea(firstRow + at, column));
  });
  for (const { top, left } of long)
    sheet.setResult(top, left, String(sheet.value(top, left)).slice(0, MAX_TEXT_LENGTH));
  return long.slice(0, 1).map((cell) => `Text past 32,767 characters, first in ${formatReference(sheet.name, cell)}`);
}
