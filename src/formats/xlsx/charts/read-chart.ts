import type { Theme } from "../../../model/workbook";
import { TEXT_SIZE } from "../../../protocol/charts/automatic";
import {
  AXIS_NAMES,
  BAR_SHAPES,
  type Chart,
  type ChartAxis,
  type ChartTitle,
  type Legend,
  type Place,
  type Series,
  seenFrom,
} from "../../../protocol/charts/chart";
import { type ChartFont, keyOf, type Line, unlessEmpty } from "../../../protocol/charts/look";
import { defined } from "../../../protocol/objects";
import type { Color } from "../../../protocol/style";
import { parseXml, type XmlElement } from "../../xml";
import { findExtension } from "../markup";
import type { Part } from "../package/part";
import { readChartShapes } from "../shapes";
import { readTheme } from "../theme";
import { withoutLongCaches } from "./caches";
import { paragraphText, readFont, readLine, readLook } from "./paint";
import { type ChartReading, readNumberFormat, readSeries, readSource } from "./read-series";
import {
  amount,
  axesOf,
  axisIdsOf,
  DISPLAY_UNITS,
  EXTENSION_URI,
  GROUP_TYPES,
  groupsOf,
  isOn,
  LEGEND_CODES,
  TICK_CODES,
  word,
} from "./vocabulary";

function readPlace(owner: XmlElement | undefined): Place | undefined {
  const layout = owner?.child("layout", "manualLayout");
  const [x, y, width, height] = ["x", "y", "w", "h"].map((name) => amount(layout, name));
  const isAbsolute = word(layout, "xMode") === "edge" && word(layout, "yMode") === "edge";
  return isAbsolute && x !== undefined && y !== undefined ? defined({ x, y, width, height }) : undefined;
}

/** Last paragraphs in smaller type are a subtitle, which DrawingML has no element for. */
function readTitles(
  element: XmlElement | undefined,
  base: ChartFont,
  reading: ChartReading,
  splits = false,
): ChartTitle[] {
  if (!element) return [];
  const rich = element.child("tx", "rich");
  const paragraphs = rich?.elements("p") ?? [];
  // Google Sheets writes a title with empty text for each axis that has none. One with no text at all is automatic.
  if (rich?.descendants("t").length && !paragraphs.some(paragraphText)) return [];
  const fontOf = (paragraph?: XmlElement): ChartFont => ({
    ...base,
    ...readFont(element.child("txPr"), reading.theme),
    ...readFont(rich, reading.theme, paragraph),
  });
  const [font, lastFont] = [fontOf(paragraphs[0]), fontOf(paragraphs.at(-1))];
  const hasSubtitle = splits && (lastFont.size ?? 0) < (font.size ?? 0);
  const last = hasSubtitle
    ? paragraphs.splice(paragraphs.findLastIndex((one) => fontOf(one).size !== lastFont.size) + 1)
    : undefined;
  const title = defined({
    text: paragraphs.map(paragraphText).join("\n") || undefined,
    source: readSource(element.child("tx"), reading),
    font,
    place: readPlace(element),
    overlay: isOn(element, "overlay"),
    ...readLook(element.child("spPr"), reading.theme),
  });
  return last ? [title, { text: last.map(paragraphText).join("\n"), font: lastFont }] : [title];
}

function readAxis(axis: XmlElement, crossing: XmlElement | undefined, reading: ChartReading): ChartAxis {
  const { theme } = reading;
  const scaling = axis.child("scaling");
  const grid = (name: string): Line | undefined =>
    axis.child(name) && (readLine(axis.child(name, "spPr"), theme) ?? {});
  const [labels, crosses, unit] = ["tickLblPos", "crosses", "majorTimeUnit"].map((name) => word(axis, name));
  const units = axis.child("dispUnits");
  return defined<ChartAxis>({
    hidden: isOn(axis, "delete"),
    title: readTitles(axis.child("title"), { bold: true }, reading)[0],
    min: amount(scaling, "min"),
    max: amount(scaling, "max"),
    step: amount(axis, "majorUnit", 0) || amount(axis, "tickLblSkip", 1),
    minorStep: amount(axis, "minorUnit", 0) || undefined,
    stepUnit: unit === "days" || unit === "months" || unit === "years" ? unit : undefined,
    logBase: amount(scaling, "logBase", 2, 1000),
    reversed: word(scaling, "orientation") === "maxMin" || undefined,
    dates: axis.name === "dateAx" || isOn(axis, "auto"),
    onTicks: (axis.name !== "valAx" && word(crossing, "crossBetween") === "midCat") || undefined,
    crossesAt: crosses === "min" || crosses === "max" ? crosses : amount(axis, "crossesAt"),
    ticks: keyOf(TICK_CODES, word(axis, "majorTickMark")),
    minorTicks: keyOf({ ...TICK_CODES, none: "" }, word(axis, "minorTickMark")),
    grid: grid("majorGridlines"),
    minorGrid: grid("minorGridlines"),
    labels: labels === "none" || labels === "low" || labels === "high" ? labels : undefined,
    displayUnit: amount(units, "custUnit", 0) || DISPLAY_UNITS.get(word(units, "builtInUnit") ?? ""),
    numberFormat: readNumberFormat(axis),
    font: readFont(axis.child("txPr"), theme),
    line: readLine(axis.child("spPr"), theme),
  });
}

function readLegend(legend: XmlElement, theme: Theme): Legend {
  const deleted = legend.elements("legendEntry").filter((entry) => isOn(entry, "delete"));
  return defined({
    position: keyOf(LEGEND_CODES, word(legend, "legendPos")) ?? "right",
    font: readFont(legend.child("txPr"), theme),
    place: readPlace(legend),
    overlay: isOn(legend, "overlay"),
    omitted: deleted.length > 0 ? deleted.map((entry) => amount(entry, "idx") ?? 0) : undefined,
    ...readLook(legend.child("spPr"), theme),
  });
}

/** Of the 48 built-in styles, each row of eight has a gray one, a colourful one and one for each accent. */
function readPalette(root: XmlElement, theme: Theme): Color[] | undefined {
  const style = amount(root, "style") ?? amount(root.child("AlternateContent", "Fallback"), "style") ?? 2;
  const column = (Math.max(1, Math.floor(style)) - 1) % 8;
  if (column === 1) return undefined;
  return [column === 0 ? "#808080" : theme.colors[column + 2]];
}

/** The series of a plot area in their order, each with its `Series.id`. */
export function seriesElements(plot: XmlElement): Map<number, XmlElement> {
  const elements = groupsOf(plot).flatMap((group) =>
    group.elements("ser").sort((a, b) => (amount(a, "order") ?? 0) - (amount(b, "order") ?? 0)),
  );
  const byId = new Map<number, XmlElement>();
  for (const element of elements) {
    let id = Math.floor(amount(element, "idx", 0, 2 ** 31) ?? 0);
    while (byId.has(id)) id++;
    byId.set(id, element);
  }
  return byId;
}

/** The chart in a part, unless it is of a kind that we can't draw. */
export function readChart(part: Part, workbookTheme: Theme): Chart | undefined {
  const shortened = withoutLongCaches(part);
  const root = shortened ? parseXml(shortened, part.name).root : part.xml;
  const chart = root.child("chart");
  const plot = chart?.child("plotArea");
  const groups = plot ? groupsOf(plot) : [];
  if (!chart || !plot || groups.some(({ name }) => !GROUP_TYPES.has(name))) return undefined;
  const override = part.related("themeOverride")?.xml;
  const theme = override ? readTheme(override) : workbookTheme;
  const reading: ChartReading = { part, theme, stored: new Map() };
  const axes = axesOf(plot);
  const elements = seriesElements(plot);
  const series = [...elements].map(([id, element]): Series => {
    const group = element.parent as XmlElement;
    const type = word(group, "radarStyle") === "filled" ? "filledNet" : (GROUP_TYPES.get(group.name) ?? "bar");
    const secondary = (axes.y2 && axisIdsOf(group).includes(word(axes.y2, "axId"))) || undefined;
    return defined({ ...readSeries(element, group, type, id, reading), secondary });
  });
  const find = (child: string): XmlElement | undefined => groups.find((group) => group.child(child));
  const bars = find("barDir");
  const solid = groups.find(({ name }) => name.includes("3D"));
  const isDeep = solid && solid.name !== "pie3DChart" && (word(solid, "grouping") ?? "standard") === "standard";
  const font = readFont(root.child("txPr"), theme);
  const titleFont = { bold: true, size: font?.size ? font.size * 1.2 : TEXT_SIZE * 1.8 };
  const isTitledBySeries = series.length === 1 && series[0].name && !isOn(chart, "autoTitleDeleted");
  const [title = isTitledBySeries ? { font: titleFont } : undefined, subtitle] = readTitles(
    chart.child("title"),
    titleFont,
    reading,
    true,
  );
  const legend = chart.child("legend");
  const varyColors = groups.some(
    (group) => isOn(group, "varyColors") ?? (!group.child("varyColors") && /^(pie|dough)/.test(group.name)),
  );
  const categories = readSource([...elements.values()].find((element) => element.child("cat"))?.child("cat"), reading);
  const view = chart.child("view3D");
  const isTurned = solid && solid.name !== "pie3DChart" && view && !isOn(view, "rAngAx");
  const extension = findExtension(root, EXTENSION_URI)?.child("chart");
  const highLowLines = find("hiLowLines")?.child("hiLowLines");
  const drawing = part.related("chartUserShapes")?.xml;
  const shapes = drawing && readChartShapes(drawing, theme);
  const blanks = word(chart, "dispBlanksAs");
  const shape = word([...elements.values()][0], "shape") ?? word(bars, "shape");
  return defined<Chart>({
    series,
    categories,
    title,
    subtitle,
    legend: legend && readLegend(legend, theme),
    axes: Object.fromEntries(
      AXIS_NAMES.flatMap((name) => {
        const axis = axes[name];
        return axis
          ? [[name, readAxis(axis, name === "x2" ? axes.y2 : name === "x" ? axes.y : undefined, reading)]]
          : [];
      }),
    ),
    horizontal: word(bars, "barDir") === "bar" || undefined,
    depth: solid && (isDeep ? "deep" : "flat"),
    shape: solid && BAR_SHAPES.find((known) => shape?.startsWith(known)),
    gap: amount(bars, "gapWidth", 0, 500),
    overlap: amount(bars, "overlap", -100, 100),
    varyColors: varyColors || undefined,
    palette: readPalette(root, theme) ?? (override && theme.colors.slice(4, 10)),
    startAngle:
      amount(find("firstSliceAng"), "firstSliceAng", 0, 360) ||
      (solid?.name === "pie3DChart" && amount(view, "rotY", 0, 360)) ||
      undefined,
    ...(solid && seenFrom(series, amount(view, "rotX"), amount(view, "rotY"))),
    // The file counts in half degrees.
    perspective: isTurned ? (amount(view, "perspective", 0, 200) ?? 30) / 2 : undefined,
    counterclockwise: extension?.boolean("counterclockwise"),
    holeSize: amount(find("holeSize"), "holeSize", 1, 90),
    dropLines: find("dropLines") && true,
    highLowLines: highLowLines && readLine(highLowLines.child("spPr"), theme)?.color !== "none" ? true : undefined,
    dataTable: plot.child("dTable") && true,
    blanks: blanks === "span" ? "connect" : blanks === "zero" ? "zero" : undefined,
    plotHidden: (chart.child("plotVisOnly") && !isOn(chart, "plotVisOnly")) || undefined,
    font,
    background: unlessEmpty(readLook(root.child("spPr"), theme, part)),
    wall: unlessEmpty(readLook((solid ? chart.child("backWall") : plot)?.child("spPr"), theme, part)),
    plot: word(plot.child("layout", "manualLayout"), "layoutTarget") === "inner" ? readPlace(plot) : undefined,
    stored: reading.stored,
    isPivotChart: root.child("pivotSource") && true,
    shapes: shapes?.length ? shapes : undefined,
  });
}
