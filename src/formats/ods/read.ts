import type { Workbook } from "../../model/workbook";
import type { ReadTask } from "../format";
import { loadFeatures } from "../on-demand";
import { scanXml } from "../xml";
import type { OdsReader } from "./feature";
import { FEATURES } from "./features";
import { PackageFiles } from "./package/files";
import { OdsSource } from "./package/source";
import { ContentReader } from "./read-content";

const SLOW_CONTENT_BYTES = 64_000_000;

/** All that saving needs of a file, besides the records of its sheets. */
export interface OdsOriginal {
  readonly source: OdsSource;
  /** The content without its rows. */
  readonly skeleton: string;
  readonly namesOfFormats: ReadonlyMap<number, string>;
}

/** Reads an .ods, .ots or .fods file into an empty workbook. */
export async function readOds(bytes: Uint8Array, workbook: Workbook, task: ReadTask): Promise<OdsOriginal> {
  const source = new OdsSource(bytes);
  const content = new ContentReader(workbook, new PackageFiles(source.archive), source.contentName);
  workbook.family = "ods";
  let isShown = false;
  for await (const done of scanXml(source.content(), source.contentName, content.step)) {
    task.progress(Math.min(1, done / (source.contentSize || 1)));
    if (isShown || !content.isShowable || done > source.contentSize / 2) continue;
    isShown = true;
    if (source.contentSize > SLOW_CONTENT_BYTES) await task.showFirstRows?.(workbook);
    task.showable();
  }
  const { document, tools } = content.prepare();
  const reader: OdsReader = {
    workbook,
    document,
    styles: tools.styles,
    tables: content.tables,
    formula: (text, sheet) => tools.formulas.text(text, sheet),
  };
  for (const feature of await loadFeatures(FEATURES, [reader])) feature.read?.(reader);
  if (workbook.sheets.length === 0) workbook.addSheet("Sheet1");
  if (!isShown) task.showable();
  return { source, skeleton: document.content.toString(), namesOfFormats: tools.styles.namesOfFormats };
}
