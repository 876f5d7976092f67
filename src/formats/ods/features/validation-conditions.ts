import { constantText } from "../../../model/conditional-formats";
import type { ComparisonOperator, ValidationRule, ValidationType } from "../../../protocol/data/validation";
import { quoteText } from "../../../protocol/values";
import { keyOf } from "../../names-table";
import { splitAtComma, type Translate } from "./conditional/conditions";

type Condition = Pick<ValidationRule, "type" | "operator" | "formula1" | "formula2" | "items">;

const TYPE_NAMES = { whole: "whole-number", decimal: "decimal-number", date: "date", time: "time" } as const;
const ITEM = /"(?:[^"]|"")*"|-?[\d.]+(?:E[-+]?\d+)?/gi;

/** Reads a `table:condition`. One that we don't know allows any value. */
export function readValidationCondition(condition: string, translate: Translate): Condition {
  const text = condition.trim().replace(/^\w+:/, "");
  const [, call, inside] = /^(cell-content-is-in-list|is-true-formula)\((.*)\)$/s.exec(text) ?? [];
  if (call === "is-true-formula") return { type: "custom", formula1: translate(inside) };
  if (call) {
    const isTyped = /^[\s;]*$/.test(inside.replace(ITEM, ""));
    return isTyped
      ? { type: "list", items: (inside.match(ITEM) ?? []).map((item) => constantText(item) ?? item) }
      : { type: "list", formula1: translate(inside) };
  }
  const [, typeName = "", rest] = /^(?:cell-content-is-([a-z-]+)\(\)\s*and\s+)?(.*)$/s.exec(text) ?? [];
  const type: ValidationType =
    keyOf(TYPE_NAMES, typeName) ?? (rest.startsWith("cell-content-text-length") ? "textLength" : "decimal");
  const [, sign, operand] = /^cell-content(?:-text-length)?\(\)\s*(<=|>=|!=|<>|<|>|=)(.*)$/s.exec(rest) ?? [];
  if (sign)
    return { type, operator: sign.replace("!=", "<>") as ComparisonOperator, formula1: translate(operand.trim()) };
  const [, not, bounds] = /^cell-content(?:-text-length)?-is-(not-)?between\((.*)\)$/s.exec(rest) ?? [];
  if (bounds === undefined) return { type: "any" };
  const [formula1, formula2] = splitAtComma(bounds).map((bound) => translate(bound.trim()));
  return { type, operator: not ? "notBetween" : "between", formula1, formula2 };
}

export function writeValidationCondition(
  { type, operator = "between", formula1, formula2, items }: Condition,
  translate: Translate,
): string | undefined {
  if (type === "any") return undefined;
  const [first, second] = [formula1, formula2].map((formula) => translate(formula ?? "0"));
  if (type === "custom") return `of:is-true-formula(${first})`;
  if (type === "list")
    return `of:cell-content-is-in-list(${items ? items.map(quoteText).join(";") : formula1 ? first : ""})`;
  const subject =
    type === "textLength" ? "cell-content-text-length" : `cell-content-is-${TYPE_NAMES[type]}() and cell-content`;
  if (operator === "between") return `of:${subject}-is-between(${first},${second})`;
  return operator === "notBetween"
    ? `of:${subject}-is-not-between(${first},${second})`
    : `of:${subject}()${operator.replace("<>", "!=")}${first}`;
}
