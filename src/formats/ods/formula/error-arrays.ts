// LibreOffice can't read an error inside an inline array, but gives the same array from CHOOSE.
import { type Group, interleave, type Term } from "./terms";

/** LibreOffice's CHOOSE takes no more. */
const MOST_CHOICES = 30;
const CONSTANT = /^(?:#[^(]*|"(?:[^"]|"")*"|[+-]?[\d.]+(?:E[+-]?\d+)?|TRUE|FALSE)$/i;

const isError = (item: string): boolean => item.trim().startsWith("#");

/** An OpenFormula array of these items as a call, if it holds an error. */
export function arrayAsChoice(items: readonly string[], separators: readonly string[]): string | undefined {
  if (!items.some(isError) || items.length > MOST_CHOICES) return undefined;
  const places = items.map((_, index) => String(index + 1));
  const values = items.map((item) => item.trim().replace(/^(?:TRUE|FALSE)$/, "$&()"));
  return `CHOOSE({${interleave(places, separators)}};${values.join(";")})`;
}

/** The inverse, in xlsx syntax. `items` are the call's translated arguments. */
export function choiceAsArray(call: Group, [, ...values]: readonly string[]): string | undefined {
  const [array, more]: readonly (Term | undefined)[] = call.items[0];
  if (call.callee !== "CHOOSE" || more || array?.kind !== "group" || array.text !== "{") return undefined;
  const countsUp = array.items.every((terms, index) => terms.length === 1 && terms[0].text === String(index + 1));
  const isArray = countsUp && array.items.length === values.length && values.every((value) => CONSTANT.test(value));
  const separators = array.separators.map((separator) => (separator === "|" ? ";" : ","));
  return isArray && values.some(isError) ? `{${interleave(values, separators)}}` : undefined;
}
