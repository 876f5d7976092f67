import type { Corners } from "../../model/formula-text";
import type { CellValue } from "../../protocol/values";
import type { Matrix } from "../values";

/**
 * OpenFormula's CEILING and FLOOR are Excel's .MATH functions, except that they refuse opposite signs. They are read
 * with this spelling of the usual prefix, which is still right for Excel wherever the formula is copied to.
 */
export const OPEN_FORMULA_PREFIX = "_xlFn.";

/** Where a node stands in the formula's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Slotted {
  /** In a template, which of a formula's operands takes the place of this node. */
  readonly slot?: number;
}

export interface AreaNode extends Span, Corners, Slotted {
  readonly type: "area";
  readonly sheet?: string;
  /** The other end of a reference across sheets. */
  readonly lastSheet?: string;
  /** Which empty edges `A.:.A` drops. */
  readonly trim?: "head" | "tail" | "both";
}

export interface NameNode extends Span {
  readonly type: "name";
  readonly name: string;
  readonly sheet?: string;
}

export interface TableNode extends Span {
  readonly type: "table";
  /** Empty for the table that the formula is in. */
  readonly table: string;
  readonly columns: readonly string[];
  readonly sections: readonly string[];
}

export interface CallNode extends Span {
  readonly type: "call";
  /** In capitals, without a file's prefixes. */
  readonly name: string;
  readonly nameEnd: number;
  /** It is spelled with `OPEN_FORMULA_PREFIX`. */
  readonly isOpenFormula?: boolean;
  readonly args: readonly Node[];
}

export interface UnaryNode extends Span {
  readonly type: "unary";
  readonly operator: "+" | "-" | "%" | "#" | "@";
  readonly operand: Node;
}

export type ValueOperator = "+" | "-" | "*" | "/" | "^" | "&" | "=" | "<>" | "<" | "<=" | ">" | ">=";

/** Operands combined from left to right. It is flat, so that a sum of thousands of terms needs no recursion. */
interface Chain<Operator> extends Span {
  readonly operands: readonly Node[];
  /** One fewer than the operands. */
  readonly operators: readonly Operator[];
}

export interface BinaryNode extends Chain<ValueOperator> {
  readonly type: "binary";
}

/** Range, intersection or union. */
export type JoinOperator = ":" | " " | ",";

export interface JoinNode extends Chain<JoinOperator> {
  readonly type: "join";
}

export type Node =
  | AreaNode
  | NameNode
  | TableNode
  | CallNode
  | UnaryNode
  | BinaryNode
  | JoinNode
  | (Span & Slotted & { readonly type: "constant"; readonly value: CellValue | Matrix })
  | (Span & { readonly type: "empty" })
  /** A reference into another file. */
  | (Span & { readonly type: "external" })
  | (Span & { readonly type: "group"; readonly inner: Node })
  | (Span & { readonly type: "apply"; readonly callee: Node; readonly args: readonly Node[] });

export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case "call":
      return node.args;
    case "apply":
      return [node.callee, ...node.args];
    case "unary":
      return [node.operand];
    case "binary":
    case "join":
      return node.operands;
    case "group":
      return [node.inner];
    default:
      return [];
  }
}

/** Visits a node, then its descendants in the order of the text. */
export function walk(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}

/** A name without what files put before new functions and the variables of LET and LAMBDA. */
export function withoutPrefixes(name: string): string {
  return name.replace(/^(?:_xl(?:fn|ws|pm|op|eta|udf)\.)+/i, "");
}

/** The names that a LET or LAMBDA declares. */
export function declarationsOf(node: CallNode): Node[] {
  const declared = node.args.slice(0, -1);
  if (node.name === "LET") return declared.filter((_, index) => index % 2 === 0);
  return node.name === "LAMBDA" ? declared : [];
}

/** The variable that a declaration names, in capitals. An optional parameter is typed in brackets. */
export function variableName(node: Node): string | undefined {
  if (node.type === "name" && !node.sheet) return withoutPrefixes(node.name).toUpperCase();
  const bracketed = node.type === "table" && !node.table && node.columns.length === 1 && !node.sections.length;
  return bracketed ? withoutPrefixes(node.columns[0]).toUpperCase() : undefined;
}
