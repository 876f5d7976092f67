import type { Area, Position } from "../protocol/address";
import { enclose, subtract } from "../protocol/area";
import { mergeStyles, type Style } from "../protocol/style";
import { type ConditionalFormat, mapOperands, type Operand, type Rule } from "../protocol/styles/conditional-format";
import { joinFormula, splitFormula } from "./formula-text";
import { DEFAULT_STYLE_NAME, type NamedStyle, styleChain } from "./styles";

/** The cell that a rule's formulas are written for: the top left corner of all its areas. */
export function originOf(areas: readonly Area[]): Position {
  const { top, left } = areas.reduce(enclose);
  return { row: top, column: left };
}

/** The rule as it reads at `to`, given how it reads at `from`. */
export function moveRule(rule: Rule, from: Position, to: Position): Rule {
  if (from.row === to.row && from.column === to.column) return rule;
  return mapOperands(rule, (operand) =>
    typeof operand === "number"
      ? operand
      : joinFormula(splitFormula(operand, from.row, from.column), to.row, to.column),
  );
}

/** The same rule over other cells, as if it had been filled there. */
export function withAreas(format: ConditionalFormat, areas: readonly Area[]): ConditionalFormat {
  return { ...format, areas, rule: moveRule(format.rule, originOf(format.areas), originOf(areas)) };
}

/** The rules with `hole` cut out of them; the same list if none reaches into it. */
export function withoutArea(formats: readonly ConditionalFormat[], hole: Area): readonly ConditionalFormat[] {
  const left = formats.flatMap((format) => {
    const areas = format.areas.flatMap((area) => subtract(area, hole));
    if (areas.length === format.areas.length && areas.every((area, index) => area === format.areas[index]))
      return [format];
    return areas.length > 0 ? [withAreas(format, areas)] : [];
  });
  return left.length === formats.length && left.every((format, index) => format === formats[index]) ? formats : left;
}

/** What a matching cell gets on top of its own look. */
export function conditionalStyle(
  format: Pick<ConditionalFormat, "namedStyle" | "style">,
  styles: readonly NamedStyle[],
): Style {
  const chain = format.namedStyle === undefined ? [] : styleChain(styles, format.namedStyle);
  const layers = chain.filter(({ name }) => name !== DEFAULT_STYLE_NAME).map(({ style }) => style);
  return [...layers, format.style ?? {}].reduce(mergeStyles);
}

/** A formula as an operand: a number if that is all it is. */
export function operandOf(formula: string): Operand {
  return /^-?\d+(\.\d+)?(E[-+]?\d+)?$/i.test(formula.trim()) ? Number(formula) : formula;
}

/** The text that an operand spells out, if it is a constant. */
export function constantText(operand: Operand): string | undefined {
  if (typeof operand === "number") return String(operand);
  return /^"(?:[^"]|"")*"$/s.test(operand) ? operand.slice(1, -1).replaceAll('""', '"') : undefined;
}
