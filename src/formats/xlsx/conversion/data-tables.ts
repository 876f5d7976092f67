// Excel has no MULTIPLE.OPERATIONS. Cells that are laid out as one of its data tables become one.
import { tryParseFormula } from "../../../formula/syntax/parse";
import { inputText, type TableInputs, tableCase } from "../../../model/data-tables";
import { referencedArea } from "../../../model/formula-text";
import type { Sheet } from "../../../model/sheet";
import { type Area, LAST_COLUMN, LAST_ROW, type Position } from "../../../protocol/address";
import { cellArea, sizeOf } from "../../../protocol/area";
import { cellsWithFormula } from "./formula-cells";

/** The cells that a MULTIPLE.OPERATIONS formula names, if it is no more than that and they are on its own sheet. */
function argumentsAt(sheet: Sheet, row: number, column: number): Position[] | undefined {
  if (sheet.formula(row, column)?.kind !== "plain") return undefined;
  const tree = tryParseFormula(sheet.formulaText(row, column) ?? "", { row, column });
  if (tree?.type !== "call" || tree.name !== "MULTIPLE.OPERATIONS") return undefined;
  const areas = tree.args.flatMap((node) =>
    node.type === "area" && (node.sheet ?? sheet.name) === sheet.name ? [referencedArea(node, row, column)] : [],
  );
  const areCells = areas.length === tree.args.length && areas.every((area) => sizeOf(area) === 1);
  return areCells ? areas.map(({ top, left }) => ({ row: top, column: left })) : undefined;
}

/** The order of the pairs of an input and its value doesn't matter. */
function keyOf(cells: readonly Position[] = []): string {
  const [formula, ...rest] = cells.map(inputText);
  return [formula, ...[rest.slice(0, 2).join(), rest.slice(2).join()].sort()].join(" ");
}

function gatherTable(sheet: Sheet, { row: top, column: left }: Position): void {
  const [, first, , second] = argumentsAt(sheet, top, left) ?? [];
  if (!first || top === 0 || left === 0) return;
  const fits = (inputs: TableInputs, row: number, column: number): boolean =>
    keyOf(argumentsAt(sheet, row, column)) === keyOf(tableCase(inputs, cellArea(top, left), row, column));
  const inputs = [
    { row: second, column: first },
    { row: first, column: second },
  ].find((each) => fits(each, top, left));
  if (!inputs) return;
  let [bottom, right] = [top, left];
  while (right < LAST_COLUMN && fits(inputs, top, right + 1)) right++;
  const columns = Array.from({ length: right - left + 1 }, (_, offset) => left + offset);
  while (bottom < LAST_ROW && columns.every((column) => fits(inputs, bottom + 1, column))) bottom++;
  const area: Area = { top, left, bottom, right };
  const text = `TABLE(${inputText(inputs.row)},${inputText(inputs.column)})`;
  const { id } = sheet.pools.formulas.parse(text, top, left, "array");
  sheet.cells.forEachCell(area, (row, column) => {
    const cell = sheet.cells.read(row, column);
    sheet.cells.write(row, column, cell && { ...cell, formula: row === top && column === left ? id : 0 });
  });
  if (sizeOf(area) > 1) sheet.arrayAreas = [...sheet.arrayAreas, area];
}

export function gatherDataTables(sheet: Sheet): void {
  const cells = cellsWithFormula(sheet, /^MULTIPLE\.OPERATIONS\(/i);
  for (const cell of cells.sort((a, b) => a.row - b.row || a.column - b.column)) gatherTable(sheet, cell);
}
