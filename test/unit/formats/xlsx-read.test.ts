import { describe, expect, it } from "vitest";
import { parseArea } from "../../../src/protocol/address";
import { errors } from "../../../src/protocol/values";
import { MAIN, openXlsx, PNG, partsOf, writtenByExcelJs, xlsxParts, xlsxWith, zipOf } from "../../support/xlsx";

const rows = (...cells) => `<sheetData>${cells.map((row, i) => `<row r="${i + 1}">${row}</row>`).join("")}</sheetData>`;
const firstRow = (sheet, count) => Array.from({ length: count }, (_, column) => sheet.value(0, column));

describe("values", () => {
  it("reads every type", async () => {
    const cells = `<c><v>1.5E3</v></c><c t="s"><v>0</v></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c>
      <c t="str"><f>A1</f><v>a &amp; b</v></c><c t="inlineStr"><is><t>007</t></is></c>
      <c t="d"><v>2000-01-01T12:00:00</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c/>`;
    const strings = `<si><t xml:space="preserve"> é_x000D_&lt;_x005F_x0041_</t></si><si><t><![CDATA[<x>]]></t></si><si/>`;
    const { sheet } = await openXlsx(xlsxWith({ sheet: rows(cells), strings }));
    expect(firstRow(sheet, 10)).toEqual([
      1500,
      " é\r<_x0041_",
      true,
      errors.na,
      "a & b",
      "007",
      36526.5,
      "<x>",
      "",
      null,
    ]);
  });

  it("counts ISO dates in the 1904 system when the file does", async () => {
    const sheet = rows('<c t="d"><v>1904-01-03</v></c>');
    const read = await openXlsx(xlsxWith({ sheet, workbook: '<workbookPr date1904="1"/>' }));
    expect([read.workbook.settings.dateSystem, read.sheet.value(0, 0)]).toEqual(["1904", 2]);
  });

  it("reads rich text without its phonetic guide", async () => {
    const strings = "<si><r><t>a</t></r><r><rPr><b/></rPr><t>b</t></r><rPh><t>no</t></rPh></si>";
    const { sheet } = await openXlsx(xlsxWith({ sheet: rows('<c t="s"><v>0</v></c>'), strings }));
    expect(sheet.value(0, 0)).toBe("ab");
    expect(sheet.richText(0, 0)).toMatchObject([{ text: "a" }, { text: "b", font: { bold: true, italic: false } }]);
  });

  it("reads a sheet of many chunks, with formulas that change on the way down", async () => {
    const count = 9000;
    const formula = (n) => (n % 1000 === 0 ? `A${n}*$B$${n}` : n % 2 ? `A${n}*2` : `SUM(A$1:A${n + 1})`);
    const numbers = Array.from({ length: count }, (_, i) => i + 1);
    const cells = numbers.map((n) => `<c r="A${n}" t="s"><v>${n - 1}</v></c><c r="B${n}"><f>${formula(n)}</f></c>`);
    const strings = numbers.map((n) => `<si><t>東京 &amp; ${"x".repeat(n % 50)}${n}</t></si>`).join("");
    const { sheet } = await openXlsx(xlsxWith({ sheet: rows(...cells), strings }));
    expect(numbers.map((n) => sheet.formulaText(n - 1, 1))).toEqual(numbers.map(formula));
    expect(numbers.map((n) => sheet.value(n - 1, 0))).toEqual(numbers.map((n) => `東京 & ${"x".repeat(n % 50)}${n}`));
  });

  it("reads shared and array formulas", async () => {
    const { sheet } = await openXlsx(
      xlsxWith({
        sheet: rows(
          '<c><f t="shared" ref="A1:A2" si="0">C1+$C$1</f></c><c><f t="array" ref="B1:B2">C1:C2</f></c>',
          '<c><f t="shared" si="0"/></c>',
        ),
      }),
    );
    expect(sheet.formulaText(1, 0)).toBe("C2+$C$1");
    expect([sheet.formula(0, 1).kind, sheet.arrayAreas]).toEqual(["array", [parseArea("B1:B2")]]);
  });
});

describe("odd but valid files", () => {
  const plain = xlsxParts({
    sheet: '<sheetData><row><c t="s"><v>0</v></c></row></sheetData>',
    strings: "<si><t>a</t></si>",
  });
  const mapText = (change) => Object.fromEntries(Object.entries(plain).map(([name, text]) => [name, change(text)]));
  const prefixed = (text) =>
    text.includes(MAIN) ? text.replace(/<(\/?)/g, "<$1x:").replace("xmlns=", "xmlns:x=") : text;
  const strict = (text) =>
    text.replace(/schemas.openxmlformats.org\/(spreadsheetml|officeDocument)\/2006/g, "purl.oclc.org/ooxml/$1");
  const { "xl/worksheets/sheet1.xml": sheet, ...renamed } = mapText((text) =>
    text.replace('"worksheets/sheet1', '"/My%20Data'),
  );

  it.each([
    ["prefixed elements", mapText(prefixed), "xl/worksheets/sheet1.xml", /<x:row r="2"><x:c r="A2" t="s">/],
    ["strict namespaces", mapText(strict), "xl/worksheets/sheet2.xml", /purl.oclc.org\/ooxml\/spreadsheetml\/main/],
    ["unusual part names", { ...renamed, "my data.xml": sheet }, "my data.xml", /<row r="2">/],
  ])("opens and patches %s", async (_, parts, name, written) => {
    const { workbook, sheet, save } = await openXlsx(zipOf(parts));
    sheet.setValue(1, 0, "b");
    workbook.addSheet("More").setValue(0, 0, 1);
    const saved = await save();
    expect(partsOf(saved)[name]).toMatch(written);
    const again = (await openXlsx(saved)).workbook.sheets;
    expect([again[0].value(0, 0), again[0].value(1, 0), again[1].value(0, 0)]).toEqual(["a", "b", 1]);
  });

  it.each([
    [{ sheet: '<sheetData><row r="1048577"/></sheetData>' }, /limit of 1048576 rows/],
    [{ sheet: rows('<c r="XFE1"/>') }, /limit of 16384 columns/],
    [{ sheet: "<sheetData><row></sheetData>" }, /damaged: xl\/worksheets\/sheet1.xml/],
  ])("names what is wrong with a bad one (%#)", async (options, message) => {
    await expect(openXlsx(xlsxWith(options))).rejects.toThrow(message);
  });
});

describe("looks", () => {
  it("resolves theme, tinted and indexed colours, and named styles", async () => {
    const styles = `<fonts><font><sz val="10"/><name val="Arial"/></font><font><b/><color theme="0" tint="-0.5"/></font></fonts>
      <fills><fill/><fill><patternFill patternType="solid"><fgColor indexed="10"/></patternFill></fill></fills>
      <cellStyleXfs><xf/><xf fillId="1"/></cellStyleXfs>
      <cellXfs><xf/><xf xfId="1" fontId="1" fillId="1" numFmtId="10"><alignment textRotation="135"/></xf></cellXfs>
      <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/><cellStyle name="Alarm" xfId="1"/></cellStyles>`;
    const { workbook } = await openXlsx(xlsxWith({ styles }));
    expect(workbook.namedStyles).toMatchObject([
      { style: { font: "Arial", size: 10 } },
      { style: { fill: "#FF0000" } },
    ]);
    expect(workbook.pools.formats.get(1)).toMatchObject({
      named: "Alarm",
      direct: { bold: true, color: "#808080", numberFormat: "0.00%", rotation: -45 },
    });
  });

  it("reads what exceljs writes around the cells", async () => {
    const bytes = await writtenByExcelJs((data, book) => {
      data.views = [{ state: "frozen", xSplit: 1, ySplit: 2, showGridLines: false }];
      data.getColumn(2).width = 20;
      Object.assign(data.getRow(3), { height: 30, hidden: true, outlineLevel: 1, values: [1] });
      data.mergeCells("D1:E2");
      data.getCell("A1").value = { text: "site", hyperlink: "https://example.com/" };
      data.getCell("B1").note = "Check";
      data.getCell("B1").name = "Rate";
      data.addImage(book.addImage({ buffer: PNG, extension: "png" }), "C5:D6");
      data.addTable({ name: "Sales", ref: "G1", columns: [{ name: "Item" }], rows: [["a"]] });
    });
    const { workbook, sheet } = await openXlsx(bytes);
    expect(sheet).toMatchObject({
      layout: { frozenRows: 2, frozenColumns: 1, showGrid: false },
      merges: [parseArea("D1:E2")],
      links: [{ url: "https://example.com/" }],
      notes: [{ row: 0, column: 1, text: "Check" }],
      tables: [{ name: "Sales", area: parseArea("G1:G2"), columns: [{ name: "Item" }] }],
      drawings: [{ anchor: { from: { row: 4, column: 2 }, to: { row: 6, column: 4 } } }],
    });
    expect(Buffer.from(sheet.drawings[0].content.image.bytes())).toEqual(PNG);
    expect(sheet.columns.get(1).size).toBe(20 * 7 * 0.75);
    expect(sheet.rows.get(2)).toMatchObject({ size: 30, hidden: true, outlineLevel: 1 });
    expect(workbook.names).toMatchObject([{ name: "Rate", formula: "Data!$B$1" }]);
  });
});

it("reads a sort key that spells out its default, and passes over one by colour", async () => {
  const keys =
    '<sortCondition sortBy="cellColor" ref="A2:A3"/><sortCondition sortBy="value" descending="1" ref="B2:B3"/>';
  const filter = `<autoFilter ref="A1:B3"><sortState ref="A2:B3">${keys}</sortState></autoFilter>`;
  const { sheet } = await openXlsx(xlsxWith({ sheet: `<sheetData/>${filter}` }));
  expect(sheet.filter.sort).toEqual([{ column: 1, descending: true }]);
});
