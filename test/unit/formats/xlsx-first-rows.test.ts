import { expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { valuesOf } from "../../support/workbook";
import { xlsxWith } from "../../support/xlsx";

const COUNT = 9000;
const textOf = (index) => `${index} `.padEnd(1000, "x");

/** Opens a file with 9 MB of strings, and gives what column A showed before they had all been read. */
async function shownEarly(stringOfRow) {
  const rows = Array.from({ length: COUNT }, (_, row) => `<row><c t="s"><v>${stringOfRow(row)}</v></c></row>`);
  const strings = rows.map((_, index) => `<si><t>${textOf(index)}</t></si>`).join("");
  const session = new WorkbookSession({ name: "book.xlsx" });
  let shown;
  const showFirstRows = async () => {
    shown = (await session.query("readCells", { range: "Data!A1:A5" })).cells.map(({ value }) => value);
  };
  const file = xlsxWith({ strings, sheet: `<sheetData>${rows.join("")}</sheetData>` });
  await session.load(file, { progress() {}, showable() {}, showFirstRows });
  const last = await session.query("readCells", { range: `Data!A${COUNT}` });
  expect(last.cells[0].value).toBe(textOf(stringOfRow(COUNT - 1)));
  expect(valuesOf(session, "Data!A1")).toEqual([[textOf(stringOfRow(0))]]);
  return shown;
}

test("the first rows are shown before the rest of the strings is read", async () => {
  expect(await shownEarly((row) => Math.floor(row / 10))).toEqual(Array(5).fill(textOf(0)));
});

test("no rows are shown early if their strings come late", async () => {
  expect(await shownEarly((row) => COUNT - 1 - row)).toBeUndefined();
});
