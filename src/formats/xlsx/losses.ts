import { FILE_FAMILIES, type FileFormat } from "../../protocol/file-format";
import { unlessDamaged } from "./damage";
import { holdsMacros } from "./file-kinds";
import type { Package } from "./package/package";
import type { Part } from "./package/part";

/** What we carry through without understanding, by the kind of relationship that leads to it. */
const CARRIED_THROUGH: Readonly<Record<string, string>> = {
  vbaProject: "Macros",
  xlMacrosheet: "Macro sheets",
  dialogsheet: "Dialog sheets",
  ctrlProp: "Form controls",
  control: "ActiveX controls",
  oleObject: "Embedded objects",
  connections: "Data connections and queries",
  threadedComment: "Comment threads (they become notes)",
  rdRichValue: "Pictures in cells and linked data types",
  xmlMaps: "XML maps",
  webextension: "Office add-ins",
  "custom-properties": "Custom document properties",
  revisionHeaders: "Tracked changes",
};

/** What the file holds beyond the model, and saving as `format` would drop. */
export function lossesOfFile(file: Package, format: FileFormat): string[] {
  const kinds = new Set([...file.reachable()].flatMap((part) => part.relationships().map(({ kind }) => kind)));
  const sameFamily = FILE_FAMILIES[format] === "xlsx";
  const lost = sameFamily ? (holdsMacros(format) ? [] : ["vbaProject"]) : Object.keys(CARRIED_THROUGH);
  const hasLinkedNames = (part: Part): boolean =>
    part
      .relationships("externalLink")
      .some((link) => unlessDamaged(() => link.part?.xml.child("externalBook", "definedNames")));
  return [
    ...lost.filter((kind) => kinds.has(kind)).map((kind) => CARRIED_THROUGH[kind]),
    ...(!sameFamily && [...file.reachable()].some(hasLinkedNames) ? ["Stored names of linked workbooks"] : []),
  ];
}
