import type { Sheet } from "../../../model/sheet";
import { type Position, WHOLE_SHEET } from "../../../protocol/address";

export function forEachFormula(sheet: Sheet, visit: (row: number, column: number, id: number) => void): void {
  sheet.cells.forEachBlock(WHOLE_SHEET, ({ formulas }, firstRow, column) =>
    formulas?.forEach((id, offset) => {
      if (id !== 0) visit(firstRow + offset, column, id);
    }),
  );
}

/** The cells whose formula matches `pattern`, where each reference is spelled `A1`. */
export function cellsWithFormula(sheet: Sheet, pattern: RegExp): Position[] {
  const found: Position[] = [];
  const matches = new Map<number, boolean>();
  forEachFormula(sheet, (row, column, id) => {
    if (!matches.has(id)) {
      const { pieces } = sheet.pools.formulas.get(id);
      matches.set(id, pattern.test(pieces.map((piece) => (typeof piece === "string" ? piece : "A1")).join("")));
    }
    if (matches.get(id)) found.push({ row, column });
  });
  return found;
}
