import { type Token, tokenize } from "@borgar/fx/xlsx";
import type { Position } from "../../protocol/address";
import { QuireError } from "../../protocol/errors";
import { CellError, type CellValue, errors } from "../../protocol/values";
import { Matrix } from "../values";
import { hideAtSignsInColumns, readReference, readTableReference } from "./references";
import { type Node, OPEN_FORMULA_PREFIX, type Span, withoutPrefixes } from "./tree";

export const MAX_FORMULA_LENGTH = 8192;
export const MAX_NESTING = 256;
/** Files spell a formula with prefixes that the typed text doesn't have. */
const MAX_STORED_LENGTH = 2 * MAX_FORMULA_LENGTH;

export class FormulaSyntaxError extends QuireError {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message, "formulaSyntax", { start: span.start, end: span.end });
  }
}

const POWERS = new Map<string, number>([
  ...["=", "<>", "<", "<=", ">", ">="].map((operator) => [operator, 1] as const),
  ["&", 2],
  ["+", 3],
  ["-", 3],
  ["*", 4],
  ["/", 4],
  ["^", 5],
  ["%", 6],
  [",", 8],
  [" ", 10],
  [":", 11],
  ["#", 12],
]);
const SIGN_POWER = 7;
const SINGLE_POWER = 9;

interface Lexeme extends Span {
  readonly type: string;
  readonly text: string;
  readonly afterSpace: boolean;
}

function lex(text: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let end = 0;
  let afterSpace = false;
  for (const token of tokenize(text.includes("@") ? hideAtSignsInColumns(text) : text, {
    negativeNumbers: false,
  }) as Token[]) {
    const start = end;
    end += token.value.length;
    if (token.unterminated) throw new FormulaSyntaxError("This text has no closing quote.", { start, end });
    const isSpace = token.type === "whitespace" || token.type === "newline";
    // The tokenizer reserves R and C for the other notation, but they make good variables.
    const isWord =
      /^[RC]$/i.test(token.value) || (token.type === "unknown" && /^[\p{L}_\\][\p{L}\p{N}_.]*$/u.test(token.value));
    const type = isWord && token.type !== "func" ? "word" : token.type;
    if (!isSpace) lexemes.push({ type, text: text.slice(start, end), start, end, afterSpace });
    afterSpace = isSpace;
  }
  lexemes.push({ type: "end", text: "", start: end, end, afterSpace });
  return lexemes;
}

function mayBeReference(node: Node): boolean {
  if (node.type === "constant") return node.value === errors.ref;
  if (node.type === "group") return mayBeReference(node.inner);
  if (node.type === "unary") return node.operator === "#" || node.operator === "@";
  return node.type !== "binary";
}

/** Appends to `left` if it is a chain of that type already, which only the parser can still be holding. */
function chain(type: "binary" | "join", left: Node, operator: string, right: Node): Node {
  const head = left.type === type ? left : { operands: [left], operators: [] };
  const { operands, operators } = head as { operands: Node[]; operators: string[] };
  operands.push(right);
  operators.push(operator);
  return { type, operands, operators, start: left.start, end: right.end } as Node;
}

/** The library's own parser drops parentheses, which change results, and doesn't know a file's LET and LAMBDA. */
class Parser {
  private index = 0;
  private depth = 0;
  /** `1%%%` and `f()()()` nest too, without the parser recursing. */
  private repeatedSuffixes = 0;

  constructor(
    private readonly lexemes: readonly Lexeme[],
    private readonly origin: Position,
  ) {}

  formula(): Node {
    const node = this.expression(0, true);
    if (this.next.type !== "end") throw this.unexpected();
    return node;
  }

  private get next(): Lexeme {
    return this.lexemes[this.index];
  }

  private at(operator: string): boolean {
    return this.next.type === "operator" && this.next.text === operator;
  }

  private accept(operator: string): boolean {
    const found = this.at(operator);
    if (found) this.index++;
    return found;
  }

  /** Takes the bracket and returns its end. */
  private close(bracket: string): number {
    if (this.next.type === "end") throw new FormulaSyntaxError(`A closing ${bracket} is missing.`, this.next);
    if (!this.accept(bracket)) throw this.unexpected();
    return this.lexemes[this.index - 1].end;
  }

  private unexpected(lexeme = this.next): FormulaSyntaxError {
    if (lexeme.type === "end") return new FormulaSyntaxError("The formula ends where a value should follow.", lexeme);
    const isValue = lexeme.type !== "operator" && lexeme.type !== "unknown";
    const message = isValue
      ? `An operator or comma is missing before ${lexeme.text}.`
      : `${lexeme.text} doesn't belong here.`;
    return new FormulaSyntaxError(message, lexeme);
  }

  private tooDeep(): FormulaSyntaxError {
    return new FormulaSyntaxError(`The formula is nested deeper than the limit of ${MAX_NESTING} levels.`, this.next);
  }

  private expression(power: number, unions: boolean): Node {
    if (++this.depth > MAX_NESTING) throw this.tooDeep();
    let left = this.operand(unions);
    for (;;) {
      if (this.at("(") && !this.next.afterSpace && mayBeReference(left)) {
        if (left.type === "apply" && ++this.repeatedSuffixes > MAX_NESTING) throw this.tooDeep();
        left = { type: "apply", callee: left, ...this.argumentList(), start: left.start };
        continue;
      }
      const operator = this.operatorAfter(left, unions);
      const operatorPower = POWERS.get(operator) ?? 0;
      if (operatorPower <= power) break;
      const lexeme = this.next;
      if (operator !== " ") this.index++;
      if (operatorPower > SIGN_POWER && !mayBeReference(left)) throw this.unexpected(lexeme);
      if (operator === "%" || operator === "#") {
        if (left.type === "unary" && ++this.repeatedSuffixes > MAX_NESTING) throw this.tooDeep();
        left = { type: "unary", operator, operand: left, start: left.start, end: lexeme.end };
        continue;
      }
      const right = this.expression(operatorPower, unions);
      if (operatorPower > SIGN_POWER && !mayBeReference(right)) throw this.unexpected(lexeme);
      left = chain(operatorPower < SIGN_POWER ? "binary" : "join", left, operator, right);
    }
    this.depth--;
    return left;
  }

  private operatorAfter(left: Node, unions: boolean): string {
    const { type, text, afterSpace } = this.next;
    if (type === "operator" && text !== "(") return text === "," && !unions ? "" : text;
    const startsReference = /^(?:range|structured|func|context|operator)/.test(type) || text === "#REF!";
    return afterSpace && startsReference && mayBeReference(left) ? " " : "";
  }

  private operand(unions: boolean): Node {
    const lexeme = this.next;
    const { type, text, start, end } = lexeme;
    if (type === "end") throw this.unexpected();
    this.index++;
    if (type === "operator") return this.prefixed(lexeme, unions);
    if (type === "func") {
      const call = { name: withoutPrefixes(text).toUpperCase(), nameEnd: end, ...this.argumentList(), start };
      return { type: "call", ...call, ...(text.startsWith(OPEN_FORMULA_PREFIX) && { isOpenFormula: true }) };
    }
    if (type === "word") return { type: "name", name: text, start, end };
    if (type.startsWith("context") && this.accept("!")) return this.qualified(lexeme);
    if (text === "#REF!" && !this.next.afterSpace && /^(?:range|error)/.test(this.next.type))
      return { type: "constant", value: errors.ref, start, end: this.lexemes[this.index++].end };
    const value = constantOf(lexeme);
    if (value !== undefined) return { type: "constant", value, start, end };
    const node =
      type === "structured"
        ? readTableReference(text, { start, end })
        : readReference(text, this.origin, { start, end });
    if (!node) throw new FormulaSyntaxError(`${text} isn't a value, reference or name.`, lexeme);
    return node;
  }

  /** What follows a sheet or file name when it isn't a reference: a deleted one, or a function of an add-in. */
  private qualified({ start, text }: Lexeme): Node {
    if (this.next.type !== "error" && this.next.type !== "func") throw this.unexpected();
    const inner = this.operand(false);
    return { ...(text.includes("[") ? { type: "external" } : inner), start, end: inner.end };
  }

  private prefixed(lexeme: Lexeme, unions: boolean): Node {
    const { text, start } = lexeme;
    if (text === "(") return { type: "group", inner: this.expression(0, true), start, end: this.close(")") };
    if (text === "{") return this.array(start);
    // In a name, `!A1` is that cell of whichever sheet uses the name.
    if (text === "!" && this.next.type.startsWith("range")) return { ...this.operand(unions), start };
    if (text !== "+" && text !== "-" && text !== "@") throw this.unexpected(lexeme);
    const operand = this.expression(text === "@" ? SINGLE_POWER : SIGN_POWER, unions);
    return { type: "unary", operator: text, operand, start, end: operand.end };
  }

  private argumentList(): { args: Node[]; end: number } {
    if (!this.accept("(")) throw this.unexpected();
    const args: Node[] = [];
    if (!this.at(")"))
      do {
        const { start } = this.next;
        args.push(this.at(",") || this.at(")") ? { type: "empty", start, end: start } : this.expression(0, false));
      } while (this.accept(","));
    return { args, end: this.close(")") };
  }

  private array(start: number): Node {
    const rows: CellValue[][] = [];
    do {
      const row: CellValue[] = [];
      do row.push(this.arrayElement());
      while (this.accept(","));
      rows.push(row);
    } while (this.accept(";"));
    const end = this.close("}");
    if (rows.some((row) => row.length !== rows[0].length))
      throw new FormulaSyntaxError("The rows of an array must have the same length.", { start, end });
    return { type: "constant", value: Matrix.ofRows(rows), start, end };
  }

  private arrayElement(): CellValue {
    const negative = this.accept("-");
    const signed = negative || this.accept("+");
    const value = constantOf(this.next);
    if (value === undefined || (signed && typeof value !== "number"))
      throw new FormulaSyntaxError("An array in braces holds only numbers, texts, TRUE, FALSE and errors.", this.next);
    this.index++;
    return negative ? 0 - Number(value) : value;
  }
}

function constantOf(lexeme: Lexeme): CellValue | undefined {
  const { type, text } = lexeme;
  if (type === "string") return text.slice(1, -1).replaceAll('""', '"');
  if (type === "bool") return text.toUpperCase() === "TRUE";
  if (type === "error") return CellError.of(text.toUpperCase());
  if (type !== "number") return undefined;
  if (!Number.isFinite(Number(text))) throw new FormulaSyntaxError(`${text} is too large a number.`, lexeme);
  return Number(text);
}

/** Reads a formula without its `=`, in typed or file syntax, as written in the cell `origin`. Throws FormulaSyntaxError. */
export function parseFormula(text: string, origin: Position): Node {
  if (text.length > MAX_STORED_LENGTH) throw tooLong(text);
  return new Parser(lex(text), origin).formula();
}

export function tryParseFormula(text: string, origin: Position): Node | undefined {
  try {
    return parseFormula(text, origin);
  } catch (error) {
    if (error instanceof FormulaSyntaxError) return undefined;
    throw error;
  }
}

export function tooLong(text: string): FormulaSyntaxError {
  const span = { start: MAX_FORMULA_LENGTH, end: text.length };
  return new FormulaSyntaxError(`The formula is longer than the limit of ${MAX_FORMULA_LENGTH} characters.`, span);
}
