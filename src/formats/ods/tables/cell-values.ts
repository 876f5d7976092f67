import { Kind } from "../../../model/block";
import { dayNumber, epochOf } from "../../../model/dates";
import { errorIndex } from "../../../model/stored-cell";
import type { Workbook } from "../../../model/workbook";
import { CellError, errors } from "../../../protocol/values";
import { nameCode, parseElement, parseSpan, Utf8Text } from "../../xml";
import { parseDate, parseDuration } from "../moments";
import { readParagraphs } from "../paragraphs";
import type { StyleReader } from "../styles/style-reader";
import { type CellFields, ERROR_TYPE, Field } from "./cell-fields";

const FLOAT = nameCode("float");
const PERCENTAGE = nameCode("percentage");
const CURRENCY = nameCode("currency");
const DATE = nameCode("date");
const TIME = nameCode("time");
const BOOLEAN = nameCode("boolean");

/** As Excel or LibreOffice shows an error, in any language. */
const ERROR_CODE = /^(?:#[A-Z][A-Z0-9/_]{1,14}[!?]?|\p{L}{1,20}: ?\d{3})$/u;
const DASH = 0x2d;
const HASH = 0x23;
const LETTER_E = 0x45;

/** Turns the fields of a cell into what the model stores, without an object per cell. */
export class CellValues {
  kind: Kind = Kind.Blank;
  number = 0;
  format = 0;
  link: string | undefined;
  private readonly epoch: number;
  private readonly text = new Utf8Text();
  private readonly impliedFormats = new Map<string, number[]>();

  constructor(
    private readonly workbook: Workbook,
    private readonly styles: StyleReader,
  ) {
    this.epoch = epochOf(workbook.settings);
  }

  /** Sets the fields above from a cell whose style is `format`. */
  read(cell: CellFields, format: number): void {
    const { type } = cell;
    this.format = format;
    this.link = undefined;
    let number = Number.NaN;
    if (type === FLOAT || type === CURRENCY) number = cell.number(Field.Value);
    else if (type === PERCENTAGE) {
      number = cell.number(Field.Value);
      this.imply("0.00%");
    } else if (type === DATE) {
      number = this.readDate(cell);
      this.imply(Number.isInteger(number) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss");
    } else if (type === TIME) {
      number = parseDuration(cell.text(Field.Time));
      this.imply(number < 1 ? "hh:mm:ss" : "[hh]:mm:ss");
    } else if (type === BOOLEAN) {
      // LibreOffice puts any number here that is formatted as a boolean.
      const text = cell.text(Field.Boolean);
      number = /true/i.test(text) ? 1 : Number(text) || 0;
    }
    if (number === 0 && cell.has(Field.Formula) && this.readUnmarkedError(cell)) return;
    if (!Number.isFinite(number)) {
      this.format = format;
      this.readText(cell);
      return;
    }
    this.kind = type === BOOLEAN && (number === 0 || number === 1) ? Kind.Boolean : Kind.Number;
    this.number = number;
    if (cell.extras?.paragraphs.some((markup) => markup.includes("<text:a ")))
      this.link = readParagraphs(cell.extras.paragraphs.map(parseElement)).link;
  }

  setText(text: string): void {
    this.kind = Kind.String;
    this.number = this.workbook.pools.strings.intern(text);
  }

  /** A value's type decides how it shows when its style has no number format. */
  imply(numberFormat: string): void {
    let ids = this.impliedFormats.get(numberFormat);
    if (!ids) {
      ids = [];
      this.impliedFormats.set(numberFormat, ids);
    }
    if (ids[this.format] === undefined) {
      const isGeneral = (this.workbook.style(this.format).numberFormat ?? "General") === "General";
      ids[this.format] = isGeneral
        ? this.workbook.pools.formats.withDirect(this.format, { numberFormat })
        : this.format;
    }
    this.format = ids[this.format];
  }

  /** Excel and OpenOffice store a formula's error as the number 0, and only its text tells. */
  private readUnmarkedError(cell: CellFields): boolean {
    const first = cell.has(Field.Text) ? cell.bytes[cell.start(Field.Text)] : 0;
    const text = first === HASH || first === LETTER_E ? cell.text(Field.Text) : "";
    if (!ERROR_CODE.test(text)) return false;
    this.kind = Kind.Error;
    this.number = errorIndex(CellError.of(text));
    return true;
  }

  private readDate(cell: CellFields): number {
    const { bytes } = cell;
    const at = cell.start(Field.Date);
    if (!cell.has(Field.Date) || cell.end(Field.Date) !== at + 10 || bytes[at + 4] !== DASH || bytes[at + 7] !== DASH)
      return parseDate(cell.text(Field.Date), this.epoch);
    const year = parseSpan(bytes, at, at + 4);
    return dayNumber(year, parseSpan(bytes, at + 5, at + 7), parseSpan(bytes, at + 8, at + 10)) - this.epoch;
  }

  private readText(cell: CellFields): void {
    const { strings } = this.workbook.pools;
    const hasValue = cell.has(Field.String) && cell.end(Field.String) > cell.start(Field.String);
    const field = hasValue && cell.type !== ERROR_TYPE ? Field.String : Field.Text;
    const paragraphs = cell.extras?.paragraphs;
    this.kind = Kind.String;
    if (!paragraphs?.length && cell.type !== ERROR_TYPE && cell.has(field) && cell.end(field) > cell.start(field)) {
      this.number = this.stringId(cell, field);
      return;
    }
    const shown = paragraphs?.length ? readParagraphs(paragraphs.map(parseElement), this.styles.fontOf) : undefined;
    const text = field === Field.String || !shown ? cell.text(field) : shown.text;
    this.link = shown?.link;
    if (cell.type === ERROR_TYPE && !text) {
      // The file doesn't say which error it is, so the formula has no result until it is calculated.
      this.kind = Kind.Blank;
      this.number = 0;
    } else if (cell.type === ERROR_TYPE) {
      this.kind = Kind.Error;
      this.number = errorIndex(ERROR_CODE.test(text) ? CellError.of(text) : errors.value);
    } else if (shown?.runs && shown.text === text) this.number = strings.append(text, shown.runs);
    else if (text || (cell.has(Field.Formula) && (shown || cell.has(Field.String) || cell.has(Field.Text))))
      this.number = strings.intern(text);
    else {
      this.kind = Kind.Blank;
      this.number = 0;
    }
  }

  /** ODS spells a repeated text out in every cell, so most are found by their bytes. */
  private stringId(cell: CellFields, field: Field): number {
    const { strings } = this.workbook.pools;
    const { text } = this;
    if (field !== Field.Text || text.read(cell.view, cell.start(field)) < 0) return strings.intern(cell.text(field));
    return strings.shareUtf8(text.source, text.start, text.end);
  }
}
