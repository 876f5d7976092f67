// Excel calls a file damaged if it can't parse one of its formulas. OpenDocument files may hold any text as a formula.
import { argumentCountProblem } from "../../../formula/evaluation/invoke";
import { describeFunction } from "../../../formula/functions/registry";
import { findTable, ORIGIN } from "../../../formula/names";
import { MAX_FORMULA_LENGTH, tryParseFormula } from "../../../formula/syntax/parse";
import { type Node, walk } from "../../../formula/syntax/tree";
import type { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { formatReference, type Position, WHOLE_SHEET } from "../../../protocol/address";
import { cellArea } from "../../../protocol/area";

const LONGEST_LITERAL = 255;

function isFit(workbook: Workbook, formula: string, at: Position): boolean {
  const tree = formula.length <= MAX_FORMULA_LENGTH ? tryParseFormula(formula, at) : undefined;
  const isRefused = (node: Node): boolean => {
    if (node.type === "table") return node.table !== "" && !findTable(workbook, node.table);
    if (node.type === "constant") return typeof node.value === "string" && node.value.length > LONGEST_LITERAL;
    if (node.type !== "call") return false;
    if (node.name === "MULTIPLE.OPERATIONS") return true;
    const known = describeFunction(node.name);
    return known !== undefined && argumentCountProblem(known, node.args.length) !== undefined;
  };
  let fits = tree !== undefined;
  if (tree) walk(tree, (node) => (fits &&= !isRefused(node)));
  return fits;
}

/** Leaves only their results of the formulas that Excel can't read, and says what was lost. */
export function dropUnfitFormulas(workbook: Workbook): string[] {
  const known: boolean[] = [];
  const cells = workbook.sheets.flatMap((sheet) => dropFromCells(workbook, sheet, known));
  const names = workbook.names.filter(({ formula }) => !isFit(workbook, formula, ORIGIN));
  workbook.names = workbook.names.map((name) => (names.includes(name) ? { ...name, formula: "#REF!" } : name));
  const rules = workbook.sheets.filter((sheet) => dropFromRules(workbook, sheet));
  const more = cells.length > 1 ? ` and ${cells.length - 1} more` : "";
  return [
    ...(cells.length > 0 ? [`Formulas that Excel can't read, in ${cells[0]}${more} (their results stay)`] : []),
    ...names.map(({ name }) => `The formula of the name "${name}", which Excel can't read`),
    ...rules.map(({ name }) => `Rules on "${name}" whose formulas Excel can't read`),
  ];
}

function dropFromCells(workbook: Workbook, sheet: Sheet, known: boolean[]): string[] {
  const unfit: Position[] = [];
  sheet.cells.forEachBlock(WHOLE_SHEET, ({ formulas }, firstRow, column) =>
    formulas?.forEach((id, offset) => {
      if (id === 0 || known[id]) return;
      const row = firstRow + offset;
      known[id] ??= isFit(workbook, sheet.formulaText(row, column) ?? "", { row, column });
      if (!known[id]) unfit.push({ row, column });
    }),
  );
  for (const { row, column } of unfit) sheet.setValue(row, column, sheet.value(row, column));
  if (unfit.length > 0) sheet.arrayAreas = sheet.arrayAreas.filter(({ top, left }) => sheet.formula(top, left));
  return unfit.map(({ row, column }) => formatReference(sheet.name, cellArea(row, column)));
}

/** True if any was dropped. */
function dropFromRules(workbook: Workbook, sheet: Sheet): boolean {
  const isReadable = (rule: object): boolean =>
    Object.entries(rule).every(([key, text]) => !/^formula[12]?$/.test(key) || !text || isFit(workbook, text, ORIGIN));
  const count = (): number => sheet.validations.length + sheet.conditionalFormats.length;
  const before = count();
  sheet.validations = sheet.validations.filter((rule) => rule.items || isReadable(rule));
  sheet.conditionalFormats = sheet.conditionalFormats.filter(({ rule }) => isReadable(rule));
  return count() < before;
}
