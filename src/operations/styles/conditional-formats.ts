import type * as v from "valibot";
import { toFileSyntax } from "../../formula/syntax";
import { originOf, withAreas, withoutArea } from "../../model/conditional-formats";
import { readTyped } from "../../model/input";
import type { Sheet } from "../../model/sheet";
import type { Area } from "../../protocol/address";
import { QuireError } from "../../protocol/errors";
import {
  appliesStyle,
  type ConditionalFormat,
  iconCount,
  mapOperands,
  type Operand,
  type Rule,
  type Threshold,
} from "../../protocol/styles/conditional-format";
import type { stylesOperations } from "../../protocol/styles/operations";
import { CellError, quoteText } from "../../protocol/values";
import type { OperationContext } from "../context";
import { requirePermission } from "../guards";
import { requireStyle } from "./named-styles";
import { changeStyle, requireValidChange } from "./style-changes";

type Fields<Name extends keyof typeof stylesOperations> = v.InferOutput<(typeof stylesOperations)[Name]>;
type Look = Pick<Fields<"addConditionalFormat">, "style" | "namedStyle" | "stopIfTrue">;

export function addConditionalFormat(fields: Fields<"addConditionalFormat">, context: OperationContext): void {
  const { sheet, areas } = readRanges(context, fields.range);
  const format = withLook({ areas, rule: readRule(context, sheet, areas, fields.rule) }, fields, context);
  sheet.conditionalFormats = sheet.conditionalFormats.toSpliced((fields.priority ?? 1) - 1, 0, format);
}

export function changeConditionalFormat(fields: Fields<"changeConditionalFormat">, context: OperationContext): void {
  const sheet = sheetWithRule(context, fields);
  let format = sheet.conditionalFormats[fields.priority - 1];
  if (fields.range !== undefined) {
    const target = readRanges(context, fields.range);
    if (target.sheet !== sheet)
      throw new QuireError(`The rule belongs to "${sheet.name}" and can't cover another sheet.`);
    format = withAreas(format, target.areas);
  }
  if (fields.rule) format = { ...format, rule: readRule(context, sheet, format.areas, fields.rule) };
  if (fields.rule || fields.style || fields.namedStyle !== undefined || fields.stopIfTrue !== undefined)
    format = withLook(format, fields, context);
  const others = sheet.conditionalFormats.toSpliced(fields.priority - 1, 1);
  sheet.conditionalFormats = others.toSpliced((fields.moveTo ?? fields.priority) - 1, 0, format);
}

export function deleteConditionalFormat(fields: Fields<"deleteConditionalFormat">, context: OperationContext): void {
  const sheet = sheetWithRule(context, fields);
  sheet.conditionalFormats = sheet.conditionalFormats.toSpliced(fields.priority - 1, 1);
}

export function clearConditionalFormats({ range }: { range: string }, context: OperationContext): void {
  const { sheet, areas } = readRanges(context, range);
  sheet.conditionalFormats = areas.reduce(withoutArea, sheet.conditionalFormats);
}

function sheetWithRule(context: OperationContext, fields: { sheet: string; priority: number }): Sheet {
  const sheet = context.workbook.sheet(fields.sheet);
  requirePermission(context, sheet, "formatCells");
  if (fields.priority > sheet.conditionalFormats.length)
    throw new QuireError(`"${sheet.name}" has no conditional format number ${fields.priority}.`);
  return sheet;
}

function readRanges(context: OperationContext, references: string | string[]): { sheet: Sheet; areas: Area[] } {
  const ranges = [references].flat().map((reference) => context.workbook.range(reference));
  const [{ sheet }] = ranges;
  if (ranges.some((range) => range.sheet !== sheet)) throw new QuireError("A rule's ranges must be on one sheet.");
  requirePermission(context, sheet, "formatCells");
  return { sheet, areas: ranges.map(({ area }) => area) };
}

function withLook(format: ConditionalFormat, look: Look, { workbook }: OperationContext): ConditionalFormat {
  if (!appliesStyle(format.rule)) {
    if (look.style || look.namedStyle) throw new QuireError(`A ${format.rule.type} rule takes no style.`);
    return { areas: format.areas, rule: format.rule, source: format.source };
  }
  if (look.style) requireValidChange(look.style);
  const style = look.style ? changeStyle({}, look.style) : format.style;
  const named = look.namedStyle === undefined ? format.namedStyle : look.namedStyle;
  const stopIfTrue = look.stopIfTrue ?? format.stopIfTrue;
  if (!style && !named && !stopIfTrue) throw new QuireError('The rule needs a "style" or a "namedStyle" to apply.');
  return { ...format, style, namedStyle: named ? requireStyle(workbook, named).name : undefined, stopIfTrue };
}

/** Turns a rule as it was typed into the model's. */
function readRule({ workbook, locale }: OperationContext, sheet: Sheet, areas: readonly Area[], typed: Rule): Rule {
  const read = (operand: Operand): Operand => {
    if (typeof operand === "number") return operand;
    if (operand.trim() === "")
      throw new QuireError(`The rule needs ${typed.type === "formula" ? "a formula" : "a value"}.`);
    if (typed.type === "formula" || (operand.startsWith("=") && operand.length > 1))
      return toFileSyntax(operand.replace(/^=/, ""), workbook, sheet, originOf(areas));
    const { value } = readTyped(operand, typed.type === "text" ? "@" : undefined, workbook.settings, locale);
    if (typeof value === "number") return value;
    if (typeof value === "string" && !appliesStyle(typed))
      throw new QuireError(`"${operand}" is neither a number nor a formula.`);
    if (value instanceof CellError) return value.error;
    return typeof value === "boolean" ? String(value).toUpperCase() : quoteText(value ?? "");
  };
  const rule = mapOperands(withoutUnusedValue(typed), read);
  checkRule(rule);
  return rule;
}

function withoutUnusedValue(rule: Rule): Rule {
  if (rule.type !== "compare" || rule.operator.endsWith("etween")) return rule;
  return { type: "compare", operator: rule.operator, value: rule.value };
}

function checkRule(rule: Rule): void {
  if (rule.type === "compare" && rule.operator.endsWith("etween") && rule.value2 === undefined)
    throw new QuireError(`"${rule.operator}" needs a second value.`);
  if ((rule.type === "top" || rule.type === "bottom") && rule.percent && rule.rank > 100)
    throw new QuireError("A percentage of the values can be at most 100.");
  if (rule.type === "colorScale") rule.stops.forEach(checkThreshold);
  if (rule.type === "dataBar") for (const end of [rule.min, rule.max]) if (end) checkThreshold(end);
  if (rule.type !== "iconSet") return;
  const count = iconCount(rule.set);
  if (rule.thresholds && rule.thresholds.length !== count - 1)
    throw new QuireError(`A set of ${count} icons needs ${count - 1} thresholds.`);
  if (
    rule.icons &&
    (rule.icons.length !== count || rule.icons.some((icon) => icon && icon.index >= iconCount(icon.set)))
  )
    throw new QuireError(`"icons" must name ${count} icons that exist.`);
  rule.thresholds?.forEach(checkThreshold);
}

function checkThreshold({ type, value }: Threshold): void {
  if (type === "auto" || type === "min" || type === "max") return;
  if (value === undefined) throw new QuireError(`A threshold of type "${type}" needs a value.`);
  if (type.startsWith("percent") && typeof value === "number" && (value < 0 || value > 100))
    throw new QuireError(`A ${type} must be from 0 to 100.`);
}
