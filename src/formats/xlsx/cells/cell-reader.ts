import { Kind } from "../../../model/block";
import type { Sheet } from "../../../model/sheet";
import { errorIndex } from "../../../model/stored-cell";
import { cellKey, MAX_COLUMNS } from "../../../protocol/address";
import { QuireError } from "../../../protocol/errors";
import { CellError } from "../../../protocol/values";
import { Literal, nameCode, type XmlScanner } from "../../xml";
import { decodeEscapes } from "../escaped-text";
import type { CellSource } from "../source";
import type { CellAllowance } from "./cell-allowance";
import { FormulaReader, type StoredFormula } from "./formula-reader";
import { serialOfIsoDate } from "./iso-dates";
import { PlainCellReader } from "./plain-cells";
import type { StringReader } from "./read-strings";

const [B, C, D, E, F, N, R, S, T, V] = [..."bcdefnrstv"].map(nameCode);
const [CM, INLINE_STR, IS, STR, VM] = ["cm", "inlineStr", "is", "str", "vm"].map(nameCode);
const ROW_END = new Literal("</row>");

/** What all the sheets of a file share. */
export interface CellTables {
  readonly strings: StringReader;
  readonly cells: CellAllowance;
  readonly formatCount: number;
  readonly dynamicMarks: readonly number[];
  readonly errorMarks: ReadonlyMap<number, CellError>;
  readonly dateSystem: "1900" | "1904";
}

/** Reads the cells of rows into a sheet. Reading a row twice does no harm, as the scanner requires. */
export class CellReader {
  readonly formulas: FormulaReader;
  private readonly plain: PlainCellReader;
  private readonly sourceIds = new Map<string, number>();

  // The cell being read. Fields, since an object for each of ten million cells would show.
  private kind: Kind = Kind.Blank;
  private number = 0;

  constructor(
    private readonly sheet: Sheet,
    partName: string,
    private readonly tables: CellTables,
  ) {
    this.formulas = new FormulaReader(sheet.pools.formulas, partName);
    this.plain = new PlainCellReader(sheet, tables, this.formulas.filled);
  }

  /** From a row's start tag, reads to its end. Returns the number of cells. */
  readRow(scanner: XmlScanner, row: number): number {
    if (scanner.selfClosing) return 0;
    const depth = scanner.depth;
    const { plain } = this;
    plain.column = -1;
    for (let count = 0; ; count++) {
      count += plain.read(scanner, row);
      if (ROW_END.isAt(scanner.view, scanner.end)) scanner.closeTo(scanner.end + ROW_END.length);
      if (scanner.depth < depth || !scanner.nextChild(depth)) return count;
      if (scanner.name === C) plain.column = this.readCell(scanner, row, plain.column + 1);
      else scanner.skipElement();
    }
  }

  private readCell(scanner: XmlScanner, row: number, nextColumn: number): number {
    let column = nextColumn;
    let format = 0;
    let type = N;
    let dynamic = false;
    let richError: CellError | undefined;
    let attributes = "";
    let children = "";
    let formula: StoredFormula | undefined;
    for (let i = 0; i < scanner.attributeCount; i++) {
      const name = scanner.attributeName(i);
      if (name === R) column = columnOfAddress(scanner.bytes, scanner.valueStart(i), column);
      else if (name === S) format = scanner.attributeNumber(i) >>> 0;
      else if (name === T) type = scanner.attributeCode(i);
      else if (name === CM && this.tables.dynamicMarks.includes(scanner.attributeNumber(i))) dynamic = true;
      else {
        if (name === VM) richError = this.tables.errorMarks.get(scanner.attributeNumber(i));
        if (name !== VM || !richError) attributes += scanner.attributeMarkup(i);
      }
    }
    if (column >= MAX_COLUMNS) {
      throw new QuireError(`"${this.sheet.name}" has a cell past the limit of ${MAX_COLUMNS} columns.`, "limit");
    }
    this.kind = Kind.Blank;
    this.number = 0;
    if (!scanner.selfClosing) {
      const depth = scanner.depth;
      while (scanner.nextChild(depth)) {
        if (scanner.name === V) this.readValue(scanner, type);
        else if (scanner.name === F) formula = this.formulas.read(scanner, row, column, dynamic);
        else if (scanner.name === IS) this.setValue(Kind.String, this.tables.strings.readInline(scanner));
        else children += scanner.readMarkup();
      }
    }
    if (richError) this.setValue(Kind.Error, errorIndex(richError));
    let source = 0;
    if (attributes !== "" || children !== "") source = this.sourceId(attributes, children, formula);
    else if (formula?.attributes !== undefined) {
      formula.source ||= this.sourceId("", "", formula);
      source = formula.source;
    }
    if (format >= this.tables.formatCount) format = 0;
    this.sheet.cells.put(row, column, this.kind, this.number, format, formula?.id ?? 0, source);
    return column;
  }

  private readValue(scanner: XmlScanner, type: number): void {
    if (type === N) {
      const number = scanner.readNumber();
      if (Number.isFinite(number)) this.setValue(Kind.Number, number);
    } else if (type === S) {
      const index = scanner.readNumber();
      if (index === index >>> 0 && index < this.tables.strings.sharedCount) this.setValue(Kind.String, index);
      else this.tables.strings.lacksOne = true;
    } else if (type === STR || type === INLINE_STR) this.setText(decodeEscapes(scanner.readText()));
    else this.setSpelledValue(scanner.readText().trim(), type);
  }

  private setSpelledValue(text: string, type: number): void {
    if (text === "") return;
    if (type === B) this.setValue(Kind.Boolean, text === "1" || text === "true" ? 1 : 0);
    else if (type === E) this.setValue(Kind.Error, errorIndex(CellError.of(text)));
    else {
      const number = type === D ? serialOfIsoDate(text, this.tables.dateSystem) : Number(text);
      if (Number.isFinite(number)) this.setValue(Kind.Number, number);
      else this.setText(text);
    }
  }

  private setText(text: string): void {
    this.setValue(Kind.String, this.sheet.pools.strings.intern(text));
  }

  private setValue(kind: Kind, number: number): void {
    this.kind = kind;
    this.number = number;
  }

  private sourceId(attributes: string, children: string, formula: StoredFormula | undefined): number {
    const { attributes: formulaAttributes, shared } = formula ?? {};
    const textless = formulaAttributes !== undefined && formula?.id === 0;
    const group = shared ? cellKey(shared.master.row, shared.master.column) : textless;
    const key = `${group}<${formulaAttributes}<${attributes}${children}`;
    let id = this.sourceIds.get(key);
    if (id === undefined) {
      const source: CellSource = { attributes, formulaAttributes, shared, textless, children };
      id = this.sheet.pools.cellSources.push(source) - 1;
      this.sourceIds.set(key, id);
    }
    return id;
  }
}

function columnOfAddress(bytes: Uint8Array, start: number, fallback: number): number {
  let column = 0;
  for (let at = start; bytes[at] >= 0x41 && column <= MAX_COLUMNS; at++) column = column * 26 + (bytes[at] & 31);
  return column === 0 ? fallback : column - 1;
}
