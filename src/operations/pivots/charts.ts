import { withLines } from "../../formula/charts/data-layout";
import { pivotLines, pivotSpannedBy } from "../../formula/charts/pivot-sources";
import { ChartSources } from "../../formula/charts/source-data";
import type { PivotView } from "../../formula/pivots/view";
import type { Drawing } from "../../model/drawings";
import { mapItems } from "../../model/reference-moves";
import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import { type Chart, isXy } from "../../protocol/charts/chart";
import { variantOf } from "../../protocol/charts/variants";
import type { Pivot } from "../../protocol/pivots/pivot";

/** Whether each column of items is a series of the chart, and nothing else is. */
function showsWhole(chart: Chart, pivot: Pivot, home: Sheet, workbook: Workbook): boolean {
  const sources = new ChartSources(workbook, home, chart);
  const views = chart.series.map(({ values }) => pivotSpannedBy(sources.read(values).ranges, chart.isPivotChart));
  const [view] = views;
  if (!view || views.some((each) => each?.pivot !== pivot) || chart.series.some(isXy)) return false;
  return pivotLines(view)?.lines.length === views.length;
}

/** The charts of a pivot table. Ask before it changes. */
export function chartsOfPivot(pivot: Pivot, workbook: Workbook): Set<Drawing> {
  return new Set(
    workbook.sheets.flatMap((sheet) =>
      sheet.drawings.filter(
        ({ content }) => content.kind === "chart" && showsWhole(content.chart, pivot, sheet, workbook),
      ),
    ),
  );
}

/** Gives those charts the series of the table as it is now. */
export function followWithCharts(charts: ReadonlySet<Drawing>, view: PivotView, workbook: Workbook): void {
  const lines = charts.size > 0 && pivotLines(view);
  if (!lines || lines.lines.length === 0) return;
  for (const sheet of workbook.sheets)
    sheet.drawings = mapItems(sheet.drawings, (drawing) => {
      if (!charts.has(drawing) || drawing.content.kind !== "chart") return drawing;
      const was = drawing.content.chart;
      const chart = withLines(was, lines, variantOf(was).type);
      const needsLegend = was.series.length === 1 && chart.series.length > 1 && !was.legend;
      if (JSON.stringify(chart) === JSON.stringify(was)) return drawing;
      return { ...drawing, content: { kind: "chart", chart: needsLegend ? withLegend(chart) : chart } };
    });
}

/** A title that was the only series' name has nothing left to say. */
function withLegend({ title, ...chart }: Chart): Chart {
  const isOwn = title?.text !== undefined || title?.source !== undefined;
  return { ...chart, ...(isOwn && { title }), legend: { position: "bottom" } };
}
