import { expect, test } from "vitest";
import { fromOpenFormula } from "../../../src/formats/ods/formula/from-open-formula";
import { readNumberStyle } from "../../../src/formats/ods/number-styles/read-number-style";
import { writeNumberStyle } from "../../../src/formats/ods/number-styles/write-number-style";
import { parseElement } from "../../../src/formats/xml";
import { cell, contentAfter, number, odsOf, openOds, PIXEL, partsOf, row, table, text } from "../../support/ods";
import { sessionWith, valuesOf } from "../../support/workbook";

const formula = (expression) => cell(`table:formula="of:=${expression}"`);
const results = async (...formulas) => {
  const week = row([1, 0, 0, 0, 0, 1, 0].map((flag) => number(flag)).join(""));
  const session = await openOds(odsOf(table("S", week + row(formulas.map(formula).join("")))));
  return valuesOf(session, "S!A2:Z2")[0].slice(0, formulas.length);
};

test("NETWORKDAYS and WORKDAY take a list of free days that starts on Sunday", async () => {
  expect(fromOpenFormula("of:=WORKDAY(1;2;[.A1];{1|0|0|0|0|1|0})")).toBe('WORKDAY.INTL(1,2,"0000101",A1)');
  // Serial 45001 is a Thursday, and the list frees Friday and Sunday.
  expect(await results("NETWORKDAYS(45001;45003;;[.A1:.G1])", "WORKDAY(45001;1;;[.A1:.G1])")).toEqual([2, 45003]);
});

test("EXPONDIST is 0 below zero", async () => {
  expect(await results("EXPONDIST(-3;0.5;1)")).toEqual([0]);
});

test("FORMULA quotes as LibreOffice does", async () => {
  const quoted = "IF(TRUE();SUM(([$T.A1]~[.B1]));ORG.OPENOFFICE.WEEKSINYEAR(1))";
  expect((await results(quoted, "FORMULA([.A2])"))[1]).toBe("=IF(TRUE(),SUM(($T.A1~B1)),WEEKSINYEAR(1))");
});

test.each([
  ["Q yyyy", "<number:quarter/>"],
  ["QQ yyyy", '<number:quarter number:style="long"/>'],
  ["WW", "<number:week-of-year/>"],
  ["[$-F800]dddd, mmmm dd, yyyy", 'number:format-source="language"'],
])("the date format %s is a date style", (code, markup) => {
  const written = writeNumberStyle(code, "N1");
  expect(written).toMatch(/^<number:date-style/);
  expect(written).toContain(markup);
  expect(readNumberStyle(parseElement(written), () => undefined)).toBe(code);
});

test("more control characters than a formula can spell are named as a loss, in a conversion and in a save", async () => {
  const loss = (sheet) => [`Control characters in text, first in ${sheet}!B1`];
  const rows = [["tab\tand\nbell\u0007", "bell\u0007".repeat(600)]];
  expect(await (await sessionWith(rows)).losses("ods")).toEqual(loss("Sheet1"));
  const session = await openOds(odsOf(table("S", row(number(1)))));
  await session.apply([{ op: "setCells", at: "S!A1", rows }]);
  expect(await session.losses()).toEqual(loss("S"));
  await session.undo();
  expect(await session.losses()).toEqual([]);
});

test("a slanted picture stays slanted when its cell moves", async () => {
  const image = `<draw:image><office:binary-data>${PIXEL}</office:binary-data></draw:image>`;
  const frame = `<draw:frame svg:width="20pt" svg:height="20pt" draw:transform="skewX (0.5) translate (5pt 2pt)">${image}</draw:frame>`;
  const file = odsOf(table("S", row(cell("", frame))));
  const content = await contentAfter(file, [{ op: "insertRows", sheet: "S", before: 1, count: 1 }]);
  expect(content).toContain('draw:transform="skewX (0.5) translate (5pt 2pt)"');
});

test("a sheet's own named range that names no sheet follows an insert", async () => {
  const name =
    '<table:named-expressions><table:named-range table:name="Own" table:base-cell-address="$S.$A$1" table:cell-range-address=".$A$1"/></table:named-expressions>';
  const session = await openOds(odsOf(table("S", row(number(3) + formula("Own")) + name)));
  await session.apply([{ op: "insertRows", sheet: "S", before: 1, count: 1 }]);
  expect(valuesOf(session, "S!B2")).toEqual([[3]]);
  expect(partsOf(await session.save())["content.xml"]).toMatch(/<table:named-range [^>]*cell-range-address="\.\$A\$2"/);
});

test("calculating a missing result leaves the stored results that read it", async () => {
  const session = await openOds(odsOf(table("S", row(formula("1+1") + number(9, 'table:formula="of:=[.A1]"')))));
  expect(valuesOf(session, "S!A1:B1")).toEqual([[2, 9]]);
});

test("the values last read from another file go along into xlsx", async () => {
  const link = number(7, `table:formula="of:=['file:///prices.ods'#$List.A1]"`);
  const session = await openOds(odsOf(table("S", row(link)) + table("'file:///prices.ods'#List", row(number(7)))));
  expect(partsOf(await session.save("xlsx"))["xl/externalLinks/externalLink1.xml"]).toContain(
    '<sheetData sheetId="0"><row r="1"><cell r="A1"><v>7</v></cell></row></sheetData>',
  );
});

test("a pivot table's unnamed data field keeps the name that LibreOffice shows", async () => {
  const field =
    '<table:data-pilot-field table:source-field-name="Score" table:orientation="data" table:function="sum"/>';
  const pivot = `<table:data-pilot-tables><table:data-pilot-table table:name="P" table:target-range-address="S.C1:S.C2"><table:source-cell-range table:cell-range-address="S.A1:S.A2"/>${field}</table:data-pilot-table></table:data-pilot-tables>`;
  const session = await openOds(odsOf(table("S", row(text("Score")) + row(number(1))) + pivot));
  expect(partsOf(await session.save("xlsx"))["xl/pivotTables/pivotTable1.xml"]).toContain('name="Sum - Score"');
});
