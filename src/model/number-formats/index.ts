// Where numfmt and a spreadsheet program read a format code differently.
import { getLocale } from "numfmt";
import { dateOfDayNumber, dayNumber } from "../dates";
import { fractionLayout } from "./fraction";
import { piecesOf, type Separators } from "./placeholders";
import { scientificLayout } from "./scientific";

const VERBATIM = String.raw`"[^"]*"?|[\\_*].`;
const QUOTED_OR_BRACKETED = new RegExp(String.raw`(${VERBATIM}|\[[^\]]*\])`, "su");
const SECTION = new RegExp(String.raw`(?<=^|;)(?:${VERBATIM}|\[[^\]]*\]|[^;])*`, "gsu");
const CALENDAR_FIELD = /QQ?|WW/g;
const ENGLISH: Separators = { decimal: ".", group: "," };

function sectionsOf(code: string): string[] {
  return code.match(SECTION) ?? [code];
}

/** Changes the stretches of a code that are neither quoted nor in brackets. */
function mapBare(code: string, change: (bare: string) => string): string {
  return code
    .split(QUOTED_OR_BRACKETED)
    .map((part, index) => (index % 2 === 0 ? change(part) : part))
    .join("");
}

function bareText(code: string): string {
  return code
    .split(QUOTED_OR_BRACKETED)
    .filter((_, index) => index % 2 === 0)
    .join(" ");
}

const CONDITION = /\[(<[=>]?|>=?|=) *(-?[\d.]+(?:e[+-]?\d+)?)\]/i;

/** The section of a code that shows a number. */
export function sectionFor(code: string, value: number): string {
  const sections = sectionsOf(code).filter((section) => !bareText(section).includes("@"));
  const usual = [sections.length > 2 ? "[>0]" : "[>=0]", "[<0]"];
  const applies = (section: string, index: number): boolean => {
    const implied = index < sections.length - 1 ? usual[index] : undefined;
    const [, operator, operand] = CONDITION.exec(section) ?? CONDITION.exec(implied ?? "") ?? [];
    const relation = value < Number(operand) ? "<" : value > Number(operand) ? ">" : "=";
    return operator === undefined || operator.includes(relation);
  };
  return sections.find(applies) ?? "General";
}

/** How a number shows in a scientific format or an unusual fraction, or undefined where numfmt is to decide. */
export type Layout = (value: number, locale: string) => string | undefined;

/** Undefined if the code has no such section. */
export function layoutOf(code: string): Layout | undefined {
  if (/\[[<>=]/.test(code)) return undefined;
  const layouts = sectionsOf(code).map((section) => {
    const pieces = piecesOf(section);
    const isOther = /[@dhmsy]|general/i.test(bareText(section)) || pieces.some(({ kind }) => kind === "fill");
    return isOther ? undefined : (scientificLayout(pieces) ?? fractionLayout(pieces));
  });
  if (!layouts.some(Boolean)) return undefined;
  const count = layouts.length - Number(bareText(code).includes("@"));
  return (value, locale) => {
    const index = value < 0 && count > 1 ? 1 : value === 0 && count > 2 ? 2 : 0;
    const text = layouts[index]?.(Math.abs(value), getLocale(locale) ?? ENGLISH);
    return text !== undefined && value < 0 && index === 0 ? `-${text}` : text;
  };
}

/** A number's code without the language in `[$€-407]`, which doesn't choose its separators, and with one scale. */
export function numberCode(code: string): { code: string; factor: number } {
  const sections = sectionsOf(code);
  const percents = new Set(sections.map((section) => bareText(section).split("%").length - 1));
  const neutral = code.replace(
    new RegExp(String.raw`${VERBATIM}|\[\$([^\]-]*)-[^\]]*\]`, "gsu"),
    (all, symbol?: string) => (symbol === undefined ? all : symbol && `[$${symbol}]`),
  );
  return {
    code: mapBare(neutral, (bare) => bare.replace(/(?<=[0#?])(,+)(\.[0#?]+)/, "$2$1")),
    factor: percents.size === 1 ? 100 ** Math.max(0, [...percents][0] - 1) : 1,
  };
}

/** Once a unit is elapsed, as in `[h]`, it is so throughout its section. */
export function durationCode(code: string): string {
  const spread = (section: string): string => {
    const unit = /\[(h|s)\1*\]/i.exec(section)?.[1];
    return unit ? mapBare(section, (bare) => bare.replace(new RegExp(`${unit}+`, "gi"), "[$&]")) : section;
  };
  return sectionsOf(code).map(spread).join(";");
}

/** Whether a code has LibreOffice's `Q`, `QQ` or `WW`, which Excel lacks. */
export function hasCalendarFields(code: string): boolean {
  return /[QW]/.test(code) && bareText(code).search(CALENDAR_FIELD) >= 0;
}

/** The code with the quarter and the ISO week of a `dayNumber` written into it. */
export function withCalendarFields(code: string, days: number): string {
  const day = Math.floor(days);
  const quarter = Math.ceil(dateOfDayNumber(day).month / 3);
  // Day 2 was a Monday, and a week belongs to the year of its Thursday.
  const thursday = day - ((((day - 2) % 7) + 7) % 7) + 3;
  const week = Math.floor((thursday - dayNumber(dateOfDayNumber(thursday).year, 1, 1)) / 7) + 1;
  const texts: Record<string, string> = {
    Q: `Q${quarter}`,
    QQ: `${["1st", "2nd", "3rd", "4th"][quarter - 1]} quarter`,
    WW: String(week),
  };
  return mapBare(code, (bare) => bare.replace(CALENDAR_FIELD, (field) => `"${texts[field]}"`));
}

/** The code as Excel accepts it: those fields become text. */
export function withoutCalendarFields(code: string): string {
  return hasCalendarFields(code) ? mapBare(code, (bare) => bare.replace(CALENDAR_FIELD, '"$&"')) : code;
}
