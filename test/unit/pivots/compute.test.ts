import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { AGGREGATES } from "../../../src/protocol/aggregates";
import { DEFINITIONS, pivotCells, SALES, salesPivot } from "../../support/pivots";
import { reopened, sessionWith, valuesOf } from "../../support/workbook";

const cellsOf = async (fields) =>
  pivotCells(await salesPivot(typeof fields === "string" ? DEFINITIONS[fields] : fields));
const _ = null;

describe("layout", () => {
  test("crosses rows with columns, ignoring case", async () => {
    expect(await cellsOf("rows and columns")).toEqual([
      ["Sum of Units", "Product", _, _],
      ["Region", "Apples", "Pears", "Grand Total"],
      ["North", 8, 4, 12],
      ["South", 10, 28, 38],
      ["Grand Total", 18, 32, 50],
    ]);
  });

  test("puts page fields above", async () => {
    expect(await cellsOf("a page item")).toEqual([
      ["Region", "South"],
      [_, _],
      ["Product", "Sum of Units"],
      ["Apples", 10],
      ["Pears", 28],
      ["Grand Total", 38],
    ]);
  });

  test("puts the data fields at any level", async () => {
    expect((await cellsOf("data first in rows")).slice(1)).toEqual([
      ["Sum of Units", "North", 12],
      [_, "South", 38],
      ["Max of Units", "North", 6],
      [_, "South", 20],
      ["Total Sum of Units", _, 50],
      ["Total Max of Units", _, 20],
    ]);
  });

  test("gives subtotals their own functions, and collapses items", async () => {
    expect((await cellsOf("own subtotals")).slice(1, 5)).toEqual([
      ["North", "Apples", 8],
      [_, "Pears", 4],
      ["North Average", _, 4],
      ["North Max", _, 6],
    ]);
    expect((await cellsOf("a collapsed item")).slice(1, 3)).toEqual([
      ["North", _, 12],
      ["South", "Apples", 10],
    ]);
  });

  test("nests a compact table in one column", async () => {
    const cells = await cellsOf({ rows: ["Region", "Product"], data: ["Units"], layout: "compact" });
    expect(cells.slice(1, 4)).toEqual([
      ["North", 12],
      ["Apples", 8],
      ["Pears", 4],
    ]);
  });

  test.each([
    [
      "sorting by value",
      [
        ["Pears", 32],
        ["Apples", 18],
        ["Grand Total", 50],
      ],
    ],
    [
      "intervals",
      [
        ["0-5", 3.5],
        ["6-11", 3],
        ["18-23", 3],
        ["Grand Total", 9.5],
      ],
    ],
    [
      "a source filter",
      [
        ["Apples", 16],
        ["Pears", 28],
        ["Grand Total", 44],
      ],
    ],
    [
      "a difference",
      [
        ["North", _, _, _],
        ["South", 2, 24, 26],
        ["Grand Total", _, _, _],
      ],
    ],
    [
      "a running total",
      [
        ["North", 8, 12, _],
        ["South", 10, 38, _],
        ["Grand Total", 18, 50, _],
      ],
    ],
    [
      "a percentage",
      [
        ["North", 8 / 12, 4 / 12, 1],
        ["South", 10 / 38, 28 / 38, 1],
        ["Grand Total", 0.36, 0.64, 1],
      ],
    ],
    [
      "years and months",
      [
        ["2024", "Feb", 16],
        [_, "Nov", 8],
        ["2024 Total", _, 24],
        ["Grand Total", _, 50],
      ],
    ],
  ])("%s", async (name, last) => expect((await cellsOf(name)).slice(-last.length)).toEqual(last));

  test("totals agree with the worksheet functions", async () => {
    const names = "SUM COUNTA COUNT AVERAGE MAX MIN PRODUCT STDEV STDEVP VAR VARP".split(" ");
    const row = fc.tuple(
      fc.constantFrom("a", "b", "c"),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: -9, max: 99 }),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 2, maxLength: 30 }), async (rows) => {
      const session = await sessionWith([["K", "L", "V"], ...rows]);
      const data = AGGREGATES.map((each) => ({ field: "V", function: each }));
      await session.apply([
        { op: "addPivot", source: "Sheet1!A1", rows: ["K", "L"], data },
        { op: "setCells", at: "Sheet1!F1", rows: [names.map((name) => `=${name}(C2:C99)`)] },
      ]);
      const totals = pivotCells(session).at(-1).slice(2);
      for (const [index, value] of valuesOf(session, "Sheet1!F1:P1")[0].entries())
        expect(Math.abs(totals[index] - value)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(value)));
    });
    await fc.assert(property, { seed: 7, numRuns: 20 });
  });

  test("copes with more combinations of items than an array indexes", async () => {
    const session = await sessionWith([
      ["A", "B", "V"],
      ...Array.from({ length: 2100 }, (_, index) => [index, -index, 2]),
    ]);
    await session.apply([
      { op: "addPivot", source: "Sheet1!A1", rows: [{ field: "A", subtotals: [], hidden: [0] }, "B"], data: ["V"] },
    ]);
    expect(pivotCells(session).slice(-2)).toEqual([
      [2099, -2099, 2],
      ["Grand Total", _, 4198],
    ]);
  });
});

describe("operations", () => {
  const isStale = async (session) => (await session.query("pivotTables", {}))[0].stale;

  test("marks a changed source, also in a saved file, until a refresh", async () => {
    const session = await salesPivot(DEFINITIONS["rows and columns"]);
    await session.apply([{ op: "insertRows", sheet: "Sheet1", before: 1, count: 2 }]);
    expect(await isStale(session)).toBe(false);
    await session.apply([{ op: "setCells", at: "Sheet1!D4", rows: [[102]] }]);
    expect([await isStale(session), await isStale(await reopened(session))]).toEqual([true, true]);
    await session.apply([{ op: "refreshPivot" }]);
    expect([await isStale(session), pivotCells(session).at(-1).at(-1)]).toEqual([false, 150]);
    await session.undo();
    expect(await isStale(session)).toBe(true);
  });

  test("follows a table that grows", async () => {
    const session = await sessionWith(SALES);
    await session.apply([
      { op: "addTable", range: "Sheet1!A1:E7", name: "Sales" },
      { op: "addPivot", source: "Sheet1!B2", data: ["Units"] },
      { op: "setCells", at: "Sheet1!A8", rows: [["West", "Figs", _, 7]] },
      { op: "refreshPivot" },
    ]);
    expect(pivotCells(session)).toEqual([["Sum of Units"], [57]]);
  });

  test("asks before overwriting, moves and deletes", async () => {
    const session = await salesPivot({ rows: ["Region"], data: ["Units"] });
    await session.apply([{ op: "setCells", at: "Sheet1!J3", rows: [["mine"]] }]);
    const widen = { op: "setPivot", pivot: "P", columns: ["Product"] };
    await expect(session.apply([widen], { confirmed: [] })).rejects.toThrow("overwrite what is in Sheet1!J3");
    await session.apply([{ ...widen, at: "Sheet1!A20" }], { confirmed: [] });
    expect([valuesOf(session, "Sheet1!H3:J3"), valuesOf(session, "Sheet1!D24")]).toEqual([[[_, _, "mine"]], [[50]]]);
    await session.apply([{ op: "deletePivot", pivot: "P" }]);
    expect([valuesOf(session, "Sheet1!D24"), await session.query("pivotTables", {})]).toEqual([[[_]], []]);
  });

  test("collapses an item, and lists the rows behind a value", async () => {
    const session = await salesPivot({ rows: ["Region", "Product"], data: ["Units"] });
    await session.apply([{ op: "expandPivotItem", cell: "Sheet1!H2", expanded: false }]);
    const [{ name, count }] = await session.apply([{ op: "showPivotDetails", cell: "Sheet1!J2" }]);
    expect([count, valuesOf(session, `${name}!D1:D4`).flat()]).toEqual([3, ["Units", 2, 4, 6]]);
  });

  test("GETPIVOTDATA follows a refresh, and reads a table that is older than its source", async () => {
    const session = await salesPivot({
      rows: ["Region", "Product"],
      columns: [{ field: "Date", group: { by: "years" } }],
      data: ["Units"],
    });
    const calls = ["", ',"Region","south"', ',"Region","North","Product","Apples","Date",2024', ',"Region","East"'];
    const formulas = {
      op: "setCells",
      at: "Sheet1!A20",
      rows: [calls.map((call) => `=GETPIVOTDATA("Units",H1${call})`)],
    };
    await session.apply([formulas, { op: "setCells", at: "Sheet1!D4", rows: [[110]] }]);
    const stale = await reopened(session);
    await stale.recalculateAll();
    for (const each of [session, stale]) expect(valuesOf(each, "Sheet1!A20:D20")).toEqual([[50, 38, 6, "#REF!"]]);
    await session.apply([{ op: "refreshPivot" }]);
    expect(valuesOf(session, "Sheet1!A20:B20")).toEqual([[150, 138]]);
  });

  test.each(["xlsx", "ods"])("reads another workbook again on a refresh of an %s file", async (format) => {
    const other = await sessionWith(SALES);
    const options = { name: `a.${format}`, readFile: () => other.save() };
    const first = WorkbookSession.blank(format, options);
    await first.apply([{ op: "addPivot", name: "P", source: { workbook: "other.xlsx" }, data: ["Units"] }]);
    const session = await WorkbookSession.open(await first.save(), options);
    await other.apply([{ op: "setCells", at: "Sheet1!D8", rows: [[5]] }]);
    await session.apply([{ op: "refreshPivot" }]);
    expect(pivotCells(session).at(-1)).toEqual([55]);
    await session.apply([{ op: "deletePivot", pivot: "P" }]);
    expect(session.workbook.sheets.map(({ name }) => name)).toEqual(["Sheet1", "Pivot1"]);
  });

  test.each([
    [{ rows: ["Town"] }, 'no field "Town"'],
    [{ rows: ["Region"], columns: ["Region"] }, "only once"],
    [{ rows: ["Region"], at: "Sheet1!B2" }, "overlap its own source"],
    [{ rows: [{ field: "Price", group: { step: 1 } }] }, '"none" in it is not a number'],
    [{ pages: [{ field: "Region", item: "East" }] }, 'no item "East"'],
    [{ data: [{ field: "Units", showAs: "runningTotal" }] }, "needs a base field"],
    [{ source: "Nothing" }, "not a table"],
  ])("refuses %j", (fields, message) => expect(salesPivot(fields)).rejects.toThrow(message));
});

test.each([
  ["only numbers", 7],
  ["an empty cell", null],
  ["a text", "none"],
])("sums over several blocks of rows are right with %s among them", async (_, odd) => {
  const rows = Array.from({ length: 3000 }, (_, at) => ["abc"[at % 3], "xy"[at % 2], at === 2048 ? odd : at]);
  const session = await sessionWith([[], [], ["Team", "Kind", "Hours"], ...rows]);
  const fields = { rows: [{ field: "Team", hidden: ["b"] }], columns: ["Kind"], data: ["Hours"] };
  await session.apply([{ op: "addPivot", source: "Sheet1!A3:C3003", at: "Sheet1!F1", ...fields }]);
  const sum = (teams, kinds) =>
    rows.reduce(
      (total, [team, kind, hours]) => total + (teams.includes(team) && kinds.includes(kind) ? Number(hours) || 0 : 0),
      0,
    );
  const shown = pivotCells(session).slice(-3);
  expect(shown.map((line) => line.slice(1))).toEqual(
    ["a", "c", "ac"].map((teams) => ["x", "y", "xy"].map((kinds) => sum(teams, kinds))),
  );
});
