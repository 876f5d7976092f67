import { signal } from "@preact/signals";
import type { Position } from "../../../src/protocol/address";
import type { ChangedSources } from "../../../src/protocol/pivots";
import { focusGrid, openPanel } from "../../grid";

export interface PivotTarget {
  readonly sheet: string;
  readonly pivot: string;
}

export interface FieldDropdownPlace extends PivotTarget, Position {
  readonly fields: readonly string[];
}

export const fieldDropdown = signal<FieldDropdownPlace | undefined>(undefined);

export const changedSources = signal<ChangedSources>({ files: [], providers: [] });

export function closeFieldDropdown(): void {
  fieldDropdown.value = undefined;
  focusGrid();
}

export function openPivotPanel({ sheet, pivot, field }: PivotTarget & { field?: string }): Promise<void> {
  return openPanel(async () => (await import("./pivot-panel")).PivotPanel, { sheet, pivot, field });
}
