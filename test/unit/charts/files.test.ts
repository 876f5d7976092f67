import { describe, expect, test } from "vitest";
import { WorkbookSession } from "../../../src/engine/session";
import { readColor } from "../../../src/formats/xlsx/charts/colors";
import { parseElement } from "../../../src/formats/xml";
import { GALLERY, variantOf } from "../../../src/protocol/charts/variants";
import { composeChart } from "../../../webview/charts/compose";
import { chartSession, chartsOf, dataFor, FORMATTED_CHARTS, viewOf } from "../../support/charts";
import { reopened, sessionWith } from "../../support/workbook";
import { partsOf, zipOf } from "../../support/xlsx";

const PARTS = { xlsx: "xl/charts/chart1.xml", ods: "Object 1/content.xml" };
const set = (fields) => ({ op: "setChart", sheet: "Sheet1", chart: "Sales", ...fields });

/** A file with one chart, as another program might have written it: `change` edits the chart's XML. */
async function foreignFile(format, change) {
  const session = await chartSession(format);
  await session.apply([{ op: "addChart", name: "Sales", type: "column", data: "Sheet1!A1:C6" }]);
  const parts = partsOf(await session.save(format));
  const xml = change(parts[PARTS[format]]);
  const opened = await WorkbookSession.open(zipOf({ ...parts, [PARTS[format]]: xml }), { name: `a.${format}` });
  const savedAfter = async (...operations) => {
    await opened.apply(operations);
    return partsOf(await opened.save(format))[PARTS[format]];
  };
  return { xml, session: opened, savedAfter };
}

describe.each([
  ["xlsx", "xlsx"],
  ["ods", "ods"],
  ["xlsx", "ods"],
  ["ods", "xlsx"],
])("from %s to %s", (from, to) => {
  test("every variant comes back as it was", async () => {
    const session = await chartSession(from);
    await session.apply(GALLERY.map(({ variant }) => ({ op: "addChart", ...variant, data: dataFor(variant) })));
    const facts = (chart) => [
      { shape: chart.depth && "box", ...variantOf(chart) },
      chart.categories,
      chart.series.map(({ name, x, values, sizes, secondary }) => [name, x, values, sizes, secondary]),
    ];
    expect(chartsOf(await reopened(await reopened(session), to)).map(facts)).toEqual(chartsOf(session).map(facts));
  });

  test("every group of properties comes back", async () => {
    const session = await chartSession(from);
    await session.apply(FORMATTED_CHARTS);
    const [text, axes, statistics, slices, fixed, solid, pictures] = chartsOf(
      await reopened(await reopened(session), to),
    );
    const wanted = FORMATTED_CHARTS.map(({ properties }) => properties);
    expect(text).toMatchObject({
      ...wanted[0],
      title: { ...wanted[0].title, text: "Sales <2024> & more" },
      subtitle: { text: "By region" },
      series: [wanted[0].series[1], {}],
    });
    expect(axes).toMatchObject({ axes: wanted[1].axes, series: [{}, wanted[1].series[2]] });
    const errorBars = { kind: "range", plus: "Sheet1!$F$2:$F$6", minus: "Sheet1!$G$2:$G$6" };
    expect(statistics.series).toMatchObject([wanted[2].series[1], { ...wanted[2].series[2], errorBars }]);
    expect(slices).toMatchObject({ startAngle: 90, series: [{ captions: { percent: true, category: true } }] });
    expect(slices.series[0].points.filter(({ explode }) => explode)).toMatchObject([{ index: 1, explode: 25 }]);
    expect(slices.series[0].points.find(({ index }) => index === 3).captions.shift).toEqual({ x: 0.1, y: -0.05 });
    expect(fixed).toMatchObject({ categories: '{"a","b","c"}', series: [wanted[4].series[1]] });
    expect(solid).toMatchObject({ ...wanted[5], series: [wanted[5].series[1], {}] });
    const tile = { width: expect.closeTo(9, 1), height: expect.closeTo(18, 1) };
    const background = { texture: { ...wanted[6].background.texture, tile } };
    expect(pictures).toMatchObject({ ...wanted[6], background, series: Object.values(wanted[6].series) });
  });
});

describe.each([
  [
    "xlsx",
    "<c:invertIfNegative",
    '<c:spPr><a:solidFill><a:schemeClr val="accent4"/></a:solidFill><a:effectLst/></c:spPr>',
    "<c:v>4711</c:v>",
  ],
  ["ods", "chart:data-label-number=", 'chart:connect-bars="true" ', 'office:value="4711"'],
])("a chart in an %s file", (format, place, unknown, stored) => {
  const open = () => foreignFile(format, (xml) => xml.replace(place, unknown + place));

  test("stays byte for byte when other cells change", async () => {
    const { xml, savedAfter } = await open();
    expect(await savedAfter({ op: "setCells", at: "Sheet1!D2", rows: [[1]] })).toBe(xml);
  });

  test("stores the values that its cells now have", async () => {
    const xml = await (await open()).savedAfter({ op: "setCells", at: "Sheet1!B3", rows: [[4711]] });
    expect(xml).toContain(stored);
    expect(xml).toContain(unknown);
  });

  test("follows inserted rows", async () => {
    const { session } = await open();
    await session.apply([{ op: "insertRows", sheet: "Sheet1", before: 3, count: 1 }]);
    expect((await viewOf(await reopened(session))).series[0].values).toEqual([12, null, 15, 11, 19, 23]);
  });

  test("keeps what the model lacks through edits", async () => {
    const { session, savedAfter } = await open();
    const properties = {
      axes: { y: { max: 40 } },
      series: { 1: { captions: { value: true } }, 2: { type: "line", secondary: true } },
    };
    expect(await savedAfter(set({ title: "New", legend: false, properties }))).toContain(unknown);
    const [chart] = chartsOf(await reopened(session));
    expect(chart).toMatchObject({
      title: { text: "New" },
      axes: { y: { max: 40 }, y2: {} },
      series: Object.values(properties.series),
    });
    expect(chart.legend).toBeUndefined();
  });

  test("takes a picture fill, and a colour in its place", async () => {
    const { session } = await open();
    const { texture } = FORMATTED_CHARTS[6].properties.series[1];
    await session.apply([set({ properties: { series: { 1: { texture } } } })]);
    const filled = await reopened(session);
    expect(chartsOf(filled)[0].series[0].texture).toEqual(texture);
    await filled.apply([set({ properties: { series: { 1: { fill: "#FF0000" } } } })]);
    const [{ fill, texture: gone }] = chartsOf(await reopened(filled))[0].series;
    expect([fill, gone]).toEqual(["#FF0000", undefined]);
  });

  test("has its series reordered, removed and added", async () => {
    const { session } = await open();
    const [, second] = chartsOf(session)[0].series;
    await session.apply([set({ properties: { series: [{ id: 7, type: "bar", values: "D2:D6" }, second] } })]);
    expect(chartsOf(await reopened(session))[0].series.map(({ values }) => values)).toEqual([
      "Sheet1!$D$2:$D$6",
      "Sheet1!$C$2:$C$6",
    ]);
  });

  test("is copied with what the model lacks, and the copy is its own", async () => {
    const { session } = await open();
    await session.apply([
      { op: "copyDrawing", sheet: "Sheet1", drawing: "Sales", name: "Copy" },
      set({ chart: "Copy", title: "Mine" }),
    ]);
    expect(Object.values(partsOf(await session.save(format))).filter((xml) => xml.includes(unknown))).toHaveLength(2);
    expect(chartsOf(await reopened(session)).map(({ title }) => title?.text)).toEqual([undefined, "Mine"]);
  });

  test("of a kind we can't draw is framed and kept", async () => {
    const { xml, session, savedAfter } = await foreignFile(format, (own) =>
      own.replaceAll("barChart", "surfaceChart").replaceAll("chart:bar", "chart:surface"),
    );
    expect(session.workbook.sheets[0].drawings[0].content).toEqual({ kind: "other", label: "Chart" });
    expect(await savedAfter({ op: "setCells", at: "Sheet1!B3", rows: [[1]] })).toBe(xml);
  });
});

test("a series in another workbook shows the values that the file stores", async () => {
  const { session } = await foreignFile("xlsx", (xml) => xml.replace("Sheet1!$B$2", "[1]Other!$B$2"));
  expect((await viewOf(session)).series[0].values).toEqual([12, 15, 11, 19, 23]);
});

test("a long series is stored whole, also after an edit", async () => {
  const session = await sessionWith(Array.from({ length: 15_000 }, (_, row) => [row + 0.5]));
  await session.apply([{ op: "addChart", type: "line", data: "Sheet1!A:A" }]);
  const opened = await reopened(session);
  await opened.apply([{ op: "setCells", at: "Sheet1!A15000", rows: [[-1]] }]);
  const xml = partsOf(await opened.save("xlsx"))[PARTS.xlsx];
  expect(xml.match(/<c:pt /g)).toHaveLength(15_000);
  expect(xml).toContain('<c:pt idx="14999"><c:v>-1</c:v>');
});

test("the pictures of symbols and fills survive a flat file", async () => {
  const session = await chartSession("ods");
  await session.apply([FORMATTED_CHARTS[2], FORMATTED_CHARTS[6]]);
  const [chart, filled] = chartsOf(await reopened(await reopened(await reopened(session), "fods"), "ods"));
  expect(chart.series[1].symbol.picture).toBe(chartsOf(session)[0].series[1].symbol.picture);
  expect(filled.series[0].texture).toEqual(chartsOf(session)[1].series[0].texture);
});

test("an insert moves an xlsx chart's references, and leaves their kinds and stored values alone", async () => {
  const { xml, savedAfter } = await foreignFile("xlsx", (chart) =>
    chart
      .replace('<c:pt idx="1"><c:v>15', '<c:pt idx="1" formatCode="0.0"><c:v>15')
      .replace(/<c:strCache>.*?<\/c:strCache>/g, ""),
  );
  const saved = await savedAfter({ op: "insertRows", sheet: "Sheet1", before: 1, count: 1 });
  expect(xml).toContain('formatCode="0.0"');
  expect(saved).toContain("Sheet1!$B$3:$B$7");
  expect(saved).toContain('<c:pt idx="1" formatCode="0.0">');
  expect(saved.match(/<c:\w+Ref>/g)).toEqual(xml.match(/<c:\w+Ref>/g));
});

test("what a file has but doesn't show is not drawn: empty titles and high-low lines without a colour", async () => {
  const title = "<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t></a:t></a:r></a:p></c:rich></c:tx></c:title>";
  const lines = "<c:hiLowLines><c:spPr><a:ln><a:noFill/></a:ln></c:spPr></c:hiLowLines>";
  const { session } = await foreignFile("xlsx", (xml) =>
    xml
      .replaceAll("barChart", "lineChart")
      .replace("<c:axId", `${lines}<c:axId`)
      .replace("<c:majorTickMark", `${title}<c:majorTickMark`),
  );
  const [{ axes, highLowLines }] = chartsOf(session);
  expect([axes.x.title, highLowLines]).toEqual([undefined, undefined]);
});

test.each([
  ['<a:shade val="50000"/>', "FFFFFF", "#BCBCBC"],
  ['<a:shade val="50000"/><a:shade val="50000"/>', "FFFFFF", "#898989"],
  ['<a:tint val="50000"/>', "000000", "#BCBCBC"],
  ['<a:satMod val="200000"/>', "996666", "#B34C4C"],
  ['<a:lumMod val="60000"/><a:lumOff val="40000"/>', "4F81BD", "#95B3D7"],
])("%s turns %s into %s", (changes, base, wanted) => {
  const color = readColor(parseElement(`<a:solidFill><a:srgbClr val="${base}">${changes}</a:srgbClr></a:solidFill>`));
  const channels = (hex) => [...Buffer.from(hex.slice(1), "hex")];
  for (const [at, level] of channels(color).entries()) expect(Math.abs(level - channels(wanted)[at])).toBeLessThan(2);
});

describe.each(["xlsx", "ods"])("pasted into another %s workbook", (format) => {
  async function pasted(source, position = 0) {
    const drawing = source.workbook.sheets[0].drawings[position].id;
    const target = await sessionWith([[1]], format);
    await target.apply([
      { op: "addDrawing", at: "Sheet1!C3", ...(await source.query("detachDrawing", { sheet: "Sheet1", drawing })) },
    ]);
    return target;
  }
  const shown = ({ series, categories, description }) => [
    series.map(({ name, xs, values, sizes, errors }) => [name, xs, values, sizes, errors]),
    categories.labels,
    description,
  ];

  test("a chart shows what it showed, without its hidden rows", async () => {
    const source = await chartSession();
    const more = [
      { type: "bubble", data: "Sheet1!F1:H6" },
      { type: "line", data: "Sheet1!J1:K6" },
    ];
    await source.apply([...FORMATTED_CHARTS, ...more.map((fields) => ({ op: "addChart", ...fields }))]);
    await source.apply([
      { op: "filter", range: "Sheet1!A1:D6", conditions: [{ column: "Month", values: ["Jan", "Mar", "May"] }] },
    ]);
    for (const position of chartsOf(source).keys())
      expect(shown(await viewOf(await reopened(await pasted(source, position))))).toEqual(
        shown(await viewOf(source, position)),
      );
    expect(chartsOf(await pasted(source))[0].series[0].points).toEqual([{ index: 1, fill: "#00B050" }]);
  });

  test("a long chart has all its values", async () => {
    const source = await sessionWith(Array.from({ length: 3000 }, (_, row) => [row / 7 - 9]));
    await source.apply([{ op: "addChart", type: "line", data: "Sheet1!A:A" }]);
    expect(shown(await viewOf(await reopened(await pasted(source))))[0]).toEqual(shown(await viewOf(source))[0]);
  });

  test("a shape keeps its outline and text", async () => {
    const source = await sessionWith([[1]]);
    const parts = [{ geometry: "ellipse", fill: "#00FF00", paragraphs: [{ runs: [{ text: "<Note>" }] }] }];
    await source.apply([{ op: "addDrawing", at: "Sheet1!A1", width: 90, height: 40, shape: { parts } }]);
    const { drawings } = (await reopened(await pasted(await reopened(source)))).workbook.sheets[0];
    expect(drawings).toMatchObject([{ content: { shape: { parts } } }]);
  });
});

test("a text box inside a chart is drawn in its place, also after an edit", async () => {
  const session = await chartSession();
  await session.apply([{ op: "addChart", name: "Sales", type: "column", data: "Sheet1!A1:C6" }]);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/chartUserShapes";
  const corners = "<from><x>0.5</x><y>0.5</y></from><to><x>1</x><y>1</y></to>";
  const text = '<txBody><bodyPr anchor="ctr"/><p><pPr algn="ctr"/><r><t>Source</t></r></p></txBody>';
  const parts = {
    ...partsOf(await session.save("xlsx")),
    "xl/charts/_rels/chart1.xml.rels": `<Relationships><Relationship Id="rId1" Type="${type}" Target="notes.xml"/></Relationships>`,
    "xl/charts/notes.xml": `<userShapes><relSizeAnchor>${corners}<sp>${text}</sp></relSizeAnchor></userShapes>`,
  };
  const opened = await WorkbookSession.open(zipOf(parts), { name: "a.xlsx" });
  await opened.apply([set({ properties: { gap: 10 } })]);
  const scene = composeChart(await viewOf(opened), 400, 200);
  const { x, y, width, height } = scene.boxOf(scene.marks.find((mark) => mark.text === "Source"));
  expect([x + width / 2, y + height / 2]).toEqual([expect.closeTo(300), expect.closeTo(150)]);
});
