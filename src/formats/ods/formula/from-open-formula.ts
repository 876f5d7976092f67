import { addressToReference, QUOTED, sheetPrefix, splitAddress, unquote } from "./addresses";
import { nameInModel } from "./defined-names";
import { choiceAsArray } from "./error-arrays";
import { callToXlsx } from "./function-names";
import { ERROR, type Group, interleave, isValue, NUMBER, nest, STRING, type Term, type Token, tokenize } from "./terms";

const WORD = String.raw`[\p{L}_\\][\p{L}\p{M}\p{N}_.\\?]*`;
const NAME = String.raw`(?:${QUOTED}#)?(?:\$?${QUOTED}\.|\$[\p{L}\p{N}_]+\.)?(?:\$\$${QUOTED}|(?:\$\$)?${WORD})`;
const TABLE_COLUMNS = String.raw`\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]`;
const TOKEN = new RegExp(
  [
    String.raw`(\s+)`,
    String.raw`(\[(?:${QUOTED}|[^\]'])*\])`,
    `(${STRING}|${NUMBER}|${ERROR}|#?Err:\\d+!?|${WORD}${TABLE_COLUMNS})`,
    `(${NAME}|${QUOTED})`,
    "([({])",
    "([)}])",
    "([;|])",
    "(.)",
  ].join("|"),
  "suy",
);
const NAME_PARTS = new RegExp(
  String.raw`^(?:(${QUOTED})#)?(?:\$?(${QUOTED})\.|\$([\p{L}\p{N}_]+)\.)?(?:\$\$)?(.*)$`,
  "su",
);

export function tokenizeOpenFormula(text: string): Token[] {
  return tokenize(text, TOKEN, ["space", "reference", "operand", "name", "open", "close", "separator", "operator"]);
}

export interface FormulaHome {
  /** The name of the sheet that the formula is on. */
  readonly sheet?: string;
  /** The number by which the workbook knows another file. */
  externalNumber?(file: string): number;
}

interface Source extends FormulaHome {
  readonly old: boolean;
}

function bookOf(file: string | undefined, source: Source): string | undefined {
  return file === undefined ? undefined : String(source.externalNumber?.(file) ?? file);
}

/**
 * A formula or expression of an ODF file, with or without `of:=`, in xlsx file syntax without `=`.
 * Text that is not a formula comes through as nearly as it can, so that nothing stops a file from opening.
 */
export function fromOpenFormula(formula: string, home: FormulaHome = {}): string {
  const [start, syntax] = /^(?:(of|oooc|msoxl|[a-z][\w-]*(?=:=)):)?=?/.exec(formula) as string[];
  const body = formula.slice(start.length);
  if (syntax === "msoxl") return body;
  const root = nest(tokenizeOpenFormula(body));
  return translateItems(root, { ...home, old: syntax === "oooc" }).join(",");
}

function translateItems(group: Group, source: Source): string[] {
  const bracketed = group.text === "" || (group.callee === undefined && group.items.length === 1);
  return group.items.map((terms) => translateTerms(terms, bracketed, source));
}

/** Excel's union is a comma, so it needs brackets of its own; its intersection is a space, so other spaces yield. */
function translateTerms(terms: readonly Term[], bracketed: boolean, source: Source): string {
  const joins = (term: Term | undefined): boolean => term?.kind === "operator" && "~!:".includes(term.text);
  const tight = terms.filter((term, i) => term.kind !== "space" || !(joins(terms[i - 1]) || joins(terms[i + 1])));
  const solid = tight.filter((term) => term.kind !== "space").length;
  let text = "";
  for (let first = 0; first < tight.length; ) {
    let end = first + 1;
    while (isValue(tight[first]) && joins(tight[end]) && isValue(tight[end + 1])) end += 2;
    const run = tight.slice(first, end);
    const translated = run.map((term) => translateTerm(term, source)).join("");
    const needsBrackets = run.some((term) => term.text === "~") && !(bracketed && run.length === solid);
    text += needsBrackets ? `(${translated})` : translated;
    first = end;
  }
  return text;
}

function translateTerm(term: Term, source: Source): string {
  switch (term.kind) {
    case "group":
      return translateGroup(term, source);
    case "reference": {
      const address = splitAddress(term.text.slice(1, -1));
      return address ? addressToReference(address, source.sheet, bookOf(address.file, source)) : "#REF!";
    }
    case "name":
      return translateName(term.text, source);
    case "operator":
      return term.text === "~" ? "," : term.text === "!" ? " " : term.text;
    case "operand":
      if (term.text.endsWith("]")) return term.text.replace(/\]\s*;\s*\[/g, "],[");
      return /^#?Err:/.test(term.text) ? "#VALUE!" : term.text;
    default:
      return term.text;
  }
}

function translateGroup(group: Group, source: Source): string {
  const items = translateItems(group, source);
  if (group.callee !== undefined) {
    const values = items.length === 1 && items[0].trim() === "" ? [] : items;
    if (group.callee.startsWith("'")) return `${translateName(group.callee, source)}(${values.join(",")})`;
    return choiceAsArray(group, items) ?? callToXlsx(group.callee, values, source.old);
  }
  const separators = group.separators.map((separator) => (separator === "|" ? ";" : ","));
  return group.text + interleave(items, separators) + group.closer;
}

function translateName(text: string, source: Source): string {
  const [, file, quotedSheet, plainSheet, name] = NAME_PARTS.exec(text) as string[];
  const sheet = quotedSheet ? unquote(quotedSheet) : plainSheet;
  const bare = nameInModel(text.includes("$$") ? unquote(name) : name);
  return file || sheet ? sheetPrefix(sheet ? [sheet] : [], bookOf(file && unquote(file), source)) + bare : bare;
}
