// An ODS file says how its criteria and lookups match. Excel always reads wildcards, and matches whole cells.

import type { CallNode, Node } from "../../../formula/syntax/tree";
import { escapeWildcards } from "../../../model/filter-patterns";
import type { CalculationSettings } from "../../../model/workbook";
import { quoteText } from "../../../protocol/values";

type Rules = Pick<CalculationSettings, "patterns" | "matchWholeCell">;

export const MATCHING_FUNCTIONS = /(?:IFS?|LOOKUP|MATCH)\(/i;

const REGEX_PARTS = /\.[*+]|\\.|./gsu;
const WILDCARDS: ReadonlyMap<string, string> = new Map([
  [".*", "*"],
  [".+", "?*"],
  [".", "?"],
]);

/** Undefined for an expression that wildcards can't say. */
function wildcardsOfRegex(source: string): string | undefined {
  const parts = (source.match(REGEX_PARTS) ?? []).map((part) => {
    if (/^\\[^\p{L}\p{N}]$/u.test(part)) return escapeWildcards(part.slice(1));
    return WILDCARDS.get(part) ?? (/^[\\^$*+?()[\]{}|]/.test(part) ? undefined : escapeWildcards(part));
  });
  return parts.includes(undefined) ? undefined : parts.join("");
}

function wildcardsOf(text: string, { patterns, matchWholeCell }: Rules): string | undefined {
  const [, start, inner, end] = (patterns === "regex" && /^(\^?)(.*?)((?<!\\)\$|)$/s.exec(text)) || ["", "", text, ""];
  const pattern =
    patterns === "regex" ? wildcardsOfRegex(inner) : patterns === "literal" ? escapeWildcards(inner) : inner;
  const rest = (anchor: string): string => (matchWholeCell || anchor ? "" : "*");
  return pattern && rest(start) + pattern + rest(end);
}

function isCriterion({ name }: CallNode, index: number): boolean {
  if (/^(?:COUNT|SUM|AVERAGE)IF$/.test(name)) return index === 1;
  if (name === "COUNTIFS") return index % 2 === 1;
  return /^(?:SUM|AVERAGE|MAX|MIN)IFS$/.test(name) && index > 0 && index % 2 === 0;
}

function isSoughtExactly({ name, args }: CallNode, index: number): boolean {
  const mode = name === "MATCH" ? args[2] : /^[HV]LOOKUP$/.test(name) ? args[3] : undefined;
  return index === 0 && (mode?.type === "empty" || (mode?.type === "constant" && Number(mode.value) === 0));
}

/** Tells the arguments that the file's rules for matching apply to. */
export function isPattern(call: CallNode, index: number): boolean {
  return isCriterion(call, index) || isSoughtExactly(call, index);
}

/** Such an argument, `written` so far, as Excel needs it to find the same cells. Undefined if it can't be put so. */
export function patternForExcel(call: CallNode, index: number, written: string, rules: Rules): string | undefined {
  const node: Node = call.args[index];
  const isLookup = isSoughtExactly(call, index);
  if (node.type !== "constant") {
    if (rules.matchWholeCell) return written;
    return isLookup && node.type === "area" ? `IF(ISTEXT(${written}),"*"&${written}&"*",${written})` : undefined;
  }
  if (typeof node.value !== "string") return written;
  const operator = isLookup ? "" : (/^(?:<[=>]?|>=?|=|)/.exec(node.value)?.[0] ?? "");
  const operand = node.value.slice(operator.length);
  const isValue = !isLookup && /^(?:[\d\s.,:/%+-]*\d[\d\s.,:/%+-]*|true|false|#.+)$/i.test(operand);
  if (operand === "" || isValue || !["", "=", "<>"].includes(operator)) return written;
  const pattern = wildcardsOf(operand, rules);
  return pattern && quoteText(operator + pattern);
}
