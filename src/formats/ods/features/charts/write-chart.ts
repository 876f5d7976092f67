import { ChartSources } from "../../../../formula/charts/source-data";
import { referenceMap } from "../../../../model/reference-moves";
import type { Sheet } from "../../../../model/sheet";
import { type Chart, isLiteral, mapSources, sourcesOf } from "../../../../protocol/charts/chart";
import { fromDataUrl } from "../../../charts/pictures";
import { parseElement, tag, type XmlElement } from "../../../xml";
import type { OdsWriter } from "../../feature";
import { encodeBase64 } from "../../package/base64";
import { type OdsDocument, ROOT_ORDER } from "../../package/document";
import { extractEmbedded } from "../../package/embedded";
import { pathOfHref } from "../../package/files";
import { declareNamespaces } from "../../package/namespaces";
import { parseLength } from "../../units";
import { chartMarkup } from "./chart-markup";
import { fromDraft, toDraft } from "./drafts";
import { LocalTable } from "./local-table";
import { PaintWriter } from "./paint-writer";
import { CHART_ORDER, patchChart } from "./patch-chart";
import type { ChartWriting } from "./series-markup";

/** Writes one chart into a `draw:frame`. */
export class ChartWriter {
  private readonly sources: ChartSources;
  private readonly table: LocalTable;
  private readonly paint = new PaintWriter();
  private readonly document: OdsDocument;

  constructor(
    private readonly chart: Chart,
    private readonly writer: OdsWriter,
    private readonly sheet: Sheet,
  ) {
    this.sources = new ChartSources(writer.workbook, sheet, chart);
    this.table = new LocalTable(this.sources);
    this.document = writer.document;
  }

  create(size: { width: number; height: number }): XmlElement {
    const font = { font: this.writer.workbook.theme.bodyFont, ...this.chart.font };
    const body = tag(
      "office:body",
      {},
      tag("office:chart", {}, chartMarkup(this.writing({ ...this.chart, font }, size))),
    );
    const type = { "office:mimetype": "application/vnd.oasis.opendocument.chart", "office:version": "1.3" };
    const frame = parseElement(tag("draw:frame", {}, tag("draw:object", {}, tag("office:document", type, body))));
    const root = frame.child("object", "document") as XmlElement;
    const element = root.child("body", "chart", "chart") as XmlElement;
    this.finishDraft(root, element);
    element.replaceChildren("table", this.table.markup(), CHART_ORDER);
    return this.settle(frame);
  }

  /** `isStale` says that the data is no longer what the chart's own table has. */
  update(frame: XmlElement, original: Chart, isStale: boolean): XmlElement {
    const object = frame.child("object");
    const root = object && this.document.embedded(object);
    const element = root?.child("body", "chart", "chart");
    if (!root || !element) return frame;
    const [width, height] = ["width", "height"].map((name) => parseLength(element.attribute(`svg:${name}`)) ?? 1);
    // The addresses in the file have already followed the moves.
    const moves = referenceMap(this.writer.workbook.moves);
    const asRead = mapSources(original, (source) => (isLiteral(source) ? source : moves.formula(source, undefined)));
    const isEdited = JSON.stringify(asRead) !== JSON.stringify(this.chart);
    if (!isEdited && !isStale) return frame;
    const hasNewSources = sourcesOf(asRead).join() !== sourcesOf(this.chart).join();
    const wasLinked = new LocalTable(new ChartSources(this.writer.baseline, this.sheet, original)).isLinked;
    const isRebuilt = (isStale || hasNewSources) && !(wasLinked && this.table.isLinked);
    if (isEdited || isRebuilt) {
      const old = this.writing(asRead, { width, height });
      // With no addresses to compare them to, all the new ones are written.
      const unknown = { address: (formula?: string) => formula && "?", nameAddress: () => "?", isLinked: wasLinked };
      if (object?.child("document") === undefined) declareNamespaces(root);
      toDraft(root, element);
      const table = hasNewSources || isRebuilt ? unknown : this.table;
      patchChart(element, chartMarkup({ ...old, table }), chartMarkup(this.writing(this.chart, { width, height })));
      this.finishDraft(root, element);
    }
    if (hasNewSources) {
      element.set({
        "loext:data-pilot-source": undefined,
        "chart:column-mapping": undefined,
        "chart:row-mapping": undefined,
      });
      element
        .child("plot-area")
        ?.set({ "table:cell-range-address": undefined, "chart:data-source-has-labels": undefined });
    }
    const copy = element.child("table");
    if (isRebuilt || (copy && (hasNewSources || (isStale && !this.table.refresh(copy)))))
      element.replaceChildren("table", this.table.markup(), CHART_ORDER);
    // The picture that stands in for the chart shows it as it was.
    if (isEdited) frame.child("image")?.remove();
    return this.settle(frame);
  }

  private writing(chart: Chart, size: { width: number; height: number }): ChartWriting {
    const { workbook } = this.writer;
    const sources = new ChartSources(workbook, this.sheet, chart);
    return {
      chart,
      sources,
      table: this.table,
      paint: this.paint,
      palette: sources.palette(),
      ...size,
    };
  }

  private finishDraft(root: XmlElement, element: XmlElement): void {
    const values = new Map(this.chart.series.map((series) => [series.id, series.values]));
    fromDraft(root, element, (id) => this.sources.read(values.get(id)).length);
  }

  /** Puts a new chart into the package, together with what its styles refer to. */
  private settle(frame: XmlElement): XmlElement {
    const { document } = this;
    const object = frame.child("object") as XmlElement;
    object.set({ "draw:notify-on-update-of-ranges": this.table.ranges() });
    if (!document.isFlat) extractEmbedded(frame, document);
    const folder = pathOfHref(object.attribute("xlink:href"));
    this.paint.addDefinitions(() => {
      const blank = parseElement('<office:document-styles office:version="1.3"/>');
      declareNamespaces(blank);
      const root =
        document.embedded(object, "styles") ?? document.files.addXml(`${folder}/styles.xml`, blank.toString());
      return root.ensure("office:styles", ROOT_ORDER);
    });
    const paths = new Map<string, string>();
    const symbols = document.embedded(object)?.descendants("symbol-image") ?? [];
    for (const image of symbols.concat(document.embedded(object, "styles")?.descendants("fill-image") ?? [])) {
      const url = image.attribute("xlink:href") ?? "";
      if (!url.startsWith("data:")) continue;
      const { bytes, extension, mediaType } = fromDataUrl(url);
      if (folder === undefined) {
        image
          .set({ "xlink:href": undefined, "xlink:type": undefined })
          .append(tag("office:binary-data", {}, encodeBase64(bytes)));
        continue;
      }
      const path =
        paths.get(url) ?? document.files.freeName((index) => `${folder}/Pictures/picture${index}.${extension}`);
      if (!paths.has(url)) document.files.add(path, bytes, mediaType);
      paths.set(url, path);
      image.set({ "xlink:href": path.slice(folder.length + 1) });
    }
    return frame;
  }
}
