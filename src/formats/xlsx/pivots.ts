import { lostPivots } from "../../formula/pivots/view";
import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import { unlessDamaged } from "./damage";
import type { XlsxFeature } from "./feature";
import type { Part } from "./package/part";
import { type Cache, readCache } from "./pivots/read-cache";
import { readPivot } from "./pivots/read-table";
import { writePivots } from "./pivots/write-pivots";

// A pivot table's `source` is the name of its part.

/** Pivot tables are read last, when their sources on later sheets are there. */
const waiting = new WeakMap<Sheet, Part[]>();

export const pivots: XlsxFeature = {
  readSheet({ sheet, part }) {
    waiting.set(
      sheet,
      part.relationships("pivotTable").flatMap((relationship) => relationship.part ?? []),
    );
  },

  readWorkbook(book) {
    const caches = new Map<Part, Cache>();
    const cacheOf = (table: Part): Cache => {
      const part = table.related("pivotCacheDefinition");
      if (!part) return { fields: [], unsupported: "a cache that the file lacks" };
      const cache = caches.get(part) ?? readCache(part.xml, book.workbook.settings);
      caches.set(part, cache);
      return cache;
    };
    for (const sheet of book.workbook.sheets) {
      const parts = waiting.get(sheet) ?? [];
      waiting.delete(sheet);
      if (parts.length > 0)
        sheet.pivots = parts.flatMap((part) => unlessDamaged(() => readPivot(part, cacheOf(part), book)) ?? []);
    }
  },

  writeWorkbook: writePivots,

  losses(workbook: Workbook) {
    if (workbook.family === "xlsx") return [];
    const filtered = workbook.sheets.some((sheet) => sheet.pivots.some(({ definition }) => definition.filter?.length));
    return [
      ...lostPivots(workbook),
      ...(filtered
        ? [
            "Source filters of pivot tables (Quire keeps them; other programs only hide the items that they leave out now)",
          ]
        : []),
    ];
  },
};
