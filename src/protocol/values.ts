/** An error value such as `#N/A`. There is one instance per code, so `===` compares them. */
export class CellError {
  private static readonly byCode = new Map<string, CellError>();

  private constructor(readonly error: string) {}

  static of(code: string): CellError {
    let known = CellError.byCode.get(code);
    if (!known) {
      known = new CellError(code);
      CellError.byCode.set(code, known);
    }
    return known;
  }
}

export const errors = {
  null: CellError.of("#NULL!"),
  div0: CellError.of("#DIV/0!"),
  value: CellError.of("#VALUE!"),
  ref: CellError.of("#REF!"),
  name: CellError.of("#NAME?"),
  num: CellError.of("#NUM!"),
  na: CellError.of("#N/A"),
  gettingData: CellError.of("#GETTING_DATA"),
  spill: CellError.of("#SPILL!"),
  calc: CellError.of("#CALC!"),
} as const;

/** What a cell holds. Dates are serial numbers; `null` is an empty cell. */
export type CellValue = number | string | boolean | CellError | null;

/** A cell value after it has crossed a channel or JSON, where errors are plain objects. */
export type PlainValue = number | string | boolean | { readonly error: string } | null;

export function fromPlainValue(value: PlainValue): CellValue {
  return typeof value === "object" && value !== null ? CellError.of(value.error) : value;
}

/** The standard error that `text` spells, in any case. */
export function parseError(text: string): CellError | undefined {
  const code = text.toUpperCase();
  return Object.values(errors).find((known) => known.error === code);
}

/** A text as a formula spells it. */
export function quoteText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
