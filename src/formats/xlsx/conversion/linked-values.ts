import { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { parseCell } from "../../../protocol/address";
import { CellError, type CellValue } from "../../../protocol/values";
import { linkedSheetName, urlOfTarget } from "../../linked-values";
import type { XmlElement } from "../../xml";
import { unlessDamaged } from "../damage";
import { decodeEscapes } from "../escaped-text";
import type { Part } from "../package/part";

/** The workbook with the stored values of the workbooks that it links to as sheets, which is how ODS keeps them. */
export function withLinkedValues(original: Workbook, workbookPart: Part): Workbook {
  const workbook = original.snapshot();
  const references = workbookPart.xml.child("externalReferences")?.elements() ?? [];
  workbook.externalLinks = original.externalLinks.map((target, index) => {
    const part = workbookPart.relationship(references[index]?.attribute("id"))?.part;
    const book = unlessDamaged(() => part?.xml.child("externalBook"));
    const names = book?.child("sheetNames")?.elements() ?? [];
    if (!target || names.length === 0) return target;
    const address = urlOfTarget(target);
    for (const data of book?.child("sheetDataSet")?.elements() ?? []) {
      const own = names[data.number("sheetId") ?? -1]?.attribute("val");
      const name = own && linkedSheetName(address, decodeEscapes(own));
      // A sheet that Excel failed to read has no values, which is not the same as empty cells.
      if (name && !data.boolean("refreshError") && !workbook.findSheet(name))
        workbook.sheets = [...workbook.sheets, sheetOf(data, name, workbook)];
    }
    return address;
  });
  return workbook;
}

function sheetOf(data: XmlElement, name: string, workbook: Workbook): Sheet {
  const sheet = new Sheet(workbook.newId(), name, workbook.pools);
  sheet.visibility = "veryHidden";
  for (const cell of data.descendants("cell")) {
    const at = parseCell(cell.attribute("r") ?? "");
    if (at) sheet.setValue(at.row, at.column, storedValue(cell));
  }
  return sheet;
}

function storedValue(cell: XmlElement): CellValue {
  const [type, text] = [cell.attribute("t") ?? "n", cell.child("v")?.text];
  if (text === undefined) return null;
  if (type === "e") return CellError.of(text);
  if (type === "b") return text === "1" || text === "true";
  return type === "n" && Number.isFinite(Number(text)) ? Number(text) : decodeEscapes(text);
}
