import type { Sheet } from "../../../model/sheet";
import { parseLinkedSheetName, relativePathOf } from "../../linked-values";
import type { XmlElement } from "../../xml";
import { type OdsFeature, TABLE_ORDER } from "../feature";
import type { StyleIndex } from "../styles/style-reader";
import { parseColor } from "../units";

/** Makes a new table the one in which LibreOffice keeps the values that it last saw in another file. */
function markLinkedValues(table: XmlElement, name: string): void {
  const linked = parseLinkedSheetName(name);
  if (!linked) return;
  const path = relativePathOf(linked.address);
  table.set({ "table:print": "false" });
  table.ensure("table:table-source", TABLE_ORDER).set({
    "xlink:type": "simple",
    // A relative address starts inside the package.
    "xlink:href": path === undefined ? linked.address : `../${path}`,
    "table:table-name": linked.sheet,
    "table:mode": "copy-results-only",
  });
}

export function readSheetProperties(sheet: Sheet, table: XmlElement, styles: StyleIndex): void {
  const properties = styles.find("table", table.attribute("table:style-name"))?.child("table-properties");
  if (properties?.boolean("table:display") === false) sheet.visibility = "hidden";
  if (parseLinkedSheetName(sheet.name)) sheet.visibility = "veryHidden";
  sheet.tabColor = parseColor(properties?.attribute("tab-color"));
  if (properties?.attribute("style:writing-mode")?.startsWith("rl"))
    sheet.layout = { ...sheet.layout, rightToLeft: true };
}

/** A sheet's name, visibility, tab colour and direction. */
export const sheetProperties: OdsFeature = {
  write({ tables, styles, document }) {
    for (const { sheet, before, element, isCopy } of tables) {
      if (sheet.name !== before?.name || isCopy) element.set({ "table:name": sheet.name });
      if (!before) markLinkedValues(element, sheet.name);
      const { visibility, tabColor, layout } = sheet;
      if (
        visibility === before?.visibility &&
        tabColor === before.tabColor &&
        layout.rightToLeft === before.layout.rightToLeft
      )
        continue;
      const name = styles.derive("table", element.attribute("table:style-name"), (style) => {
        const masterPage = document.part("styles")?.child("master-styles", "master-page")?.attribute("style:name");
        if (!before) style.set({ "style:master-page-name": masterPage });
        const properties = style.ensure("style:table-properties").set({
          "table:display": String(visibility === "visible"),
          "style:writing-mode": layout.rightToLeft ? "rl-tb" : "lr-tb",
        });
        if (tabColor !== before?.tabColor)
          properties.set({ "tableooo:tab-color": undefined, "table:tab-color": tabColor?.toLowerCase() });
      });
      element.set({ "table:style-name": name });
    }
  },

  losses: ({ sheets }) => (sheets.some((sheet) => sheet.kind === "other") ? ["Macro and dialog sheets"] : []),
};
