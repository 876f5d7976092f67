import { parseNumber as parseAmount, parseDate, parseTime } from "numfmt";
import { serialOf1900 } from "../model/dates";
import { CellError, type CellValue, errors } from "../protocol/values";
import type { Context } from "./context";
import { type Grid, isGrid, isScalar, Matrix, Range, RangeList, type Value } from "./values";

// The `to…` functions throw the CellError that Excel would give. The call of a function turns it into its result.

const PLAIN_NUMBER = /^ *[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)? *$/i;

/** The serial number that a text written as a date, a time or both stands for. */
export function parseMoment(text: string, { locale, workbook: { settings } }: Context): number | undefined {
  const date = parseDate(text.replace(/^(\d{4}-\d\d-\d\d)T(?=\d)/, "$1 "), { locale })?.value;
  if (date === undefined) return parseTime(text.trim().replace(/(?<=\d)(?=[ap]m$)/i, " "), { locale })?.value;
  const serial = serialOf1900(date, settings);
  return serial >= 0 || settings.dateSystem === "ods" ? serial : undefined;
}

/** The number that a text stands for, be it written as a percentage, an amount, a date or a time. */
export function parseNumber(text: string, context: Context): number | undefined {
  if (PLAIN_NUMBER.test(text)) return Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (!/\d/.test(text)) return undefined;
  return parseAmount(text.trim(), { locale: context.locale })?.value ?? parseMoment(text.trimEnd(), context);
}

/** Like `toNumber`, but returns the error. */
export function numberOrError(value: CellValue, context: Context): number | CellError {
  if (typeof value === "number") return value;
  if (typeof value === "string") return parseNumber(value, context) ?? errors.value;
  return value instanceof CellError ? value : Number(value);
}

export function toNumber(value: CellValue, context: Context): number {
  const number = numberOrError(value, context);
  if (typeof number !== "number") throw number;
  return number;
}

export function toText(value: CellValue): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberToText(value);
  if (value instanceof CellError) throw value;
  return value === null ? "" : value ? "TRUE" : "FALSE";
}

export function toLogical(value: CellValue): boolean {
  if (value instanceof CellError) throw value;
  if (typeof value !== "string") return Boolean(value);
  const word = value.toUpperCase();
  if (word !== "TRUE" && word !== "FALSE") throw errors.value;
  return word === "TRUE";
}

/** A single value becomes an array of one. */
export function toGrid(value: Value): Grid {
  if (isGrid(value)) return value;
  if (value instanceof CellError) throw value;
  if (!isScalar(value)) throw errors.value;
  return new Matrix(1, 1, [value]);
}

/** The value itself, or the one in the corner of an array or range. */
export function firstValue(value: Value): CellValue {
  if (isScalar(value)) return value;
  return isGrid(value) ? value.at(0, 0) : errors.value;
}

/** Rounds to the 15 significant digits that Excel shows and compares. */
export function round15(number: number): number {
  return Number.isInteger(number) && Math.abs(number) < 1e15 ? number : Number(number.toPrecision(15));
}

/** A number as `&` writes it: 15 digits, and an exponent only when 20 characters aren't enough. */
export function numberToText(number: number): string {
  if (Number.isInteger(number) && Math.abs(number) < 1e15) return String(number);
  const [mantissa, exponentText] = Math.abs(number).toExponential(14).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const exponent = Number(exponentText);
  const sign = number < 0 ? "-" : "";
  if (exponent < 0 && digits.length - exponent < 20) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  if (exponent >= 0 && exponent < 20) {
    const fraction = digits.slice(exponent + 1);
    return sign + digits.slice(0, exponent + 1).padEnd(exponent + 1, "0") + (fraction && `.${fraction}`);
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${sign}${digits[0]}${fraction}E${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** Visits an argument's values, empty cells aside. `direct` marks a value that isn't part of a range or array. */
export function forEachValue(value: Value, visit: (value: CellValue, direct: boolean) => void): void {
  if (isGrid(value)) value.forEach((item) => void visit(item, false));
  else if (value instanceof RangeList) for (const range of value.ranges) forEachValue(range, visit);
  else visit(isScalar(value) ? value : errors.value, true);
}

/** The numbers that SUM sees: direct values are coerced, ranges and arrays give only their numbers, errors throw. */
export function collectNumbers(args: readonly Value[], context: Context): number[] {
  const numbers: number[] = [];
  for (const argument of args)
    forEachValue(argument, (value, direct) => {
      if (typeof value === "number") numbers.push(value);
      else if (direct || value instanceof CellError || (typeof value === "boolean" && context.family === "ods"))
        numbers.push(toNumber(value, context));
    });
  return numbers;
}

/** The numbers that AVERAGEA sees: in ranges, text counts as 0 and logical values as 0 or 1. */
export function collectNumbersA(args: readonly Value[], context: Context): number[] {
  const numbers: number[] = [];
  for (const argument of args) {
    const inCells = argument instanceof Range || argument instanceof RangeList;
    forEachValue(argument, (value, direct) => {
      if (typeof value === "string" && !direct) numbers.push(0);
      else if (typeof value !== "boolean" || direct || inCells) numbers.push(toNumber(value, context));
    });
  }
  return numbers;
}
