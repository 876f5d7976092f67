import type { Comparison, FilterOperator } from "../protocol/data/filter";

/** What stands before and after a text operator's value in Excel's wildcard patterns. */
const AFFIXES: readonly (readonly [
  positive: FilterOperator,
  negative: FilterOperator,
  before: string,
  after: string,
])[] = [
  ["=", "<>", "", ""],
  ["contains", "notContains", "*", "*"],
  ["beginsWith", "notBeginsWith", "", "*"],
  ["endsWith", "notEndsWith", "*", ""],
];

/** The plainest comparison that means the same as a pattern with `*`, `?` and `~`. */
export function comparisonOfPattern(pattern: string, negated: boolean): Comparison {
  if (pattern.trim() === "") return { operator: negated ? "notEmpty" : "empty" };
  const [, before, literal, after] = /^(\*?)((?:~[*?~]|~(?![*?~])|[^*?~])+)(\*?)$/s.exec(pattern) ?? [];
  const found = AFFIXES.find((affixes) => affixes[2] === before && affixes[3] === after);
  if (!found) return { operator: negated ? "notLike" : "like", value: pattern };
  return { operator: found[negated ? 1 : 0], value: literal.replace(/~([*?~])/g, "$1") };
}

/** The inverse of `comparisonOfPattern`, for the comparisons that have a pattern. */
export function patternOfComparison({
  operator,
  value = "",
}: Comparison): { pattern: string; negated: boolean } | undefined {
  if (operator === "like" || operator === "notLike") return { pattern: String(value), negated: operator === "notLike" };
  const found = AFFIXES.find(([positive, negative]) => operator === positive || operator === negative);
  return found && { pattern: found[2] + escapeWildcards(String(value)) + found[3], negated: operator === found[1] };
}

export function escapeWildcards(text: string): string {
  return text.replace(/[*?~]/g, "~$&");
}
