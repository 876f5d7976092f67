import type { DefinedName, Workbook } from "../../model/workbook";
import { parseArea } from "../../protocol/address";
import { errors } from "../../protocol/values";
import { firstValue } from "../coerce";
import { argumentMode, type FunctionDefinition, type Mode, type Passing } from "../define";
import { findFunction } from "../functions/registry";
import { findName, findTable, treeOfName, wholeTable } from "../names";
import { tryParseFormula } from "../syntax/parse";
import { isCellNode, readR1C1Reference } from "../syntax/references";
import type { Template } from "../syntax/template";
import {
  type BinaryNode,
  type CallNode,
  type NameNode,
  type Node,
  type UnaryNode,
  variableName,
  withoutPrefixes,
} from "../syntax/tree";
import { Matrix, Range, RangeList, type Value } from "../values";
import { caught, intersectImplicitly, toValues, type Values } from "./broadcast";
import { compileArea, compileCellValue, compileTable, join, spilledRange } from "./compile-references";
import { onceIfInvariant } from "./invariants";
import { type Argument, argumentCountProblem, EMPTY, invoke, parameterAt } from "./invoke";
import { callLambda, compileLambda, compileLet, functionAsLambda, nested } from "./lambdas";
import { LAST_OPERATIONS, OPERATIONS, operate } from "./operators";
import { type Evaluate, perSheet, type Scope } from "./scope";

/** What is known about the place of a node in its formula. */
export interface Setting {
  readonly mode: Mode;
  readonly family: Workbook["family"];
  /** The names of `Scope.variables`. */
  readonly variables: readonly string[];
}

const compiledTemplates = new WeakMap<Template, Evaluate>();

/** Compiled once for all the cells whose formulas share it. */
export function compiledTemplate(template: Template, family: Workbook["family"]): Evaluate {
  let evaluate = compiledTemplates.get(template);
  if (!evaluate) {
    const { tree, kind } = template;
    evaluate = tree ? compileFormula(tree, kind === "plain" ? "plain" : "array", family) : () => errors.name;
    compiledTemplates.set(template, evaluate);
  }
  return evaluate;
}

/** Compiles a whole formula. */
export function compileFormula(node: Node, mode: Mode, family: Workbook["family"]): Evaluate {
  const setting = { mode, family, variables: [] };
  return node.type === "binary" ? compileBinary(node, setting, LAST_OPERATIONS) : compile(node, setting);
}

export function compile(node: Node, setting: Setting): Evaluate {
  switch (node.type) {
    case "constant": {
      const { value, slot } = node;
      return slot === undefined ? () => value : (scope) => scope.operands[slot] as number | string;
    }
    case "empty":
      return () => null;
    case "external":
      return () => errors.ref;
    case "group":
      return compile(node.inner, setting);
    case "area":
      return compileArea(node);
    case "table":
      return compileTable(node);
    case "name":
      return compileName(node, setting);
    case "unary":
      return compileUnary(node, setting);
    case "binary":
      return onceIfInvariant(node, compileBinary(node, setting, OPERATIONS));
    case "join": {
      const [first, ...rest] = node.operands.map((operand) => compile(operand, setting));
      return (scope) =>
        rest.reduce((left, right, index) => join(node.operators[index], left, right(scope)), first(scope));
    }
    case "call":
      return onceIfInvariant(node, compileCall(node, setting));
    case "apply":
      return compileApplication(compile(node.callee, setting), node.args, setting);
  }
}

/** Compiles a node of which the values are wanted, not the reference. */
function compileValues(node: Node, setting: Setting): Evaluate<Values> {
  if (node.type === "group") return compileValues(node.inner, setting);
  if (node.type === "area" && isCellNode(node)) return compileCellValue(node);
  if (node.type === "binary") return onceIfInvariant(node, compileBinary(node, setting, OPERATIONS));
  const evaluate = compile(node, setting);
  if (node.type === "constant") return evaluate as Evaluate<Values>;
  if (setting.mode === "plain") return (scope) => toValues(intersectImplicitly(evaluate(scope), scope));
  return (scope) => {
    const value = evaluate(scope);
    try {
      return toValues(value);
    } catch (thrown) {
      return caught(thrown);
    }
  };
}

function compileBinary(
  { operands, operators }: BinaryNode,
  setting: Setting,
  last: typeof OPERATIONS,
): Evaluate<Values> {
  const [first, ...rest] = operands.map((operand) => compileValues(operand, setting));
  const operations = operators.map((operator, index) => (index === rest.length - 1 ? last : OPERATIONS)[operator]);
  return (scope) => {
    let a = first(scope);
    for (let index = 0; index < rest.length; index++) {
      const b = rest[index](scope);
      const operation = operations[index];
      a = typeof a !== "object" && typeof b !== "object" ? operation(a, b, scope) : operate(operation, a, b, scope);
    }
    return a;
  };
}

function compileUnary({ operator, operand }: Pick<UnaryNode, "operator" | "operand">, setting: Setting): Evaluate {
  if (operator === "#" || operator === "@") {
    const evaluate = compile(operand, setting);
    if (operator === "#") return (scope) => spilledRange(evaluate(scope));
    return (scope) => {
      const value = evaluate(scope);
      return value instanceof Matrix ? value.at(0, 0) : intersectImplicitly(value, scope);
    };
  }
  if (operator === "+") return (setting.family === "ods" ? compile : compileValues)(operand, setting);
  const values = compileValues(operand, setting);
  const [operation, by] = operator === "-" ? [OPERATIONS["*"], -1] : [OPERATIONS["/"], 100];
  return (scope) => operate(operation, values(scope), by, scope);
}

const compiledNames = new WeakMap<DefinedName, Evaluate>();

function compileDefinedName(name: DefinedName, family: Workbook["family"]): Evaluate {
  let evaluate = compiledNames.get(name);
  if (!evaluate) {
    const tree = treeOfName(name);
    const body = tree ? compile(tree, { mode: "array", family, variables: [] }) : () => errors.name;
    evaluate = tree?.type === "area" ? body : (scope) => nested(body, scope.withVariables([]));
    compiledNames.set(name, evaluate);
  }
  return evaluate;
}

function compileName(node: Pick<NameNode, "name" | "sheet">, { variables }: Setting): Evaluate {
  const bare = withoutPrefixes(node.name).toUpperCase();
  const slot = node.sheet === undefined ? variables.lastIndexOf(bare) : -1;
  if (slot >= 0) return (scope) => scope.variable(slot) ?? null;
  const meaning = perSheet<Evaluate>(({ workbook, source }) => {
    const sheet = node.sheet === undefined ? source.sheet : workbook.findSheet(node.sheet);
    const defined = findName(workbook, node.name, sheet);
    if (defined) return compileDefinedName(defined, workbook.family);
    if (findTable(workbook, node.name)) return compileTable(wholeTable(workbook, node.name));
    const definition = /^_xleta\./i.test(node.name) ? findFunction(bare) : undefined;
    return definition ? (scope) => functionAsLambda(definition, scope) : () => (sheet ? errors.name : errors.ref);
  });
  return (scope) => meaning(scope)(scope);
}

function compileApplication(callee: Evaluate, args: readonly Node[], setting: Setting): Evaluate {
  const compiled = args.map((node) => (node.type === "empty" ? undefined : compile(node, setting)));
  return (scope) =>
    callLambda(
      callee(scope),
      compiled.map((evaluate) => evaluate?.(scope)),
    );
}

function compileCall(node: CallNode, setting: Setting): Evaluate {
  const { name, args } = node;
  if (name === "LET") return compileLet(node, setting, compile);
  if (name === "LAMBDA") return compileLambda(node, setting, compile);
  if (args.length === 1 && (name === "SINGLE" || name === "ANCHORARRAY"))
    return compileUnary({ operator: name === "SINGLE" ? "@" : "#", operand: args[0] }, setting);
  if (args.length === 1 && name === "ISOMITTED") {
    const slot = setting.variables.lastIndexOf(variableName(args[0]) ?? "");
    return (scope) => slot >= 0 && scope.variable(slot) === undefined;
  }
  const definition =
    (node.isOpenFormula && setting.family === "ods" && findFunction(`ODF.${name}`)) || findFunction(name);
  const isVariable =
    setting.variables.includes(name) &&
    (!definition || node.nameEnd - node.start > name.length + (definition.prefix?.length ?? 0));
  if (!definition || isVariable) return compileApplication(compileName({ name }, setting), args, setting);
  return argumentCountProblem(definition, args.length)
    ? () => errors.value
    : compileFunction(definition, args, setting);
}

function compileFunction(definition: FunctionDefinition, args: readonly Node[], setting: Setting): Evaluate {
  const compiled = args.map((node, index) => compileArgument(node, parameterAt(definition, index)?.passing, setting));
  const evaluate: Evaluate = (scope) => {
    const values: Argument[] = new Array(compiled.length);
    for (let index = 0; index < compiled.length; index++) values[index] = compiled[index](scope);
    return invoke(definition, values, scope);
  };
  const givesFirstOnly = setting.mode === "plain" && definition.perCell;
  return givesFirstOnly ? (scope) => firstValue(evaluate(scope)) : evaluate;
}

function compileArgument(node: Node, passing: Passing | undefined, outer: Setting): Evaluate<Argument> {
  if (node.type === "empty") return () => EMPTY;
  const setting = { ...outer, mode: argumentMode(passing, outer.mode, outer.family) };
  const intersects = passing === "scalar" || passing === "values" || (passing === "single" && outer.family === "ods");
  if (intersects) return compileValues(node, setting);
  const evaluate = compile(node, setting);
  if (passing === "lazy") return (scope) => () => evaluate(scope);
  if (passing !== "single") return evaluate;
  return (scope) => {
    const value = evaluate(scope);
    return value instanceof Range && !value.isCell ? errors.value : toValues(value);
  };
}

/** LibreOffice writes `$Sheet1.A1:Sheet1.B2` for `Sheet1!A1:B2`. */
function withExclamationMarks(text: string): string {
  const parts = /^\$?('(?:[^']|'')+'|[^'!:]+)\.([$A-Z\d]+)(?::(?:\$?\1\.)?([$A-Z\d]+))?$/i.exec(text);
  const address = parts?.[3] ? `${parts[2]}:${parts[3]}` : parts?.[2];
  if (!parts || !address || !parseArea(address)) return text;
  return `${parts[1].startsWith("'") ? parts[1] : `'${parts[1]}'`}!${address}`;
}

/** What the text of a reference, name or table means for the formula of `scope`. Anything else is #REF!. */
export function resolveText(text: string, notation: "A1" | "R1C1", scope: Scope): Value {
  const node =
    notation === "A1"
      ? tryParseFormula(scope.family === "ods" ? withExclamationMarks(text) : text, scope)
      : readR1C1Reference(text.trim());
  const isReference = (part: Node): boolean =>
    part.type === "join"
      ? part.operands.every(isReference)
      : part.type === "unary"
        ? part.operator === "#"
        : part.type === "area" || part.type === "name" || part.type === "table";
  const value = node && isReference(node) ? compileFormula(node, "array", scope.family)(scope) : errors.ref;
  return value instanceof Range || (value instanceof RangeList && !value.acrossSheets) ? value : errors.ref;
}
