import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { release } from "../protocol/bytes";
import { replaceFile } from "./replace-file";

/** A workbook with unsaved edits, and the fingerprint of the file that they were made on. */
export interface UnsavedEdits {
  readonly bytes: Uint8Array;
  readonly madeOn: string;
}

export interface FoundBackup {
  readonly backup: Backup;
  readonly edits: UnsavedEdits;
}

/**
 * The backup of an open document: a folder with one ordinary workbook, named by `madeOn`.
 * VS Code keeps a backup's id in its list of editors, which after a crash can be a minute old. So the id is the folder,
 * which stays the same from one backup to the next, and a backup can also be found by its document alone.
 */
export class Backup {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly id: string) {}

  async read(): Promise<UnsavedEdits | undefined> {
    const madeOn = await newestIn(this.id);
    return madeOn ? { bytes: await readFile(join(this.id, madeOn)), madeOn } : undefined;
  }

  /** Writes and discards take turns, so that a slow backup never outlives a later one or a save. The bytes are used up. */
  write(make: () => Promise<UnsavedEdits>): Promise<void> {
    return this.inTurn(async () => {
      const { bytes, madeOn } = await make();
      await mkdir(this.id, { recursive: true });
      await replaceFile(join(this.id, madeOn), bytes);
      release(bytes);
      for (const file of await readdir(this.id)) if (file !== madeOn) await rm(join(this.id, file));
    });
  }

  discard(): Promise<void> {
    return this.inTurn(() => rm(this.id, { recursive: true, force: true })).catch(() => {});
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }
}

/** The backups of one document. There can be several, because it can be open in several windows. */
export class DocumentBackups {
  private readonly folder: string;

  constructor(storage: string, documentKey: string) {
    this.folder = join(storage, "backups", createHash("sha256").update(documentKey).digest("hex").slice(0, 32));
  }

  create(): Backup {
    return new Backup(join(this.folder, randomUUID()));
  }

  /** The backup with this id, or failing that the last one that was left behind. */
  async find(id: string | undefined): Promise<FoundBackup | undefined> {
    const last = await newestIn(this.folder);
    for (const folder of [id, last && join(this.folder, last)]) {
      const backup = folder && new Backup(folder);
      const edits = backup && (await backup.read());
      if (edits) return { backup, edits };
    }
    return undefined;
  }
}

/** Passes over hidden names: the temporary files of writes that a crash cut short. */
async function newestIn(folder: string): Promise<string | undefined> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith("."));
  const entries = await Promise.all(names.map(async (name) => ({ name, ...(await stat(join(folder, name))) })));
  return entries.sort((a, b) => b.mtimeMs - a.mtimeMs)[0]?.name;
}
