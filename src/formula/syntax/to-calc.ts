import { rewrite } from "./rewrite";
import { type JoinOperator, type Node, withoutPrefixes } from "./tree";

const JOINS: Readonly<Record<JoinOperator, string>> = { ":": ":", ",": "~", " ": "!" };

/** Spells a file's formula as LibreOffice shows it, which is what FORMULA gives in its files. */
export function calcSpelling(text: string, node: Node): string {
  const print = (child: Node): string => calcSpelling(text, child);
  const written = text.slice(node.start, node.end);
  if (node.type === "constant") return typeof node.value === "boolean" ? `${written}()` : written;
  if (node.type === "area") return node.sheet === undefined ? written : written.replace(/^(.*)!/s, "$$$1.");
  if (node.type === "join")
    return node.operands.map((operand, index) => (JOINS[node.operators[index - 1]] ?? "") + print(operand)).join("");
  if (node.type !== "call") return rewrite(text, node, print);
  const name = withoutPrefixes(text.slice(node.start, node.nameEnd)).replace(/^ORG\.(?:OPEN|LIBRE)OFFICE\./, "");
  const own = name === "FORMULATEXT" ? "FORMULA" : node.isOpenFormula ? name.replace(".MATH", "") : name;
  return own + rewrite(text, node, print, node.nameEnd);
}
