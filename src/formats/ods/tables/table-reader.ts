import { Kind } from "../../../model/block";
import { ELEMENT_BYTES, ROW_BYTES } from "../../../model/memory-allowance";
import { RowMask } from "../../../model/row-mask";
import type { Sheet } from "../../../model/sheet";
import type { Workbook } from "../../../model/workbook";
import { type Area, LAST_COLUMN, LAST_ROW, MAX_COLUMNS } from "../../../protocol/address";
import { QuireError } from "../../../protocol/errors";
import { FilledFormulas } from "../../filled-formulas";
import {
  decodeSpan,
  nameCode,
  parseElement,
  SpanMemo,
  unescapeAttribute,
  type XmlElement,
  type XmlScanner,
} from "../../xml";
import { textOfFormula } from "../control-characters";
import type { OverlayKind } from "../feature";
import { FormulaReader } from "../formula/formula-reader";
import { BOOLEAN_FORMAT } from "../number-styles/read-number-style";
import type { StyleReader } from "../styles/style-reader";
import { CellFields, Field } from "./cell-fields";
import { CellValues } from "./cell-values";
import { EmptyCells } from "./empty-cells";
import { type LineRun, readColumns, readLines, repeatCount, wrapperOf } from "./read-lines";
import type { TableRecord } from "./table-record";

/** The most cells with content that repeat counts may add to a workbook. One with a formula or link counts 100. */
const MAX_REPEATED_CELLS = 20_000_000;
const COSTLY_CELL = 100;

const STYLE_NAME = nameCode("style-name");
const VISIBILITY = nameCode("visibility");
const ROWS_REPEATED = nameCode("number-rows-repeated");
const DEFAULT_CELL_STYLE = nameCode("default-cell-style-name");

/** What the tables of one document share while they are read. */
export class TableTools {
  readonly cell = new CellFields();
  readonly values: CellValues;
  readonly formulas: FormulaReader;
  readonly styleNames = new SpanMemo(attributeText);
  readonly formatIds = new SpanMemo((name) => this.styles.formatId(attributeText(name)));
  repeatedCells = 0;

  constructor(
    workbook: Workbook,
    readonly styles: StyleReader,
  ) {
    this.values = new CellValues(workbook, styles);
    this.formulas = new FormulaReader(workbook);
  }
}

function attributeText(bytes: Uint8Array): string {
  return unescapeAttribute(decodeSpan(bytes, 0, bytes.length));
}

/** LibreOffice stores the booleans of an xlsx file as these formulas, with a number as their result. */
function isBoolean(formula: string): boolean {
  return formula === "of:=TRUE()" || formula === "of:=FALSE()";
}

type GrowingArea = { -readonly [Edge in keyof Area]: number };

/** Reads the rows of one table into its sheet. */
export class TableReader {
  private readonly rowRuns: (LineRun & { end: number })[] = [];
  private readonly emptyCells = new EmptyCells();
  private readonly openWrappers: { element: XmlElement; start: number; place: number }[] = [];
  private readonly validationsAbove = new Map<string, GrowingArea>();
  /** The format id that each column gives to cells without a style, and the last column that gives the same. */
  private readonly columnFormats: number[] = [];
  private readonly columnRunEnds: number[] = [];
  private readonly filled = new FilledFormulas<{ id: number; isBoolean: boolean }>((one, other) => one.id === other.id);

  // What a row adds is held back until it is whole: reading starts over if the bytes run out.
  private readonly stretches: number[] = [];
  private readonly overlays: { kind: OverlayKind; area: GrowingArea; value: string }[] = [];
  private repeatedCells = 0;

  /** All that precedes the rows in `element` must be there. */
  constructor(
    private readonly sheet: Sheet,
    element: XmlElement,
    private readonly record: TableRecord,
    private readonly tools: TableTools,
  ) {
    const { runs, wrappers } = readColumns(element);
    const columns = readLines("columns", sheet.columns, runs, wrappers, tools.styles);
    sheet.defaultColumnWidth = columns.size;
    record.defaultColumnStyle = columns.style;
    record.columns = columns.print;
    const formats = runs.map((run) => tools.styles.formatId(run.cellStyle ?? ""));
    const count = Math.min(MAX_COLUMNS, (runs.findLast((_, i) => formats[i] !== 0)?.end ?? -1) + 1);
    runs.forEach((run, i) => {
      for (let column = run.start; column <= run.end && column < count; column++) {
        this.columnFormats.push(formats[i]);
        this.columnRunEnds.push(run.end);
      }
    });
  }

  openWrapper(startTag: string): void {
    const element = parseElement(startTag.replace(/>$/, "/>"));
    this.openWrappers.push({ element, start: this.record.rowIndex.rowCount, place: this.record.rowWrappers.length });
  }

  closeWrapper(): void {
    const open = this.openWrappers.pop();
    const { rowWrappers, rowIndex } = this.record;
    if (open) rowWrappers.splice(open.place, 0, wrapperOf(open.element, open.start, rowIndex.rowCount - 1));
  }

  /** Reads a `table:table-row` from its start tag. `start` is where its span in the stream begins. */
  readRow(scanner: XmlScanner, start: number): void {
    const top = this.record.rowIndex.rowCount;
    let count = 1;
    let style: string | undefined;
    let visibility: string | undefined;
    let rowFormat = -1;
    for (let i = 0; i < scanner.attributeCount; i++) {
      const name = scanner.attributeName(i);
      if (name === STYLE_NAME)
        style = this.tools.styleNames.get(scanner.view, scanner.valueStart(i), scanner.valueEnd(i));
      else if (name === ROWS_REPEATED) count = repeatCount(scanner.attributeNumber(i));
      else if (name === VISIBILITY) visibility = scanner.attributeText(i);
      else if (name === DEFAULT_CELL_STYLE) rowFormat = this.tools.styles.formatId(scanner.attributeText(i));
    }
    const bottom = top + count - 1;
    this.stretches.length = 0;
    if (this.overlays.length > 0) this.overlays.length = 0;
    this.repeatedCells = this.tools.repeatedCells;
    const { cell } = this.tools;
    let left = 0;
    for (const depth = scanner.selfClosing ? 0 : scanner.depth; depth > 0 && cell.next(scanner, depth, left); ) {
      const right = cell.has(Field.Repeat) ? left + repeatCount(cell.number(Field.Repeat)) - 1 : left;
      const format = cell.has(Field.Style) ? cell.lookUp(Field.Style, this.tools.formatIds) : rowFormat;
      const isDone = top === bottom && left === right && this.readPlainCell(top, left, format);
      if (!isDone) this.readCell(top, left, bottom, right, format);
      left = Math.min(right + 1, MAX_COLUMNS);
    }
    // Cells that the row leaves out have the default style, whatever their columns say.
    if (left <= LAST_COLUMN && this.stretches.length > 0 && (left === 256 || left === 1024)) left = MAX_COLUMNS;
    this.addEmpty(left, LAST_COLUMN, 0);

    this.tools.repeatedCells = this.repeatedCells;
    this.sheet.pools.memory.spend(ROW_BYTES);
    this.record.rowIndex.add(count, start, scanner.offset + scanner.end);
    if (top > LAST_ROW) return;
    const last = this.rowRuns.at(-1);
    if (visibility === "visible") visibility = undefined;
    if (last && last.style === style && last.visibility === visibility) last.end = bottom;
    else this.rowRuns.push({ start: top, end: bottom, style, visibility });
    this.emptyCells.add(top, Math.min(bottom, LAST_ROW), this.stretches);
    if (this.overlays.length > 0) this.commitOverlays();
  }

  finish(): void {
    const { sheet, record } = this;
    const rows = readLines("rows", sheet.rows, this.rowRuns, record.rowWrappers, this.tools.styles);
    sheet.defaultRowHeight = rows.size;
    record.defaultRowStyle = rows.style;
    record.rows = rows.print;
    for (const { start, end, style } of this.rowRuns) record.rowStyles.set(start, Math.min(end, LAST_ROW), { style });
    this.emptyCells.applyTo(sheet);
    const filtered = this.rowRuns.filter((run) => run.visibility === "filter");
    if (filtered.length === 0) return;
    const flags = new Uint8Array(Math.min(filtered[filtered.length - 1].end, LAST_ROW) + 1);
    for (const { start, end } of filtered) flags.fill(1, start, end + 1);
    sheet.filteredRows = new RowMask(flags);
  }

  /** The short way, for a value and a formula that was met above. False for a cell that has more, or less. */
  private readPlainCell(row: number, column: number, format: number): boolean {
    const { cell, values } = this.tools;
    if (cell.extras || cell.has(Field.Validation) || cell.type === 0 || row > LAST_ROW || column > LAST_COLUMN)
      return false;
    const hasFormula = cell.has(Field.Formula);
    const formula = hasFormula ? this.filled.find(cell.view, cell.start(Field.Formula), row, column) : undefined;
    if (hasFormula && !formula) return false;
    values.read(cell, format >= 0 ? format : this.columnFormat(column));
    if (values.kind === Kind.Blank) return false;
    if (formula?.isBoolean && values.kind === Kind.Number) values.imply(BOOLEAN_FORMAT);
    this.sheet.cells.put(row, column, values.kind, values.number, values.format, formula?.id ?? 0);
    return true;
  }

  private columnFormat(column: number): number {
    return column < this.columnFormats.length ? this.columnFormats[column] : 0;
  }

  /** `format` is -1 for a cell that takes its column's. */
  private readCell(top: number, left: number, bottom: number, right: number, format: number): void {
    const { cell, values } = this.tools;
    values.read(cell, format >= 0 ? format : this.columnFormat(left));
    const written = cell.text(Field.Formula);
    // An error that was typed in is stored as a formula without an equals sign.
    const isTypedError = values.kind === Kind.Error && written.startsWith("of:#");
    const spelled = textOfFormula(written);
    const formula = isTypedError || spelled !== undefined ? "" : written;
    if (spelled !== undefined) values.setText(spelled);
    const isEmpty = values.kind === Kind.Blank && !formula;
    if (!isEmpty && (bottom > LAST_ROW || right > LAST_COLUMN)) {
      const limit = "the limit of 1,048,576 rows by 16,384 columns";
      throw new QuireError(`Sheet "${this.sheet.name}" has content beyond ${limit}.`, "limit");
    }
    if (top > LAST_ROW || left > LAST_COLUMN) return;
    if (cell.extras || values.link !== undefined || cell.has(Field.Validation))
      this.readOverlays({ top, left, bottom: Math.min(bottom, LAST_ROW), right: Math.min(right, LAST_COLUMN) });
    if (isEmpty) {
      this.addEmpty(left, Math.min(right, LAST_COLUMN), format);
      return;
    }
    if (top < bottom || left < right) this.countRepeats((bottom - top + 1) * (right - left + 1), formula !== "");
    for (let column = left; column <= right; column++) {
      if (column > left && format < 0) values.read(cell, this.columnFormat(column));
      if (spelled !== undefined) values.setText(spelled);
      if (values.kind === Kind.Number && isBoolean(formula)) values.imply(BOOLEAN_FORMAT);
      for (let row = top; row <= bottom; row++) {
        const id = formula ? this.formulaId(formula, row, column) : 0;
        this.sheet.cells.put(row, column, values.kind, values.number, values.format, id);
      }
    }
  }

  private formulaId(formula: string, row: number, column: number): number {
    const { cell, formulas } = this.tools;
    const kind = cell.extras?.spans[2] || cell.extras?.spans[3] ? "array" : "plain";
    const id = formulas.id(formula, this.sheet, row, column, kind);
    if (kind === "plain" && !formula.startsWith("of:#")) {
      const quoted = decodeSpan(cell.bytes, cell.start(Field.Formula), cell.end(Field.Formula) + 1);
      this.filled.learn(quoted, row, column, { id, isBoolean: isBoolean(formula) });
    }
    return id;
  }

  private countRepeats(cells: number, isCostly: boolean): void {
    this.repeatedCells += (cells - 1) * (isCostly ? COSTLY_CELL : 1);
    if (this.repeatedCells > MAX_REPEATED_CELLS)
      throw new QuireError("The file's repeat counts expand to more than the limit of 20 million cells.", "limit");
  }

  private addEmpty(left: number, right: number, format: number): void {
    const { stretches } = this;
    for (let start = left; start <= right; ) {
      const end = format >= 0 ? right : Math.min(right, this.columnRunEnds[start] ?? right);
      const value = format >= 0 ? format : this.columnFormat(start);
      const { length } = stretches;
      if (length > 0 && stretches[length - 2] === start - 1 && stretches[length - 1] === value)
        stretches[length - 2] = end;
      else stretches.push(start, end, value);
      start = end + 1;
    }
  }

  private readOverlays(area: GrowingArea): void {
    const { cell, values } = this.tools;
    const { top, left } = area;
    if (cell.has(Field.Validation)) {
      const value = cell.text(Field.Validation);
      const last = this.overlays.findLast((overlay) => overlay.kind === "validation");
      if (last?.value === value && last.area.right === left - 1) last.area.right = area.right;
      else this.overlays.push({ kind: "validation", area: { ...area }, value });
    }
    if (values.link !== undefined) this.overlays.push({ kind: "link", area, value: values.link });
    if (!cell.extras) return;
    const { spans, note, drawings } = cell.extras;
    const first = { top, left, bottom: top, right: left };
    if (note) this.overlays.push({ kind: "note", area: first, value: note });
    for (const value of drawings) this.overlays.push({ kind: "drawing", area: first, value });
    const [rows, columns, matrixRows, matrixColumns] = spans.map(repeatCount);
    const sized = (row: number, column: number, height: number, width: number): Area => ({
      top: row,
      left: column,
      bottom: Math.min(row + height - 1, LAST_ROW),
      right: Math.min(column + width - 1, LAST_COLUMN),
    });
    if (matrixRows * matrixColumns > 1 && cell.has(Field.Formula))
      this.overlays.push({ kind: "matrix", area: sized(top, left, matrixRows, matrixColumns), value: "" });
    if (rows * columns === 1) return;
    this.countRepeats((area.bottom - top + 1) * (area.right - left + 1), true);
    for (let row = top; row <= area.bottom; row += rows)
      for (let column = left; column <= area.right; column += columns)
        this.overlays.push({ kind: "merge", area: sized(row, column, rows, columns), value: "" });
  }

  private commitOverlays(): void {
    for (const { kind, area, value } of this.overlays) {
      if (kind === "validation") {
        const key = `${area.left} ${area.right} ${value}`;
        const above = this.validationsAbove.get(key);
        if (above?.bottom === area.top - 1) {
          above.bottom = area.bottom;
          continue;
        }
        this.validationsAbove.set(key, area);
      }
      this.sheet.pools.memory.spend(ELEMENT_BYTES + value.length);
      this.record.overlays[kind].push({ area, value });
    }
  }
}
