import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dateOfDayNumber, dateOfSerial, dayNumber, serialOfDate } from "../../../src/model/dates";
import { displayText } from "../../../src/model/display";
import { editableText, readTyped } from "../../../src/model/input";
import { errors } from "../../../src/protocol/values";

const excel = { dateSystem: "1900" };
const mac = { dateSystem: "1904" };
const calc = { dateSystem: "ods", nullDate: "1899-12-30" };

describe("dates", () => {
  test("day numbers agree with the Gregorian calendar", () => {
    fc.assert(
      fc.property(fc.integer({ min: -600_000, max: 2_958_465 }), (days) => {
        const date = new Date(Date.UTC(1899, 11, 30 + days));
        const civil = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
        expect(dateOfDayNumber(days)).toEqual(civil);
        expect(dayNumber(civil.year, civil.month, civil.day)).toBe(days);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("only the 1900 system has a 29 February 1900", () => {
    expect(serialOfDate(1900, 1, 1, excel)).toBe(1);
    expect(dateOfSerial(60, excel)).toEqual({ year: 1900, month: 2, day: 29 });
    expect(dateOfSerial(60, calc)).toEqual({ year: 1900, month: 2, day: 28 });
  });

  test("a date reads and shows the same in every system", () => {
    for (const [system, serial] of [
      [excel, 45355],
      [mac, 43893],
      [calc, 45355],
    ]) {
      expect(readTyped("2024-03-04", undefined, system, "en-US").value).toBe(serial);
      expect(displayText(serial, "d mmm yyyy", system, "en-US")).toBe("4 Mar 2024");
      expect(displayText(1.5, "[h]:mm", system, "en-US")).toBe("36:00");
    }
  });
});

describe("typing", () => {
  test.each([
    ["en-US", "1,234.5", 1234.5, "1,234.50"],
    ["en-US", "12.5%", 0.125, "12.50%"],
    ["en-US", "$1,234.50", 1234.5, "$1,234.50"],
    ["en-US", "-£3.20", -3.2, "-£3.20"],
    ["en-US", "3/4/2024", 45355, "3/4/2024"],
    ["en-US", "2024-03-04T18:00:00", 45355.75, "2024-03-04 18:00:00"],
    ["en-US", "6 pm", 0.75, "6:00 PM"],
    ["en-US", "true", true, "TRUE"],
    ["en-US", "#n/a", errors.na, "#N/A"],
    ["en-US", "'007", "007", "007"],
    ["en-US", "123456789012345678", "123456789012345678", "123456789012345678"],
    ["en-US", "1.2.3", "1.2.3", "1.2.3"],
    ["en-GB", "3/4/2024", 45385, "03/04/2024"],
    ["de-DE", "1.234,5", 1234.5, "1.234,50"],
    ["de-DE", "4.3.2024", 45355, "04.03.2024"],
    ["de-DE", "5,50 €", 5.5, "5,50 €"],
  ])("%s: %s", (locale, text, value, shown) => {
    const typed = readTyped(text, undefined, excel, locale);
    expect(typed.value).toBe(value);
    expect(displayText(typed.value, typed.numberFormat, excel, locale)).toBe(shown);
  });

  test("French thousands may be typed with an ordinary space", () => {
    expect(readTyped("1 234,5", undefined, excel, "fr-FR").value).toBe(1234.5);
  });

  test("a cell's own format decides", () => {
    expect(readTyped("007", "@", excel, "en-US")).toEqual({ value: "007" });
    expect(readTyped("7", "0.0%", excel, "en-US")).toEqual({ value: 0.07 });
    expect(readTyped("3/4/2024", "d mmmm", excel, "en-US")).toEqual({ value: 45355 });
  });

  test("entering the text shown for editing changes nothing", () => {
    const cents = fc.integer({ min: 0, max: 9_000_000 }).map((count) => count / 100);
    const value = fc.oneof(
      cents,
      fc.string({ minLength: 1 }),
      fc.constantFrom("007", "1/2", "=A1", "TRUE"),
      fc.boolean(),
    );
    const code = fc.constantFrom(undefined, "0.00", "0%", "yyyy-mm-dd", "h:mm");
    fc.assert(
      fc.property(value, code, fc.constantFrom("en-US", "de-DE", "en-GB"), (stored, format, locale) => {
        const again = readTyped(editableText(stored, format, excel, locale), format, excel, locale).value;
        if (typeof stored === "number") expect(again).toBeCloseTo(stored, 8);
        else expect(again).toBe(stored);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test.each([
  ["1900-01-01", calc, "en-US", 2],
  ["1899-12-29 12:00", calc, "en-US", -0.5],
  ["30.12.1799", calc, "de", -36_524],
  ["132:00:43,2", excel, "de", 5.5005],
  ["12:00:43\u066b2", excel, "ar", 0.5005],
])("%s is read, also after editing it", (text, dates, locale, serial) => {
  const { value, numberFormat } = readTyped(text, undefined, dates, locale);
  expect(value).toBeCloseTo(serial, 8);
  const edited = editableText(value, numberFormat, dates, locale);
  expect(readTyped(edited, numberFormat, dates, locale).value).toBeCloseTo(serial, 8);
});
