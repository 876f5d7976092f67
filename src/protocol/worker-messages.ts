import { joinInSteps } from "./bytes";
import type { Message } from "./channel";
import type { FileFormat } from "./file-format";
import type { CsvOptions, CsvReading } from "./inspect/csv";
import type { OperationResult } from "./operations";
import type { ViewState } from "./sheet";

export interface WorkerSetup {
  readonly name: string;
  readonly locale: string;
  readonly csv?: CsvOptions;
  /** Int32 slots. A busy worker can't read messages, so the host cancels task `n` by writing `n` into its slot. */
  readonly cancelled: SharedArrayBuffer;
}

export const CANCEL_SLOTS = 256;

/** A copy of a file that its sender gives away. Cloning it with the message would hold up both threads. */
export interface GivenFile {
  readonly file: Uint8Array<ArrayBuffer>;
}

export async function given(bytes: Uint8Array): Promise<GivenFile> {
  return { file: await joinInSteps([bytes]) };
}

/** What `postMessage` is to move rather than clone. */
export function handedOver(message: Message): ArrayBuffer[] {
  const { file } = (("method" in message ? message.params : message.result) ?? {}) as Partial<GivenFile>;
  return file instanceof Uint8Array ? [file.buffer] : [];
}

/** Calls that may take long carry a number under which they report progress and can be cancelled. */
interface Watched {
  readonly task: number;
}

export interface WorkerMethods {
  load(params: Watched & GivenFile & { hasPage?: boolean }): { format: FileFormat };
  apply(params: Watched & { operations: readonly unknown[]; confirmed?: readonly string[] }): {
    results: OperationResult[];
    stateId: number;
  };
  preview(params: Watched & { operations: readonly unknown[] }): OperationResult[];
  moveTo(stateId: number): boolean;
  query(params: Watched & { name: string; params: unknown }): unknown;
  save(params: Watched & { format?: FileFormat }): GivenFile;
  backUp(nothing: null): GivenFile;
  losses(params: { format?: FileFormat }): string[];
  setView(params: { sheet: string; view: ViewState }): void;
  setLocale(locale: string): void;
}

export interface WorkerHostMethods {
  progress(params: Watched & { fraction: number }): void;
  showable(nothing: null): void;
  readFile(path: string): GivenFile;
  csvOptionsOf(path: string): CsvOptions | undefined;
  /** A text table that an operation named could be read in more than one way. */
  readInDoubt(params: { path: string; reading: CsvReading }): void;
}
