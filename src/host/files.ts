import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import * as vscode from "vscode";
import { inSteps, release } from "../protocol/bytes";
import { QuireError } from "../protocol/errors";
import { fileNameOf } from "./messages";
import { fileFailureReason, replaceFile } from "./replace-file";

const HASHED_AT_ONCE = 2 ** 20;
const READ_AT_ONCE = 2 ** 31 - 1;

/** Reads a file on any file system, or fails with a message for the user. */
export async function readBytes(uri: vscode.Uri): Promise<Uint8Array> {
  try {
    return await (uri.scheme === "file" ? readLocal(uri.fsPath) : vscode.workspace.fs.readFile(uri));
  } catch (error) {
    throw new QuireError(`${fileNameOf(uri)} can't be read: ${fileFailureReason(error)}.`);
  }
}

/** In as few reads as the system allows. Node's `readFile` comes back to the event loop for each half megabyte. */
async function readLocal(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    if (size === 0 || size > READ_AT_ONCE) return await file.readFile();
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; ) {
      const { bytesRead } = await file.read(bytes, at, size - at, at);
      if (bytesRead === 0) return bytes.subarray(0, at);
      at += bytesRead;
    }
    return bytes;
  } finally {
    await file.close();
  }
}

/** Local files are replaced atomically; other file systems make their own promises. */
export async function writeBytes(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  await (uri.scheme === "file" ? replaceFile(uri.fsPath, bytes) : vscode.workspace.fs.writeFile(uri, bytes));
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** Frees bytes that were read from or written to `uri`, unless another extension's file system may hold them too. */
export function releaseBytes(uri: vscode.Uri, bytes: Uint8Array): void {
  if (uri.scheme === "file") release(bytes);
}

/** Tells one version of a file from another. */
export async function fingerprint(bytes: Uint8Array): Promise<string> {
  const hash = createHash("sha256");
  await inSteps([bytes], (piece) => hash.update(piece));
  return hash.digest("hex");
}

/** The `fingerprint` of a file as it is now. A local one is not held whole, which would set off a garbage collection. */
export async function fingerprintOfFile(uri: vscode.Uri): Promise<string> {
  if (uri.scheme !== "file") return fingerprint(await readBytes(uri));
  const hash = createHash("sha256");
  const buffer = new Uint8Array(HASHED_AT_ONCE);
  const file = await open(uri.fsPath);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return hash.digest("hex");
      hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

export function isReadOnlyFileSystem(uri: vscode.Uri): boolean {
  return uri.scheme !== "untitled" && vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;
}

/** The file that `path` means when the workbook at `base` names it. A URI's text, such as a `git:` one, also does. */
export function resolveBeside(base: vscode.Uri, path: string): vscode.Uri {
  if (/^[a-z][\w+.-]+:\//i.test(path)) return vscode.Uri.parse(path);
  if (/^([a-z]:)?[\\/]/i.test(path)) return vscode.Uri.file(path);
  const folder =
    base.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0].uri : vscode.Uri.joinPath(base, "..");
  if (!folder) throw new QuireError(`Save this workbook first, so that "${path}" can be found beside it.`);
  return vscode.Uri.joinPath(folder, path.replaceAll("\\", "/"));
}

/** Opens a link from a workbook, if it is a web or mail address or a file of the workspace. */
export async function openLink(base: vscode.Uri, url: string): Promise<void> {
  // A web address goes as text, because a `Uri` would turn its "%2F" and "%26" into "/" and "&".
  if (/^https?:/i.test(url)) return vscode.commands.executeCommand("vscode.open", url);
  if (/^mailto:/i.test(url)) {
    await vscode.env.openExternal(vscode.Uri.parse(url));
    return;
  }
  const target = linkedFile(base, url.replace(/#.*$/, ""));
  if (!target || !vscode.workspace.getWorkspaceFolder(target))
    throw new QuireError(`Links open only for http, https, mailto and files in the workspace, not for ${url}`);
  await vscode.commands.executeCommand("vscode.open", target);
}

function linkedFile(base: vscode.Uri, url: string): vscode.Uri | undefined {
  if (/^(?!file:)[a-z][\w+.-]+:/i.test(url)) return undefined;
  const path = url.replace(/(%[\da-f]{2})+/gi, (escaped) => Buffer.from(escaped.replaceAll("%", ""), "hex").toString());
  // Joining removes any "..", which could otherwise pass for a path inside the workspace.
  return vscode.Uri.joinPath(resolveBeside(base, path), ".");
}
