import * as v from "valibot";
import { constantText } from "../../model/conditional-formats";
import { splitFormula } from "../../model/formula-text";
import { splitText } from "../../model/split-text";
import { isOneOf } from "../../protocol/data/filter";
import { type Alert, hasBounds, VALIDATION_TYPES, type Validation } from "../../protocol/data/validation";
import { quoteText } from "../../protocol/values";
import { type Attributes, tag, textTag, type XmlElement } from "../xml";
import { COMPARISON_NAMES, readComparison } from "./comparisons";
import { decodeEscapes, encodeEscapes } from "./escaped-text";
import type { SheetWriting, XlsxFeature } from "./feature";
import { findExtension, flag, formatAreas, parseAreas, replaceList, setExtension } from "./markup";
import { readOwnExtension, writeOwnExtension } from "./own-extension";
import { NAMESPACES } from "./package/names";
import { WORKSHEET_ORDER } from "./schema-order";

const EXTENSION = "{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}";
const LIST_NAMESPACE = "http://schemas.microsoft.com/office/spreadsheetml/2011/1/ac";
// Excel refuses a file in which these are longer.
const LONGEST_TITLE = 32;
const LONGEST_TEXT = 255;

/** What xlsx has no place for, by the cells of its rule. */
const additionsSchema = v.record(
  v.string(),
  v.object({ validator: v.optional(v.string()), items: v.optional(v.array(v.string())) }),
);

/** A rule's `source`. */
interface RuleSource {
  /** As the file has them. */
  readonly attributes: Attributes;
  /** As we would have written them. */
  readonly meaning: Attributes;
  readonly extended: boolean;
  /** The formula elements that it has, even if they are empty. */
  readonly formulaElements: readonly string[];
}

export const validation: XlsxFeature = {
  readSheet({ sheet, xml }) {
    const lists = [xml.child("dataValidations"), findExtension(xml, EXTENSION)?.child("dataValidations")];
    const additions = v.safeParse(additionsSchema, readOwnExtension(xml, "validation"));
    sheet.validations = lists
      .flatMap((list) => list?.elements("dataValidation") ?? [])
      .map(readRule)
      .filter(({ areas }) => areas.length > 0)
      .map((rule) => {
        const { validator, items } = (additions.success && additions.output[formatAreas(rule.areas)]) || {};
        const listed = items && rule.type === "any" ? { ...rule, type: "list" as const, items } : rule;
        return validator && rule.alert === "warning" ? { ...listed, alert: "validator", validator } : listed;
      });
  },

  writeSheet(writing) {
    const { sheet, before, xml } = writing;
    if (sheet.validations === before.validations) return;
    const extended = new Set(sheet.validations.filter((rule) => needsExtension(rule, writing)));
    const seen = new Set<unknown>();
    const plain = sheet.validations
      .filter((rule) => !extended.has(rule))
      .map((rule) => ruleMarkup(rule, false, writing, seen));
    replaceList(xml, "dataValidations", plain, WORKSHEET_ORDER)?.set({ count: plain.length });
    const items = [...extended].map((rule) => ruleMarkup(rule, true, writing, seen));
    setExtension(
      xml,
      EXTENSION,
      items.length > 0
        ? tag("x14:dataValidations", { count: items.length, "xmlns:xm": NAMESPACES.xm }, items)
        : undefined,
    );
    const additions = sheet.validations
      .filter((rule) => rule.alert === "validator" || isTooLong(rule))
      .map((rule) => [
        formatAreas(rule.areas),
        { validator: rule.validator, items: isTooLong(rule) ? rule.items : undefined },
      ]);
    writeOwnExtension(xml, "validation", additions.length > 0 ? Object.fromEntries(additions) : undefined);
  },

  losses({ sheets }) {
    const rules = sheets.flatMap((sheet) => sheet.validations);
    const exceeds = (texts: (string | undefined)[], most: number): boolean =>
      texts.some((text) => (text?.length ?? 0) > most);
    const isWordy = (rule: Validation): boolean =>
      exceeds([rule.title, rule.hintTitle], LONGEST_TITLE) || exceeds([rule.message, rule.hint], LONGEST_TEXT);
    return [
      ...(rules.some(isTooLong)
        ? [`Typed validation lists of more than ${LONGEST_TEXT} characters, which only Quire will offer`]
        : []),
      ...(rules.some(isWordy)
        ? [`The ends of validation titles over ${LONGEST_TITLE} characters and messages over ${LONGEST_TEXT}`]
        : []),
    ];
  },
};

function readRule(element: XmlElement): Validation {
  const text = (name: string): string | undefined => decodeEscapes(element.attribute(name) ?? "") || undefined;
  // A list whose items hold commas is there twice, the second time for older programs.
  const [formula1, formula2] = ["formula1", "formula2"].map(
    (name) =>
      decodeEscapes(element.descendants(name)[0]?.text ?? "")
        .trim()
        .replace(/^=/, "") || undefined,
  );
  const written = element.attribute("type");
  const type = isOneOf(VALIDATION_TYPES, written) ? written : "any";
  const quotedList = element.descendants("list")[0]?.text;
  const typed = type === "list" && formula1?.startsWith('"') ? constantText(formula1) : undefined;
  const items = quotedList
    ? splitText(quotedList, { delimiters: [","], quote: '"' })
    : typed?.split(",").map((item) => item.trim());
  const rule: Validation = {
    areas: parseAreas(element.child("sqref")?.text ?? element.attribute("sqref")),
    type,
    operator: hasBounds(type) ? readComparison(element.attribute("operator")) : undefined,
    ...(items ? { items } : { formula1, formula2 }),
    allowBlank: element.boolean("allowBlank") ?? false,
    // The attribute's name says the opposite of what it does.
    dropdown: !element.boolean("showDropDown"),
    showHint: element.boolean("showInputMessage") ?? false,
    hintTitle: text("promptTitle"),
    hint: text("prompt"),
    showAlert: element.boolean("showErrorMessage") ?? false,
    alert:
      ({ warning: "warning", information: "info" } as Record<string, Alert>)[element.attribute("errorStyle") ?? ""] ??
      "stop",
    title: text("errorTitle"),
    message: text("error"),
  };
  const source: RuleSource = {
    attributes: element.attributes(),
    meaning: attributesOf(rule),
    extended: element.child("sqref") !== undefined,
    formulaElements: element.elements().map(({ name }) => name),
  };
  return { ...rule, source };
}

function isTooLong({ items }: Validation): boolean {
  return items !== undefined && items.join().length > LONGEST_TEXT;
}

/** Excel puts the rules that refer to other sheets in the extension list. */
function needsExtension(rule: Validation, { book, sheet }: SheetWriting): boolean {
  if (rule.items) return false;
  const pieces = [rule.formula1, rule.formula2].flatMap((formula) => splitFormula(formula ?? "", 0, 0));
  return (
    book.sourceOf<RuleSource>(rule)?.extended ??
    pieces.some((piece) => typeof piece !== "string" && piece.sheet !== undefined && piece.sheet !== sheet.name)
  );
}

function attributesOf(rule: Validation): Attributes {
  const cut = (text: string | undefined, most: number): string | undefined =>
    text ? encodeEscapes(text.slice(0, most)).replaceAll("\n", "_x000a_") : undefined;
  return {
    type: rule.type === "any" || isTooLong(rule) ? undefined : rule.type,
    errorStyle: { stop: undefined, warning: "warning", info: "information", validator: "warning" }[rule.alert],

    operator: rule.operator && rule.operator !== "between" ? COMPARISON_NAMES[rule.operator] : undefined,
    allowBlank: flag(rule.allowBlank),
    showDropDown: flag(!rule.dropdown),
    showInputMessage: flag(rule.showHint),
    showErrorMessage: flag(rule.showAlert),
    errorTitle: cut(rule.title, LONGEST_TITLE),
    error: cut(rule.message, LONGEST_TEXT),
    promptTitle: cut(rule.hintTitle, LONGEST_TITLE),
    prompt: cut(rule.hint, LONGEST_TEXT),
  };
}

/** The file's own attributes, with the changes. Those of other namespaces identify a rule, so copies don't get them. */
function patchedAttributes(rule: Validation, { book, before }: SheetWriting, seen: Set<unknown>): Attributes {
  const source = book.sourceOf<RuleSource>(rule);
  if (!source) return attributesOf(rule);
  const isOriginal = seen.size < seen.add(source).size && before.validations.some((each) => each.source === source);
  const kept = Object.entries(source.attributes).filter(
    ([name]) => name !== "sqref" && (isOriginal || !name.includes(":")),
  );
  const changed = Object.entries(attributesOf(rule)).filter(([name, value]) => value !== source.meaning[name]);
  return Object.fromEntries([...kept, ...changed]);
}

function ruleMarkup(rule: Validation, extended: boolean, writing: SheetWriting, seen: Set<unknown>): string {
  const attributes = patchedAttributes(rule, writing, seen);
  const kept = writing.book.sourceOf<RuleSource>(rule)?.formulaElements;
  const sqref = formatAreas(rule.areas);
  const formulas = [rule.formula1, rule.formula2].map((formula, index) => {
    if (!formula) return !extended && kept?.includes(`formula${index + 1}`) ? tag(`formula${index + 1}`) : "";
    return extended
      ? tag(`x14:formula${index + 1}`, {}, textTag("xm:f", formula))
      : textTag(`formula${index + 1}`, formula);
  });
  if (extended) return tag("x14:dataValidation", attributes, formulas, textTag("xm:sqref", sqref));
  return tag(
    "dataValidation",
    { ...attributes, sqref },
    rule.items ? !isTooLong(rule) && listMarkup(rule.items) : formulas[0],
    formulas[1],
  );
}

function listMarkup(items: readonly string[]): string {
  const plain = textTag("formula1", encodeEscapes(quoteText(items.join())));
  if (!items.some((item) => item.includes(","))) return plain;
  const list = textTag("x12ac:list", items.map((item) => (/[,"]/.test(item) ? quoteText(item) : item)).join());
  const namespaces = { "xmlns:x12ac": LIST_NAMESPACE, "xmlns:mc": NAMESPACES.compatibility };
  return tag(
    "mc:AlternateContent",
    namespaces,
    tag("mc:Choice", { Requires: "x12ac" }, list),
    tag("mc:Fallback", {}, plain),
  );
}
