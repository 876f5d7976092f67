import type { Task } from "../model/task";
import type { Workbook } from "../model/workbook";
import type { FileFormat } from "../protocol/file-format";
import type { CsvOptions } from "../protocol/inspect/csv";
import type { Remnant } from "./remnants";

export interface ReadTask extends Task {
  /** Call once the sheets are listed and styled and their first rows are in, so that they show while the rest loads. */
  showable(): void;
  /** Before a long read: gives a workbook with the first rows, to be shown until `showable` is called. */
  showFirstRows?(workbook: Workbook): Promise<void>;
}

/** What is known of a file besides its bytes. Text tables need it; workbooks describe themselves. */
export interface FileOrigin {
  readonly name: string;
  readonly locale: string;
  readonly csv?: CsvOptions;
}

/** A file that has been read, kept so that saving can patch it. */
export interface OriginalFile {
  readonly format: FileFormat;
  /**
   * The file with whatever differs between `baseline`, the workbook as it was read, and `workbook`. `format` is of
   * the same family. Both workbooks are snapshots. It may be called many times and must change nothing.
   */
  patch(workbook: Workbook, baseline: Workbook, format: FileFormat, task: Task): Promise<Uint8Array>;
  /** What the file holds beyond the model, and saving as `format` would drop: "Macros", "2 slicers". */
  lossesIn(format: FileFormat): string[];
  /** A copy of `workbook` that also has what the file holds beyond the model and OpenDocument can keep. */
  forOpenDocument?(workbook: Workbook): Promise<Workbook>;
  /** What `workbook` holds that even `patch` can't express. */
  lossesOfPatch?(workbook: Workbook): string[];
  /** All that the file holds beyond `baseline`, for comparing with another version of it. */
  remnants?(baseline: Workbook): Promise<Remnant[]>;
}

/** What `formats/xlsx`, `formats/ods` and `formats/csv` each provide. */
export interface FormatFamily {
  /** Fills the empty `workbook`, awaiting between chunks so that queries are answered meanwhile. */
  read(bytes: Uint8Array, workbook: Workbook, task: ReadTask, origin: FileOrigin): Promise<OriginalFile>;
  /** Writes a workbook that was not read by this family into a blank package. Every `source` in it is ignored. */
  writeFresh(workbook: Workbook, format: FileFormat, task: Task, locale?: string): Promise<Uint8Array>;
  /** What `workbook` holds that `writeFresh` can't express, in the user's words. */
  lossesOf(workbook: Workbook): Promise<string[]>;
}
