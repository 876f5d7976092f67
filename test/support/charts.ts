import { sessionWith } from "./workbook";
import { PNG } from "./xlsx";

/** A1:D6 is a table with labels, F1:H6 only numbers, and J1:O6 prices with their volume. */
const ROWS = [
  ["Month", "North", "South", "West", null, "X", "Y", "Size", null, "Day", "Volume", "Open", "High", "Low", "Close"],
  ["Jan", 12, 7, 3, null, 1, 2.5, 4, null, "2024-03-04", 900, 20, 26, 18, 24],
  ["Feb", 15, 9, 6, null, 2, 3.1, 9, null, "2024-03-05", 1200, 24, 28, 21, 22],
  ["Mar", 11, 14, 5, null, 4, 6.8, 2, null, "2024-03-06", 700, 22, 25, 19, 23],
  ["Apr", 19, 12, 9, null, 7, 9.4, 6, null, "2024-03-07", 1500, 23, 31, 22, 30],
  ["May", 23, 16, 8, null, 9, 17.2, 12, null, "2024-03-08", 1100, 30, 32, 25, 26],
];

export function chartSession(format = "xlsx") {
  return sessionWith(ROWS, format);
}

/** The range of `chartSession` that suits a variant. */
export function dataFor({ type, volume }) {
  if (type === "stock") return volume ? "Sheet1!J1:O6" : "Sheet1!J1:J6,Sheet1!M1:O6";
  return type === "scatter" || type === "bubble" ? "Sheet1!F1:H6" : "Sheet1!A1:D6";
}

export function chartsOf(session, sheet = "Sheet1") {
  return session.workbook.sheet(sheet).drawings.map(({ content }) => content.chart);
}

export function viewOf(session, position = 0, sheet = "Sheet1") {
  return session.query("chartView", { sheet, drawing: session.workbook.sheet(sheet).drawings[position].id });
}

const PICTURE = `data:image/png;base64,${PNG.toString("base64")}`;
const RED = { color: "#FF0000", width: 2 };

/** Between them, these charts have a property of every group. */
export const FORMATTED_CHARTS = [
  {
    name: "Text",
    type: "column",
    data: "Sheet1!A1:C6",
    title: "Sales <2024> & more",
    subtitle: "By region",
    xTitle: "Month",
    yTitle: "Units",
    properties: {
      title: { font: { font: "Georgia", size: 16, bold: true, color: "#008000", rotation: 5 } },
      legend: { position: "left", fill: "#FFFFCC", line: RED },
      background: { fill: "#F0F0F0" },
      series: {
        1: { fill: "#7030A0", captions: { value: true, font: { size: 12 } }, points: [{ index: 2, fill: "#00B050" }] },
      },
    },
  },
  {
    name: "Axes",
    type: "columnLine",
    data: "Sheet1!A1:C6",
    properties: {
      series: { 2: { secondary: true, line: { ...RED, dash: "dashed" }, symbol: { shape: "triangle", size: 10 } } },
      axes: {
        x: { reversed: true, ticks: "cross", font: { rotation: 45 }, line: RED },
        y: { min: 5, max: 25, step: 5, minorStep: 1, numberFormat: "0.0", minorGrid: { color: "#DDEEFF" } },
        y2: { logBase: 10, crossesAt: "max", title: { text: "South" } },
      },
    },
  },
  {
    name: "Statistics",
    type: "scatter",
    data: "Sheet1!F1:H6",
    properties: {
      series: {
        1: {
          errorBars: { kind: "percent", amount: 20 },
          xErrorBars: { kind: "constant", amount: 0.5, side: "plus" },
          trendlines: [
            { kind: "polynomial", degree: 3, equation: true, rSquared: true, line: RED },
            { kind: "exponential", forward: 1 },
          ],
        },
        2: {
          meanLine: { color: "#0000FF" },
          errorBars: { kind: "range", plus: "Sheet1!F2:F6", minus: "Sheet1!G2:G6" },
          trendlines: [{ kind: "movingAverage", period: 3 }],
          symbol: { size: 14, picture: PICTURE },
        },
      },
    },
  },
  {
    name: "Slices",
    type: "pie",
    data: "Sheet1!A1:B6",
    properties: {
      startAngle: 90,
      series: {
        1: {
          captions: { percent: true, category: true },
          points: [
            { index: 1, explode: 25 },
            { index: 3, captions: { value: true, shift: { x: 0.1, y: -0.05 } } },
          ],
        },
      },
    },
  },
  {
    name: "Fixed",
    type: "line",
    data: "Sheet1!A1:B6",
    properties: { categories: '{"a","b","c"}', series: { 1: { name: '"Plan"', values: "{3,1,2}" } } },
  },
  {
    name: "Solid",
    type: "column",
    depth: "deep",
    data: "Sheet1!A1:C6",
    properties: {
      tilt: 40,
      turn: 10,
      series: { 1: { fill: "#FFFF00", hatch: { color: "#0000FF", angle: 0, spacing: 3, crossed: true } } },
    },
  },
  {
    name: "Pictures",
    type: "column",
    depth: "flat",
    data: "Sheet1!A1:C6",
    properties: {
      perspective: 25,
      tilt: 35,
      turn: 50,
      background: { texture: { picture: PICTURE, tile: { width: 9, height: 18 } } },
      axes: { y: { grid: { color: "#FF0000", opacity: 0.25 } } },
      series: { 1: { texture: { picture: PICTURE } }, 2: { points: [{ index: 1, texture: { picture: PICTURE } }] } },
    },
  },
].map((fields) => ({ op: "addChart", ...fields }));
