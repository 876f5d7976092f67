// Changes to a definition as JSON: objects merge, null removes, and a list replaces a list.
export type Patch = Record<string, unknown>;

export function isPatch(value: unknown): value is Patch {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `target` with the patch applied. An object patches the items of a list, by their positions counted from 1. */
export function applyPatch(target: unknown, patch: unknown): unknown {
  if (!isPatch(patch)) return patch;
  if (Array.isArray(target) && Object.keys(patch).every((key) => Number(key) - 1 in target))
    return target.flatMap((item, index) => {
      const change = patch[index + 1];
      return change === null ? [] : [change === undefined ? item : applyPatch(item, change)];
    });
  const merged = new Map(Object.entries(isPatch(target) ? target : {}));
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) merged.delete(key);
    else if (change !== undefined) merged.set(key, applyPatch(merged.get(key), change));
  }
  return Object.fromEntries(merged);
}

/** The patch that turns `before` into `after`. */
export function patchBetween(before: object, after: object): Patch {
  const [old, now] = [before as Patch, after as Patch];
  const keys = [...new Set([...Object.keys(old), ...Object.keys(now)])];
  const changed = keys.filter((key) => JSON.stringify(old[key]) !== JSON.stringify(now[key]));
  return Object.fromEntries(
    changed.map((key) => {
      const [from, to] = [old[key], now[key]];
      return [key, isPatch(from) && isPatch(to) ? patchBetween(from, to) : (to ?? null)];
    }),
  );
}
