import { ChartSources } from "../../formula/charts/source-data";
import { AXIS_NAMES, type AxisName, type Chart } from "../../protocol/charts/chart";
import { hasNewData } from "../charts/chart-drawings";
import { fromDataUrl } from "../charts/pictures";
import { tag, XML_DECLARATION, type XmlElement } from "../xml";
import { sourceMarkup, storeValues, withoutLongCaches } from "./charts/caches";
import { chartMarkup } from "./charts/chart-markup";
import { patchChart } from "./charts/patch-chart";
import { readChart } from "./charts/read-chart";
import { axesOf, word } from "./charts/vocabulary";
import type { DrawingFeature } from "./feature";
import { declarePrefix, withPrefix } from "./markup";
import { NAMESPACES } from "./package/names";
import type { Part } from "./package/part";

const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.drawingml.chart+xml";
const FIRST_AXIS_ID = 500_000_001;

function chartPartOf(object: XmlElement, drawingPart: Part): Part | undefined {
  const link = object.child("graphic", "graphicData", "chart");
  const relationship = drawingPart.relationship(link?.attribute("id"));
  return relationship?.kind === "chart" ? relationship.part : undefined;
}

/** The ids that the part's axes have, and unused ones for those it lacks. */
function axisIdsIn(part: Part): Record<AxisName, string> {
  const plot = part.xml.child("chart", "plotArea");
  const axes = plot ? axesOf(plot) : {};
  const taken = new Set(plot?.descendants("axId").map((id) => id.attribute("val")));
  let next = FIRST_AXIS_ID;
  const unused = (): string => {
    while (taken.has(String(next))) next++;
    return String(next++);
  };
  return Object.fromEntries(AXIS_NAMES.map((name) => [name, word(axes[name], "axId") ?? unused()])) as Record<
    AxisName,
    string
  >;
}

/** Writes charts as the content of one part, to which their pictures are added. */
function markupWriter(part: Part, sources: ChartSources): { write(chart: Chart): string; dropUnusedPictures(): void } {
  const { settings } = sources.workbook;
  const axisIds = axisIdsIn(part);
  const pictures = new Map<string, string>();
  const picture = (url: string): string => {
    const { bytes, extension, mediaType } = fromDataUrl(url);
    const id =
      pictures.get(url) ?? part.relate("image", part.owner.add(`xl/media/image#.${extension}`, mediaType, bytes));
    pictures.set(url, id);
    return id;
  };
  return {
    write(chart) {
      return chartMarkup({
        chart,
        axisIds,
        picture,
        palette: sources.palette(chart),
        dateFormat: sources.dateFormatOf(sources.read(sources.chart.categories)),
        date1904: settings.dateSystem === "1904",
        source: (name, formula) => sourceMarkup(name, formula, sources),
        titleText: (title) => sources.titleText(title),
      });
    },
    dropUnusedPictures() {
      const used = new Set(part.xml.descendants("blip").map((blip) => blip.attribute("embed")));
      for (const id of pictures.values()) if (!used.has(id)) part.unrelate(id);
    },
  };
}

function frameMarkup(relationship: string): string {
  const link = tag("c:chart", { "xmlns:c": NAMESPACES.chart, "r:id": relationship });
  return tag(
    "graphicFrame",
    { macro: "" },
    "<nvGraphicFramePr><cNvPr/><cNvGraphicFramePr/></nvGraphicFramePr>",
    '<xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xfrm>',
    tag("a:graphic", {}, tag("a:graphicData", { uri: NAMESPACES.chart }, link)),
  );
}

export const charts: DrawingFeature = {
  read({ sheet, part, object }) {
    const chartPart = chartPartOf(object, part);
    const chart = chartPart && readChart(chartPart, sheet.book.workbook.theme);
    return chart && { kind: "chart", chart };
  },

  write({ sheet: { book, sheet }, part: drawingPart, drawing: { content }, existing }) {
    if (content.kind !== "chart") return undefined;
    const sources = new ChartSources(book.workbook, sheet, content.chart);
    const part = existing && chartPartOf(existing.object, drawingPart);
    if (!part || existing.content.kind !== "chart") {
      const added = book.package.add("xl/charts/chart#.xml", CONTENT_TYPE, "<chartSpace/>");
      added.replace(XML_DECLARATION + withPrefix(markupWriter(added, sources).write(content.chart), "c:"));
      storeValues(added.xml, sources, true);
      return frameMarkup(drawingPart.relate("chart", added));
    }
    const isEdited = content.chart !== existing.content.chart;
    const isStale = hasNewData(sources, existing.content, book.baseline, sheet);
    const shortened = isEdited || isStale ? withoutLongCaches(part) : undefined;
    if (shortened) part.replace(shortened);
    if (isEdited) {
      const writer = markupWriter(part, sources);
      declarePrefix(part.xml, "a", NAMESPACES.drawing);
      declarePrefix(part.xml, "r", NAMESPACES.relationships);
      patchChart(part.xml, writer.write(existing.content.chart), writer.write(content.chart));
      writer.dropUnusedPictures();
    }
    if (isEdited || isStale) storeValues(part.xml, sources, isStale || shortened !== undefined);
    return undefined;
  },
};
