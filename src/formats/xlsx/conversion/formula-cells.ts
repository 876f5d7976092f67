import type { Sheet } from "../../../model/sheet";
import { type Position, WHOLE_SHEET } from "../../../protocol/address";

/** The cells whose formula matches `pattern`, where each reference is spelled `A1`. */
export function cellsWithFormula({ cells, pools }: Sheet, pattern: RegExp): Position[] {
  const found: Position[] = [];
  const matches = new Map<number, boolean>([[0, false]]);
  cells.forEachBlock(WHOLE_SHEET, ({ formulas }, firstRow, column) =>
    formulas?.forEach((id, offset) => {
      if (!matches.has(id)) {
        const { pieces } = pools.formulas.get(id);
        matches.set(id, pattern.test(pieces.map((piece) => (typeof piece === "string" ? piece : "A1")).join("")));
      }
      if (matches.get(id)) found.push({ row: firstRow + offset, column });
    }),
  );
  return found;
}
