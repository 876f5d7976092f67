// What OpenDocument allows and Excel calls damage.
import { expect, test } from "vitest";
import { cell, contentAfter, number, odsOf, openOds, row, table, text } from "../../support/ods";
import { sessionWith, valuesOf } from "../../support/workbook";
import { partsOf, readWithExcelJs } from "../../support/xlsx";

const formula = (expression, result) => number(result, `table:formula="of:=${expression}"`);
const named = (...names) =>
  `<table:named-expressions>${names.map((name) => `<table:named-range table:name="${name}" table:cell-range-address="$T.$A$1"/>`).join("")}</table:named-expressions>`;

async function converted(body) {
  const session = await openOds(odsOf(`<table:calculation-settings table:use-regular-expressions="false"/>${body}`));
  const bytes = await session.save("xlsx");
  return {
    losses: await session.losses("xlsx"),
    parts: partsOf(bytes),
    sheet: (await readWithExcelJs(bytes)).worksheets[0],
  };
}

test("formulas that Excel can't read leave their results", async () => {
  const cells = [
    formula("1+*2", 1),
    formula("ABS(1;2)", 2),
    formula("Gone[Price]", 3),
    formula(`LEN(&quot;${"x".repeat(256)}&quot;)`, 256),
    formula("1+4", 5),
  ];
  const { losses, sheet } = await converted(table("T", row(cells.join(""))));
  expect(sheet.getRow(1).values.slice(1)).toEqual([1, 2, 3, 256, { formula: "1+4", result: 5 }]);
  expect(losses).toEqual(["Formulas that Excel can't read, in T!A1 and 3 more (their results stay)"]);
});

test("a name that looks like a cell calculates, stays as it is in ODS, and is legal in xlsx", async () => {
  const body = table("T", row(number(2) + formula("day1*3", 6))) + named("day1", "B2");
  const session = await openOds(odsOf(body));
  await session.apply([{ op: "setCells", at: "T!A1", rows: [[5]] }]);
  expect(valuesOf(session, "T!B1")).toEqual([[15]]);
  const content = await contentAfter(odsOf(body), [
    { op: "setCells", at: "T!C1", rows: [["=day1_+1"]] },
    { op: "defineName", name: "other", formula: "=1" },
  ]);
  expect([content.includes("of:=day1+1"), content.includes("day1_")]).toEqual([true, false]);
  const { losses, parts, sheet } = await converted(body);
  expect(parts["xl/workbook.xml"].match(/(?<=<definedName name=")[^"]*/g)).toEqual(["day1_"]);
  expect([sheet.getCell("B1").formula, losses]).toEqual(["day1_*3", ["Names that Excel doesn't allow: B2"]]);
});

test("overlapping merges and overlong texts are cut down", async () => {
  const rows =
    row(cell() + cell('table:number-rows-spanned="2"') + text("x".repeat(40_000))) +
    row(cell('table:number-columns-spanned="2"'));
  const { losses, parts, sheet } = await converted(table("T", rows));
  expect([parts["xl/worksheets/sheet1.xml"].match(/<mergeCell [^>]*>/g), sheet.getCell("C1").text.length]).toEqual([
    ['<mergeCell ref="B1:B2"/>'],
    32_767,
  ]);
  expect(losses).toEqual(["Merges that overlap others, first T!A2:B2", "Text past 32,767 characters, first in T!C1"]);
});

test("a header is cut to Excel's length, after a warning", async () => {
  const session = await sessionWith([[1]]);
  await session.apply([
    { op: "setPageSetup", sheet: "Sheet1", page: { header: { left: "a".repeat(200), right: "b".repeat(200) } } },
  ]);
  expect((await readWithExcelJs(await session.save())).worksheets[0].headerFooter.oddHeader).toHaveLength(255);
  expect(await session.losses()).toEqual(['The end of a header or footer of "Sheet1": Excel takes 255 characters']);
});

test("MULTIPLE.OPERATIONS becomes a data table where it is laid out as one, and else leaves its results", async () => {
  const what = (at, result) => formula(`MULTIPLE.OPERATIONS([.$B$1];[.$C$1];[.A${at}])`, result);
  const failing = cell(
    'table:formula="of:=1/0" office:value-type="string" calcext:value-type="error"',
    "<text:p>#DIV/0!</text:p>",
  );
  // The stored 99 is out of date, and a conversion must not recalculate the open workbook.
  const rows = [
    cell() + formula("[.C1]*2", 2) + number(1) + failing + formula("1+1", 99),
    number(3) + what(2, 6),
    number(4) + what(3, 8) + what(2, 6),
  ];
  const session = await openOds(odsOf(table("T", rows.map((cells) => row(cells)).join(""))));
  const markup = partsOf(await session.save("xlsx"))["xl/worksheets/sheet1.xml"];
  expect(markup.match(/<f t="dataTable"[^>]*>/g)).toEqual([expect.stringMatching(/(?=.*ref="B2:B3")(?=.*r1="C1")/)]);
  expect(await session.losses("xlsx")).toContain("Formulas that Excel can't read, in T!C3 (their results stay)");
  expect(valuesOf(session, "T!E1")).toEqual([[99]]);
});

test("a calculated criterion that matches part of a cell is named as a loss", async () => {
  const settings = '<table:calculation-settings table:search-criteria-must-apply-to-whole-cell="false"/>';
  const session = await openOds(odsOf(settings + table("T", row(text("a") + formula("COUNTIF([.A1];[.A1])", 1)))));
  expect(await session.losses("xlsx")).toContain(
    "Criteria that match part of a cell, first in T!B1 (Excel matches whole cells)",
  );
});
