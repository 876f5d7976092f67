import { errors } from "../../../protocol/values";
import { round15 } from "../../coerce";
import { alias, arg, define, type FunctionDefinition, optional, XLFN } from "../../define";
import { ensure } from "../ensure";
import { roundAt, settle } from "../numerics/rounding";

type Rule = (quotient: number) => number;

function toMultiple(number: number, step: number, rule: Rule): number {
  return step === 0 ? 0 : round15(rule(settle(number / step)) * step) || 0;
}

function atDigits(name: string, help: string, rule: Rule): FunctionDefinition {
  return define(name, help, [arg.number("number"), arg.integer("digits")], (number, digits) =>
    roundAt(number, digits, rule),
  );
}

/** Excel's function, and OpenFormula's, which refuses a number and a significance of opposite signs. */
function withMode(name: string, help: string, rule: Rule, mirrored: Rule): FunctionDefinition[] {
  const parameters = [
    arg.number("number"),
    optional(arg.number("significance")),
    optional(arg.number("mode"), 0),
  ] as const;
  const round = (number: number, step: number | undefined, mode: number): number =>
    toMultiple(number, Math.abs(step ?? 1), number < 0 && mode !== 0 ? mirrored : rule);
  return [
    define(name, help, parameters, round, XLFN),
    define(
      `ODF.${name}`,
      help,
      parameters,
      (number, step, mode) => (Math.sign(number) * Math.sign(step ?? 0) < 0 ? errors.num : round(number, step, mode)),
      { hidden: true },
    ),
  ];
}

function precise(name: string, help: string, rule: Rule): FunctionDefinition {
  return define(
    name,
    help,
    [arg.number("number"), optional(arg.number("significance"), 1)],
    (number, step) => toMultiple(number, Math.abs(step), rule),
    XLFN,
  );
}

const stepped = [arg.number("number"), arg.number("significance")] as const;

const ceiling = define("CEILING", "Rounds a number up to a multiple.", stepped, (number, step) => {
  ensure(number <= 0 || step >= 0);
  return toMultiple(number, step, Math.ceil);
});

const ceilingPrecise = precise("CEILING.PRECISE", "Rounds up to a multiple, whatever the signs.", Math.ceil);

export const roundingFunctions = (): readonly FunctionDefinition[] => [
  atDigits("ROUND", "Rounds a number to a number of decimal places.", Math.round),
  atDigits("ROUNDUP", "Rounds a number away from zero.", Math.ceil),
  atDigits("ROUNDDOWN", "Rounds a number toward zero.", Math.floor),
  define(
    "TRUNC",
    "Cuts off a number's decimals.",
    [arg.number("number"), optional(arg.integer("digits"), 0)],
    (number, digits) => roundAt(number, digits, Math.floor),
  ),
  define("INT", "Rounds a number down to a whole number.", [arg.number("number")], (number) =>
    Math.floor(settle(number)),
  ),
  define(
    "EVEN",
    "Rounds away from zero to an even number.",
    [arg.number("number")],
    (number) => Math.sign(number) * 2 * Math.ceil(settle(Math.abs(number)) / 2),
  ),
  define(
    "ODD",
    "Rounds away from zero to an odd number.",
    [arg.number("number")],
    (number) => (number < 0 ? -1 : 1) * (2 * Math.floor(Math.ceil(settle(Math.abs(number))) / 2) + 1),
  ),
  define(
    "MROUND",
    "Rounds a number to the nearest multiple.",
    [arg.strictNumber("number"), arg.strictNumber("multiple")],
    (number, step, { family }) => {
      ensure(number * step >= 0 || family === "ods");
      return toMultiple(number, step, (quotient) => roundAt(quotient, 0));
    },
  ),
  ceiling,
  alias("ECMA.CEILING", ceiling, { hidden: true }),
  define("FLOOR", "Rounds a number down to a multiple.", stepped, (number, step) => {
    ensure(number === 0 || step !== 0, errors.div0);
    ensure(number <= 0 || step > 0);
    return toMultiple(number, step, Math.floor);
  }),
  ...withMode("CEILING.MATH", "Rounds up to a multiple; a mode sends negatives away from zero.", Math.ceil, Math.floor),
  ...withMode("FLOOR.MATH", "Rounds down to a multiple; a mode sends negatives toward zero.", Math.floor, Math.ceil),
  ceilingPrecise,
  alias("ISO.CEILING", ceilingPrecise),
  precise("FLOOR.PRECISE", "Rounds down to a multiple, whatever the signs.", Math.floor),
];
