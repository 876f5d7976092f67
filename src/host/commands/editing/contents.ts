import * as v from "valibot";
import { type Area, formatReference, parseArea } from "../../../protocol/address";
import { heightOf, isOnSheet, widthOf } from "../../../protocol/area";
import { finiteNumber } from "../../../protocol/define";
import { typedNow } from "../../../protocol/editing/now";
import { SERIES_KINDS } from "../../../protocol/editing/operations";
import { QuireError } from "../../../protocol/errors";
import type { SpreadsheetEditor } from "../../editor";
import { type Command, editorCommand, type MenuPlace } from "../define";
import { ON_CELLS } from "./clipboard";
import { activeCellReference, askNext, choose, factsOf } from "./prompts";

type Direction = "Down" | "Right" | "Up" | "Left";

const EDGES = {
  Down: ["top", "bottom", -1],
  Right: ["left", "right", -1],
  Up: ["bottom", "top", 1],
  Left: ["right", "left", 1],
} as const;

/** Fills from the first line of an area, or into an area of one line from the line before it. */
function fillOf(sheet: string, area: Area, direction: Direction): { source: string; range: string } {
  const [from, to, back] = EDGES[direction];
  const range = area[from] === area[to] ? { ...area, [from]: area[from] + back } : area;
  if (!isOnSheet(range)) throw new QuireError("There is nothing to fill from: the sheet ends there.");
  return { source: formatReference(sheet, { ...range, [to]: range[from] }), range: formatReference(sheet, range) };
}

function fillCommand(direction: Direction, keys?: string[]): Command {
  return editorCommand({
    id: `fill${direction}`,
    title: `Fill ${direction}`,
    keys,
    run: (editor) =>
      editor.apply(
        editor.selection.areas.map((area) => ({
          op: "fillSeries",
          ...fillOf(editor.sheet, area, direction),
          kind: "copy",
        })),
        `Fill ${direction}`,
      ),
  });
}

async function askSeries(): Promise<{ kind: (typeof SERIES_KINDS)[number]; step?: number } | undefined> {
  const kinds = [
    ["Add a Step", "series"],
    ["Multiply by a Step", "growth"],
    ["Days", "days"],
    ["Weekdays", "weekdays"],
    ["Months", "months"],
    ["Years", "years"],
  ] as const;
  const kind = await choose("How the series goes on from its first cell", kinds);
  const read = (text: string): number => Number(text.replace(",", ".") || Number.NaN);
  const validateInput = (text: string): string | undefined =>
    Number.isFinite(read(text)) ? undefined : "Enter a number.";
  const step = kind && (await askNext({ prompt: "Step", value: kind === "growth" ? "2" : "1", validateInput }));
  return kind && step ? { kind, step: read(step) } : undefined;
}

function clearCommand(
  id: string,
  title: string,
  what: "contents" | "all" | "notes" | "links",
  menus?: MenuPlace[],
): Command {
  return editorCommand({
    id,
    title,
    menus,
    run: (editor) =>
      editor.apply(
        editor.references.map((range) => ({ op: "clear", range, what })),
        title,
      ),
  });
}

/** In the grid its key types the text instead, so that a date and a time can share an entry. */
function nowCommand(id: string, title: string, key: string, part: "date" | "time"): Command {
  return editorCommand({
    id,
    title,
    keys: [{ key, mac: key }],
    run: (editor) =>
      editor.apply([{ op: "setCells", at: activeCellReference(editor), rows: [[typedNow(part)]] }], title),
  });
}

/** Reads an address as people type it: a place in the workbook, a web or mail address, or a file. */
async function targetOf(editor: SpreadsheetEditor, typed: string): Promise<{ url?: string; location?: string }> {
  const address = typed.trim();
  const place = address.replace(/^[#=]/, "");
  const [found] = await editor.query("resolvePlace", { sheet: editor.sheet, text: place });
  if (found)
    return {
      location:
        parseArea(place) || place.toLowerCase() === found.sheet.toLowerCase()
          ? formatReference(found.sheet, found.area)
          : place,
    };
  if (/^[a-z][a-z\d+.-]+:(?!\d+(\/|$))/i.test(address)) return { url: address };
  if (/^[^\s@/]+@[^\s@/]+$/.test(address)) return { url: `mailto:${address}` };
  if (/^(www\.|[\w.-]+\.(com|org|net|edu|gov|io|dev)(\/|$))/i.test(address)) return { url: `https://${address}` };
  return /[./\\]/.test(address) && !address.includes("!") ? { url: address } : { location: place };
}

export const contentCommands: readonly Command[] = [
  fillCommand("Down", ["ctrl+d"]),
  fillCommand("Right", ["ctrl+r"]),
  fillCommand("Up"),
  fillCommand("Left"),
  editorCommand({
    id: "fillSeries",
    title: "Fill Series...",
    args: v.strictObject({ kind: v.picklist(SERIES_KINDS), step: v.optional(finiteNumber) }),
    async run(editor, args) {
      const { area, sheet } = editor;
      if (heightOf(area) === 1 && widthOf(area) === 1)
        throw new QuireError("Select the first value together with the cells to fill.");
      const series = args ?? (await askSeries());
      const cells = fillOf(sheet, area, heightOf(area) >= widthOf(area) ? "Down" : "Right");
      if (series) await editor.apply([{ op: "fillSeries", ...cells, ...series }], "Fill Series");
    },
  }),
  clearCommand("clearContents", "Clear Contents", "contents", [{ menu: ON_CELLS, group: "2_structure@5" }]),
  clearCommand("clearAll", "Clear All", "all"),
  nowCommand("insertDate", "Insert Today's Date", "ctrl+;", "date"),
  nowCommand("insertTime", "Insert Current Time", "ctrl+shift+;", "time"),
  editorCommand({
    id: "editNote",
    title: "Add or Edit Note",
    icon: "note",
    keys: ["shift+f2"],
    menus: [{ menu: ["cell"], group: "4_annotate@1" }],
    args: v.strictObject({ text: v.string() }),
    async run(editor, args) {
      if (args)
        await editor.apply(
          [{ op: "setNote", cell: activeCellReference(editor), text: args.text || null }],
          "Edit Note",
        );
      else await editor.action("editNote", { text: (await factsOf(editor)).note?.text ?? "" });
    },
  }),
  editorCommand({
    id: "toggleNote",
    title: "Show or Hide Note",
    menus: [{ menu: ["cell"], group: "4_annotate@2", when: "cellHasNote" }],
    async run(editor) {
      const { note } = await factsOf(editor);
      if (!note) throw new QuireError("The active cell has no note.");
      await editor.apply(
        [{ op: "setNote", cell: activeCellReference(editor), text: note.text, visible: !note.visible }],
        "Show or Hide Note",
      );
    },
  }),
  clearCommand("deleteNotes", "Delete Note", "notes", [{ menu: ["cell"], group: "4_annotate@3", when: "cellHasNote" }]),
  editorCommand({
    id: "editLink",
    title: "Add or Edit Link...",
    icon: "link",
    keys: ["ctrl+k"],
    menus: [{ menu: ["cell"], group: "4_annotate@5" }],
    args: v.strictObject({ address: v.string(), text: v.optional(v.string()), tooltip: v.optional(v.string()) }),
    async run(editor, args) {
      const { link, text, hasFormula } = await factsOf(editor);
      const address = [link?.url, link?.location].filter(Boolean).join("#");
      if (!args) return editor.action("editLink", { text: hasFormula ? undefined : text, address });
      const target = link && args.address === address ? link : await targetOf(editor, args.address);
      const fields = {
        ...target,
        text: args.text === text ? undefined : args.text,
        tooltip: args.tooltip ?? link?.tooltip,
      };
      return editor.apply([{ op: "setLink", range: activeCellReference(editor), ...fields }], "Edit Link");
    },
  }),
  clearCommand("removeLinks", "Remove Link", "links", [{ menu: ["cell"], group: "4_annotate@9", when: "cellHasLink" }]),
];
