import { Calculator } from "../../formula/calculator";
import { readFormula } from "../../formula/syntax";
import { formatCategory } from "../../model/display";
import { readTyped } from "../../model/input";
import { validationAt } from "../../model/validations";
import type { Area, Position } from "../../protocol/address";
import { overlaps } from "../../protocol/area";
import type { EntryObjection, ListItem, RuleSummary } from "../../protocol/data/queries";
import type { QueryContext } from "../context";
import { columnTexts } from "../editing/column-texts";
import { RuleChecker } from "./rule-checker";
import { describeRule, requirementAt, typedOperand } from "./rule-wording";

type Cell = Position & { readonly sheet: string };

export function validationRules({ sheet, area }: { sheet: string; area?: Area }, context: QueryContext): RuleSummary[] {
  return context.workbook.sheet(sheet).validations.flatMap(({ areas, source, ...rule }, index) => {
    if (area && !areas.some((covered) => overlaps(covered, area))) return [];
    const [formula1, formula2] = [rule.formula1, rule.formula2].map((formula) => typedOperand(rule, formula, context));
    return [
      { number: index + 1, areas, description: describeRule(rule, context), rule: { ...rule, formula1, formula2 } },
    ];
  });
}

/** A cell without a list of its own offers the texts of its column, as Excel's Pick From List does. */
export function validationList({ sheet: name, row, column }: Cell, context: QueryContext): ListItem[] {
  const { workbook, locale } = context;
  const sheet = workbook.sheet(name);
  const rule = validationAt(sheet, row, column);
  if (rule?.type === "list") return new RuleChecker(workbook, sheet, rule, locale).items(row, column);
  const texts = rule && rule.type !== "any" ? [] : columnTexts({ sheet: name, cell: { row, column } }, context);
  return texts.map((text) => ({ text, input: text }));
}

/** Tries the entry on a snapshot, since a rule's formulas may read the cell, or cells that depend on it. */
export function checkEntry(
  { sheet: name, row, column, text }: Cell & { text: string },
  context: QueryContext,
): EntryObjection | null {
  const { workbook, locale, task } = context;
  const rule = validationAt(workbook.sheet(name), row, column);
  if (!rule?.showAlert) return null;
  const trial = workbook.scratchCopy();
  const sheet = trial.sheet(name);
  const { numberFormat } = trial.style(sheet.formatId(row, column));
  const isFormula = text.length > 1 && text.startsWith("=") && formatCategory(numberFormat) !== "text";
  if (isFormula) sheet.setFormula(row, column, readFormula(text, trial, sheet, row, column));
  else sheet.setValue(row, column, readTyped(text, numberFormat, trial.settings, locale).value);
  if (isFormula || rule.type === "custom") new Calculator(trial, locale).update(workbook, task);
  const checker = new RuleChecker(trial, sheet, rule, locale);
  const alwaysAsks = rule.type === "any" && rule.alert === "validator" && text !== "";
  if (!alwaysAsks && checker.accepts(row, column)) return null;
  const { alert, validator, title, message } = rule;
  return { alert, validator, title, message: message || requirementAt(checker, row, column, context) };
}
