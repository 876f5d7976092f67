// XML can't hold most control characters, and OpenDocument has no escape for them. A formula can spell them.

import { Kind } from "../../model/block";
import type { Workbook } from "../../model/workbook";
import { formatReference, WHOLE_SHEET } from "../../protocol/address";
import { cellArea } from "../../protocol/area";
import { quoteText } from "../../protocol/values";
import { fitsInXml } from "../xml";

/** LibreOffice reads no more tokens in a formula than about eight times this, and no much longer texts. */
const MOST_PIECES = 1000;
const PIECES = /[^ -\u{10ffff}]|[ -\u{10ffff}]{1,255}/gu;
const SPELLED_PIECES = /"((?:[^"]|"")*)"|CHAR\((\d\d?)\)/g;
const START = "of:=T(";

/** The `table:formula` for a text with control characters. Undefined for other texts, and if it has too many. */
export function formulaOfText(text: string): string | undefined {
  if (fitsInXml(text)) return undefined;
  const pieces = (text.match(PIECES) ?? []).map((piece) =>
    piece < " " ? `CHAR(${piece.charCodeAt(0)})` : quoteText(piece),
  );
  const formula = `${START}${pieces.join("&")})`;
  return pieces.length <= MOST_PIECES && fitsInXml(formula) ? formula : undefined;
}

/** The inverse of `formulaOfText`. Undefined for any other formula. */
export function textOfFormula(formula: string): string | undefined {
  if (!formula.startsWith(START)) return undefined;
  const pieces = Array.from(formula.matchAll(SPELLED_PIECES), ([, text, code]) =>
    code === undefined ? text.replaceAll('""', '"') : String.fromCharCode(Number(code)),
  );
  return formulaOfText(pieces.join("")) === formula ? pieces.join("") : undefined;
}

/** Only texts from the id `firstText` on are looked at: those before it came from an OpenDocument file. */
export function lostCharacters({ sheets, pools: { strings } }: Workbook, firstText = 0): string[] {
  const unfit = new Set<number>();
  for (let id = firstText; id < strings.size; id++) {
    const text = strings.text(id);
    if (!fitsInXml(text) && (strings.runs(id) || !formulaOfText(text))) unfit.add(id);
  }
  let place: string | undefined;
  for (const sheet of unfit.size > 0 ? sheets : [])
    sheet.cells.forEachBlock(WHOLE_SHEET, ({ kinds, numbers }, firstRow, column) => {
      const offset = kinds.findIndex((kind, at) => kind === Kind.String && unfit.has(numbers[at]));
      if (offset >= 0) place ??= formatReference(sheet.name, cellArea(firstRow + offset, column));
    });
  return place ? [`Control characters in text, first in ${place}`] : [];
}
