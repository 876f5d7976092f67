import * as v from "valibot";
import * as vscode from "vscode";
import { NUMBER_PRESETS, type NumberPreset, presetCodes } from "../../../protocol/styles/number-codes";
import type { SpreadsheetEditor } from "../../editor";
import { withoutIcons } from "../../messages";
import { type Command, editorCommand } from "../define";
import { activeCell, formatSelection } from "./apply";

function presetCommand(id: string, preset: NumberPreset, key: string, code?: string): Command {
  return editorCommand({
    id,
    title: `Format as ${preset}`,
    keys: [{ key, mac: key }],
    run: (editor) =>
      formatSelection(
        editor,
        { numberFormat: code ?? presetCodes(editor.document.state.locale)[preset] },
        "Number Format",
      ),
  });
}

function decimalsCommand(id: string, title: string, by: number): Command {
  return editorCommand({
    id,
    title,
    // The other areas follow the last one, so that the active cell's code changes only once.
    run: async (editor) => {
      const [like, first, ...others] = [activeCell(editor), editor.reference, ...editor.references.slice(0, -1)];
      const rest = others.map((range) => ({ op: "changeDecimals", range, by: 0, like: first, widen: true }) as const);
      await editor.apply([{ op: "changeDecimals", range: first, by, like, widen: true }, ...rest], title);
    },
  });
}

async function pickCode(editor: SpreadsheetEditor): Promise<string | undefined> {
  const presets = presetCodes(editor.document.state.locale);
  const codes = NUMBER_PRESETS.map((name) => presets[name]);
  const samples = await editor.query("formatSamples", { cell: activeCell(editor), codes });
  const items = NUMBER_PRESETS.map((label, index) => ({
    label,
    description: withoutIcons(samples[index].text.trim()),
    code: codes[index],
  }));
  const picked = await vscode.window.showQuickPick([...items, { label: "Custom...", code: undefined }], {
    title: "Number Format",
  });
  if (picked && !picked.code) await editor.action("openFormatPanel", { tab: "number" });
  return picked?.code;
}

export const numberFormatCommands: Command[] = [
  editorCommand({
    id: "setNumberFormat",
    title: "Set Number Format...",
    args: v.strictObject({ code: v.string() }),
    async run(editor, args) {
      const numberFormat = args?.code ?? (await pickCode(editor));
      if (numberFormat !== undefined) await formatSelection(editor, { numberFormat }, "Number Format");
    },
  }),
  presetCommand("formatAsGeneral", "General", "ctrl+shift+`"),
  presetCommand("formatAsNumber", "Number", "ctrl+shift+1"),
  presetCommand("formatAsTime", "Time", "ctrl+shift+2"),
  presetCommand("formatAsDate", "Short Date", "ctrl+shift+3"),
  presetCommand("formatAsCurrency", "Currency", "ctrl+shift+4"),
  presetCommand("formatAsPercentage", "Percentage", "ctrl+shift+5", "0%"),
  presetCommand("formatAsScientific", "Scientific", "ctrl+shift+6"),
  decimalsCommand("increaseDecimals", "Increase Decimals", 1),
  decimalsCommand("decreaseDecimals", "Decrease Decimals", -1),
];
