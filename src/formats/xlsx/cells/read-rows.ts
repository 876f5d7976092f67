import { ELEMENT_BYTES, ROW_BYTES } from "../../../model/memory-allowance";
import type { RowProperties, Sheet } from "../../../model/sheet";
import { MAX_ROWS } from "../../../protocol/address";
import { QuireError } from "../../../protocol/errors";
import { CLOSE, MAX_MARKUP_BYTES, nameCode, OPEN, scanXml, tooMuchMarkup, type XmlScanner } from "../../xml";
import type { Part } from "../package/part";
import type { StoredRows } from "../source";
import { CellReader, type CellTables } from "./cell-reader";
import { RowPropertyReader } from "./row-properties";

const ROW = nameCode("row");
const SHEET_DATA = nameCode("sheetData");

/** Streams a worksheet's part: its rows go into the sheet, and all else is kept as text. */
export class RowsReader {
  private shell = "";
  private rootName = "";
  private hasHead = false;
  private inRows = false;
  private regular = true;
  private readonly indexes: number[] = [];
  private readonly starts: number[] = [];
  private readonly cells: CellReader;
  private readonly properties: RowPropertyReader;
  /** The stretch of equal rows that is not in the sheet yet. */
  private run?: { start: number; end: number; value: RowProperties };

  /** `onHead` gets a whole document with what precedes the rows, before the first of them is read. */
  constructor(
    private readonly sheet: Sheet,
    private readonly part: Part,
    private readonly tables: CellTables,
    private readonly onHead: (xml: string) => void,
  ) {
    this.cells = new CellReader(sheet, part.name, tables);
    this.properties = new RowPropertyReader(tables.formatCount);
  }

  /** Yields the number of bytes read so far. */
  async *read(chunks = this.part.chunks()): AsyncGenerator<number> {
    const step = (scanner: XmlScanner): void => (this.inRows ? this.stepInRows(scanner) : this.stepOutside(scanner));
    for await (const done of scanXml(chunks, this.part.name, step)) {
      this.endRun();
      yield done;
    }
    this.sheet.arrayAreas = [...this.cells.formulas.arrayAreas.values()];
  }

  result(): StoredRows {
    const { shell, indexes, starts, regular } = this;
    const freeSharedIndex = [...this.cells.formulas.sharedFormulas.keys()].reduce(
      (free, used) => Math.max(free, used + 1),
      0,
    );
    return { shell, indexes, starts, regular, freeSharedIndex };
  }

  private stepOutside(scanner: XmlScanner): void {
    if (scanner.token !== OPEN) this.keep(scanner.markup());
    else if (this.rootName === "") {
      this.rootName = qualifiedName(scanner);
      this.keep(scanner.markup());
    } else if (scanner.name !== SHEET_DATA) this.keep(scanner.readMarkup());
    else {
      this.keep(`<${qualifiedName(scanner)}/>`);
      this.inRows = !scanner.selfClosing;
      if (!this.hasHead) this.onHead(`${this.shell}</${this.rootName}>`);
      this.hasHead = true;
    }
  }

  private keep(markup: string): void {
    this.sheet.pools.memory.spend(ELEMENT_BYTES + markup.length);
    if (this.shell.length + markup.length > MAX_MARKUP_BYTES) throw tooMuchMarkup(this.part.name);
    this.shell += markup;
  }

  private stepInRows(scanner: XmlScanner): void {
    if (scanner.token === OPEN && scanner.name === ROW) this.readRows(scanner);
    else if (scanner.token === CLOSE && scanner.name === SHEET_DATA) {
      this.starts.push(scanner.offset + scanner.start);
      this.inRows = false;
    }
  }

  /** Reads a row from its start tag, and then all that start as it does. */
  private readRows(scanner: XmlScanner): void {
    let number = this.properties.read(scanner);
    do {
      this.readRow(scanner, number);
      scanner.settle();
      number = this.properties.openRepeated(scanner);
    } while (number > 0);
  }

  private readRow(scanner: XmlScanner, number: number): void {
    const start = scanner.offset + scanner.start;
    const previous = this.indexes.length > 0 ? this.indexes[this.indexes.length - 1] : -1;
    const row = number > 0 ? number - 1 : previous + 1;
    if (row >= MAX_ROWS) throw new QuireError(`"${this.sheet.name}" goes past the limit of ${MAX_ROWS} rows.`, "limit");
    const value = this.properties.properties;
    this.tables.cells.spend(this.cells.readRow(scanner, row));
    if (number === 0 || row <= previous) this.regular = false;
    this.sheet.pools.memory.spend(ROW_BYTES);
    this.indexes.push(row);
    this.starts.push(start);
    if (this.run?.value === value && this.run.end === row - 1) this.run.end = row;
    else {
      this.endRun();
      this.run = { start: row, end: row, value };
    }
  }

  private endRun(): void {
    if (this.run) this.sheet.rows.set(this.run.start, this.run.end, this.run.value);
    this.run = undefined;
  }
}

function qualifiedName(scanner: XmlScanner): string {
  return scanner
    .markup()
    .slice(1)
    .split(/[\s/>]/, 1)[0];
}
