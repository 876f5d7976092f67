import * as v from "valibot";
import * as vscode from "vscode";
import { QuireError } from "../../protocol/errors";
import { scenarioOperations } from "../../protocol/scenarios";
import type { SpreadsheetEditor } from "../editor";
import { withoutIcons } from "../messages";
import { type Command, editorCommand, type HostFeature } from "./define";

const { addScenario, summarizeScenarios } = scenarioOperations;

async function pickScenario(editor: SpreadsheetEditor, placeHolder: string): Promise<string | undefined> {
  const scenarios = await editor.query("scenarios", { sheet: editor.sheet });
  if (scenarios.length === 0)
    throw new QuireError(`The sheet "${editor.sheet}" has no scenarios. Add one with Add Scenario.`);
  const items = scenarios.map(({ name, comment, shown }) => ({
    name,
    label: withoutIcons(name),
    description: shown ? "shown" : undefined,
    detail: comment && withoutIcons(comment),
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.name;
}

function onOneScenario(op: "applyScenario" | "removeScenario", title: string): Command {
  return editorCommand({
    id: op,
    palette: "!quire.lacks.scenarios",
    title: `${title}...`,
    args: v.object({ name: v.string(), sheet: v.optional(v.string()) }),
    async run(editor, args) {
      const name = args?.name ?? (await pickScenario(editor, title));
      if (name !== undefined) await editor.apply([{ op, sheet: args?.sheet ?? editor.sheet, name }], title);
    },
  });
}

export const scenariosFeature: HostFeature = {
  commands: [
    editorCommand({
      id: "manageScenarios",
      title: "Manage Scenarios",
      run: (editor) => editor.action("openScenarios", "list"),
    }),
    editorCommand({
      id: "addScenario",
      title: "Add Scenario...",
      args: v.partial(addScenario, ["range"]),
      run: (editor, args) =>
        args
          ? editor.apply([{ op: "addScenario", ...args, range: args.range ?? editor.references }], "Add Scenario")
          : editor.action("openScenarios", "add"),
    }),
    onOneScenario("applyScenario", "Apply Scenario"),
    onOneScenario("removeScenario", "Remove Scenario"),
    editorCommand({
      id: "summarizeScenarios",
      palette: "!quire.lacks.scenarios",
      title: "Scenario Summary...",
      args: v.partial(summarizeScenarios, ["sheet"]),
      run: (editor, args) =>
        args
          ? editor.apply([{ op: "summarizeScenarios", ...args, sheet: args.sheet ?? editor.sheet }], "Scenario Summary")
          : editor.action("openScenarios", "summary"),
    }),
  ],
};
