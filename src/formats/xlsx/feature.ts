import type { Drawing, DrawingContent } from "../../model/drawings";
import type { Sheet } from "../../model/sheet";
import type { Task } from "../../model/task";
import type { DefinedName, Workbook } from "../../model/workbook";
import type { XmlElement } from "../xml";
import type { Package } from "./package/package";
import type { Part } from "./package/part";
import type { StyleWriter } from "./styles/style-writer";
import type { Stylesheet } from "./styles/stylesheet";

export interface WorkbookReading {
  readonly workbook: Workbook;
  readonly package: Package;
  /** workbook.xml. */
  readonly part: Part;
  readonly styles: Stylesheet;
}

export interface SheetReading {
  readonly book: WorkbookReading;
  readonly sheet: Sheet;
  readonly part: Part;
  /** The sheet's root element, without its rows. */
  readonly xml: XmlElement;
}

export interface WorkbookWriting {
  readonly workbook: Workbook;
  /** The workbook that the package holds so far. It has no sheets when the package is a blank one. */
  readonly baseline: Workbook;
  /** The sheets in which an ODS file kept the values of other files. They are no longer in `workbook`. */
  readonly linkedSheets: readonly Sheet[];
  /** A private copy of the file, to edit. `workbook.moves` has already been applied to its references. */
  readonly package: Package;
  /** The file as it was read. Don't edit it. */
  readonly original: Package;
  readonly part: Part;
  readonly sheets: readonly SheetWriting[];
  readonly styles: StyleWriter;
  readonly task: Task;
  /** The names to write. Replace the list to add those that a feature implies, such as `_xlnm._FilterDatabase`. */
  names: readonly DefinedName[];
  /** The item's `source`, unless it came from a file of another format. */
  sourceOf<Source>(item: { readonly source?: unknown } | undefined): Source | undefined;
}

export interface SheetWriting {
  readonly book: WorkbookWriting;
  readonly sheet: Sheet;
  /** The sheet that `xml` describes so far: this one as it was read, the one it duplicates, or an empty one. */
  readonly before: Sheet;
  readonly origin: "original" | "duplicate" | "new";
  readonly part: Part;
  readonly xml: XmlElement;
  /** The part with that name in the original file, or for a duplicate its own copy of it. */
  ownPart(name: string | undefined): Part | undefined;
}

/**
 * One feature's reading and writing. What no feature touches is carried through. Writers run on every save, and
 * must leave the XML alone when their part of the model is the same object as before.
 */
export interface XlsxFeature {
  /** Runs for each worksheet once its cells are in. */
  readSheet?(reading: SheetReading): void;
  /** Runs after all sheets. */
  readWorkbook?(reading: WorkbookReading): void | Promise<void>;
  /** Runs for each worksheet. */
  writeSheet?(writing: SheetWriting): void;
  /** Runs after all sheets. */
  writeWorkbook?(writing: WorkbookWriting): void | Promise<void>;
  /** What the workbook holds that this feature can't express in xlsx, in the user's words. */
  losses?(workbook: Workbook): string[];
  /** Set if `readSheet` and `writeSheet` are for chart sheets too. */
  readonly chartSheets?: boolean;
}

export interface ObjectReading {
  readonly sheet: SheetReading;
  /** The drawing part, whose relationships the object's ids refer to. */
  readonly part: Part;
  /** What the anchor holds: a `pic`, `graphicFrame`, `sp`, `cxnSp` or `grpSp`. */
  readonly object: XmlElement;
}

export interface ObjectWriting {
  readonly sheet: SheetWriting;
  readonly part: Part;
  readonly drawing: Drawing;
  /** The element so far and the content that was read from it. Absent for a new drawing. */
  readonly existing?: { readonly object: XmlElement; readonly content: DrawingContent };
}

/** One kind of floating object. Anchors, names, order, copying and removal are handled for it. */
export interface DrawingFeature {
  /** Undefined if the object is not of this kind. */
  read?(reading: ObjectReading): DrawingContent | undefined;
  /**
   * Runs on every save for each drawing of this kind. Returns the markup of a new object, in which elements of the
   * drawing's namespace have no prefix and `a:` and `r:` are declared; or nothing, having edited the existing one.
   */
  write?(writing: ObjectWriting): string | undefined;
}
