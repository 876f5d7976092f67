import { type FormulaPiece, splitFormula } from "../../model/formula-text";
import type { Sheet } from "../../model/sheet";
import { formatCell, WHOLE_SHEET } from "../../protocol/address";
import { CellError } from "../../protocol/values";
import { linkedSheetName, relativePathOf } from "../linked-values";
import { tag, textTag, XML_DECLARATION } from "../xml";
import { encodeEscapes } from "./escaped-text";
import type { XlsxFeature } from "./feature";
import { relationshipId } from "./markup";
import { NAMESPACES, sheetContentType } from "./package/names";
import { WORKBOOK_ORDER } from "./schema-order";

/** The other workbooks that formulas name by number. We list them and never open them. */
export const externalLinks: XlsxFeature = {
  readWorkbook({ workbook, part }) {
    workbook.externalLinks = (part.xml.child("externalReferences")?.elements() ?? []).map(
      (reference) => part.relationship(reference.attribute("id"))?.part?.relationships()[0]?.target ?? "",
    );
  },

  writeWorkbook({ workbook, baseline, linkedSheets, part, package: file }) {
    if (workbook.externalLinks.length <= baseline.externalLinks.length) return;
    const { formulas } = workbook.pools;
    const pieces: FormulaPiece[] = [
      ...Array.from({ length: formulas.size }, (_, index) => formulas.get(index + 1).pieces).flat(),
      ...workbook.names.flatMap(({ formula }) => splitFormula(formula, 0, 0)),
    ];
    workbook.externalLinks.forEach((address, index) => {
      if (index < baseline.externalLinks.length) return;
      const markup = XML_DECLARATION + tag("externalLink", { xmlns: NAMESPACES.main });
      const link = file.add("xl/externalLinks/externalLink#.xml", sheetContentType("externalLink"), markup);
      const sheets = pieces.flatMap(
        (piece) => (typeof piece !== "string" && piece.book === `${index + 1}` && piece.sheet) || [],
      );
      const names = [...new Set(sheets)].map((val) => tag("sheetName", { val }));
      const values = [...new Set(sheets)].map((name, sheetId) =>
        tag(
          "sheetData",
          { sheetId },
          storedRows(
            linkedSheets.find((sheet) => sheet.name.toLowerCase() === linkedSheetName(address, name).toLowerCase()),
          ),
        ),
      );
      const target = relationshipId(link.xml, link.relate("externalLinkPath", relativePathOf(address) ?? address));
      link.xml.append(
        tag("externalBook", target, names.length > 0 && tag("sheetNames", {}, names) + tag("sheetDataSet", {}, values)),
      );
      const reference = tag("externalReference", relationshipId(part.xml, part.relate("externalLink", link)));
      part.xml.ensure("externalReferences", WORKBOOK_ORDER).append(reference);
    });
  },
};

/** An ODS file keeps the values it last read from another file in a sheet of their own. */
function storedRows(sheet: Sheet | undefined): string[] {
  const rows = new Map<number, string>();
  sheet?.cells.forEachCellByRow(WHOLE_SHEET, (row, column) => {
    const value = sheet.value(row, column);
    if (value === null || value instanceof CellError) return;
    const type = typeof value === "string" ? "str" : typeof value === "boolean" ? "b" : undefined;
    const text = typeof value === "string" ? encodeEscapes(value) : String(Number(value));
    rows.set(row, (rows.get(row) ?? "") + tag("cell", { r: formatCell(row, column), t: type }, textTag("v", text)));
  });
  return Array.from(rows, ([row, cells]) => tag("row", { r: row + 1 }, cells));
}
