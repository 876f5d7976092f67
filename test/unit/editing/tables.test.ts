import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { formatArea } from "../../../src/protocol/address";
import { sheetWith } from "./support";

const sheet = "Sheet1";

async function sales() {
  const book = await sheetWith([
    ["Item", "Count", "Double"],
    ["fig", 1],
    ["plum", 2],
  ]);
  await book.do("addTable", { range: "A1:C3", name: "Sales" });
  await book.type("C2", "=[@Count]*2");
  await book.type("G9", "=SUM(Sales[Count])", "=SUM(B2:B3)");
  return book;
}

const shape = ({ sheet: { tables } }) => [formatArea(tables[0].area), ...tables[0].columns.map(({ name }) => name)];

test("a table grows when a row is typed below it, with its formulas and what refers to its columns", async () => {
  const book = await sales();
  await book.type("B4", 4);
  expect(shape(book)[0]).toBe("A1:C4");
  expect(book.list("C2:C4")).toEqual([2, 4, 8]);
  expect(book.list("G9:H9")).toEqual([7, 7]);
});

test("a table grows sideways, but not over a gap or other data", async () => {
  const book = await sales();
  await book.type("D2", "x");
  await book.type("A5", "apart");
  expect(shape(book)).toEqual(["A1:D3", "Item", "Count", "Double", "Column1"]);
  expect(book.list("D1")).toEqual(["Column1"]);
});

test("a typed header renames the column and the references to it", async () => {
  const book = await sales();
  await book.type("B1", "Qty [kg]");
  expect([book.formula("G9"), ...book.list("G9")]).toEqual(["SUM(Sales[Qty '[kg']])", 3]);
  expect(book.list("C2:C3")).toEqual([2, 4]);
});

test("headers stay distinct text", async () => {
  const book = await sales();
  await book.type("A1", "count", "Count", 2024);
  expect(book.list("A1:C1")).toEqual(["count2", "Count", "2024"]);
  await book.do("clear", { range: "A1" });
  expect(shape(book)).toEqual(["A1:C3", "Column1", "Count", "2024"]);
});

test("inserted and deleted lines change the table", async () => {
  const book = await sales();
  await book.do("insertRows", { sheet, before: 3 });
  await book.do("insertColumns", { sheet, before: "B" });
  expect(shape(book)).toEqual(["A1:D4", "Item", "Column1", "Count", "Double"]);
  expect(book.list("D2:D4")).toEqual([2, 0, 4]);
  await book.do("deleteColumns", { sheet, from: "C" });
  expect(book.formula("G10")).toBe("SUM(#REF!)");
  await book.do("deleteRows", { sheet, from: 2, count: 3 });
  expect(shape(book)).toEqual(["A1:C2", "Item", "Column1", "Double"]);
});

test("renaming and converting a table keep its formulas working", async () => {
  const book = await sales();
  await book.type("G10", '="Sales[Count]"&ROWS(Sales)');
  await book.do("setTable", { table: "Sales", name: "Fruit" });
  expect(book.list("G9:G10")).toEqual([3, "Sales[Count]2"]);
  await book.do("convertTableToRange", { table: "Fruit" });
  expect(["C3", "G9"].map(book.formula)).toEqual(["$B3*2", "SUM($B$2:$B$3)"]);
  expect([book.sheet.tables.length, book.style("A1").bold]).toEqual([0, true]);
});

test("a totals row sums a column whose name starts with @", async () => {
  const book = await sales();
  await book.type("C1", "'@home");
  await book.do("setTable", { table: "Sales", totals: true });
  expect(book.list("A4:C4")).toEqual(["Total", null, 6]);
});

test("a totals row makes room, sums the rows that show, and is described in the table's part", async () => {
  const book = await sales();
  await book.session.apply([{ op: "setTable", table: "Sales", totals: true, lastColumn: true }]);
  expect([shape(book)[0], ...book.list("A4:C4")]).toEqual(["A1:C4", "Total", null, 6]);
  await book.type("B4", "=SUM(Sales[Count])/2");
  const part = strFromU8(unzipSync(await book.session.save())["xl/tables/table1.xml"]);
  for (const markup of [
    /totalsRowCount="1"/,
    /<autoFilter ref="A1:C3"/,
    /name="Item" totalsRowLabel="Total"/,
    /name="Count" totalsRowFunction="custom"><totalsRowFormula>SUM\(Sales\[Count\]\)\/2</,
    /name="Double" totalsRowFunction="sum"/,
    /showLastColumn="1"/,
  ])
    expect(part).toMatch(markup);

  await book.session.apply([{ op: "setTable", table: "Sales", totals: false }]);
  expect([shape(book)[0], ...book.list("A4:C4")]).toEqual(["A1:C3", null, null, null]);
  await book.do("setTable", { table: "Sales", range: "A1:C2" });
  await book.do("setTable", { table: "Sales", totals: true });
  expect(book.list("A3:A4")).toEqual(["Total", "plum"]);
});
