// The API that Quire's extension exports. This file needs nothing else of Quire's, so other extensions can copy it.
import type * as vscode from "vscode";

export interface Cell {
  /** Such as "B2". */
  readonly cell: string;
  /** Dates are serial numbers. */
  readonly value: number | string | boolean | { readonly error: string } | null;
  /** As displayed. */
  readonly text: string;
  readonly formula?: string;
}

export interface SheetDescription {
  readonly name: string;
  /** The range that holds every value and formula; null for an empty sheet. */
  readonly range: string | null;
  readonly visibility: "visible" | "hidden" | "veryHidden";
}

/** See operations.schema.json. */
export interface Operation {
  readonly op: string;
  readonly [field: string]: unknown;
}

export interface OperationResult {
  readonly message?: string;
  /** The name that was given to something new. */
  readonly name?: string;
  readonly count?: number;
}

/** What a validator is asked about. */
export interface ValidatorInput {
  /** As it was typed. */
  readonly text: string;
  readonly sheet: string;
  /** Such as "B2". */
  readonly cell: string;
  readonly uri: vscode.Uri;
}

/** True or nothing accepts, and false rejects. `value` is entered, as if typed, in place of the text. */
// biome-ignore lint/suspicious/noConfusingVoidType: returning nothing accepts.
export type ValidatorResult = boolean | void | { readonly value: string | number | boolean };

export type Validator = (input: ValidatorInput) => ValidatorResult | Thenable<ValidatorResult>;

/** Rows that a pivot table can be made from. */
export interface PivotSourceData {
  /** The fields, one for each value of a row. Give dates as serial numbers, with a format such as "yyyy-mm-dd". */
  readonly dimensions: readonly { readonly name: string; readonly numberFormat?: string }[];
  readonly rows: readonly (readonly (string | number | boolean | null)[])[];
}

export interface PivotSource {
  /** What the user chooses it by. */
  readonly label: string;
  /** Called when the user creates or refreshes a pivot table, and never because a workbook is opened. */
  provideData(token: vscode.CancellationToken): PivotSourceData | Thenable<PivotSourceData>;
  /** Fire it when the rows have changed, and the pivot tables made from them are marked as out of date. */
  readonly onDidChange?: vscode.Event<void>;
}

export interface QuireApi {
  /** Reading uses the open document, unsaved edits included, or else the file. */
  sheets(uri: vscode.Uri): Promise<readonly SheetDescription[]>;
  /** The non-empty cells of a range such as "Sheet1!A1:D9", by row. While `next` is set, pass it as `from` for more. */
  read(
    uri: vscode.Uri,
    range: string,
    page?: { readonly limit?: number; readonly from?: string },
  ): Promise<{ readonly cells: readonly Cell[]; readonly next?: string }>;
  /** Applies all the operations as one undo step, or none. It opens the workbook if need be, and doesn't save it. */
  apply(uri: vscode.Uri, operations: readonly Operation[], label?: string): Promise<readonly OperationResult[]>;
  /** Fires after an edit, undo, redo, revert or reload of an open workbook. */
  readonly onDidChange: vscode.Event<{ readonly uri: vscode.Uri }>;
  /** Makes a validator available to the rules that name it. */
  registerValidator(name: string, validator: Validator): vscode.Disposable;
  /** Offers a source for pivot tables. Workbooks store `id`, so start it with your extension's name. */
  registerPivotSource(id: string, source: PivotSource): vscode.Disposable;
}
