import { operandOf } from "../../../model/conditional-formats";
import { ruleOfFormula } from "../../../model/rule-formulas";
import type { Area } from "../../../protocol/address";
import {
  DATE_PERIODS,
  ICON_SETS,
  type Icon,
  type Rule,
  THRESHOLD_TYPES,
  type Threshold,
} from "../../../protocol/styles/conditional-format";
import { quoteText } from "../../../protocol/values";
import { keyOf } from "../../names-table";
import type { XmlElement } from "../../xml";
import { readComparison } from "../comparisons";
import { decodeEscapes } from "../escaped-text";
import type { Palette } from "../styles/palette";
import { PLAIN_TYPES, TEXT_TYPES } from "./names";

/** A `cfRule` of either generation. `extended` is the newer half of a data bar. Undefined if it makes no sense. */
export function readRule(
  element: XmlElement,
  extended: XmlElement | undefined,
  areas: readonly Area[],
  palette: Palette,
): Rule | undefined {
  const type = element.attribute("type");
  const formulas = [...element.elements("formula"), ...element.elements("f")].map(({ text }) => text.replace(/^=/, ""));
  const plain = keyOf(PLAIN_TYPES, type);
  if (plain) return { type: plain };
  const textTest = keyOf(TEXT_TYPES, type);
  const text = element.attribute("text");
  if (textTest && (text !== undefined || formulas.length > 1))
    return {
      type: "text",
      operator: textTest,
      value: text === undefined ? formulas[1] : quoteText(decodeEscapes(text)),
    };
  const operator = readComparison(element.attribute("operator"));
  const period = DATE_PERIODS.find((known) => known === element.attribute("timePeriod"));
  if (type === "cellIs") {
    const [value, value2] = formulas.map(operandOf);
    if (!operator || value === undefined) return undefined;
    return { type: "compare", operator, value, ...(operator.endsWith("etween") && { value2: value2 ?? value }) };
  }
  if (type === "timePeriod" && period) return { type: "date", period };
  if (type === "top10") {
    const rank = Math.max(1, element.number("rank") ?? 10);
    return { type: element.boolean("bottom") ? "bottom" : "top", rank, percent: element.boolean("percent") };
  }
  if (type === "aboveAverage") {
    const side = element.boolean("aboveAverage") === false ? "belowAverage" : "aboveAverage";
    return { type: side, orEqual: element.boolean("equalAverage"), deviations: element.number("stdDev") };
  }
  const body = element.child(type ?? "");
  if (body && type === "colorScale") return readColorScale(body, palette);
  if (body && type === "dataBar") return readDataBar(body, extended?.child("dataBar"), palette);
  if (body && type === "iconSet") return readIconSet(body);
  return formulas[0] ? ruleOfFormula(formulas[0], areas) : undefined;
}

function readThreshold(element: XmlElement): Threshold {
  const written = element.attribute("type") ?? "";
  const type = THRESHOLD_TYPES.find((known) => known === written) ?? (written.startsWith("auto") ? "auto" : "number");
  if (type === "min" || type === "max" || type === "auto") return { type };
  return { type, value: operandOf((element.attribute("val") ?? element.child("f")?.text)?.replace(/^=/, "") || "0") };
}

function readColorScale(body: XmlElement, palette: Palette): Rule | undefined {
  const colors = body.elements("color");
  const stops = body
    .elements("cfvo")
    .map((stop, index) => ({ ...readThreshold(stop), color: palette.read(colors[index]) ?? "#FFFFFF" }));
  return stops.length < 2 ? undefined : { type: "colorScale", stops };
}

function readDataBar(body: XmlElement, extended: XmlElement | undefined, palette: Palette): Rule {
  const newer = body.child("fillColor") ? body : extended;
  const newerEnds = newer?.elements("cfvo").map(readThreshold) ?? [];
  // Only the newer half can say "automatic". Otherwise the two should agree, and some producers fill in only this one.
  const [min, max] = body
    .elements("cfvo")
    .map((end, index) => (newerEnds[index]?.type === "auto" ? newerEnds[index] : readThreshold(end)));
  const color = palette.read(body.child("color") ?? body.child("fillColor")) ?? "#638EC6";
  const position = newer?.attribute("axisPosition");
  return {
    type: "dataBar",
    color,
    min,
    max,
    negativeColor:
      (newer?.boolean("negativeBarColorSameAsPositive") ? color : palette.read(newer?.child("negativeFillColor"))) ??
      color,
    borderColor: newer?.boolean("border") ? (palette.read(newer.child("borderColor")) ?? "#000000") : undefined,
    axisColor: palette.read(newer?.child("axisColor")),
    axis: !newer || position === "none" ? "none" : position === "middle" ? position : undefined,
    solid: newer?.boolean("gradient") === false || undefined,
    rightToLeft: newer?.attribute("direction") === "rightToLeft" || undefined,
    hideValue: body.boolean("showValue") === false || undefined,
    minLength: (newer ?? body).number("minLength") ?? 10,
    maxLength: (newer ?? body).number("maxLength") ?? 90,
  };
}

function readIconSet(body: XmlElement): Rule {
  const setOf = (element: XmlElement): Icon["set"] | undefined =>
    ICON_SETS.find((known) => known === element.attribute("iconSet"));
  const icons = body.elements("cfIcon").map((icon) => {
    const set = setOf(icon);
    return set ? { set, index: icon.number("iconId") ?? 0 } : null;
  });
  const thresholds = body.elements("cfvo").slice(1);
  return {
    type: "iconSet",
    set: setOf(body) ?? "3TrafficLights1",
    thresholds: thresholds.map((item) => ({
      ...readThreshold(item),
      exclusive: item.boolean("gte") === false || undefined,
    })),
    icons: icons.length > 0 ? icons : undefined,
    reverse: body.boolean("reverse"),
    hideValue: body.boolean("showValue") === false || undefined,
  };
}
