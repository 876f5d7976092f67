// Files made to go past each limit of docs/limits.md.
import { describe, expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { writeZip } from "../../../src/formats/zip";
import { commandLine } from "../../support/bundle";
import { cell, fodsOf, number, odsOf, row, table } from "../../support/ods";
import { reopened, valuesOf } from "../../support/workbook";
import { xlsxParts, xlsxWith, zipOf } from "../../support/xlsx";

const HEAP_MEGABYTES = 256;
/** Cells and bytes lie outside the heap. */
const PEAK_MEGABYTES = 1024;

const quire = commandLine();
quire.write(
  "peak.cjs",
  `const fs = require("node:fs"), status = "/proc/self/status";
  // On Linux, maxRSS would count the peak of the process that started this one.
  const kilobytes = () => fs.existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(status))[1] : process.resourceUsage().maxRSS;
  process.on("exit", () => fs.writeFileSync("peak", String(kilobytes() / 1024)));`,
);

/** Prints a file's cells in a process of its own, which must stay under the memory cap. */
function catUnderCap(bytes) {
  quire.write("book", bytes);
  const NODE_OPTIONS = `--max-old-space-size=${HEAP_MEGABYTES} --require ./peak.cjs`;
  const outcome = quire.run(["cat", "book"], { env: { ...process.env, NODE_OPTIONS }, timeout: 100_000 });
  expect([0, 2], outcome.stderr).toContain(outcome.status);
  expect(Number(quire.read("peak"))).toBeLessThan(PEAK_MEGABYTES);
  return outcome;
}

function expectRefusal(bytes, limit) {
  expect(catUnderCap(bytes)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(`^quire: .*${limit}.*\n$`),
  });
}

/** A workbook in which `piece` stands in place of "@", repeated to that many megabytes. */
function swollen(options, piece, megabytes) {
  async function* content(text) {
    const [head, tail] = text.split("@");
    yield Buffer.from(head);
    const megabyte = Buffer.from(piece.repeat(Math.ceil(2 ** 20 / piece.length)));
    for (let count = 0; count < megabytes; count++) yield megabyte;
    yield Buffer.from(tail);
  }
  const parts = Object.entries(xlsxParts(options));
  return writeZip(parts.map(([name, text]) => ({ name, content: text.includes("@") ? content(text) : text })));
}

const openXlsx = (bytes) => WorkbookSession.open(bytes, { name: "book.xlsx" });
const nested = (name, depth) => `<${name}>`.repeat(depth) + `</${name}>`.repeat(depth);
const sheetData = (cells) => `<sheetData><row r="1">${cells}</row></sheetData>`;

const FULL_FIRST_ROW = `<row r="1">${"<c/>".repeat(16_384)}</row>`;
const LEVELS = Array.from({ length: 9 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
const BILLION_LAUGHS = `<!DOCTYPE root [<!ENTITY e0 "ha">${LEVELS.join("")}]>`;

/** The same zip, whose directory says that each part unpacks to `size` bytes. */
function claimingSize(bytes, size) {
  const zip = Buffer.from(bytes);
  const signature = "PK\x01\x02";
  for (let at = zip.indexOf(signature); at >= 0; at = zip.indexOf(signature, at + 1)) zip.writeUInt32LE(size, at + 24);
  return zip;
}

describe("xlsx", () => {
  test.each([
    ["8 GB", () => claimingSize(xlsxWith({}), 2 ** 31)],
    ["800 times its size", () => claimingSize(xlsxWith({}), 2 ** 27)],
    ["1048576 rows", () => xlsxWith({ sheet: '<sheetData><row r="1048577"><c><v>1</v></c></row></sheetData>' })],
    ["16384 columns", () => xlsxWith({ sheet: sheetData("<c><v>1</v></c>".repeat(16_385)) })],
    ["more cells than the limit", () => swollen({ sheet: "<sheetData>@</sheetData>" }, FULL_FIRST_ROW, 80)],
    ["65000 parts", () => zipOf(Object.fromEntries(Array.from({ length: 65_001 }, (_, name) => [name, ""])))],
    ["tags, rows aside, than the limit of 10,000,000", () => swollen({ styles: "@" }, "<a/>", 40)],
    ["256 MB for such a part", () => swollen({ styles: "@" }, " ", 257)],
    ["in one piece than the limit of 256 MB", () => swollen({ sheet: sheetData("<c><v>@</v></c>") }, "1", 258)],
    ["more memory than the limit", () => swollen({ sheet: "<sheetData/>@" }, "<a/>", 8)],
  ])("a file with too much is refused, naming %s", async (limit, make) => {
    expectRefusal(await make(), limit);
  });

  test.each(["sheet", "strings", "styles", "workbook"])("deep XML in the %s part is refused", (part) => {
    expectRefusal(xlsxWith({ [part]: nested("x", 100_000) }), "256 levels");
  });

  test.each(Object.keys(xlsxParts({})))("entities in %s are refused", (name) => {
    const parts = xlsxParts({});
    const bytes = zipOf({ ...parts, [name]: BILLION_LAUGHS + parts[name] });
    expectRefusal(bytes, "entities");
  });
});

describe("ods", () => {
  const everywhere = (content) => table("A", row(content, 'table:number-rows-repeated="1048576"'));
  const gap = row(cell(), 'table:number-rows-repeated="1023"');
  const scattered = (gap + row(number(1, 'table:number-columns-repeated="16384"'))).repeat(1000);
  const formula = `table:formula="of:=${"(".repeat(100_000)}1${")".repeat(100_000)}"`;
  const sheets = (count) => Array.from({ length: count }, (_, index) => table(`S${index}`, row(cell()))).join("");
  test.each([
    ["20 million cells", () => odsOf(everywhere(number(1, 'table:formula="of:=1"')))],
    ["16,384 columns", () => odsOf(table("A", row(cell('table:number-columns-repeated="16384"') + number(1))))],
    ["10,000 sheets", () => odsOf(sheets(10_001))],
    ["256 levels", () => odsOf(table("A", row(cell("", `<text:p>${nested("text:span", 100_000)}</text:p>`))))],
    ["entities", () => fodsOf(table("A", row(cell()))).replace("?>", `?>${BILLION_LAUGHS}`)],
    ["8 GB", () => claimingSize(odsOf(sheets(1)), 2 ** 32 - 2)],
    ["512 levels", () => odsOf(table("A", row(number(1, formula))))],
    ["more memory than the limit", () => odsOf(table("A", scattered))],
  ])("a file with too much is refused, naming %s", (limit, make) => {
    expectRefusal(make(), limit);
  });
});

describe("a formula that comes without a result, and so is calculated on opening", () => {
  const withFormula = (formula) =>
    xlsxWith({ sheet: sheetData(`<c r="A1"><f>${formula}</f></c><c r="B1"><f>1+1</f></c>`) });
  const recursive = (body, start) =>
    `_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.g,_xlpm.n,${body}),_xlpm.f(_xlpm.f,${start}))`;
  const again = "_xlpm.g(_xlpm.g,_xlpm.n-1)";
  const branching = recursive(`IF(_xlpm.n=0,1,${again}+${again})`, 200);

  const runaway = '_xlfn.REGEXTEST(REPT("a",200)&amp;"!","^(a+)+$")';

  test.each([
    ["a huge array", "SUM(_xlfn.SEQUENCE(1048576,16384))", "#NUM!", "16,777,216 values"],
    [
      "one from two small ones",
      "SUMPRODUCT(_xlfn.SEQUENCE(100000)*_xlfn.SEQUENCE(1,10000))",
      "#NUM!",
      "16,777,216 values",
    ],
    ["endless recursion", `IFERROR(${recursive(again, 0)},0)`, "#NUM!", "1,024 levels"],
    ["recursion that doubles at each level", branching, "#NUM!", "10,000,000 times"],
    ["a runaway regular expression", runaway, "#VALUE!", "5,000,000 steps"],
  ])("%s gives an error in its own cell only, and names the limit", (_, formula, error, limit) => {
    const stderr = expect.stringMatching(`Data!A1: .* limit of ${limit}`);
    expect(catUnderCap(withFormula(formula))).toEqual({ status: 0, stdout: `${error}\t2\n`, stderr });
  });

  test("a huge text gives an error", async () => {
    expect(valuesOf(await openXlsx(withFormula('REPT("x",2000000000)')), "Data!A1")).toEqual([["#VALUE!"]]);
  });

  test("the hover of a cell past a limit names it", async () => {
    const session = await openXlsx(withFormula(recursive(again, 0)));
    const sentences = await session.query("explainCell", { sheet: "Data", cell: { row: 0, column: 0 } });
    expect(sentences).toEqual([expect.stringContaining("limit of 1,024 levels")]);
  });

  test("filling a runaway down is refused, rather than run for each cell", { timeout: 120_000 }, async () => {
    const session = await openXlsx(withFormula("1"));
    const rows = Array.from({ length: 5000 }, () => [`=${runaway.replace("&amp;", "&")}`]);
    await expect(session.apply([{ op: "setCells", at: "Data!C1", rows }])).rejects.toThrow("limit of 5,000,000 steps");
    expect(valuesOf(session, "Data!C1")).toEqual([[null]]);
  });

  test("one nested too deep is kept as it is", async () => {
    const session = await openXlsx(withFormula(`${"(".repeat(5000)}1${")".repeat(5000)}`));
    await session.apply([{ op: "setCells", at: "Data!C1", rows: [["=B1*2"]] }]);
    const saved = await reopened(session);
    expect(valuesOf(saved, "Data!B1:C1")).toEqual([[2, 4]]);
    expect(saved.workbook.sheets[0].formula(0, 0)).toBeTruthy();
  });

  test("a long calculation can be cancelled while the file opens", async () => {
    const stop = new Error("cancelled");
    let calls = 0;
    const task = {
      progress() {
        if (++calls > 50) throw stop;
      },
    };
    await expect(WorkbookSession.open(withFormula(branching), { name: "book.xlsx" }, task)).rejects.toBe(stop);
  });
});
