import * as vscode from "vscode";
import { HOLDINGS } from "../protocol/grid/view";
import type { Workbooks } from "./workbooks";

/**
 * Keeps the keys of `when` clauses in step with the active editor, so that commands appear only where they apply.
 * The keys say what a workbook lacks, so that until it has answered no command is missing.
 */
export function publishContextKeys(workbooks: Workbooks): vscode.Disposable {
  const published = new Map<string, boolean>();
  const publish = (key: string, value: boolean): void => {
    if (value !== (published.get(key) ?? false))
      void vscode.commands.executeCommand("setContext", `quire.${key}`, value);
    published.set(key, value);
  };
  const followSelection = (): void =>
    publish("drawingSelected", workbooks.activeEditor?.view.selection?.drawing !== undefined);
  const followContents = async (): Promise<void> => {
    const document = workbooks.activeEditor?.document;
    const isReady = document?.state.load.phase === "ready";
    const holds = isReady ? await document.query("holdings", {}).catch(() => undefined) : undefined;
    if (document === workbooks.activeEditor?.document)
      for (const kind of HOLDINGS) publish(`lacks.${kind}`, holds?.[kind] === false);
  };
  return vscode.Disposable.from(
    workbooks.onDidChangeSelection(followSelection),
    workbooks.onDidChangeActiveEditor(followSelection),
    workbooks.onDidChangeActiveEditor(followContents),
    workbooks.onDidOpenDocument((document) =>
      document.onDidChange(() => document === workbooks.activeEditor?.document && followContents()),
    ),
  );
}
