// What is spelled otherwise in the other format, so that LibreOffice finds the same results there.
import { expect, test } from "vitest";
import { WorkbookSession } from "../../src/engine/session";
import { create, inspect } from "../support/libreoffice";
import { cell, number, odsOf, openOds, row, table, text } from "../support/ods";
import { SALES } from "../support/pivots";
import { reopened, sessionWith, valuesOf } from "../support/workbook";

/** Errors come as null. */
const recalculated = (bytes, range) => inspect(bytes, "doc.calculateAll()\nreturn cell(args).DataArray", range);
const asOpened = (bytes, range) => inspect(bytes, "return cell(args).DataArray", range);
const formula = (expression) =>
  cell(`table:formula="of:=${expression.replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`);
const toXlsx = async (bytes) => (await openOds(bytes)).save("xlsx");

test.each([
  [
    "CEILING and FLOOR of opposite signs, BAHTTEXT, and intersections of unions",
    "",
    [
      "CEILING(-[.B1];2)",
      "IFERROR(FLOOR([.B3];-2);7)",
      "CEILING([.B3];3)",
      "COM.MICROSOFT.CEILING.MATH(-[.B1];2)",
      "COM.MICROSOFT.BAHTTEXT(1)",
      "SUM(([.B1:.B2]~[.B3:.B4])!([.B2:.B3]~[.C1]))",
      'SUM(([.B1]~[.B3])![.B1:.B3]:INDIRECT("B4"))',
      "(([.B2])!([.B1:.B3]))",
    ],
  ],
  [
    "regular expressions that match part of a cell",
    'table:search-criteria-must-apply-to-whole-cell="false"',
    [
      'VLOOKUP("ea";[.A1:.B4];2;0)',
      "MATCH([.A4];[.A1:.A4];0)",
      'SUMIF([.A1:.A4];"^p.a";[.B1:.B4])',
      'COUNTIFS([.A1:.A4];"<>r$";[.B1:.B4];">1")',
    ],
  ],
  ["criteria without patterns", 'table:use-regular-expressions="false"', ['COUNTIF([.A1:.A4];"p*")']],
])("%s calculate alike from xlsx", async (_, settings, formulas) => {
  const data = ["apple", "pear", "p*", "ear"].map((name, index) => row(text(name) + number(2 ** index)));
  const ods = odsOf(
    `<table:calculation-settings ${settings}/>${table("T", data.join("") + row(formulas.map(formula).join("")))}`,
  );
  const expected = await recalculated(ods, "T!A5:H5");
  expect(expected[0].filter((value) => value === null).length).toBeLessThan(2);
  expect(await recalculated(await toXlsx(ods), "T!A5:H5")).toEqual(expected);
});

test("an error at the edge of a domain stays one, though ODS rounds its input", async () => {
  const ods = await create("ods", 'cell("A1:C1").setFormulaArray((("2.2", "=A1+0.1", "=ACOS(1-B1/1.15)"),))');
  expect((await asOpened(await toXlsx(ods), "Sheet1!A1:C1"))[0]).toEqual([2.2, 2.2 + 0.1, null]);
});

test("control characters, newer errors and errors in arrays reach LibreOffice, and come back", async () => {
  const session = await sessionWith([['a"\u001b[0m', "#SPILL!", "=ERROR.TYPE(B1)", "=IF({TRUE,#N/A,FALSE},1,2)"]]);
  expect(await asOpened(await session.save("ods"), "Sheet1!A1:F1")).toEqual([['a"\u001b[0m', null, 3, 1, null, 2]]);
  const again = await reopened(session, "ods");
  const sheet = again.workbook.sheets[0];
  expect(valuesOf(again, "Sheet1!A1:B1")).toEqual([['a"\u001b[0m', "#SPILL!"]]);
  expect([sheet.formulaText(0, 0), sheet.formulaText(0, 3)]).toEqual([undefined, "IF({TRUE,#N/A,FALSE},1,2)"]);
});

test.each(["../gone/My prices.xlsx", "file:///gone/prices.xlsx"])(
  "the stored values of %s reach ODS",
  async (address) => {
    const stored = table(`'${address}'#Prices`, row(number(4) + text("tea")));
    const formulas = [`['${address}'#$Prices.A1]*2`, `['${address}'#$Prices.B1]`].map(formula).join("");
    const linking = await openOds(odsOf(table("T", row(formulas)) + stored));
    const xlsx = await WorkbookSession.open(await linking.save("xlsx"), { name: "linking.xlsx" });
    expect(await recalculated(await xlsx.save("ods"), "T!A1:B1")).toEqual([[8, "tea"]]);
    const back = await reopened(await reopened(xlsx, "ods"), "xlsx");
    expect([back.workbook.externalLinks.map(decodeURI), back.workbook.sheets.length]).toEqual([[address], 1]);
  },
);

async function pivotsOver(...definitions) {
  const session = await sessionWith(SALES, "ods");
  const tables = definitions.map((fields, index) => ({
    name: `P${index}`,
    at: `Sheet1!H${1 + 20 * index}`,
    ...fields,
  }));
  await session.apply(
    tables.map((fields) => ({ op: "addPivot", source: "Sheet1!A1:E7", data: [{ field: "Units" }], ...fields })),
  );
  return reopened(session);
}

const totalsOf = (rows) => rows.flat().filter((value) => typeof value === "number" && value < 2000);

test("a source filter becomes hidden items for others, and stays a filter here", async () => {
  const filter = [{ column: "Units", operator: ">", value: 6 }];
  const session = await pivotsOver({ rows: ["Region"], filter });
  expect(totalsOf(await asOpened(await session.save("xlsx"), "Sheet1!H1:I9"))).toEqual([38, 38]);
  const { definition } = (await reopened(session, "xlsx")).workbook.sheets[0].pivots[0];
  expect([definition.filter, definition.rows[0].hidden, definition.rows[0].shown]).toEqual([
    filter,
    undefined,
    undefined,
  ]);
});

test("a source filter on another field becomes a page field in the place of the Filter button", async () => {
  const ods = await create(
    "ods",
    `cell("A1:C4").DataArray = (("Team", "Hours", "Week"), ("Web", 3, 1), ("API", 5, 2), ("Web", 4, 3))
tables = doc.Sheets[0].DataPilotTables
table = tables.createDataPilotDescriptor()
table.SourceRange = cell("A1:C4").RangeAddress
for index, side in enumerate(("ROW", "DATA")):
    table.DataPilotFields.getByIndex(index).Orientation = uno.Enum("com.sun.star.sheet.DataPilotFieldOrientation", side)
test = uno.createUnoStruct("com.sun.star.sheet.TableFilterField")
test.Field, test.IsNumeric, test.NumericValue = 2, True, 1
test.Operator = uno.Enum("com.sun.star.sheet.FilterOperator", "GREATER")
table.FilterDescriptor.setFilterFields((test,))
tables.insertNewByName("P", cell("E1").CellAddress, table)`,
  );
  const shown = await asOpened(await toXlsx(ods), "Sheet1!E1:F9");
  expect([shown[0][0], totalsOf(shown)]).toEqual(["Week", [5, 4, 9]]);
});

test("a pivot table whose filter passes no row doesn't come to show them all", async () => {
  const session = await pivotsOver({ rows: ["Region"], filter: [{ column: "Units", operator: ">", value: 99 }] });
  expect(totalsOf(await asOpened(await session.save("xlsx"), "Sheet1!H1:I9"))).toEqual([]);
  expect(await session.losses("xlsx")).toContain(
    'The pivot table "P0", whose source filter passes no row (its cells are kept)',
  );
});

test("pivot tables of one source keep their groups", async () => {
  const by = (part) => ({ field: "Date", group: { by: part } });
  const session = await pivotsOver(
    { rows: [by("months")], columns: ["Region"] },
    { rows: [by("years"), by("months")] },
  );
  const shown = await asOpened(await session.save("xlsx"), "Sheet1!H21:J39");
  expect(totalsOf(shown)).toEqual([22, 4, 26, 16, 8, 24, 50]);
  const definitions = (book) =>
    book.workbook.sheets[0].pivots.map(({ definition }) => definition.rows.map(({ group }) => group));
  expect(definitions(await reopened(session, "xlsx"))).toEqual(definitions(session));
});
