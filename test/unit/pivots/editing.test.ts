import { describe, expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { chartsOf, viewOf } from "../../support/charts";
import { pivotFaults } from "../../support/pivot-invariants";
import { pivotCells, salesPivot } from "../../support/pivots";
import { reopened, valuesOf } from "../../support/workbook";
import { partsOf, zipOf } from "../../support/xlsx";

const set = (fields) => ({ op: "setPivot", pivot: "P", ...fields });

describe.each(["xlsx", "ods"])("in %s", (format) => {
  test("added formats follow their items, and a new item looks like the others", async () => {
    const session = await salesPivot({ rows: ["Product"], data: ["Units"] }, format);
    const styleAt = (row, column) => session.workbook.style(session.workbook.sheets[0].formatId(row, column));
    await session.apply([
      { op: "format", range: "Sheet1!H3", style: { fill: "#FFFF00" } },
      { op: "format", range: "Sheet1!I2:I3", style: { italic: true, numberFormat: "0.0" } },
      { op: "setCells", at: "Sheet1!B2", rows: [["Figs"]] },
      { op: "refreshPivot" },
    ]);
    expect(valuesOf(session, "Sheet1!H2:H4").flat()).toEqual(["Apples", "Figs", "Pears"]);
    expect([1, 2, 3].map((row) => styleAt(row, 7).fill === "#FFFF00")).toEqual([false, false, true]);
    expect([1, 2, 3, 4].map((row) => styleAt(row, 8).italic === true)).toEqual([true, true, true, false]);
    await session.apply([set({ data: [{ field: "Units", numberFormat: "0.000" }] })]);
    expect(styleAt(1, 8)).toMatchObject({ italic: true, numberFormat: "0.000" });
  });

  test("the text for empty cells is shown and saved", async () => {
    const fields = { rows: ["Region"], columns: ["Units"], data: ["Units"], emptyText: "-" };
    const session = await reopened(await salesPivot(fields, format));
    await session.apply([{ op: "refreshPivot" }]);
    expect(pivotCells(session)[2]).toEqual(["North", 2, 4, 6, "-", "-", "-", 12]);
  });

  test.each(["tabular", "compact"])("a chart of a %s table leaves out its totals, and follows it", async (layout) => {
    const first = await salesPivot({ rows: ["Region", "Product"], data: ["Units"], layout }, format);
    await first.apply([{ op: "addChart", type: "column", data: "Sheet1!H2", at: "Sheet1!P1" }]);
    const session = await reopened(first);
    const plotted = async () => (await viewOf(session)).series.map(({ name, values }) => [name, ...values]);
    expect(await plotted()).toEqual([["Sum of Units", 8, 4, 10, 28]]);
    await session.apply([set({ rows: ["Product"], columns: ["Region"] })]);
    expect(await plotted()).toEqual([
      ["North", 8, 4],
      ["South", 10, 28],
    ]);
    expect(chartsOf(await reopened(session))[0]).toMatchObject({ legend: {}, categories: "Sheet1!$H$3:$H$4" });
  });
});

test("Excel's pivot chart refers to the grand total but doesn't show it, and follows its table", async () => {
  const first = await salesPivot({ rows: ["Region"], data: ["Units"] });
  const properties = { categories: "H2:H4", series: { 1: { values: "I2:I4" } } };
  await first.apply([{ op: "addChart", type: "column", data: "Sheet1!H2", at: "Sheet1!P1", properties }]);
  expect((await viewOf(first)).series[0].values).toEqual([12, 38, 50]);
  const [parts, CHART] = [partsOf(await first.save()), "xl/charts/chart1.xml"];
  const source = '<c:pivotSource><c:name>[a.xlsx]Sheet1!PivotTable1</c:name><c:fmtId val="0"/></c:pivotSource>';
  const bytes = zipOf({ ...parts, [CHART]: parts[CHART].replace("<c:chart>", `${source}$&`) });
  const session = await WorkbookSession.open(bytes, { name: "a.xlsx" });
  expect(await viewOf(session)).toMatchObject({
    categories: { labels: ["North", "South"] },
    series: [{ values: [12, 38] }],
  });
  await session.apply([set({ rows: ["Product"] })]);
  expect((await viewOf(await reopened(session))).series[0].values).toEqual([18, 32]);
});

test("a chart of a part of a table stays on its cells", async () => {
  const session = await salesPivot({ rows: ["Product"], columns: ["Region"], data: ["Units"] });
  await session.apply([{ op: "addChart", type: "pie", data: "Sheet1!H2:I4", at: "Sheet1!P1" }]);
  const before = chartsOf(session);
  await session.apply([set({ rows: ["Date"] })]);
  expect(chartsOf(session)).toEqual(before);
});

test("an edited xlsx table keeps its options, and the formats of the areas that are still there", async () => {
  const TABLE = "xl/pivotTables/pivotTable1.xml";
  const format = (field, item) =>
    `<format dxfId="0"><pivotArea><references count="1"><reference field="${field}" count="1"><x v="${item}"/></reference></references></pivotArea></format>`;
  const parts = partsOf(await (await salesPivot({ rows: ["Region", "Product"], data: ["Units", "Price"] })).save());
  const xml = parts[TABLE]
    .replace(
      "<pivotTableStyleInfo",
      `<formats count="3">${format(0, 0)}${format(1, 1)}${format(2 ** 32 - 2, 1)}</formats>$&`,
    )
    .replace('showRowStripes="0"', 'showRowStripes="1"')
    .replace(" dataCaption=", ' enableDrill="0"$&');
  const session = await WorkbookSession.open(zipOf({ ...parts, [TABLE]: xml }), { name: "a.xlsx" });
  await session.apply([set({ rows: [{ field: "Product", descending: true }], data: ["Price"] })]);
  const bytes = await session.save();
  const saved = partsOf(bytes)[TABLE];
  expect(saved).toContain(`<formats count="2">${format(1, 0)}${format(2 ** 32 - 2, 0)}</formats><pivotTableStyleInfo`);
  expect(saved).toMatch(/enableDrill="0".*showRowStripes="1"/);
  expect(pivotFaults(bytes)).toEqual([]);
});

test("CSV files are sources of pivot tables and consolidations", async () => {
  const files = {
    "a.csv": "Item;Day;Units\nPen;2024-01-05;2\nInk;2024-02-01;5\nPen;2024-02-09;4\n",
    "b.tsv": "Item\tUnits\nink\t10\nPad\t1\n",
  };
  const session = WorkbookSession.blank("xlsx", { readFile: async (path) => Buffer.from(files[path]) });
  const months = { field: "Day", group: { by: "months" } };
  await session.apply([
    { op: "addPivot", source: { workbook: "a.csv" }, at: "Sheet1!A1", rows: [months], data: ["Units"] },
    {
      op: "consolidate",
      sources: ["[b.tsv]", "[b.tsv]"],
      at: "Sheet1!F1",
      function: "sum",
      rowLabels: true,
      columnLabels: true,
    },
  ]);
  expect(pivotCells(session).slice(1)).toEqual([
    ["Jan", 2],
    ["Feb", 9],
    ["Grand Total", 11],
  ]);
  expect(valuesOf(session, "Sheet1!F2:G3")).toEqual([
    ["ink", 20],
    ["Pad", 2],
  ]);
  files["a.csv"] += "Pad;2024-03-01;100\n";
  await session.apply([{ op: "refreshPivot" }]);
  expect(pivotCells(session).at(-1)).toEqual(["Grand Total", 111]);
  expect(await session.query("pivotSourceFiles", {})).toEqual(["a.csv"]);
});
