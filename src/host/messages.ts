import * as vscode from "vscode";
import { isCancellation, messageOf, QuireError } from "../protocol/errors";

/** Notifications turn `[text](command:...)` into a link. A zero-width space keeps workbook text as text. */
export function plainText(text: string): string {
  return text.replaceAll("](", "]\u200B(");
}

/** The status bar and quick picks read `$(name)` as an icon, and an amount such as `$(5)` must stay text. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

export function reportError(error: unknown): void {
  if (isCancellation(error) || error instanceof vscode.CancellationError) return;
  if (error instanceof QuireError) void vscode.window.showWarningMessage(plainText(error.message));
  else {
    console.error(error);
    void vscode.window.showErrorMessage(plainText(`Quire met an unexpected error: ${messageOf(error)}`));
  }
}

/** The last part of a URI's path. */
export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}
