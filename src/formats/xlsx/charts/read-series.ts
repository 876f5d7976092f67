import type { Theme } from "../../../model/workbook";
import {
  type Captions,
  type ChartPoint,
  type ChartSymbol,
  type ErrorBars,
  isLined,
  isXy,
  listLiteral,
  MOST_STORED_VALUES,
  type Series,
  type SeriesType,
  type StoredValues,
  SYMBOL_SHAPES,
  type Trendline,
} from "../../../protocol/charts/chart";
import { keyOf } from "../../../protocol/charts/look";
import { defined } from "../../../protocol/objects";
import { quoteText } from "../../../protocol/values";
import { toDataUrl } from "../../charts/pictures";
import type { XmlElement } from "../../xml";
import { findExtension } from "../markup";
import type { Part } from "../package/part";
import { paragraphText, readFont, readLine, readLook } from "./paint";
import { amount, CAPTION_CODES, ERROR_CODES, EXTENSION_URI, isOn, TREND_CODES, word } from "./vocabulary";

export interface ChartReading {
  readonly part: Part;
  readonly theme: Theme;
  readonly stored: Map<string, StoredValues>;
}

function readValues(list: XmlElement | undefined): StoredValues {
  const points = (list?.child("lvl") ?? list)?.elements("pt") ?? [];
  const count = amount(list, "ptCount", 0, MOST_STORED_VALUES) ?? 0;
  const values: (number | string | null)[] = Array.from({ length: count }, () => null);
  for (const point of points) {
    const [index, text] = [point.number("idx") ?? -1, point.child("v")?.text ?? ""];
    const number = text.trim() && Number.isFinite(Number(text)) ? Number(text) : null;
    if (index >= 0 && index < MOST_STORED_VALUES) values[index] = list?.name.startsWith("num") ? number : text;
  }
  return { values: Array.from(values, (value) => value ?? null), format: list?.child("formatCode")?.text };
}

/** What an element such as `c:val` or `c:tx` holds, as a source. */
export function readSource(holder: XmlElement | undefined, { stored }: ChartReading): string | undefined {
  const content = holder?.elements()[0];
  if (!content || content.name === "rich") return undefined;
  if (content.name === "v") return quoteText(content.text);
  const cache = content.name.endsWith("Lit") ? content : content.elements().find(({ name }) => name.endsWith("Cache"));
  const formula = content.child("f")?.text.trim();
  if (!formula) return listLiteral(readValues(cache).values);
  if (cache && !stored.has(formula)) stored.set(formula, readValues(cache));
  return formula;
}

function readSymbol(marker: XmlElement | undefined, { theme, part }: ChartReading): ChartSymbol {
  const name = word(marker, "symbol");
  const properties = marker?.child("spPr");
  const image = part.relationship(properties?.child("blipFill", "blip")?.attribute("embed"))?.part;
  return defined({
    shape: name === "none" ? name : name === "dot" ? "dash" : (SYMBOL_SHAPES.find((shape) => shape === name) ?? "auto"),
    size: amount(marker, "size", 2, 72),
    picture: toDataUrl(image?.bytes()),
    ...readLook(properties, theme),
  });
}

export function readNumberFormat(owner: XmlElement | undefined): string | undefined {
  const format = owner?.child("numFmt");
  return format?.boolean("sourceLinked") ? undefined : format?.attribute("formatCode") || undefined;
}

function readCaptions(labels: XmlElement, theme: Theme): Captions {
  if (isOn(labels, "delete")) return {};
  const rich = labels.child("tx", "rich");
  const layout = labels.child("layout", "manualLayout");
  return defined({
    value: isOn(labels, "showVal") ?? isOn(labels, "showBubbleSize"),
    percent: isOn(labels, "showPercent"),
    category: isOn(labels, "showCatName"),
    series: isOn(labels, "showSerName"),
    text: rich?.descendants("fld").length ? undefined : rich?.elements("p").map(paragraphText).join("\n"),
    separator: labels.child("separator")?.text,
    position: keyOf(CAPTION_CODES, word(labels, "dLblPos")),
    shift:
      layout && word(layout, "xMode") !== "edge"
        ? { x: amount(layout, "x") ?? 0, y: amount(layout, "y") ?? 0 }
        : undefined,
    numberFormat: readNumberFormat(labels),
    font: readFont(rich ?? labels.child("txPr"), theme),
  });
}

function readPoints(element: XmlElement, reading: ChartReading): ChartPoint[] | undefined {
  const points = new Map<number, ChartPoint>();
  const extend = (source: XmlElement, fields: Partial<ChartPoint>): void => {
    const index = Math.floor(amount(source, "idx", 0, 2 ** 31) ?? 0);
    points.set(index, { ...points.get(index), ...defined(fields), index });
  };
  for (const point of element.elements("dPt")) {
    const marker = point.child("marker");
    const symbol = marker && readSymbol(marker, reading);
    extend(point, {
      ...readLook(point.child("spPr"), reading.theme, reading.part),
      symbol,
      explode: amount(point, "explosion", 0, 400),
    });
  }
  for (const label of element.child("dLbls")?.elements("dLbl") ?? [])
    extend(label, { captions: readCaptions(label, reading.theme) });
  return points.size > 0 ? [...points.values()] : undefined;
}

function readErrorBars(bars: XmlElement | undefined, reading: ChartReading): ErrorBars | undefined {
  const side = word(bars, "errBarType");
  return (
    bars &&
    defined({
      kind: keyOf(ERROR_CODES, word(bars, "errValType")) ?? "constant",
      amount: amount(bars, "val"),
      plus: readSource(bars.child("plus"), reading),
      minus: readSource(bars.child("minus"), reading),
      side: side === "plus" || side === "minus" ? side : undefined,
      line: readLine(bars.child("spPr"), reading.theme),
    })
  );
}

function readTrendline(trend: XmlElement, theme: Theme): Trendline {
  return defined({
    kind: keyOf(TREND_CODES, word(trend, "trendlineType")) ?? "linear",
    name: trend.child("name")?.text,
    degree: amount(trend, "order", 2, 6),
    period: amount(trend, "period", 2, 255),
    intercept: amount(trend, "intercept"),
    forward: amount(trend, "forward"),
    backward: amount(trend, "backward"),
    equation: isOn(trend, "dispEq"),
    rSquared: isOn(trend, "dispRSqr"),
    line: readLine(trend.child("spPr"), theme),
  });
}

export function readSeries(
  element: XmlElement,
  group: XmlElement,
  type: SeriesType,
  id: number,
  reading: ChartReading,
): Series {
  const { theme } = reading;
  const base = { id, type };
  const look = readLook(element.child("spPr"), theme, reading.part);
  const grouping = word(group, "grouping");
  const labels = element.child("dLbls") ?? group.child("dLbls");
  const captions = labels && readCaptions(labels, theme);
  const symbol = isLined(base) ? readSymbol(element.child("marker"), reading) : undefined;
  const bars = element.elements("errBars");
  const isAcross = (one: XmlElement): boolean => isXy(base) && word(one, "errDir") === "x";
  const trendlines = element.elements("trendline").map((trend) => readTrendline(trend, theme));
  const extension = findExtension(element, EXTENSION_URI)?.child("series");
  const mean = extension?.child("meanLine");
  const smoothByStyle = !element.child("smooth") && word(group, "scatterStyle")?.startsWith("smooth");
  return defined<Series>({
    ...base,
    name: readSource(element.child("tx"), reading),
    values: readSource(element.child("val") ?? element.child("yVal"), reading),
    x: readSource(element.child("xVal"), reading),
    sizes: readSource(element.child("bubbleSize"), reading),
    stacking: grouping === "stacked" ? "stacked" : grouping === "percentStacked" ? "percent" : undefined,
    curve: extension?.boolean("stepped") ? "stepped" : isOn(element, "smooth") || smoothByStyle ? "smooth" : undefined,
    // A ribbon is filled with what is otherwise the colour of the line.
    ...(group.name === "line3DChart" ? { line: look.fill ? { color: look.fill } : undefined } : look),
    symbol: symbol?.shape === "none" || group.name === "line3DChart" ? undefined : symbol,
    captions: captions?.value || captions?.percent || captions?.category || captions?.series ? captions : undefined,
    explode: amount(element, "explosion", 0, 400) || undefined,
    points: readPoints(element, reading),
    meanLine: mean && (readLine(mean, theme) ?? {}),
    errorBars: readErrorBars(
      bars.find((one) => !isAcross(one)),
      reading,
    ),
    xErrorBars: readErrorBars(bars.find(isAcross), reading),
    trendlines: trendlines.length > 0 ? trendlines : undefined,
  });
}
