import { Kind } from "../../../model/block";
import type { Sheet } from "../../../model/sheet";
import type { Position } from "../../../protocol/address";
import { containsCell, heightOf, widthOf } from "../../../protocol/area";
import { CellError, type CellValue } from "../../../protocol/values";
import { formatAttributes, parseElement, type XmlElement } from "../../xml";
import { formulaOfText } from "../control-characters";
import type { OverlayKind } from "../feature";
import { writeParagraphs } from "../paragraphs";
import type { Mark } from "./overlay-sweep";
import type { TablePlan, TableTools } from "./table-plan";
import { VALUE_ATTRIBUTE, ValueWriter } from "./write-value";

/** A cell of the file, without its repeat count, and where it was. */
export interface OriginalCell extends Position {
  readonly markup: string;
}

const NO_MARKS: readonly Mark[] = [];

function isDrawing(element: XmlElement): boolean {
  return element.prefix === "draw:" || element.prefix === "dr3d:";
}

function isText(element: XmlElement): boolean {
  return element.name === "p" || element.name === "h";
}

/** The errors that OpenFormula has. Like Excel in xlsx, we store #VALUE! for a newer one; the cell's text names it. */
const STANDARD_ERROR = /^#(?:NULL!|DIV\/0!|REF!|NAME\?|NUM!|N\/A)$/;

/** Some values can be stored only as formulas. */
function formulaOfConstant(value: CellValue): string | undefined {
  if (typeof value === "string") return formulaOfText(value);
  if (!(value instanceof CellError && value.error.startsWith("#"))) return undefined;
  return `of:${STANDARD_ERROR.test(value.error) ? value.error : "#VALUE!"}`;
}

/** Writes single cells: the file's own markup, with what has changed about the cell put right. */
export class CellWriter {
  private readonly sheet: Sheet;
  private readonly before: Sheet | undefined;
  private readonly values: ValueWriter;

  constructor(
    private readonly plan: TablePlan,
    private readonly tools: TableTools,
  ) {
    this.sheet = plan.target.sheet;
    this.before = plan.target.before;
    this.values = new ValueWriter(tools.workbook);
  }

  /** `inherited` is the style that the cell has if it names none. `rowMarks` are those that cross its row. */
  markup(
    row: number,
    column: number,
    original: OriginalCell | undefined,
    inherited: string,
    rowMarks: readonly Mark[],
  ): string {
    const { sheet, before } = this;
    const marks = rowMarks.length > 0 ? rowMarks.filter(({ area }) => containsCell(area, row, column)) : NO_MARKS;
    const cell = sheet.cells.read(row, column);
    const format = cell?.format ?? sheet.inheritedFormatId(row, column);
    const formulaId = cell?.formula ?? 0;
    const old = original && before?.cells.read(original.row, original.column);
    const oldFormat = original && (old?.format ?? before?.inheritedFormatId(original.row, original.column));
    const hasMoved = original?.row !== row || original.column !== column;
    const sameFormula = original !== undefined && formulaId === (old?.formula ?? 0) && (formulaId === 0 || !hasMoved);
    const sameValue =
      original !== undefined &&
      (cell?.kind ?? Kind.Blank) === (old?.kind ?? Kind.Blank) &&
      (cell?.number ?? 0) === (old?.number ?? 0);
    if (sameFormula && sameValue && format === oldFormat && !marks.some((mark) => mark.isChange))
      return original.markup;

    const element = original && parseElement(original.markup);
    const attributes: Record<string, string | number | undefined> = element?.attributes() ?? {};
    const changed = (kind: OverlayKind): boolean =>
      marks.some((mark) => mark.kind === kind && (mark.isChange || !element));
    const wanted = (kind: OverlayKind): Mark[] => marks.filter((mark) => mark.kind === kind && !mark.isGone);
    const startsHere = ({ area }: Mark): boolean => area.top === row && area.left === column;
    const value = sheet.value(row, column);

    if (format !== oldFormat) {
      const style = this.tools.styles.cellStyle(format);
      attributes["table:style-name"] = style === inherited ? undefined : style;
    }
    if (changed("validation")) attributes["table:content-validation-name"] = wanted("validation").at(-1)?.value;
    let name = element?.qualifiedName ?? "table:table-cell";
    if (changed("merge")) {
      const [merge] = wanted("merge");
      const first = merge && startsHere(merge) ? merge.area : undefined;
      name = merge && !first ? "table:covered-table-cell" : "table:table-cell";
      attributes["table:number-columns-spanned"] = first && widthOf(first);
      attributes["table:number-rows-spanned"] = first && heightOf(first);
    }
    if (!sameFormula || changed("matrix") || (!sameValue && formulaId === 0)) {
      const formula = sheet.formula(row, column);
      const text = element?.attribute("table:formula");
      const source =
        text && old?.formula && before
          ? { text, id: old.formula, map: this.plan.references, sheetName: before.name }
          : undefined;
      const isConstant = !formula && wanted("matrix").length === 0 && !sheet.richText(row, column);
      const constant = isConstant ? formulaOfConstant(value) : undefined;
      attributes["table:formula"] = formula
        ? this.tools.formulas.attribute(formula, sheet, row, column, source)
        : constant;
      const isMatrix = formula !== undefined && formula.kind !== "plain" && name === "table:table-cell";
      const area = wanted("matrix").find(startsHere)?.area;
      attributes["table:number-matrix-columns-spanned"] = isMatrix ? (area ? widthOf(area) : 1) : undefined;
      attributes["table:number-matrix-rows-spanned"] = isMatrix ? (area ? heightOf(area) : 1) : undefined;
    }

    const { workbook, styles } = this.tools;
    const showsAlike =
      typeof value !== "number" || workbook.style(format).numberFormat === workbook.style(oldFormat ?? 0).numberFormat;
    const keepsValue = sameValue && showsAlike && (formulaId === 0) === !old?.formula;
    let valueAttributes = "";
    if (!keepsValue) {
      const currency = showsAlike ? element?.attribute("office:currency") : undefined;
      for (const key in element ? attributes : {}) if (VALUE_ATTRIBUTE.test(key)) attributes[key] = undefined;
      valueAttributes = this.values.attributes(value, format, formulaId !== 0, currency);
      if (valueAttributes && element?.attribute("calcext:value-type") && !(value instanceof CellError))
        valueAttributes += ` calcext:value-type="${valueAttributes.split('"')[1]}"`;
    }
    let paragraphs: string | undefined;
    if (!keepsValue || changed("link")) {
      const text = {
        text: this.values.text(value, format),
        runs: sheet.richText(row, column),
        link: wanted("link").at(-1)?.value,
      };
      paragraphs = value === null ? "" : writeParagraphs(text, styles.textStyle);
    }
    const markupOf = (kind: OverlayKind): string | undefined =>
      changed(kind)
        ? wanted(kind)
            .map((mark) => mark.value)
            .join("")
        : undefined;
    const inner = children(element, markupOf("note"), markupOf("drawing"), paragraphs);
    const open = `<${name}${formatAttributes(attributes)}${valueAttributes}`;
    return inner ? `${open}>${inner}</${name}>` : `${open}/>`;
  }
}

/** A cell's children in the schema's order, with those kinds replaced for which there is new markup. */
function children(cell: XmlElement | undefined, note?: string, drawings?: string, paragraphs?: string): string {
  if (!cell) return (note ?? "") + (drawings ?? "") + (paragraphs ?? "");
  if (note === undefined && drawings === undefined && paragraphs === undefined) return cell.innerMarkup();
  const rest = new Set(cell.elements());
  const take = (test: (child: XmlElement) => boolean, replacement?: string): string => {
    const taken = [...rest].filter(test);
    for (const child of taken) rest.delete(child);
    return replacement ?? taken.join("");
  };
  return [
    take((child) => child.name === "cell-range-source"),
    take((child) => child.name === "annotation", note),
    take((child) => child.name === "detective"),
    take(isDrawing, drawings),
    take(isText, paragraphs),
    take(() => true),
  ].join("");
}
