import { joinAddress, QUOTED, quote, unquote } from "./addresses";
import { arrayAsChoice } from "./error-arrays";
import { functionNameToOdf } from "./function-names";
import { ERROR, type Group, interleave, isValue, NUMBER, nest, STRING, type Term, tokenize } from "./terms";

/** What OpenFormula has no syntax for. Each answer is in xlsx syntax; without one the text is kept. */
export interface FormulaResolver {
  /** The cells that `Sales[[#This Row],[Price]]` stands for, or a name if it is a table's. */
  tableReference?(text: string): string | undefined;
  /** A name as the file spells it, if that is another way. */
  definedName?(name: string): string | undefined;
  /** The cells that the formula in `anchor` spills over. */
  spillRange?(anchor: string): string | undefined;
  /** The address of the file that xlsx numbers `[1]`, `[2]`, and so on. */
  externalFile?(index: number): string | undefined;
}

const WORD_PART = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const WORD = String.raw`[\p{L}_\\]${WORD_PART}*`;
const CELL = String.raw`\$?[A-Za-z]{1,3}\$?\d{1,7}`;
const NO_MORE = String.raw`(?!${WORD_PART}|[(\[!])`;
const CELLS = String.raw`(?:${CELL}:${CELL}|${CELL}|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+)${NO_MORE}`;
// A cell before a colon starts a range, as in `A1:Sheet2!B2`, and is not the first of two sheets.
const SHEETS = String.raw`(?:${QUOTED}|\[\d+\]|(?:\[\d+\])?(?!${CELL}:)${WORD_PART}+(?::${WORD_PART}+)?)!`;
const TABLE_COLUMNS = String.raw`\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]`;
const TOKEN = new RegExp(
  [
    String.raw`(\s+)`,
    `(${SHEETS}(?:${CELLS}|#REF!|${WORD}(?:${TABLE_COLUMNS})?)|${CELLS}|(?:${WORD})?${TABLE_COLUMNS})`,
    `(${STRING}|${NUMBER}|${ERROR})`,
    `(${WORD})`,
    "([({])",
    "([)}])",
    "([,;])",
    "(.)",
  ].join("|"),
  "suy",
);
const REFERENCE_PARTS = new RegExp(`^(${SHEETS})?(?:(${CELLS})|(.*))$`, "su");

/** A formula in xlsx file syntax as an OpenFormula expression, without `of:=`. */
export function toOpenFormula(formula: string, resolver: FormulaResolver = {}): string {
  const kinds = ["space", "reference", "operand", "name", "open", "close", "separator", "operator"] as const;
  return translateGroup(nest(tokenize(formula, TOKEN, kinds)), resolver);
}

function translateGroup(group: Group, resolver: FormulaResolver, isCall = group.callee !== undefined): string {
  const items = group.items.map((terms) => translateTerms(terms, group.text === "{", resolver));
  const name = group.callee?.toUpperCase();
  // A formula that is not a matrix formula intersects implicitly, without being asked.
  if (name === "_XLFN.SINGLE") return group.items[0].length === 1 ? items[0] : `(${items[0]})`;
  if (name === "_XLFN.ANCHORARRAY") {
    const range = resolver.spillRange?.(group.items[0][0]?.text ?? "");
    if (range) return toOpenFormula(range, resolver);
  }
  const comma = isCall || group.text === "{" ? ";" : "~";
  const separators = group.separators.map((separator) => (separator === ";" ? "|" : comma));
  const callee = group.callee === undefined ? "" : functionNameToOdf(group.callee);
  const choice = group.text === "{" ? arrayAsChoice(items, separators) : undefined;
  return choice ?? callee + group.text + interleave(items, separators) + group.closer;
}

function translateTerms(terms: readonly Term[], inArray: boolean, resolver: FormulaResolver): string {
  const translate = (term: Term, index: number): string => {
    switch (term.kind) {
      case "group":
        return translateGroup(term, resolver, term.callee !== undefined || isValue(terms[index - 1]));
      case "reference":
        return translateReference(term.text, resolver);
      case "name": {
        if (/^(?:TRUE|FALSE)$/i.test(term.text)) return term.text.toUpperCase() + (inArray ? "" : "()");
        const table = resolver.tableReference?.(term.text);
        return table ? toOpenFormula(table) : (resolver.definedName?.(term.text) ?? term.text);
      }
      case "space":
        return isValue(terms[index - 1]) && isValue(terms[index + 1]) ? "!" : term.text;
      default:
        return term.text;
    }
  };
  return terms.map(translate).join("");
}

function translateReference(text: string, resolver: FormulaResolver): string {
  const [, prefix = "", cells, rest] = REFERENCE_PARTS.exec(text) as (string | undefined)[];
  if (rest === "#REF!") return rest;
  const [, folder = "", book, sheets = ""] = /^(?:(.*)\[(.*)\])?(.*)$/s.exec(unquote(prefix.slice(0, -1))) as string[];
  const isOther = book !== undefined && book !== "0";
  const file = isOther ? (/^\d+$/.test(book) && resolver.externalFile?.(Number(book))) || folder + book : undefined;
  const [sheet, lastSheet] = sheets ? sheets.split(":") : [];
  if (cells) {
    const [cell, lastCell] = cells.toUpperCase().split(":");
    const end = lastCell || lastSheet ? { sheet: lastSheet, cell: lastCell ?? cell } : undefined;
    return `[${joinAddress({ file, start: { sheet, cell }, end })}]`;
  }
  if (rest?.endsWith("]")) {
    const range = file === undefined ? resolver.tableReference?.(rest) : undefined;
    return range ? toOpenFormula(range, resolver) : rest.replace(/\]\s*,\s*\[/g, "];[");
  }
  if (file !== undefined) return `${quote(file)}#${sheet ? `$${quote(sheet)}.` : ""}$$${rest}`;
  return sheet ? `$${quote(sheet)}.${rest}` : (rest ?? "");
}
