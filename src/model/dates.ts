import type { CalculationSettings } from "./workbook";

export type DateSettings = Pick<CalculationSettings, "dateSystem" | "nullDate">;

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** Days from 1899-12-30 in the Gregorian calendar. Months and days outside their range roll over. */
export function dayNumber(year: number, month: number, day: number): number {
  // Counting years from March puts the leap day last.
  const months = year * 12 + month - 3;
  const years = Math.floor(months / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * (months - years * 12) + 2) / 5) + day - 693_900;
}

export function dateOfDayNumber(days: number): CivilDate {
  let year = Math.floor(days / 365.2425) + 1901;
  while (dayNumber(year, 1, 1) > days) year--;
  let month = Math.min(12, Math.floor((days - dayNumber(year, 1, 1)) / 28) + 1);
  while (dayNumber(year, month, 1) > days) month--;
  return { year, month, day: days - dayNumber(year, month, 1) + 1 };
}

/** The `dayNumber` of serial 0. Excel's 1900 system agrees with it from March 1900 on. */
export function epochOf({ dateSystem, nullDate }: DateSettings): number {
  if (dateSystem === "1904") return 1462;
  if (dateSystem === "1900" || !nullDate) return 0;
  const [year, month, day] = nullDate.slice(0, 10).split("-").map(Number);
  return dayNumber(year, month, day) || 0;
}

const MARCH_1900 = 61;

/** A serial of the 1900 system, which numfmt counts in and which is a day short before March 1900, in another. */
export function serialOf1900(serial: number, settings: DateSettings): number {
  return settings.dateSystem === "1900" ? serial : serial + Number(serial < MARCH_1900 - 1) - epochOf(settings);
}

/** As in Excel's DATE, months and days roll over, and 1900 has a 29 February in the 1900 system. */
export function serialOfDate(year: number, month: number, day: number, settings: DateSettings): number {
  const first = dayNumber(year, month, 1);
  const start = settings.dateSystem === "1900" && first < MARCH_1900 ? first - 1 : first - epochOf(settings);
  return start + day - 1;
}

/** The day of a serial. In the 1900 system, 0 is "0 January 1900" and 60 is 29 February. */
export function dateOfSerial(serial: number, settings: DateSettings): CivilDate {
  const days = Math.floor(serial);
  if (settings.dateSystem !== "1900" || days >= MARCH_1900 || days < 0)
    return dateOfDayNumber(days + epochOf(settings));
  return days <= 31 ? { year: 1900, month: 1, day: days } : { year: 1900, month: 2, day: days - 31 };
}
