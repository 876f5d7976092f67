// In xlsx, LibreOffice reads a space as an intersection only between two addresses, and not beside a bracket.
import type { JoinOperator, Node } from "../../../formula/syntax/tree";
import { referencedArea } from "../../../model/formula-text";
import type { Area, Position } from "../../../protocol/address";
import { enclose, intersect } from "../../../protocol/area";

const MOST_PARTS = 64;

/** One range of a union, spelled without brackets around it. */
interface Part {
  readonly text: string;
  /** The cells that it surely has. */
  readonly area: Area;
  /** It reaches to a reference that is calculated, so it may have more cells. */
  readonly isOpen?: boolean;
  readonly isIntersection?: boolean;
}

type Print = (node: Node) => string;

function spanned(operands: readonly Node[], print: Print, at: Position): Part[] | undefined {
  const last = operands[operands.length - 1];
  const isOpen = last.type === "call" || last.type === "name";
  const parts = (isOpen ? operands.slice(0, -1) : operands).map((node) => partsOf(node, print, at));
  const known = parts.flatMap((each) => each ?? []);
  if (parts.includes(undefined) || known.some((part) => part.isIntersection || part.isOpen)) return undefined;
  const text = [...known.map((part) => part.text), ...(isOpen ? [print(last)] : [])].join(":");
  return [{ text, area: known.map(({ area }) => area).reduce(enclose), isOpen }];
}

/** An intersection of unions is the union of the intersections that aren't empty. */
function crossed(lefts: readonly Part[], rights: readonly Part[]): Part[] | undefined {
  const parts: Part[] = [];
  for (const left of lefts)
    for (const right of rights) {
      const area = intersect(left.area, right.area);
      const isOpen = left.isOpen || right.isOpen;
      if ((left.isOpen && right.isOpen) || (isOpen && !area)) return undefined;
      const [first, second] = left.isOpen ? [right, left] : [left, right];
      if (area) parts.push({ text: `${first.text} ${second.text}`, area, isOpen, isIntersection: true });
    }
  return parts.length > 0 && parts.length <= MOST_PARTS ? parts : undefined;
}

/** Undefined unless the node is made of addresses on the formula's own sheet. */
function partsOf(node: Node, print: Print, at: Position): Part[] | undefined {
  if (node.type === "group") return partsOf(node.inner, print, at);
  if (node.type === "area" && node.sheet === undefined)
    return [{ text: print(node), area: referencedArea(node, at.row, at.column) }];
  if (node.type !== "join") return undefined;
  // The parser lists the operators from the tightest to the loosest.
  const operator: JoinOperator = node.operators[node.operators.length - 1];
  const start = node.operators.indexOf(operator);
  const head = { ...node, operands: node.operands.slice(0, start + 1), operators: node.operators.slice(0, start) };
  const operands = [start > 0 ? head : node.operands[0], ...node.operands.slice(start + 1)];
  if (operator === ":") return spanned(operands, print, at);
  return operands
    .map((operand) => partsOf(operand, print, at))
    .reduce((lefts, rights) => lefts && rights && (operator === "," ? lefts.concat(rights) : crossed(lefts, rights)));
}

/** The same cells with no bracket beside an intersection. Undefined if it has none there, or can't do without. */
export function withPlainIntersections(node: Node, written: string, print: Print, at: Position): string | undefined {
  if (node.type !== "join" || !node.operators.includes(" ") || !/\) +[^,) ]|[^,( ] +\(/.test(written)) return undefined;
  const texts = partsOf(node, print, at)?.map(({ text }) => text);
  return texts && (texts.length > 1 ? `(${texts.join(",")})` : texts[0]);
}
