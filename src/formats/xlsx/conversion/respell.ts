// Spells the formulas of an ODS file so that they give the same results from xlsx.
import { tryParseFormula } from "../../../formula/syntax/parse";
import { rewrite } from "../../../formula/syntax/rewrite";
import { type CallNode, type Node, OPEN_FORMULA_PREFIX } from "../../../formula/syntax/tree";
import type { Sheet } from "../../../model/sheet";
import type { CalculationSettings, Workbook } from "../../../model/workbook";
import { formatReference, type Position } from "../../../protocol/address";
import { cellArea } from "../../../protocol/area";
import { CellError } from "../../../protocol/values";
import { isPattern, MATCHING_FUNCTIONS, patternForExcel } from "./criteria";
import { cellsWithFormula } from "./formula-cells";
import { withPlainIntersections } from "./intersections";

const BRACKET_BESIDE_SPACE = /\) +[\w(]|\w +\(/;
const CATCHES_ERRORS = /\b(?:IFERROR|ISERROR|ISERR|ISNUMBER|ERROR\.TYPE)\(/i;

class Respeller {
  /** It has a criterion that Excel will match with whole cells, where the file matches parts. */
  matchesOtherwise = false;
  /** Which ranges intersect can differ from cell to cell. */
  hasIntersection = false;

  constructor(
    private readonly text: string,
    private readonly at: Position,
    private readonly settings: CalculationSettings,
    private readonly errorsMatter: boolean,
  ) {}

  readonly print = (node: Node): string => {
    if (node.type === "call") return this.call(node);
    this.hasIntersection ||= node.type === "join" && node.operators.includes(" ");
    const written = this.text.slice(node.start, node.end);
    return withPlainIntersections(node, written, this.print, this.at) ?? rewrite(this.text, node, this.print);
  };

  private call(node: CallNode): string {
    const { text, settings } = this;
    const values = node.args.map((argument, index) => {
      const printed = this.print(argument);
      const pattern = isPattern(node, index) ? patternForExcel(node, index, printed, settings) : printed;
      this.matchesOtherwise ||= pattern === undefined && !settings.matchWholeCell;
      return pattern ?? printed;
    });
    // LibreOffice knows BAHTTEXT in xlsx only as a newer function.
    const callee =
      node.isOpenFormula || node.name === "BAHTTEXT" ? `_xlfn.${node.name}` : text.slice(node.start, node.nameEnd);
    const call = callee + rewrite(text, node, (_, index) => values[index], node.nameEnd);
    const [number, step] = values;
    return node.isOpenFormula && step && this.errorsMatter ? `IF(SIGN(${number})*SIGN(${step})<0,#NUM!,${call})` : call;
  }
}

/** Returns the first cell whose criteria will match otherwise. */
function respellSheet(sheet: Sheet, pattern: RegExp, settings: CalculationSettings): Position | undefined {
  const cells = cellsWithFormula(sheet, pattern);
  const idAt = ({ row, column }: Position): number => sheet.cells.formulaId(row, column);
  // OpenFormula's CEILING and FLOOR refuse opposite signs. Testing for that is worth a longer formula only where it shows.
  const failing = new Set(cells.filter(({ row, column }) => sheet.value(row, column) instanceof CellError).map(idAt));
  const known = new Map<number, number>();
  let first: Position | undefined;
  for (const at of cells) {
    const { row, column } = at;
    const { id, kind } = sheet.pools.formulas.get(idAt(at));
    let respelled = known.get(id);
    if (respelled === undefined) {
      const text = sheet.formulaText(row, column) ?? "";
      const tree = tryParseFormula(text, at);
      const respeller = new Respeller(text, at, settings, failing.has(id) || CATCHES_ERRORS.test(text));
      const printed = tree && text.slice(0, tree.start) + respeller.print(tree) + text.slice(tree.end);
      respelled = printed && printed !== text ? sheet.pools.formulas.parse(printed, row, column, kind).id : id;
      if (respeller.matchesOtherwise) first ??= at;
      if (!respeller.hasIntersection) known.set(id, respelled);
    }
    const cell = respelled === id ? undefined : sheet.cells.read(row, column);
    if (cell) sheet.cells.write(row, column, { ...cell, formula: respelled });
  }
  return first;
}

/** Says what it couldn't keep. */
export function respellFormulas({ sheets, settings }: Workbook): string[] {
  const matchesAsExcel = settings.patterns === "wildcards" && settings.matchWholeCell;
  const signs = [OPEN_FORMULA_PREFIX, "BAHTTEXT", BRACKET_BESIDE_SPACE.source];
  const pattern = new RegExp([...signs, ...(matchesAsExcel ? [] : [MATCHING_FUNCTIONS.source])].join("|"));
  const places = sheets.flatMap((sheet) => {
    const at = respellSheet(sheet, pattern, settings);
    return at ? [formatReference(sheet.name, cellArea(at.row, at.column))] : [];
  });
  return places
    .slice(0, 1)
    .map((place) => `Criteria that match part of a cell, first in ${place} (Excel matches whole cells)`);
}
