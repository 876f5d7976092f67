import { QuireError } from "../../../protocol/errors";

const LEAST_CELLS = 10_000_000;
/** Real files pack less than one cell into a byte. */
const CELLS_PER_FILE_BYTE = 10;

/** Bounds the time that a file takes to read. The memory limit doesn't: cells that overwrite each other take none. */
export class CellAllowance {
  private readonly limit: number;
  private spent = 0;

  constructor(fileSize: number) {
    this.limit = LEAST_CELLS + CELLS_PER_FILE_BYTE * fileSize;
  }

  spend(cells: number): void {
    this.spent += cells;
    if (this.spent <= this.limit) return;
    const limit = this.limit.toLocaleString("en-US");
    throw new QuireError(`The file has more cells than the limit of ${limit} for one of its size.`, "limit");
  }
}
