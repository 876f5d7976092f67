import { type Chart, isLiteral, type Series } from "./chart";

/** What a chart has that the programs of a file format won't show, in the user's words. */
export function formatLimits(chart: Chart, family: "xlsx" | "ods"): string[] {
  const some = (test: (series: Series) => unknown): boolean => chart.series.some(test);
  const axes = Object.values(chart.axes);
  const isFixed = (formula: string | undefined): boolean => formula !== undefined && isLiteral(formula);
  const mixesData =
    (isFixed(chart.categories) || some(({ values }) => isFixed(values))) &&
    some(({ values }) => values && !isFixed(values));
  const limits: Record<string, boolean | undefined> =
    family === "xlsx"
      ? {
          "Mean lines (Excel doesn't draw them)": some(({ meanLine }) => meanLine),
          "Stepped lines (Excel draws them straight)": some(({ curve }) => curve === "stepped"),
          "Counterclockwise pies and nets (Excel draws them clockwise)": chart.counterclockwise,
          "Donuts whose first series is outermost (Excel draws it innermost)":
            chart.inward && some(({ type }) => type === "donut"),
          "Chart subtitles (Excel shows them as a second line of the title)": chart.subtitle !== undefined,
        }
      : {
          "Chart titles taken from cells (they become text)": [chart, ...axes].some((owner) => owner?.title?.source),
          "Text boxes and shapes inside charts": chart.shapes !== undefined,
          "Drop lines of charts": chart.dropLines,
          "High-low lines outside stock charts": chart.highLowLines && !some(({ type }) => type === "stock"),
          "Data tables under charts": chart.dataTable,
          "Display units of chart axes": axes.some((axis) => axis?.displayUnit),
          "Logarithmic axes with a base other than 10": axes.some((axis) => (axis?.logBase ?? 10) !== 10),
          "Smooth, stepped and straight lines in one chart":
            new Set(chart.series.filter(({ type }) => type === "line" || type === "scatter").map(({ curve }) => curve))
              .size > 1,
          "Charts of both cells and fixed values (they keep their values, and stop following the cells)": mixesData,
        };
  return Object.keys(limits).filter((limit) => limits[limit]);
}
