import { format, getFormatFromId, getLocale, parseTime, parseValue } from "numfmt";
import { CellError, type CellValue, parseError } from "../protocol/values";
import { type DateSettings, dayNumber, epochOf, serialOf1900 } from "./dates";
import { displayText, formatCategory, UNSHOWABLE } from "./display";
import { DEFAULT_LOCALE } from "./locale";

export interface TypedValue {
  readonly value: CellValue;
  /** The format that the way it was typed suggests, if the cell's own doesn't suit it. */
  readonly numberFormat?: string;
}

const SHORT_DATE_FORMAT_ID = 14;

/** What typing `text`, which is no formula, puts into a cell whose format is `code`. */
export function readTyped(text: string, code: string | undefined, dates: DateSettings, locale: string): TypedValue {
  if (text === "") return { value: null };
  if (text.startsWith("'")) return { value: text.slice(1) };
  const current = formatCategory(code);
  if (current === "text") return { value: text };
  const trimmed = text.trim();
  // Excel would round off an identifier this long. Keeping it as text loses nothing.
  if (/^0*[1-9]\d{14}\d*[1-9]0*$/.test(trimmed)) return { value: text };
  if (trimmed.startsWith("#")) return { value: parseError(trimmed) ?? text };
  if (/^(true|false)$/i.test(trimmed)) return { value: trimmed.toLowerCase() === "true" };
  const parsed = /\d/.test(trimmed)
    ? (readMoney(trimmed, locale) ?? readNumeric(trimmed, locale) ?? readEarlyDate(trimmed, dates, locale))
    : undefined;
  if (!parsed) return { value: text };
  const suggested = parsed.numberFormat;
  const typed = formatCategory(suggested);
  if (typed === "general")
    return { value: current === "percent" ? Number((parsed.value / 100).toPrecision(15)) : parsed.value || 0 };
  const value = typed === "date" ? (parsed.serial ?? serialOf1900(parsed.value, dates)) : parsed.value;
  const isMoment = (category: string): boolean => category === "date" || category === "time";
  const suits =
    typed === current || (isMoment(typed) ? isMoment(current) : typed === "number" && current === "percent");
  return suits ? { value } : { value, numberFormat: suggested };
}

interface TypedNumber extends TypedValue {
  readonly value: number;
  /** A date that the 1900 system lacks, in the workbook's own. */
  readonly serial?: number;
}

/** ODS has dates before 1900, which numfmt doesn't read. The calendar repeats every 400 years. */
function readEarlyDate(text: string, dates: DateSettings, locale: string): TypedNumber | undefined {
  // Without a day, such as 12-1750, it is more likely a code.
  const isWhole = (text.match(/\d+|\p{L}+/gu)?.length ?? 0) >= 3;
  const year = dates.dateSystem === "ods" && isWhole ? /\b1[5-8]\d\d\b/.exec(text)?.[0] : undefined;
  const later = year ? readNumeric(text.replace(year, String(Number(year) + 1200)), locale) : undefined;
  if (!later || formatCategory(later.numberFormat) !== "date") return undefined;
  return { ...later, serial: later.value - dayNumber(2200, 1, 1) + dayNumber(1000, 1, 1) - epochOf(dates) };
}

/** A number, date or time, in the 1900 system. */
function readNumeric(text: string, locale: string): TypedNumber | undefined {
  // numfmt stops at 99 hours, and reads only some languages' fractions of a second.
  const clock = text.replace(new RegExp(`(?<=:\\d\\d:\\d\\d)[${getLocale(locale)?.decimal ?? "."}](?=\\d)`), ".");
  const long = /^(\d{3,}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(clock);
  if (long)
    return {
      value: (Number(long[1]) + Number(long[2]) / 60 + Number(long[3] ?? 0) / 3600) / 24,
      numberFormat: "[h]:mm:ss",
    };
  const iso = /^\d{4}-\d\d-\d\d(?:([T ])\d\d?:\d\d(:\d\d(?:\.\d+)?)?)?$/.exec(text);
  // Where thousands are set apart by a no-break space, people type an ordinary one.
  const group = getLocale(locale)?.group ?? ",";
  const spelled = iso ? text.replace("T", " ") : /\s/.test(group) ? text.replace(/(?<=\d)\s(?=\d{3}\b)/g, group) : text;
  const parsed =
    parseValue(spelled, { locale: iso ? DEFAULT_LOCALE : locale }) ?? (clock === text ? undefined : parseTime(clock));
  if (typeof parsed?.value !== "number" || !Number.isFinite(parsed.value)) return undefined;
  if (iso) return { value: parsed.value, numberFormat: `yyyy-mm-dd${iso[1] ? " hh:mm" : ""}${iso[2] ? ":ss" : ""}` };
  return { value: parsed.value, numberFormat: parsed.formatId ? getFormatFromId(parsed.formatId, locale) : undefined };
}

/** An amount with any currency sign before or after it. */
function readMoney(text: string, locale: string): TypedNumber | undefined {
  const sign = /^[-+(]?(\p{Sc}\s?)|(\s?\p{Sc})\)?$/u.exec(text);
  if (!sign || /\p{Sc}.*\p{Sc}/u.test(text)) return undefined;
  const bare = readNumeric(text.replace(sign[1] ?? sign[2], ""), locale);
  if (!bare || !["general", "number"].includes(formatCategory(bare.numberFormat))) return undefined;
  const digits = text.includes(getLocale(locale)?.decimal ?? ".") ? "#,##0.00" : "#,##0";
  return { value: bare.value, numberFormat: sign[1] ? `"${sign[1]}"${digits}` : `${digits}"${sign[2]}"` };
}

/** The text to show for editing a constant: typing it again gives the same value. */
export function editableText(value: CellValue, code: string | undefined, dates: DateSettings, locale: string): string {
  if (value === null || typeof value === "boolean" || value instanceof CellError)
    return displayText(value, undefined, dates, locale);
  const category = formatCategory(code);
  if (typeof value === "string") {
    const retyped = readTyped(value, code, dates, locale).value === value;
    return retyped && (category === "text" || !/^(=|[+-]\S)/.test(value)) ? value : `'${value}`;
  }
  if (category === "percent") return `${fullDigits(value * 100, locale)}%`;
  if (category !== "date" && category !== "time") return fullDigits(value, locale);
  const text = displayText(value, momentFormat(value, category, locale), dates, locale);
  return text === UNSHOWABLE || text.startsWith("-") ? fullDigits(value, locale) : text;
}

function momentFormat(serial: number, category: "date" | "time", locale: string): string {
  const seconds = Math.round((serial % 1) * 86_400_000) % 1000 === 0 ? "ss" : "ss.000";
  if (category === "time" || (serial >= 0 && serial < 1)) return `${serial < 1 ? "h" : "[h]"}:mm:${seconds}`;
  const date = getFormatFromId(SHORT_DATE_FORMAT_ID, locale).replace(/y+/, "yyyy");
  return Number.isInteger(serial) ? date : `${date} h:mm:${seconds}`;
}

function fullDigits(number: number, locale: string): string {
  const rounded = Number(number.toPrecision(15));
  const text = String(rounded).includes("e")
    ? format("0.##############E+00", rounded).replace(".E", "E")
    : `${rounded}`;
  return text.replace(".", getLocale(locale)?.decimal ?? ".");
}
