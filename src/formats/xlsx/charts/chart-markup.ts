import { DEFAULT_GAP } from "../../../protocol/charts/automatic";
import {
  type AxisName,
  type ChartAxis,
  type ChartDefinition,
  type ChartTitle,
  isRound,
  isXy,
  type Legend,
  type Place,
  type Series,
  viewpointOf,
} from "../../../protocol/charts/chart";
import type { ChartFont, Line } from "../../../protocol/charts/look";
import { tag } from "../../xml";
import { NAMESPACES } from "../package/names";
import { fontMarkup, lookMarkup } from "./paint";
import { type ChartWriting, extensionMarkup, numberFormatMarkup, richMarkup, seriesMarkup } from "./series-markup";
import { GROUP_TYPES, LEGEND_CODES, setting, TICK_CODES } from "./vocabulary";

export interface ChartSpaceWriting extends ChartWriting {
  readonly axisIds: Readonly<Record<AxisName, string>>;
  /** The format of the categories, if they are dates. */
  readonly dateFormat: string | undefined;
  readonly date1904: boolean;
  titleText(title: ChartTitle): string;
}

const GROUPINGS = { stacked: "stacked", percent: "percentStacked" };
const CROSSING: Record<AxisName, AxisName> = { x: "y", y: "x", x2: "y2", y2: "x2", z: "y" };

function layoutMarkup(place: Place | undefined, isPlot = false): string {
  if (!place) return "<layout/>";
  const modes = [isPlot ? setting("layoutTarget", "inner") : "", setting("xMode", "edge"), setting("yMode", "edge")];
  const box = [setting("x", place.x), setting("y", place.y), setting("w", place.width), setting("h", place.height)];
  return tag("layout", {}, tag("manualLayout", {}, modes, box));
}

function titleMarkup(
  title: ChartTitle | undefined,
  base: ChartFont,
  writing: ChartSpaceWriting,
  subtitle?: ChartTitle,
): string {
  if (!title) return "";
  const font = { ...base, bold: false, ...title.font };
  const texts = [{ text: writing.titleText(title), font }];
  if (subtitle) texts.push({ text: writing.titleText(subtitle), font: { size: 10, bold: false, ...subtitle.font } });
  const isRich = title.text !== undefined || subtitle;
  return tag(
    "title",
    {},
    isRich ? richMarkup(texts) : writing.source("tx", title.source),
    layoutMarkup(title.place),
    setting("overlay", Boolean(title.overlay)),
    lookMarkup(title),
    !isRich && fontMarkup(font),
  );
}

function axisMarkup(name: AxisName, writing: ChartSpaceWriting): string {
  const { chart, axisIds } = writing;
  const axis: ChartAxis = chart.axes[name] ?? { hidden: true };
  const members = chart.series.filter((series) => Boolean(series.secondary) === name.endsWith("2"));
  const isValue = name[0] === "y" || (name[0] === "x" && members.length > 0 && members.every(isXy));
  const dateFormat = !isValue && name !== "z" ? writing.dateFormat : undefined;
  const kind = name === "z" ? "serAx" : isValue ? "valAx" : dateFormat && axis.dates ? "dateAx" : "catAx";
  const upright = name !== "z" && (name[0] === "y") !== Boolean(chart.horizontal);
  const grid = (element: string, line: Line | undefined): string =>
    line ? tag(element, {}, lookMarkup({ line })) : "";
  const { crossesAt = "autoZero", step } = axis;
  const isScaled = isValue || kind === "dateAx";
  const sourceFormat = name[0] === "y" && members.some(({ stacking }) => stacking === "percent") ? "0%" : dateFormat;
  const skip = setting("tickLblSkip", step && Math.ceil(step));
  const particulars = {
    catAx: [
      setting("auto", Boolean(axis.dates)),
      setting("lblAlgn", "ctr"),
      setting("lblOffset", 100),
      skip,
      setting("noMultiLvlLbl", false),
    ],
    dateAx: [
      setting("auto", true),
      setting("lblOffset", 100),
      setting("majorUnit", step),
      setting("majorTimeUnit", step && (axis.stepUnit ?? "days")),
    ],
    serAx: [skip],
    valAx: [
      setting(
        "crossBetween",
        chart.axes[CROSSING[name]]?.onTicks || (members.length > 0 && members.every(isXy)) ? "midCat" : "between",
      ),
      setting("majorUnit", step),
      setting("minorUnit", axis.minorStep),
      axis.displayUnit ? tag("dispUnits", {}, setting("custUnit", axis.displayUnit)) : "",
    ],
  };
  return tag(
    kind,
    {},
    setting("axId", axisIds[name]),
    tag(
      "scaling",
      {},
      isValue && setting("logBase", axis.logBase),
      setting("orientation", axis.reversed ? "maxMin" : "minMax"),
      isScaled && setting("max", axis.max) + setting("min", axis.min),
    ),
    setting("delete", Boolean(axis.hidden)),
    setting("axPos", (upright ? "lr" : "bt")[Number(crossesAt === "max")]),
    grid("majorGridlines", axis.grid),
    grid("minorGridlines", axis.minorGrid),
    titleMarkup(axis.title, upright ? { rotation: 90 } : {}, writing),
    axis.numberFormat || !sourceFormat
      ? numberFormatMarkup(axis.numberFormat)
      : tag("numFmt", { formatCode: sourceFormat, sourceLinked: 1 }),
    setting("majorTickMark", TICK_CODES[axis.ticks ?? "outside"]),
    setting("minorTickMark", TICK_CODES[axis.minorTicks ?? "none"]),
    setting("tickLblPos", axis.labels ?? "nextTo"),
    lookMarkup({ line: axis.line }),
    fontMarkup(axis.font),
    setting("crossAx", axisIds[CROSSING[name]]),
    setting(typeof crossesAt === "number" ? "crossesAt" : "crosses", crossesAt),
    particulars[kind],
  );
}

function groupName({ type }: Series, { depth }: ChartDefinition): string {
  const names = [...GROUP_TYPES].filter(([, own]) => own === (type === "filledNet" ? "net" : type));
  return (depth ? names[names.length - 1] : names[0])[0];
}

function groupMarkup(members: readonly Series[], writing: ChartSpaceWriting): string {
  const { chart, axisIds } = writing;
  const { type, stacking, secondary } = members[0];
  const { depth } = chart;
  const grouping = setting(
    "grouping",
    stacking ? GROUPINGS[stacking] : type === "bar" && depth !== "deep" ? "clustered" : "standard",
  );
  const angle = setting("firstSliceAng", Math.round(chart.startAngle ?? 0));
  const dropLines = chart.dropLines ? "<dropLines/>" : "";
  const highLowLines = chart.highLowLines ? "<hiLowLines/>" : "";
  const overlap = depth
    ? setting("shape", chart.shape ?? "box")
    : setting("overlap", stacking ? 100 : chart.overlap && Math.round(chart.overlap));
  const candle = (name: string, fill: string): string =>
    tag(name, {}, lookMarkup({ fill, line: { color: "#000000" } }));
  const candles = tag(
    "upDownBars",
    {},
    setting("gapWidth", DEFAULT_GAP),
    candle("upBars", "#FFFFFF"),
    candle("downBars", "#000000"),
  );
  const [head, tail] = {
    bar: [
      setting("barDir", chart.horizontal ? "bar" : "col") + grouping,
      setting("gapWidth", Math.round(chart.gap ?? DEFAULT_GAP)) + overlap,
    ],
    line: [grouping, dropLines + (depth ? "" : highLowLines + setting("marker", true))],
    area: [grouping, dropLines],
    pie: ["", depth ? "" : angle],
    donut: ["", angle + setting("holeSize", Math.round(chart.holeSize ?? 50))],
    scatter: [setting("scatterStyle", "lineMarker"), ""],
    bubble: ["", setting("bubbleScale", 100) + setting("showNegBubbles", false)],
    net: [setting("radarStyle", "marker"), ""],
    filledNet: [setting("radarStyle", "filled"), ""],
    stock: ["", dropLines + highLowLines + (members.length > 3 ? candles : "")],
  }[type];
  const axes: AxisName[] = isRound(members[0])
    ? []
    : secondary
      ? ["x2", "y2"]
      : depth === "deep"
        ? ["x", "y", "z"]
        : ["x", "y"];
  return tag(
    groupName(members[0], chart),
    {},
    head,
    type !== "stock" && setting("varyColors", Boolean(chart.varyColors)),
    members.map((series) => seriesMarkup(series, writing)),
    tail,
    axes.map((name) => setting("axId", axisIds[name])),
  );
}

function legendMarkup(legend: Legend): string {
  return tag(
    "legend",
    {},
    setting("legendPos", LEGEND_CODES[legend.position]),
    legend.omitted?.map((index) => tag("legendEntry", {}, setting("idx", index), setting("delete", true))),
    layoutMarkup(legend.place),
    setting("overlay", Boolean(legend.overlay)),
    lookMarkup(legend),
    fontMarkup(legend.font),
  );
}

function viewMarkup({ chart, picture }: ChartWriting): string {
  const { series, startAngle = 0, wall, perspective } = chart;
  const { tilt, turn } = viewpointOf(chart);
  const round = series.some(isRound);
  const turns = setting("rotX", Math.round(tilt)) + setting("rotY", Math.round(round ? startAngle : turn));
  const walls = round
    ? []
    : ["floor", "sideWall", "backWall"].map((name) =>
        tag(name, {}, setting("thickness", 0), name !== "floor" && lookMarkup(wall, picture)),
      );
  const field = setting("perspective", perspective && Math.round(perspective * 2));
  return tag("view3D", {}, turns, setting("rAngAx", !round && perspective === undefined), field) + walls.join("");
}

/** A whole chart part, in which the elements of the chart namespace have no prefix. */
export function chartMarkup(writing: ChartSpaceWriting): string {
  const { chart } = writing;
  const { series, depth, title, subtitle } = chart;
  const keyOf = (one: Series): string => `${Boolean(one.secondary)} ${groupName(one, chart)}`;
  const groups = [...new Set(series.map(keyOf))].map((key) => series.filter((one) => keyOf(one) === key));
  const axes: AxisName[] = series.length > 0 && series.every(isRound) ? [] : ["x", "y"];
  if (series.some((one) => one.secondary)) axes.push("y2", "x2");
  if (depth === "deep") axes.push("z");
  const noSeries = tag(
    "barChart",
    {},
    setting("barDir", "col"),
    axes.map((name) => setting("axId", writing.axisIds[name])),
  );
  const borders = ["showHorzBorder", "showVertBorder", "showOutline", "showKeys"].map((name) => setting(name, true));
  const plot = tag(
    "plotArea",
    {},
    layoutMarkup(chart.plot, true),
    groups.length > 0 ? groups.map((members) => groupMarkup(members, writing)) : noSeries,
    axes.map((name) => axisMarkup(name, writing)),
    chart.dataTable && tag("dTable", {}, borders),
    !depth && lookMarkup(chart.wall, writing.picture),
  );
  return tag(
    "chartSpace",
    { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.drawing, "xmlns:r": NAMESPACES.relationships },
    setting("date1904", writing.date1904),
    setting("roundedCorners", false),
    tag(
      "chart",
      {},
      titleMarkup(title ?? subtitle, { size: 14 }, writing, title && subtitle),
      setting("autoTitleDeleted", !title && !subtitle),
      depth && viewMarkup(writing),
      plot,
      chart.legend && legendMarkup(chart.legend),
      setting("plotVisOnly", !chart.plotHidden),
      setting("dispBlanksAs", chart.blanks === "connect" ? "span" : (chart.blanks ?? "gap")),
    ),
    lookMarkup(chart.background, writing.picture),
    fontMarkup(chart.font),
    extensionMarkup("chart", {
      counterclockwise: chart.counterclockwise ? 1 : undefined,
    }),
  );
}
