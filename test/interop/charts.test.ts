import { describe, expect, test } from "vitest";
import { WorkbookSession } from "../../src/engine/session";
import { GALLERY } from "../../src/protocol/charts/variants";
import { chartSession, dataFor, FORMATTED_CHARTS, viewOf } from "../support/charts";
import { create, inspect } from "../support/libreoffice";
import { reopened } from "../support/workbook";

/** `charts` holds the chart documents of the first sheet, in order. */
const CHARTS = `
page = doc.Sheets.getByIndex(0).DrawPage
charts = [page.getByIndex(i).Model for i in range(page.Count)]
system = lambda chart: chart.FirstDiagram.CoordinateSystems[0]
series = lambda chart: [one for kind in system(chart).ChartTypes for one in kind.DataSeries]
`;
const KINDS = {
  column: "Column",
  bar: "Column",
  line: "Line",
  area: "Area",
  pie: "Pie",
  donut: "Pie",
  scatter: "Scatter",
  bubble: "Bubble",
  net: "Net",
  stock: "CandleStick",
  columnLine: "Column Line",
};
const SOLIDS = ["box", "cylinder", "cone", "pyramid"];

describe.each(["xlsx", "ods"])("%s", (format) => {
  test("LibreOffice sees every variant", async () => {
    const session = await chartSession(format);
    const variants = GALLERY.map(({ variant }) => variant);
    await session.apply(variants.map((variant) => ({ op: "addChart", ...variant, data: dataFor(variant) })));
    const seen = await inspect(
      await session.save(format),
      `${CHARTS}
return [{
  "kinds": " ".join(kind.ChartType.split(".")[-1][:-9] for kind in system(chart).ChartTypes if kind.DataSeries),
  "solid": system(chart).Dimension == 3,
  "flat": bool(system(chart).SwapXAndYAxis),
  "stacked": series(chart)[0].StackingDirection.value == "Y_STACKING",
  "percent": system(chart).getAxisByDimension(1, 0).ScaleData.AxisType == 1,
  "shape": series(chart)[0].Geometry3D,
  "last": list(series(chart)[-1].DataSequences[-1].Values.Data),
} for chart in charts]`,
    );
    const lastValues = {
      scatter: expect.anything(),
      bubble: expect.anything(),
      stock: [24, 22, 23, 30, 26],
      pie: expect.anything(),
    };
    expect(seen).toEqual(
      variants.map(({ type, filled, volume, depth, stacking, shape = "box" }) => ({
        kinds: (volume ? "Column " : "") + (filled ? "Filled" : "") + KINDS[type],
        solid: depth !== undefined,
        flat: type === "bar",
        stacked: stacking !== undefined,
        percent: stacking === "percent",
        shape: SOLIDS.indexOf(shape),
        last: lastValues[type] ?? [3, 6, 5, 9, 8],
      })),
    );
  });

  test("LibreOffice sees every group of properties", async () => {
    const session = await chartSession(format);
    await session.apply(FORMATTED_CHARTS);
    const seen = await inspect(
      await session.save(format),
      `${CHARTS}
text, axes, statistics, slices, fixed, solid, pictures = charts
x, y, y2 = [system(axes).getAxisByDimension(*at) for at in [(0, 0), (1, 0), (1, 1)]]
first, second = series(statistics)
name = lambda curve: curve.ServiceName.split(".")[-1].replace("RegressionCurve", "")
return {
  "title": [text.Title.String.split("\\n")[0], text.Title.CharHeight, text.Title.CharColor, text.Title.CharFontName],
  "axisTitle": system(text).getAxisByDimension(1, 0).TitleObject.Text[0].String,
  "legend": [text.Legend.Alignment.value, text.Legend.FillColor, text.Legend.LineColor],
  "fills": [text.Area.FillColor, series(text)[0].Color, series(text)[0].getDataPointByIndex(2).Color],
  "captions": [series(text)[0].Label.ShowNumber, series(text)[0].CharHeight, series(slices)[0].Label.ShowNumberInPercent, series(slices)[0].Label.ShowCategoryName],
  "x": [x.ScaleData.Orientation.value, x.MajorTickmarks, x.TextRotation, x.LineColor],
  "y": [y.ScaleData.Minimum, y.ScaleData.Maximum, y.ScaleData.IncrementData.Distance, y.SubGridProperties[0].Show, axes.NumberFormats.getByKey(y.NumberFormat).FormatString],
  "secondary": [series(axes)[1].AttachedAxisIndex, y2.ScaleData.Scaling.doScaling(100), series(axes)[1].Color, series(axes)[1].Symbol.StandardSymbol],
  "curves": [sorted(name(curve) for curve in one.RegressionCurves) for one in (first, second)],
  "polynomial": [first.RegressionCurves[0].PolynomialDegree, first.RegressionCurves[0].EquationProperties.ShowEquation],
  "errors": [first.ErrorBarY.PositiveError, first.ErrorBarX.ShowNegativeError, second.ErrorBarY.ErrorBarStyle],
  "picture": second.Symbol.Style.value,
  "slices": [slices.FirstDiagram.StartingAngle, series(slices)[0].getDataPointByIndex(1).Offset],
  "solid": [solid.FirstDiagram.RotationHorizontal, solid.FirstDiagram.RotationVertical, series(solid)[0].FillStyle.value],
  "pictures": [pictures.FirstDiagram.RightAngledAxes, pictures.FirstDiagram.Perspective, pictures.FirstDiagram.RotationHorizontal, pictures.FirstDiagram.RotationVertical, pictures.PageBackground.FillBitmapMode.value, series(pictures)[0].FillStyle.value, system(pictures).getAxisByDimension(1, 0).GridProperties.LineTransparence],
  "fixed": list(series(fixed)[0].DataSequences[0].Values.Data),
}`,
    );
    expect(seen).toEqual({
      title: ["Sales <2024> & more", 16, 0x008000, "Georgia"],
      axisTitle: "Units",
      legend: ["LEFT", 0xffffcc, 0xff0000],
      fills: [0xf0f0f0, 0x7030a0, 0x00b050],
      captions: [true, 12, true, true],
      x: ["REVERSE", 3, 45, 0xff0000],
      y: [5, 25, 5, true, "0.0"],
      secondary: [1, expect.closeTo(2), 0xff0000, 3],
      curves: [["Exponential", "Polynomial"], format === "ods" ? ["MeanValue", "MovingAverage"] : ["MovingAverage"]],
      polynomial: [3, true],
      errors: [20, false, 7],
      // LibreOffice doesn't read the picture symbols of DrawingML.
      picture: format === "ods" ? "GRAPHIC" : expect.any(String),
      slices: [0, 0.25],
      solid: [40, 10, "HATCH"],
      pictures: [false, 25, 35, 50, "REPEAT", "BITMAP", 75],
      fixed: [3, 1, 2],
    });
  });

  test("a chart and shapes from LibreOffice are read, edited and converted", async () => {
    const bytes = await create(
      format,
      `
from com.sun.star.awt import Point, Rectangle, Size
cell("A1:B3").DataArray = (("K", "V"), ("a", 4), ("b", 6))
sheet = doc.Sheets.getByIndex(0)
sheet.Charts.addNewByName("Sales", Rectangle(5000, 0, 9000, 6000), (cell("A1:B3").RangeAddress,), True, True)
box = doc.createInstance("com.sun.star.drawing.EllipseShape")
sheet.DrawPage.add(box)
box.Position, box.Size, box.FillColor, box.String = Point(0, 7000), Size(4000, 2000), 0x00FF00, "Note"`,
    );
    const session = await WorkbookSession.open(bytes, { name: `a.${format}` });
    const { name: sheet, drawings } = session.workbook.sheets[0];
    expect((await viewOf(session, 0, sheet)).series).toMatchObject([{ name: "V", values: [4, 6] }]);
    await session.apply([{ op: "setChart", sheet, chart: drawings[0].id, type: "line", title: "New" }]);
    for (const target of ["xlsx", "ods"]) {
      const shape = (await reopened(session, target)).workbook.sheets[0].drawings[1].content.shape;
      expect(shape.parts).toMatchObject([
        { geometry: "ellipse", fill: "#00FF00", paragraphs: [{ runs: [{ text: "Note" }] }] },
      ]);
      const seen = await inspect(
        await session.save(target),
        `
chart, box = [doc.Sheets.getByIndex(0).DrawPage.getByIndex(i) for i in range(2)]
return [chart.Model.Diagram.DiagramType, chart.Model.Title.String, box.String, box.FillColor]`,
      );
      expect(seen).toEqual(["com.sun.star.chart.LineDiagram", "New", "Note", 0x00ff00]);
    }
  });
});
