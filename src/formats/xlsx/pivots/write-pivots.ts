import type { Layout } from "../../../formula/pivots/layout";
import type { Report } from "../../../formula/pivots/report";
import { layoutOf } from "../../../formula/pivots/view";
import type { Pivot, PivotInput } from "../../../protocol/pivots/pivot";
import { tag } from "../../xml";
import { encodeEscapes } from "../escaped-text";
import type { SheetWriting, WorkbookWriting } from "../feature";
import { relationshipId } from "../markup";
import { writeOwnExtension } from "../own-extension";
import { sheetContentType } from "../package/names";
import type { Part } from "../package/part";
import { WORKBOOK_ORDER } from "../schema-order";
import { carryOver } from "./carry-over";
import { readCache } from "./read-cache";
import { byCache, planSharedFields } from "./shared-caches";
import { emptiedItems } from "./source-filter";
import { type FieldPlan, sourceAttributes, writeCache } from "./write-cache";
import { isLaidOut, tableMarkup } from "./write-table";

/** A table to be written anew. */
interface Draft {
  readonly pivot: Pivot;
  readonly layout: Layout;
  readonly report: Report;
  readonly input: PivotInput;
  readonly part: Part;
  readonly earlier: Pivot | undefined;
}

/** A table that was computed again gets a new cache, so that the others on its old cache stay as they are. */
export async function writePivots(book: WorkbookWriting): Promise<void> {
  const drafts: Draft[] = [];
  for (const writing of book.sheets) {
    const { sheet, before } = writing;
    if (sheet.pivots === before.pivots) continue;
    const unused = new Map(before.pivots.map((pivot) => [pivot.source, pivot]));
    for (const pivot of sheet.pivots) {
      const earlier = unused.get(book.sourceOf(pivot));
      unused.delete(earlier?.source);
      const part = writing.ownPart(earlier?.source as string | undefined);
      const layout = part && earlier?.stamp === pivot.stamp ? undefined : layoutOf(pivot);
      if (layout) drafts.push(draftOf(pivot, layout, part ?? addPart(writing), earlier));
      else if (part && earlier) followRenames(part, pivot, earlier);
    }
    for (const { source } of unused.values()) writing.part.unrelate(writing.ownPart(source as string));
  }
  for (const sharing of byCache(drafts)) await writeTables(sharing, book);
  dropAbandonedCaches(book);
}

function addPart({ book, part: sheetPart }: SheetWriting): Part {
  const part = book.package.add("xl/pivotTables/pivotTable#.xml", sheetContentType("pivotTable"), "");
  sheetPart.relate("pivotTable", part);
  return part;
}

function draftOf(pivot: Pivot, layout: Layout, part: Part, earlier: Pivot | undefined): Draft {
  const { report } = layout;
  const { sheet, body } = report.data;
  // A source that has been deleted keeps its last address, as it does in Excel.
  const input = pivot.input ?? { sheet: sheet.name, area: { ...body, top: body.top - 1 } };
  return { pivot, layout, report, input, part, earlier };
}

function followRenames(part: Part, pivot: Pivot, earlier: Pivot): void {
  if (pivot.name !== earlier.name) part.xml.set({ name: encodeEscapes(pivot.name) });
  if (pivot.input && earlier.input && pivot.input !== earlier.input && "name" in earlier.input)
    part
      .related("pivotCacheDefinition")
      ?.xml.child("cacheSource", "worksheetSource")
      ?.set(sourceAttributes(pivot.input));
}

/** Writes one cache and the tables that use it. */
async function writeTables(drafts: readonly Draft[], book: WorkbookWriting): Promise<void> {
  const plans = planSharedFields(drafts.map(({ report }) => report));
  const cache = await writeCache(drafts[0].report, drafts[0].input, plans[0], book);
  if (drafts.some(({ pivot, layout }) => !isLaidOut(pivot, layout))) cache.xml.set({ refreshOnLoad: 1 });
  const caches = book.part.xml.ensure("pivotCaches", WORKBOOK_ORDER);
  const cacheId = caches.elements().reduce((free, each) => Math.max(free, (each.number("cacheId") ?? 0) + 1), 1);
  const id = book.part.relate("pivotCacheDefinition", cache);
  caches.append(tag("pivotCache", { cacheId, ...relationshipId(book.part.xml, id) }));
  for (const [index, draft] of drafts.entries()) writeTable(draft, plans[index], cache, cacheId, book);
}

function writeTable(
  { pivot, layout, report, part, earlier }: Draft,
  plans: readonly FieldPlan[],
  cache: Part,
  cacheId: number,
  book: WorkbookWriting,
): void {
  const oldCache = part.related("pivotCacheDefinition");
  const replaced = earlier &&
    oldCache && { xml: part.xml, pivot: earlier, cache: readCache(oldCache.xml, book.workbook.settings) };
  part.unrelate(oldCache);
  part.relate("pivotCacheDefinition", cache);
  const emptied = emptiedItems(report);
  part.replace(tableMarkup(pivot, layout, plans, emptied, cacheId, book));
  if (replaced) carryOver(part.xml, replaced, plans, report);
  const filter = pivot.definition.filter?.length ? pivot.definition.filter : undefined;
  const hiddenByFilter =
    emptied.size === 0
      ? undefined
      : plans.map(({ items, stored }) => {
          const gone = items && emptied.get(items);
          return gone ? [...stored.keys()].filter((place) => gone.has(stored[place])) : [];
        });
  if (filter || pivot.origin) writeOwnExtension(part.xml, "pivot", { filter, hiddenByFilter, origin: pivot.origin });
}

/** A cache holds a copy of its source, which must not outlast the last table that uses it. */
function dropAbandonedCaches({ part, sheets, original, baseline }: WorkbookWriting): void {
  const cacheName = (table: Part | undefined): string | undefined => table?.related("pivotCacheDefinition")?.name;
  const formerly = baseline.sheets.flatMap(({ pivots }) =>
    pivots.map(({ source }) => cacheName(original.part(String(source)))),
  );
  const used = sheets.flatMap((sheet) => sheet.part?.relationships("pivotTable").map((each) => cacheName(each.part)));
  for (const { id, part: cache } of part.relationships("pivotCacheDefinition")) {
    if (!cache || !formerly.includes(cache.name) || used.includes(cache.name)) continue;
    const caches = part.xml.child("pivotCaches");
    const element = caches?.elements().find((each) => each.attribute("id") === id);
    const servesSlicers =
      part.relationships("slicerCache").length > 0 &&
      cache.xml.descendants().some((each) => each.number("pivotCacheId"));
    if (!element || servesSlicers) continue;
    element.remove();
    part.unrelate(id);
    if (caches?.elements().length === 0) caches.remove();
  }
}
