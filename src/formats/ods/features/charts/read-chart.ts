import { INVISIBLE } from "../../../../protocol/charts/automatic";
import {
  type Chart,
  type ChartAxis,
  type ChartTitle,
  isNet,
  isRound,
  type Legend,
  type Place,
  seenFrom,
} from "../../../../protocol/charts/chart";
import { keyOf, type Line, type Look } from "../../../../protocol/charts/look";
import { defined } from "../../../../protocol/objects";
import type { XmlElement } from "../../../xml";
import { readParagraphs } from "../../paragraphs";
import { parseLength } from "../../units";
import { readCamera, readPerspective } from "./camera";
import type { ChartStyles } from "./chart-styles";
import { AddressReader } from "./local-table";
import type { Properties } from "./properties";
import { type ChartReading, readSeries } from "./read-series";
import { CLASSES, LABEL_NAMES, LEGEND_NAMES, SOLID_NAMES, swapHighAndLow } from "./vocabulary";

const GRAY = "#B3B3B3";

/** LibreOffice writes where it has put everything, also what it places automatically. */
function readPlace(
  element: XmlElement | undefined,
  owner: XmlElement,
  { styles, plot }: ChartReading,
): Place | undefined {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) =>
    parseLength(element?.attribute(`svg:${name}`)),
  );
  const [across, down] = ["width", "height"].map((name) => parseLength(plot.parent?.attribute(`svg:${name}`)));
  if (x === undefined || y === undefined || !across || !down || styles.of(owner).isOn("auto-position"))
    return undefined;
  return defined({ x: x / across, y: y / down, width: width && width / across, height: height && height / down });
}

function readTitle(element: XmlElement | undefined, size: number, reading: ChartReading): ChartTitle | undefined {
  if (!element) return undefined;
  const properties = reading.styles.of(element);
  const font = { size, ...properties.font() };
  const look = properties.get("graphic", "fill") ? readLook(properties, "none", "none") : {};
  return defined({
    text: readParagraphs(element.elements("p")).text,
    font,
    place: readPlace(element, element, reading),
    ...look,
  });
}

function readTicks(properties: Properties, kind: "major" | "minor"): ChartAxis["ticks"] {
  const inner = properties.isOn(`tick-marks-${kind}-inner`);
  const outer = (properties.word(`tick-marks-${kind}-outer`) ?? String(kind === "major")) === "true";
  return inner ? (outer ? "cross" : "inside") : outer ? "outside" : kind === "major" ? "none" : undefined;
}

function readAxis(element: XmlElement | undefined, reading: ChartReading): ChartAxis {
  if (!element) return { hidden: true };
  const { styles } = reading;
  const properties = styles.of(element);
  const grid = (kind: string): Line | undefined => {
    const found = element.elements("grid").find((one) => (one.attribute("class") ?? "major") === kind);
    return found && styles.of(found).line("solid", found.attribute("style-name") ? GRAY : "#000000");
  };
  const dateScale = element.child("date-scale");
  const unit = dateScale?.attribute("major-interval-unit");
  const step = properties.amount("interval-major", 0) || undefined;
  const divisor = properties.amount("interval-minor-divisor", 1);
  const position =
    properties.word("axis-position") ?? (element.attribute("name")?.startsWith("secondary") ? "end" : "0");
  return defined<ChartAxis>({
    hidden: properties.word("visible") === "false" || undefined,
    title: readTitle(element.child("title"), 9, reading),
    min: properties.amount("minimum"),
    max: properties.amount("maximum"),
    step: Math.abs(dateScale?.number("major-interval-value") ?? 0) || step,
    minorStep: step && divisor && step / divisor,
    stepUnit: unit === "days" || unit === "months" || unit === "years" ? unit : undefined,
    logBase: properties.isOn("logarithmic") && 10,
    reversed: properties.isOn("reverse-direction"),
    dates: (element.attribute("dimension") === "x" && element.attribute("axis-type") !== "text") || undefined,
    crossesAt: position === "start" ? "min" : position === "end" ? "max" : Number(position) || undefined,
    ticks: readTicks(properties, "major"),
    minorTicks: readTicks(properties, "minor"),
    grid: grid("major"),
    minorGrid: grid("minor"),
    labels: properties.isOn("display-label") ? keyOf(LABEL_NAMES, properties.word("axis-label-position")) : "none",
    numberFormat: styles.numberFormat(properties),
    font: properties.font(),
    line: properties.line("solid", "#000000"),
  });
}

function readLook(properties: Properties, fill: string, stroke: "solid" | "none"): Look {
  return defined({ ...properties.fill(fill), line: properties.line(stroke, GRAY) });
}

function readLegend(element: XmlElement, reading: ChartReading): Legend {
  const properties = reading.styles.of(element);
  const position = element.attribute("legend-position");
  return defined({
    position: keyOf(LEGEND_NAMES, position) ?? (position?.endsWith("start") ? "left" : "right"),
    font: properties.font(),
    place: position ? undefined : readPlace(element, element, reading),
    overlay: element.boolean("overlay") || undefined,
    ...readLook(properties, "none", "none"),
  });
}

/** The chart that a `chart:chart` describes, unless it is of a kind that we can't draw. */
export function readChart(element: XmlElement, styles: ChartStyles): Chart | undefined {
  const type = keyOf(CLASSES, element.attribute("chart:class"));
  const plot = element.child("plot-area");
  if (!type || !plot) return undefined;
  const reading: ChartReading = { styles, plot, type, addresses: new AddressReader(element) };
  const shared = styles.of(plot, element);
  const members = plot.elements("series");
  const series = swapHighAndLow(
    members.map((member, id) => {
      const own = keyOf(CLASSES, member.attribute("chart:class")) ?? type;
      return readSeries(member, id, type === "donut" || (type === "stock" && own !== "bar") ? type : own, reading);
    }),
  );
  const [[x, x2], [y, y2], [z]] = ["x", "y", "z"].map((dimension) =>
    plot.elements("axis").filter((axis) => axis.attribute("dimension") === dimension),
  );
  const round = isRound({ id: 0, type });
  const net = isNet({ id: 0, type });
  const isReversed = styles.of(x).isOn("reverse-direction");
  const solid = shared.isOn("three-dimensional");
  const depth = solid && (shared.isOn("deep") && !round ? "deep" : "flat");
  const hasSecondary = series.some((one) => one.secondary);
  const fillsPlot =
    styles.of(x).word("major-origin") !== "0.5" &&
    (type === "area" ||
      (type === "line" && !hasSecondary && members.every((one) => one.attribute("chart:class") !== CLASSES.bar)));
  const blanks = shared.word("treat-empty-cells");
  const wall = plot.child("wall");
  const isTurned = solid === true && !round && !shared.isOn("right-angled-axes");
  const camera = readCamera(plot, round, isTurned);
  return defined<Chart>({
    series,
    categories: reading.addresses.source(
      plot.descendants("categories")[0]?.attribute("cell-range-address"),
      "categories",
    ),
    title: readTitle(element.child("title"), 13, reading),
    subtitle: readTitle(element.child("subtitle"), 11, reading),
    legend: element.child("legend") && readLegend(element.child("legend") as XmlElement, reading),
    axes: round
      ? {}
      : defined({
          x: defined({
            ...readAxis(x, reading),
            onTicks: fillsPlot || undefined,
            reversed: net ? undefined : isReversed,
          }),
          y: readAxis(y, reading),
          x2: x2 && readAxis(x2, reading),
          y2: y2 || hasSecondary ? readAxis(y2, reading) : undefined,
          z: depth === "deep" ? readAxis(z, reading) : undefined,
        }),
    horizontal: shared.isOn("vertical"),
    depth,
    ...(solid && seenFrom(series, camera.tilt, camera.turn)),
    perspective: isTurned ? readPerspective(plot) : undefined,
    shape: solid && keyOf(SOLID_NAMES, styles.of(members[0], plot, element).word("solid-type")),
    gap: series.some((one) => one.type === "bar") ? (styles.of(y).amount("gap-width", 0, 500) ?? 100) : undefined,
    overlap: styles.of(y).amount("overlap", -100, 100),
    varyColors: round || undefined,
    startAngle: round ? (((90 - (shared.amount("angle-offset") ?? 90)) % 360) + 360) % 360 || undefined : undefined,
    counterclockwise: (round ? styles.of(y).word("reverse-direction") === "false" : net && !isReversed) || undefined,
    inward: (type === "donut" && series.length > 1 && isReversed) || undefined,
    holeSize:
      type === "donut" ? (shared.amount("hole-size", 1, 90) ?? Math.round(100 / (series.length + 1))) : undefined,
    highLowLines: type === "stock" || undefined,
    blanks: blanks === "ignore" ? "connect" : blanks === "use-zero" ? "zero" : undefined,
    plotHidden: shared.word("include-hidden-cells") !== "false" || undefined,
    font: styles.of(element).font(),
    background: readLook(styles.of(element), "#FFFFFF", "none"),
    wall: wall && !round ? readLook(styles.of(wall), "#FFFFFF", "none") : INVISIBLE,
    plot: readPlace(plot.child("coordinate-region"), plot, reading),
  });
}
