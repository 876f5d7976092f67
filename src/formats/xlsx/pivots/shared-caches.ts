// LibreOffice gives all tables of one source the groups of the first, and finds those fields only in the same cache.
import { FieldItems } from "../../../formula/pivots/field-items";
import type { Report } from "../../../formula/pivots/report";
import type { PivotInput } from "../../../protocol/pivots/pivot";
import { type FieldPlan, planFields } from "./write-cache";

interface Table {
  readonly input: PivotInput;
  readonly report: Report;
}

function groupKey({ column, field }: FieldItems): string {
  return JSON.stringify([column, field.group]);
}

function groupCount({ report }: Table): number {
  return report.fields.filter(({ field }) => field.group).length;
}

/** Whether the cache of `host` has the records of `guest`, and each of its fields grouped the same way. */
function canHost(host: Table, guest: Table): boolean {
  if (groupCount(host) === 0 || host.report.failing || guest.report.failing) return false;
  if (JSON.stringify(host.input) !== JSON.stringify(guest.input)) return false;
  const plans = planFields(host.report);
  const hasField = (items: FieldItems): boolean =>
    (!items.field.group && !plans[items.column]?.items) ||
    plans.some((plan) => plan.items && groupKey(plan.items) === groupKey(items));
  const { fields, data } = guest.report;
  return (
    fields.every(hasField) &&
    new Set(fields.map(groupKey)).size === fields.length &&
    host.report.data.matches({ sheet: data.sheet, area: { ...data.body, top: data.body.top - 1 } })
  );
}

/** Divides tables into those of one cache each. The first of each has all the groups. */
export function byCache<T extends Table>(tables: readonly T[]): T[][] {
  const caches: T[][] = [];
  for (const table of tables.toSorted((a, b) => groupCount(b) - groupCount(a))) {
    const cache = caches.find(([host]) => canHost(host, table));
    if (cache) cache.push(table);
    else caches.push([table]);
  }
  const place = ([host]: T[]): number => tables.indexOf(host);
  return caches.sort((a, b) => place(a) - place(b));
}

/** The fields of one cache, as each of its tables uses them. */
export function planSharedFields(reports: readonly Report[]): FieldPlan[][] {
  const own = reports.map(planFields);
  if (reports.length === 1) return own;
  const common = own[0].map((plan, index) =>
    plan.items ? plan : (own.find((each) => each[index].items)?.[index] ?? plan),
  );
  return reports.map(({ fields, data }) =>
    common.map((plan) => {
      if (!plan.items) return plan;
      const { field, group } = plan.items.field;
      const key = groupKey(plan.items);
      const items = fields.find((each) => groupKey(each) === key);
      return { ...plan, items: items ?? new FieldItems({ field, group, name: plan.name }, data) };
    }),
  );
}
