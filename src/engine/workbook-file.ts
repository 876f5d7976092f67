import { loadFamily } from "../formats";
import { detectFamily } from "../formats/detect";
import type { FileOrigin, OriginalFile, ReadTask } from "../formats/format";
import type { Remnant } from "../formats/remnants";
import type { Task } from "../model/task";
import type { Workbook } from "../model/workbook";
import { QuireError } from "../protocol/errors";
import { FILE_FAMILIES, type FileFormat, formatOfName } from "../protocol/file-format";

/** The file that a workbook came from, and the saving of that workbook in any format. */
export class WorkbookFile {
  private constructor(
    readonly format: FileFormat,
    private readonly read?: { bytes: Uint8Array; original: OriginalFile; baseline: Workbook },
  ) {}

  /** Makes the empty `workbook` a new one with a single sheet. */
  static blank(workbook: Workbook, format: FileFormat): WorkbookFile {
    if (FILE_FAMILIES[format] === "ods") {
      workbook.family = "ods";
      workbook.settings = { ...workbook.settings, dateSystem: "ods", nullDate: "1899-12-30" };
    }
    workbook.addSheet("Sheet1");
    return new WorkbookFile(format);
  }

  /** Fills the empty `workbook`. A file of no bytes is a new workbook. */
  static async read(bytes: Uint8Array, origin: FileOrigin, workbook: Workbook, task: ReadTask): Promise<WorkbookFile> {
    const { name } = origin;
    if (bytes.length === 0) return WorkbookFile.blank(workbook, formatOfName(name) ?? "xlsx");
    const family = detectFamily(bytes, name);
    workbook.family = family === "ods" ? "ods" : "xlsx";
    const reader = await loadFamily(family);
    const original = await workbook.pools.memory.whileReading(bytes.length, () =>
      reader.read(bytes, workbook, task, origin),
    );
    if (workbook.sheets.length === 0) throw new QuireError("The workbook has no sheets.");
    const mayBeBackup = family === "xlsx" && FILE_FAMILIES[formatOfName(name) ?? "xlsx"] === "csv";
    const resumed =
      mayBeBackup && (await (await import("../formats/csv/backup")).resumeTable(bytes, workbook, task, origin));
    const read = resumed || { bytes, original, baseline: workbook.snapshot() };
    return new WorkbookFile(read.original.format, read);
  }

  /** What an unedited workbook saves as, if it needs no writing. */
  originalBytes(format: FileFormat): Uint8Array | undefined {
    return format === this.format ? this.read?.bytes : undefined;
  }

  async write(snapshot: Workbook, format: FileFormat, task: Task, locale: string): Promise<Uint8Array> {
    if (this.read && this.isPatchable(format))
      return this.read.original.patch(snapshot, this.read.baseline, format, task);
    const family = FILE_FAMILIES[format];
    const whole = (family === "ods" && (await this.read?.original.forOpenDocument?.(snapshot))) || snapshot;
    return (await loadFamily(family)).writeFresh(whole, format, task, locale);
  }

  /** What saving as `format` would not carry over. */
  async losses(snapshot: Workbook, format: FileFormat): Promise<string[]> {
    const ofFile = this.read && format !== this.format ? this.read.original.lossesIn(format) : [];
    const family = FILE_FAMILIES[format];
    if (this.isPatchable(format)) return [...ofFile, ...(this.read?.original.lossesOfPatch?.(snapshot) ?? [])];
    return [...new Set([...ofFile, ...(await (await loadFamily(family)).lossesOf(snapshot))])];
  }

  async remnants(): Promise<Remnant[]> {
    return (await this.read?.original.remnants?.(this.read.baseline)) ?? [];
  }

  private isPatchable(format: FileFormat): boolean {
    return this.read !== undefined && FILE_FAMILIES[format] === FILE_FAMILIES[this.format];
  }
}
