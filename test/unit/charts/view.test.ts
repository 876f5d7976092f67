import { describe, expect, test } from "vitest";
import { fitCurve } from "../../../src/formula/charts/regression";
import { GALLERY } from "../../../src/protocol/charts/variants";
import { tooltipOf } from "../../../webview/charts/captions";
import { composeChart } from "../../../webview/charts/compose";
import { centerOf } from "../../../webview/charts/paths";
import { partAt, targetAt } from "../../../webview/charts/pointing";
import { toSvg } from "../../../webview/charts/render";
import { valueScale } from "../../../webview/charts/scales";
import { intersectRects } from "../../../webview/grid/geometry/rect";
import { chartSession, dataFor, FORMATTED_CHARTS, viewOf } from "../../support/charts";
import { sessionWith, valuesOf } from "../../support/workbook";

async function charted(rows, fields, ...more) {
  const session = await sessionWith(rows);
  await session.apply([{ op: "addChart", type: "line", data: "Sheet1!A1", ...fields }, ...more]);
  return viewOf(session);
}

describe("what is plotted", () => {
  const rows = [
    ["K", "V"],
    ["a", 1],
    ["b", null],
    ["c", "=NA()"],
    ["d", "text"],
    ["e", 5],
  ];

  test("an empty cell is a gap, #N/A is bridged and text is zero", async () => {
    expect((await charted(rows)).series[0]).toMatchObject({ values: [1, null, null, 0, 5], bridged: [2] });
    expect((await charted(rows, { properties: { blanks: "zero" } })).series[0].values).toEqual([1, 0, null, 0, 5]);
    expect((await charted(rows, { properties: { blanks: "connect" } })).series[0].bridged).toEqual([1, 2]);
  });

  test("filtered rows are left out unless the chart asks for them", async () => {
    const filter = { op: "filter", range: "Sheet1!A1:B6", conditions: [{ column: "K", values: ["a", "e"] }] };
    expect((await charted(rows, {}, filter)).categories.labels).toEqual(["a", "e"]);
    expect((await charted(rows, { properties: { plotHidden: true } }, filter)).categories.labels).toHaveLength(5);
  });

  test("dates are put in order and spaced by their distance", async () => {
    const { categories } = await charted([
      ["D", "V"],
      ["2024-01-10", 1],
      ["2024-01-01", 2],
      ["2024-01-02", 3],
    ]);
    expect(categories.xs).toEqual([45292, 45293, 45301]);
  });

  test.each(["line", "scatter"])("a long %s chart is thinned, and keeps its spikes", async (type) => {
    const long = Array.from({ length: 20_000 }, (_, row) => [row, row === 12_345 ? 99 : Math.sin(row / 500)]);
    const [{ values }] = (await charted(long, { type, firstColumnLabels: true })).series;
    expect(values.length).toBeLessThan(4000);
    expect(values).toContain(99);
  });

  test("the description tells type, title and values", async () => {
    const { description } = await charted(
      [
        ["K", "V"],
        ["a", "50%"],
        ["b", "25%"],
      ],
      { type: "bar", stacking: "stacked", title: "T" },
    );
    expect(description).toBe('Stacked bar chart "T" with 1 series. V: 50% at a; 25% at b.');
  });
});

describe("statistics", () => {
  const [xs, ys] = [
    [1, 2, 4, 7, 9],
    [2.5, 3.1, 6.8, 9.4, 17.2],
  ];

  test.each([
    [{ kind: "linear" }, "LINEST(G2:G6,F2:F6,TRUE,TRUE)", ([b, a]) => [a, b]],
    [{ kind: "linear", intercept: 0 }, "LINEST(G2:G6,F2:F6,FALSE,TRUE)", ([b, a]) => [a, b]],
    [{ kind: "logarithmic" }, "LINEST(G2:G6,LN(F2:F6),TRUE,TRUE)", ([b, a]) => [a, b]],
    [{ kind: "exponential" }, "LOGEST(G2:G6,F2:F6,TRUE,TRUE)", ([m, a]) => [a, Math.log(m)]],
    [{ kind: "power" }, "LINEST(LN(G2:G6),LN(F2:F6),TRUE,TRUE)", ([b, a]) => [Math.exp(a), b]],
    [{ kind: "polynomial", degree: 3 }, "LINEST(G2:G6,F2:F6^{1,2,3},TRUE,TRUE)", (row) => row.toReversed()],
  ])("%j agrees with %s", async (trend, formula, coefficientsOf) => {
    const session = await chartSession();
    await session.apply([{ op: "setCells", at: "Sheet1!A10", rows: [[`=${formula}`]] }]);
    const [first, , third] = valuesOf(session, "Sheet1!A10:D12");
    const { coefficients, rSquared } = fitCurve(trend, xs, ys);
    expect(coefficients).toEqual(coefficientsOf(first).map((value) => expect.closeTo(value, 9)));
    expect(rSquared).toBeCloseTo(third[0], 9);
  });

  test("equation, moving average, mean and error bars", async () => {
    const trendlines = [
      { kind: "polynomial", equation: true, rSquared: true },
      { kind: "movingAverage" },
      { kind: "power" },
    ];
    const series = { 1: { trendlines, meanLine: {}, errorBars: { kind: "standardError", side: "plus" } } };
    // y = 2x² − 3x + 1
    const [view] = (await charted([[0], [3], [10], [21]], { properties: { series } })).series;
    expect(view.trends).toMatchObject([
      { label: "y = 2x² - 3x + 1\nR² = 1" },
      { xs: [2, 3, 4], ys: [1.5, 6.5, 15.5] },
      null,
    ]);
    expect(view.mean).toBe(8.5);
    expect(view.errors.plus[0]).toBeCloseTo(Math.sqrt(87) / 2);
    expect(view.errors.minus[0]).toBe(0);
  });
});

describe("drawing", () => {
  test.each([
    [
      [1, 15],
      [0, 16],
    ],
    [
      [3, 100],
      [0, 120],
    ],
    [
      [-12, 40],
      [-20, 50],
    ],
    [
      [96, 104],
      [92, 106],
    ],
    [
      [0, 0],
      [0, 1],
    ],
  ])("values over %j get an axis over %j", (extent, bounds) => {
    const { min, max } = valueScale({}, extent, 10);
    expect([min, max]).toEqual(bounds);
  });

  test("every variant puts every point inside the chart", async () => {
    const session = await chartSession();
    const variants = GALLERY.map(({ variant }) => ({ op: "addChart", ...variant, data: dataFor(variant) }));
    await session.apply([...variants, ...FORMATTED_CHARTS]);
    for (let position = 0; position < variants.length + FORMATTED_CHARTS.length; position++) {
      const { targets, marks } = composeChart(await viewOf(session, position), 360, 216);
      expect(new Set(targets.map(({ at }) => at)).size).toBeGreaterThanOrEqual(3);
      expect(targets.filter(({ place: { x, y } }) => !(x > 0 && x < 360 && y > 0 && y < 216))).toEqual([]);
      expect(JSON.stringify(marks)).not.toMatch(/NaN|Infinity|null/);
    }
  });

  test("a bar is as high as its value, and tells it under the pointer", async () => {
    const scene = composeChart(
      await charted(
        [
          ["K", "V"],
          ["a", 10],
          ["b", 30],
        ],
        { type: "column" },
      ),
      360,
      216,
    );
    const [low, high] = scene.targets.map(({ outline: [base, top] }) => base.y - top.y);
    expect(high / low).toBeCloseTo(3);
    const { x, y } = scene.targets[1].place;
    expect(tooltipOf(scene, targetAt(scene, { x, y: y + 20 }))).toEqual(["V", "b: 30"]);
  });

  test("a click finds the title, the legend, an axis, a series or else the chart", async () => {
    const session = await chartSession();
    await session.apply([{ op: "addChart", type: "column", data: "Sheet1!A1:C6", title: "Sales" }]);
    const scene = composeChart(await viewOf(session), 360, 216);
    const texts = ["Sales", "South", "Mar", "10"].map((text) =>
      centerOf(scene.boxOf(scene.marks.find((mark) => mark.text === text))),
    );
    const { x, y } = scene.targets.at(-1).place;
    expect([...texts, { x, y: y + 5 }, { x: 2, y: 2 }].map((place) => partAt(scene, place))).toEqual([
      { kind: "titles" },
      { kind: "titles" },
      { kind: "axes", axis: "x" },
      { kind: "axes", axis: "y" },
      { kind: "series", id: 1 },
      { kind: "type" },
    ]);
  });

  test("an equation keeps clear of the captions, and a secondary X axis of the primary one", async () => {
    const session = await chartSession();
    const series = {
      1: { captions: { value: true }, trendlines: [{ kind: "linear", equation: true, rSquared: true }] },
      2: { secondary: true },
    };
    await session.apply([
      { op: "addChart", name: "C", type: "column", data: "Sheet1!A1:C6", properties: { series } },
      { op: "setChart", sheet: "Sheet1", chart: "C", properties: { axes: { x2: { hidden: null } } } },
    ]);
    const scene = composeChart(await viewOf(session), 360, 216);
    const boxes = scene.marks.filter(({ kind }) => kind === "text").map((mark) => scene.boxOf(mark));
    expect(boxes.filter((box) => boxes.some((other) => other !== box && intersectRects(box, other)))).toEqual([]);
  });

  test("a slice of zero has its caption", async () => {
    const properties = { series: { 1: { captions: { percent: true } } } };
    const { marks } = composeChart(
      await charted([[3], [0], [1]], { type: "pie", legend: false, properties }),
      360,
      216,
    );
    expect(marks.flatMap(({ text }) => text ?? []).sort()).toEqual(["0%", "25%", "75%"]);
  });

  test("without a background, only text that lies on the sheet takes the sheet's ink", async () => {
    const properties = { background: { fill: "none" }, legend: { position: "right", fill: "#FFFFFF" } };
    const view = await charted(
      [
        ["K", "V"],
        ["a", 1],
        ["b", 2],
      ],
      { title: "T", properties },
    );
    const { marks } = composeChart(view, 360, 216, { ink: () => "#EEEEEE" });
    const colors = ["T", "a", "V"].map((text) => marks.find((mark) => mark.text === text).font.color);
    expect(colors).toEqual(["#EEEEEE", "#EEEEEE", view.chart.font.color]);
  });

  test("more series than the theme has colours get a darker round and a lighter one", async () => {
    const palette = ["#4F81BD", "#C0504D"];
    const colorsOf = async (count) =>
      (await charted([Array(count).fill(1)], { seriesIn: "columns", properties: { palette } })).palette;
    expect(await colorsOf(2)).toEqual(palette);
    // What Excel 2007 gives its first, second, seventh and eighth series.
    expect(await colorsOf(3)).toEqual(["#4572A7", "#AA4643", "#93A9CF", "#D19392"]);
  });

  test("in perspective, the nearer of two equal bars is the taller", async () => {
    const ratio = async (properties) => {
      const view = await charted([[5], [5], [5]], { type: "column", depth: "flat", properties });
      const { targets } = composeChart(view, 360, 216);
      const [first, last] = [0, 2].map((point) => {
        const ys = targets.filter(({ at }) => at === point).map(({ outline }) => outline.map(({ y }) => y));
        return Math.max(...ys.map((face) => Math.max(...face) - Math.min(...face)));
      });
      return last / first;
    };
    expect(await ratio({})).toBeCloseTo(1);
    expect(await ratio({ perspective: 0 })).toBeCloseTo(1);
    expect(await ratio({ perspective: 40 })).toBeGreaterThan(1.05);
  });

  test("in SVG a picture is stretched or tiled, and a gradient runs from corner to corner", async () => {
    const session = await chartSession();
    const stops = [
      { at: 0, color: "#000000" },
      { at: 1, color: "#FFFFFF" },
    ];
    const background = { gradient: { angle: 45, stops }, line: { width: 0 } };
    await session.apply([
      FORMATTED_CHARTS[6],
      { op: "addChart", type: "pie", data: "Sheet1!A1:B6", properties: { background } },
    ]);
    const [pictures, gradient] = [
      toSvg(composeChart(await viewOf(session), 360, 216)),
      toSvg(composeChart(await viewOf(session, 1), 300, 100)),
    ];
    expect(pictures).toMatch(/<pattern [^>]*>\s*<image [^>]*width="9" height="18"/);
    expect(pictures).toMatch(/clip-path="[^>]*>\s*<image preserveAspectRatio="none"/);
    const ends = ["x1", "y1", "x2", "y2"].map((name) =>
      Math.round(new RegExp(`<linearGradient[^>]* ${name}="(.*?)"`).exec(gradient)[1]),
    );
    expect(ends).toEqual([50, -50, 250, 150]);
  });

  test("workbook text stays text in SVG", async () => {
    const properties = { font: { font: 'x" onload="alert(1)' } };
    const svg = toSvg(
      composeChart(
        await charted(
          [
            ["K", "V"],
            ["<b>", 1],
            ["{a|b}", 2],
          ],
          { title: "<script>\u001B", properties },
        ),
        360,
        216,
      ),
    );
    expect(svg).toContain("&lt;script&gt;");
    expect(svg).toContain("{a|b}");
    expect(svg).not.toContain("\u001B");
    expect(svg).not.toMatch(/<script|<b>|onload="/);
  });
});
