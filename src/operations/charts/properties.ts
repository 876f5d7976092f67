import { requireDrawable } from "../../formula/charts/new-chart";
import { ChartSources } from "../../formula/charts/source-data";
import type { Sheet } from "../../model/sheet";
import type { Workbook } from "../../model/workbook";
import { formatReference, parseReference } from "../../protocol/address";
import {
  type Chart,
  type ChartTitle,
  chartSchema,
  definitionOf,
  isLiteral,
  mapSources,
  sourcesOf,
  withDefinition,
} from "../../protocol/charts/chart";
import { applyPatch, isPatch } from "../../protocol/charts/patch";
import { withAxes } from "../../protocol/charts/variants";
import { check } from "../../protocol/define";
import { QuireError } from "../../protocol/errors";
import { defined } from "../../protocol/objects";
import type { OperationFields } from "../../protocol/operations";

type Fields = Pick<OperationFields<"setChart">, "title" | "subtitle" | "xTitle" | "yTitle" | "legend" | "properties">;

function titled(title: ChartTitle | undefined, text: string | null | undefined, size: number): ChartTitle | undefined {
  if (text === undefined) return title;
  return text ? defined({ font: { size }, ...title, source: undefined, text }) : undefined;
}

function withLabels(chart: Chart, { title, subtitle, xTitle, yTitle, legend }: Fields): Chart {
  const { x, y } = chart.axes;
  const position = typeof legend === "string" ? legend : (chart.legend?.position ?? "bottom");
  const place = position === chart.legend?.position ? chart.legend.place : undefined;
  return defined({
    ...chart,
    title: titled(chart.title, title, 14),
    subtitle: titled(chart.subtitle, subtitle, 10),
    legend: (legend ?? chart.legend) ? defined({ ...chart.legend, position, place }) : undefined,
    axes: defined({
      ...chart.axes,
      x: x && defined({ ...x, title: titled(x.title, xTitle, 10) }),
      y: y && defined({ ...y, title: titled(y.title, yTitle, 10) }),
    }),
  });
}

/** A source as files need it: absolute, and with its sheet. */
function checkedSource(typed: string, sources: ChartSources, sheet: Sheet): string {
  const formula = typed.trim().replace(/^=/, "");
  const parts = isLiteral(formula) ? [] : (formula.replace(/^\((.*)\)$/s, "$1").match(/(?:'[^']*'|[^,'])+/g) ?? []);
  const references = parts.flatMap((part) => parseReference(part.trim()) ?? []);
  if (references.length > 0 && references.length === parts.length) {
    const spelled = references.map((one) =>
      formatReference(sources.workbook.sheet(one.sheet ?? sheet.name).name, one.area, true),
    );
    return spelled.length > 1 ? `(${spelled.join(",")})` : spelled[0];
  }
  const isName = /^(?:.+!)?[\p{L}_\\][\p{L}\p{N}_.\\]*$/u.test(formula);
  if (!(isName || isLiteral(formula)) || sources.read(formula).length === 0)
    throw new QuireError(`"${typed}" is not a range such as Sheet1!B2:B9, a defined name, or a list such as {1,2,3}.`);
  return isName && !formula.includes("!") ? `[0]!${formula}` : formula;
}

function requireSoundAxes({ axes }: Chart): void {
  for (const { min, max, logBase } of Object.values(axes).filter((axis) => axis !== undefined)) {
    if (min !== undefined && max !== undefined && min >= max)
      throw new QuireError("An axis's minimum must be less than its maximum.");
    if (logBase && Math.min(min ?? 1, max ?? 1) <= 0)
      throw new QuireError("A logarithmic axis can't reach zero or below.");
  }
}

/** A gradient or a picture would hide the colour that a patch asks for, so it goes unless the patch names it. */
function withPlainFills(patch: unknown): unknown {
  if (!isPatch(patch)) return patch;
  const inner = Object.entries(patch).map(([key, change]) => [key, withPlainFills(change)]);
  return { ...(typeof patch.fill === "string" && { gradient: null, texture: null }), ...Object.fromEntries(inner) };
}

/** The chart with the titles, legend and other properties that an operation names, or an error for the user. */
export function withProperties(original: Chart, fields: Fields, workbook: Workbook, sheet: Sheet): Chart {
  const labelled = definitionOf(withLabels(original, fields));
  if (!fields.properties) {
    if (original.series.length > 0) requireDrawable(original);
    return withDefinition(original, labelled);
  }
  const patched = check(chartSchema, applyPatch(labelled, withPlainFills(fields.properties)), "The chart");
  const known = new Set(sourcesOf(original));
  const sources = new ChartSources(workbook, sheet, original);
  const checked = mapSources(patched, (formula) =>
    known.has(formula) ? formula : checkedSource(formula, sources, sheet),
  );
  const chart =
    fields.properties.series === undefined && fields.properties.depth === undefined ? checked : withAxes(checked);
  if (chart.series.length === 0 && original.series.length > 0)
    throw new QuireError("A chart needs at least one series.");
  requireDrawable(chart);
  requireSoundAxes(chart);
  return withDefinition(original, chart);
}
