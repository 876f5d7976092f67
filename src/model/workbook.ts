import { type Area, parseReference } from "../protocol/address";
import type { Consolidation } from "../protocol/consolidation";
import { QuireError } from "../protocol/errors";
import { type Color, mergeStyles, type Style } from "../protocol/style";
import type { PageStyle } from "../protocol/styles/page";
import { Pools } from "./pools";
import type { ReferenceMove } from "./reference-moves";
import { type Password, Sheet } from "./sheet";
import { DEFAULT_STYLE_NAME, type NamedStyle, resolveNamedStyle } from "./styles";
import type { TableStyle } from "./tables";

export interface DefinedName {
  /** Built-in names keep xlsx's spelling, such as "_xlnm.Print_Area". */
  readonly name: string;
  /** In file syntax. Relative references read as they would in A1. */
  readonly formula: string;
  /** The id of the sheet it is local to. */
  readonly sheetId?: number;
  readonly hidden?: boolean;
  readonly comment?: string;
  readonly source?: unknown;
}

export interface CalculationSettings {
  /** "1900" is Excel's, with its 29 February 1900. "1904" counts from 1904-01-01. ODS counts from its `nullDate`. */
  readonly dateSystem: "1900" | "1904" | "ods";
  /** Day 0 of the "ods" system, as "1899-12-30". */
  readonly nullDate?: string;
  /** Set when circular references are to be iterated. */
  readonly iterate?: { readonly count: number; readonly delta: number };
  readonly manual?: boolean;
  readonly precisionAsShown?: boolean;
  /** How criteria and lookups read their text. */
  readonly patterns: "wildcards" | "regex" | "literal";
  readonly caseSensitive: boolean;
  readonly matchWholeCell: boolean;
}

export interface Theme {
  /** In the order of xlsx's theme indexes: light 1, dark 1, light 2, dark 2, six accents, link, followed link. */
  readonly colors: readonly Color[];
  readonly headingFont: string;
  readonly bodyFont: string;
}

export const OFFICE_THEME: Theme = {
  colors: "FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72"
    .split(" ")
    .map((hex) => `#${hex}`),
  headingFont: "Calibri Light",
  bodyFont: "Calibri",
};

/** An area together with the sheet it is on. */
export interface SheetRange {
  readonly sheet: Sheet;
  readonly area: Area;
}

const resolvedStyles = new WeakMap<readonly NamedStyle[], Style[]>();

/** A spreadsheet document, neutral between the file formats. Its fields are replaced and never mutated. */
export class Workbook {
  sheets: readonly Sheet[] = [];
  names: readonly DefinedName[] = [];
  namedStyles: readonly NamedStyle[] = [{ name: DEFAULT_STYLE_NAME, style: { font: "Calibri", size: 11 } }];
  pageStyles: readonly PageStyle[] = [];
  tableStyles: readonly TableStyle[] = [];
  consolidations: readonly Consolidation[] = [];
  theme = OFFICE_THEME;
  settings: CalculationSettings = {
    dateSystem: "1900",
    patterns: "wildcards",
    caseSensitive: false,
    matchWholeCell: true,
  };
  /** The kind of file it was read from or is meant for, where Excel and LibreOffice behave differently. */
  family: "xlsx" | "ods" = "xlsx";
  /** While it is set, sheets can't be added, removed, renamed or moved. */
  protection: { readonly password?: Password } | undefined = undefined;
  /** The other workbooks that formulas refer to: `[1]` is the first. We never open them. */
  externalLinks: readonly string[] = [];
  /** Every move since the file was read, in order, for the parts that writers only carry through. */
  moves: readonly ReferenceMove[] = [];
  /** The file asked to be calculated on opening. */
  asksForCalculation = false;
  /** Calculation is manual, and an edit has left results out of date. */
  awaitsCalculation = false;
  /** The sheets' `circularCells` also cover the formulas that haven't been calculated since the file was read. */
  isSearchedForCycles = false;
  /** Like `Sheet.viewState`, this is no edit and undo leaves it alone. */
  activeSheetId: number | undefined = undefined;

  readonly pools = new Pools();
  /** Shared with snapshots, so that undo brings back the same `Sheet` objects. */
  private readonly liveSheets = new Map<number, Sheet>();
  private lastId = 0;

  /** An id that nothing else in this workbook has had. */
  newId(): number {
    return ++this.lastId;
  }

  /** Adds an empty sheet, or a duplicate of `original`. The name is not checked. */
  addSheet(name: string, index = this.sheets.length, original?: Sheet): Sheet {
    const sheet = original ? original.fork(this.newId()) : new Sheet(this.newId(), name, this.pools);
    sheet.name = name;
    sheet.firstMove = this.moves.length;
    this.liveSheets.set(sheet.id, sheet);
    this.sheets = this.sheets.toSpliced(index, 0, sheet);
    return sheet;
  }

  /** Sheet names match in any case. */
  findSheet(name: string): Sheet | undefined {
    const exact = this.sheets.find((sheet) => sheet.name === name);
    return exact ?? this.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }

  sheetById(id: number): Sheet | undefined {
    return this.sheets.find((sheet) => sheet.id === id);
  }

  /** The sheet with that name, or an error for the user. */
  sheet(name: string): Sheet {
    const sheet = this.findSheet(name);
    if (!sheet) throw new QuireError(`There is no sheet named "${name}".`, "noSuchSheet");
    return sheet;
  }

  get activeSheet(): Sheet {
    const shown = this.sheets.filter((sheet) => sheet.visibility === "visible");
    return shown.find((sheet) => sheet.id === this.activeSheetId) ?? shown[0] ?? this.sheets[0];
  }

  /** The cells that an operation's reference, such as "Sheet1!A1:D9", means, or an error for the user. */
  range(reference: string): SheetRange {
    const parsed = parseReference(reference);
    if (parsed?.sheet === undefined)
      throw new QuireError(`"${reference}" is not a reference with a sheet, such as Sheet1!A1:D9.`);
    const sheet = this.sheet(parsed.sheet);
    if (sheet.kind !== "worksheet") throw new QuireError(`"${sheet.name}" is not a worksheet: it has no cells.`);
    return { sheet, area: parsed.area };
  }

  /** What format `id` looks like: its named style's chain with the direct formatting on top. */
  style(id: number): Style {
    let cache = resolvedStyles.get(this.namedStyles);
    if (!cache) {
      cache = [];
      resolvedStyles.set(this.namedStyles, cache);
    }
    if (!cache[id]) {
      const { named, direct } = this.pools.formats.get(id);
      cache[id] = mergeStyles(resolveNamedStyle(this.namedStyles, named), direct);
    }
    return cache[id];
  }

  /** The workbook as it is now, to read, compare with or restore. It costs a few objects per sheet. */
  snapshot(): Workbook {
    return Object.assign(Object.create(Workbook.prototype), this, { sheets: this.sheets.map((sheet) => sheet.fork()) });
  }

  /** A snapshot to calculate in. Restoring any other snapshot reaches the sheets of the workbook that it was taken of. */
  scratchCopy(): Workbook {
    const copy = this.snapshot();
    return Object.assign(copy, { liveSheets: new Map(copy.sheets.map((sheet) => [sheet.id, sheet])) });
  }

  /** Goes back, or forward, to a snapshot. Where the user is looking stays as it is. */
  restore(snapshot: Workbook): void {
    const sheets = snapshot.sheets.map((saved) => {
      const live = this.liveSheets.get(saved.id) ?? saved.fork();
      return Object.assign(live, saved.fork(), { viewState: live.viewState });
    });
    Object.assign(this, snapshot, { sheets, activeSheetId: this.activeSheetId, lastId: this.lastId });
  }

  /** Forgets work that never became an edit, ids included, so that the same edits always get the same ids. */
  rollBack(snapshot: Workbook): void {
    this.restore(snapshot);
    this.lastId = snapshot.lastId;
  }
}
