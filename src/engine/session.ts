import type { ReadTask } from "../formats/format";
import type { Remnant } from "../formats/remnants";
import type { Calculator } from "../formula/calculator";
import { storesOnlyZeros, withoutResults } from "../formula/missing-results";
import { isUnchanged } from "../model/changes";
import { DEFAULT_LOCALE } from "../model/locale";
import { type Task, UNWATCHED } from "../model/task";
import { Workbook } from "../model/workbook";
import type { OperationContext } from "../operations/context";
import { isCancellation, QuireError } from "../protocol/errors";
import { FILE_FAMILIES, type FileFormat } from "../protocol/file-format";
import type { CsvOptions } from "../protocol/inspect/csv";
import type { Operation, OperationResult } from "../protocol/operations";
import type { QueryName, QueryParams, QueryResult } from "../protocol/queries";
import type { ViewState } from "../protocol/sheet";
import type { CompareWorkbooks } from "../queries/compare/comparison";
import { History } from "./history";
import { WorkbookFile } from "./workbook-file";

export interface SessionOptions {
  /** The file's name: it tells CSV from a misnamed file, and gives an empty file its format. */
  readonly name: string;
  readonly locale?: string;
  /** A file that stores 0 for every result and asks to be calculated is calculated on opening. */
  readonly replacesPlaceholders?: boolean;
  /** What the user has said about this file, if it is a text table. */
  readonly csv?: CsvOptions;
  /** The same for a file that an operation names. */
  readonly csvOptionsOf?: (path: string) => Promise<CsvOptions | undefined>;
  /** Hears of each such file once it has been read. */
  readonly onOpenedOther?: (path: string, workbook: Workbook) => void;
  /** Reads a file that the user has named in an operation, relative to this one. */
  readonly readFile?: (path: string) => Promise<Uint8Array>;
}

export interface ApplyOptions {
  readonly task?: Task;
  readonly ignoreProtection?: boolean;
  /** The questions that the user has said yes to. Without it, nothing is asked. */
  readonly confirmed?: readonly string[];
  /** A person is editing, so a workbook set to manual calculation waits for them. Scripts always get fresh results. */
  readonly byHand?: boolean;
}

type Change<T> = (context: OperationContext) => Promise<T>;

function applyingAll(operations: readonly Operation[]): Change<OperationResult[]> {
  return async (context) => {
    const results: OperationResult[] = [];
    for (const operation of operations) {
      try {
        results.push(await context.apply(operation));
      } catch (error) {
        if (error instanceof QuireError) error.operationIndex = results.length;
        throw error;
      }
      context.recalculate();
    }
    return results;
  };
}

async function loadComparer(): Promise<CompareWorkbooks> {
  return (await import("./compare")).compareWorkbooks;
}

/** One open workbook: load, apply, undo, query, save. Calls are served in order. */
export class WorkbookSession {
  readonly workbook = new Workbook();
  /** Grows whenever answers to queries may have changed. */
  revision = 0;
  private locale: string;
  private loadedCalculator: Calculator | undefined;
  private file: WorkbookFile | undefined;
  private history = new History(this.workbook.snapshot());
  /** What to go back to when the preview ends. */
  private previewed: Workbook | undefined;
  private loading = false;
  /** Answers queries until the workbook itself has rows. */
  private firstRows: Workbook | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: SessionOptions) {
    this.locale = options.locale ?? DEFAULT_LOCALE;
  }

  static async open(bytes: Uint8Array, options: SessionOptions, task: Task = UNWATCHED): Promise<WorkbookSession> {
    const session = new WorkbookSession(options);
    await session.load(bytes, { ...task, showable: () => {} });
    return session;
  }

  static blank(format: FileFormat = "xlsx", options?: Partial<SessionOptions>): WorkbookSession {
    const session = new WorkbookSession({ name: `Book.${format}`, ...options });
    session.file = WorkbookFile.blank(session.workbook, format);
    session.history = new History(session.workbook.snapshot());
    return session;
  }

  /** The format of the file's content, whatever its name says. */
  get format(): FileFormat {
    return this.file?.format ?? this.workbook.family;
  }

  /** Names the present state for `moveTo`. It is 0 until the first edit. */
  get stateId(): number {
    return this.history.current.id;
  }

  /** Its code is a third of the engine, and loads on first use. */
  async calculator(): Promise<Calculator> {
    const { Calculator } = await import("../formula/calculator");
    this.loadedCalculator ??= new Calculator(this.workbook, this.locale);
    return this.loadedCalculator;
  }

  /** Queries are answered for the rows read so far; edits wait. */
  load(bytes: Uint8Array, task: ReadTask): Promise<void> {
    this.loading = true;
    return this.inTurn(async () => {
      try {
        const origin = { ...this.options, locale: this.locale };
        const file = await WorkbookFile.read(bytes, origin, this.workbook, this.keepingFirstRows(task));
        // One that answered queries meanwhile has seen only part of the workbook.
        this.loadedCalculator = undefined;
        if (this.options.replacesPlaceholders && this.workbook.asksForCalculation && storesOnlyZeros(this.workbook))
          (await this.calculator()).recalculateAll(task);
        else if (this.workbook.sheets.some((sheet) => withoutResults(sheet).length > 0))
          (await this.calculator()).computeMissing(task);
        this.history = new History(this.workbook.snapshot());
        this.file = file;
      } finally {
        this.loading = false;
        this.firstRows = undefined;
        this.revision++;
      }
    });
  }

  /** Applies all of `operations` as one undo step, or none of them. */
  apply(operations: readonly Operation[], options: ApplyOptions = {}): Promise<OperationResult[]> {
    return this.edit(applyingAll(operations), options);
  }

  /** One undo step that no operation describes, such as a merge. `change` recalculates when it needs to. */
  edit<T>(change: Change<T>, options: ApplyOptions = {}): Promise<T> {
    return this.inTurn(async () => {
      this.endPreview();
      const result = await this.run(change, options);
      this.record();
      return result;
    });
  }

  /** Applies `operations` until the next preview, edit or undo. They are never saved. */
  preview(operations: readonly Operation[], task?: Task): Promise<OperationResult[]> {
    return this.inTurn(async () => {
      this.endPreview();
      if (operations.length === 0) return [];
      const before = this.workbook.snapshot();
      const results = await this.run(applyingAll(operations), { task, byHand: true });
      this.previewed = before;
      return results;
    });
  }

  /** Discards stored results and computes every formula, as one undo step. */
  recalculateAll(task: Task = UNWATCHED): Promise<void> {
    return this.edit(async ({ calculator }) => calculator.recalculateAll(task));
  }

  /** Undo and redo. False if that state has been forgotten. */
  moveTo(stateId: number): Promise<boolean> {
    return this.inTurn(() => this.restore(stateId));
  }

  undo(): Promise<boolean> {
    return this.inTurn(() => this.restore(this.history.neighbour(-1)?.id));
  }

  redo(): Promise<boolean> {
    return this.inTurn(() => this.restore(this.history.neighbour(1)?.id));
  }

  query<Name extends QueryName>(name: Name, params: QueryParams<Name>, task = UNWATCHED): Promise<QueryResult<Name>> {
    const answer = async (): Promise<QueryResult<Name>> => {
      const { answerQuery } = await import("../queries");
      const { Calculator } = await import("../formula/calculator");
      const { firstRows } = this;
      const calculator = firstRows ? new Calculator(firstRows, this.locale) : await this.calculator();
      if (this.loading) this.revision++;
      const { format, locale, revision } = this;
      const workbook = firstRows ?? this.workbook;
      const openWorkbook = (path: string): Promise<Workbook> => this.openWorkbook(path, task);
      const context = { workbook, calculator, format, locale, revision, task, openWorkbook, loadComparer };
      return answerQuery(name, params, context) as QueryResult<Name>;
    };
    return this.loading ? answer() : this.inTurn(answer);
  }

  /**
   * The file's bytes. Writing works on a snapshot, so edits and queries go on meanwhile. Without a `format` it is a
   * backup, where results that await manual calculation stay as they are.
   */
  async save(format?: FileFormat, task: Task = UNWATCHED): Promise<Uint8Array> {
    const { file, snapshot, edited } = await this.inTurn(() =>
      format && this.workbook.awaitsCalculation ? this.calculatedStateToSave(task) : this.stateToSave(),
    );
    const target = format ?? file.format;
    return (edited ? undefined : file.originalBytes(target)) ?? file.write(snapshot, target, task, this.locale);
  }

  /** A workbook from which `load` goes on with nothing lost, even if the file is a text table. */
  async backUp(): Promise<Uint8Array> {
    // Both take their turn now, so that no edit comes between them.
    const [saved, { snapshot }] = await Promise.all([this.save(), this.inTurn(() => this.stateToSave())]);
    if (FILE_FAMILIES[this.format] !== "csv") return saved;
    return (await import("../formats/csv/backup")).backUpTable(snapshot, saved, UNWATCHED);
  }

  /** True for bytes that later saves need: an unedited workbook saves as the very file that it was read from. */
  holds(bytes: Uint8Array): boolean {
    return bytes.buffer === this.file?.originalBytes(this.format)?.buffer;
  }

  /** What saving as `format` would not carry over. */
  async losses(format?: FileFormat): Promise<string[]> {
    const { file, snapshot } = await this.inTurn(() => this.stateToSave());
    return file.losses(snapshot, format ?? file.format);
  }

  /** What the file held beyond the model when it was read. */
  remnants(): Promise<Remnant[]> {
    return this.requireFile().remnants();
  }

  /** Notes where the user is, for the next save. */
  setView(sheetName: string, view: ViewState): void {
    const sheet = this.workbook.findSheet(sheetName);
    if (!sheet) return;
    sheet.viewState = view;
    this.workbook.activeSheetId = sheet.id;
  }

  setLocale(locale: string): Promise<void> {
    return this.inTurn(() => {
      this.locale = locale;
      this.loadedCalculator = undefined;
      this.revision++;
    });
  }

  private keepingFirstRows({ showFirstRows, ...task }: ReadTask): ReadTask {
    if (!showFirstRows) return task;
    return {
      ...task,
      showFirstRows: (workbook) => {
        this.firstRows = workbook;
        return showFirstRows(workbook);
      },
      showable: () => {
        this.firstRows = undefined;
        task.showable();
      },
    };
  }

  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private run<T>(change: Change<T>, options: ApplyOptions): Promise<T> {
    return this.allOrNothing(async () => {
      const { applyOperation } = await import("../operations");
      const calculator = await this.calculator();
      const { workbook, locale } = this;
      const task = options.task ?? UNWATCHED;
      let calculated = workbook.snapshot();
      const context: OperationContext = {
        workbook,
        calculator,
        locale,
        task,
        ignoreProtection: options.ignoreProtection ?? false,
        recalculate(reordered) {
          if (options.byHand) calculator.updateAsSet(calculated, task, reordered);
          else calculator.update(calculated, task, reordered);
          calculated = workbook.snapshot();
        },
        apply: (operation) => applyOperation(operation, context),
        confirm(question) {
          if (options.confirmed && !options.confirmed.includes(question)) throw new QuireError(question, "confirm");
        },
        openWorkbook: (path, csv) => this.openWorkbook(path, task, csv),
      };
      return change(context);
    });
  }

  private async allOrNothing<T>(change: () => Promise<T>): Promise<T> {
    this.requireFile();
    const before = this.workbook.snapshot();
    try {
      return await change();
    } catch (error) {
      this.rollBack(before);
      throw error;
    } finally {
      this.revision++;
    }
  }

  private record(): void {
    if (!isUnchanged(this.history.current.snapshot, this.workbook)) this.history.push(this.workbook.snapshot());
  }

  private endPreview(): void {
    if (this.previewed) this.rollBack(this.previewed);
    this.previewed = undefined;
  }

  private rollBack(snapshot: Workbook): void {
    this.workbook.rollBack(snapshot);
    this.loadedCalculator?.restored();
    this.revision++;
  }

  private restore(stateId: number | undefined): boolean {
    this.endPreview();
    if (stateId === undefined || !this.history.moveTo(stateId)) return false;
    this.workbook.restore(this.history.current.snapshot);
    this.loadedCalculator?.restored();
    this.revision++;
    return true;
  }

  private stateToSave(): { file: WorkbookFile; snapshot: Workbook; edited: boolean } {
    const snapshot = (this.previewed ?? this.workbook).snapshot();
    return { file: this.requireFile(), snapshot, edited: this.stateId !== 0 };
  }

  private async calculatedStateToSave(task: Task): Promise<ReturnType<WorkbookSession["stateToSave"]>> {
    this.endPreview();
    const calculator = await this.calculator();
    return calculator.tentatively(() => {
      calculator.recalculateAll(task);
      return { ...this.stateToSave(), edited: true };
    });
  }

  /** A file that failed to load must never be edited or saved over. */
  private requireFile(): WorkbookFile {
    if (!this.file) throw new QuireError("The workbook could not be read, so it can't be changed or saved.");
    return this.file;
  }

  private async openWorkbook(path: string, task: Task, chosen?: CsvOptions): Promise<Workbook> {
    const { readFile, csvOptionsOf, onOpenedOther, replacesPlaceholders } = this.options;
    if (!readFile) throw new QuireError(`Other files, such as "${path}", can't be read here.`);
    try {
      const options = {
        name: path,
        locale: this.locale,
        replacesPlaceholders,
        csv: { ...(await csvOptionsOf?.(path)), ...chosen },
      };
      const { workbook } = await WorkbookSession.open(await readFile(path), options, task);
      if (!chosen) onOpenedOther?.(path, workbook);
      return workbook;
    } catch (error) {
      if (!(error instanceof QuireError) || isCancellation(error)) throw error;
      throw new QuireError(`${path}: ${error.message}`);
    }
  }
}
