import "./pivots.css";
import type { VNode } from "preact";
import { cellArea } from "../../../src/protocol/area";
import { IconButton } from "../../controls";
import {
  cellAt,
  lazy,
  openPanel,
  pageRectOf,
  readOnly,
  runCommand,
  selection,
  sheetName,
  type WebviewFeature,
} from "../../grid";
import { handlePivotKey, paintPivotButtons, pivotTargetAt } from "./buttons";
import { StaleBar } from "./stale-bar";
import { changedSources, fieldDropdown, openPivotPanel } from "./state";

const FieldDropdown = lazy(async () => (await import("./field-dropdown")).FieldDropdown);

function OpenDropdown(): VNode | null {
  const place = fieldDropdown.value;
  const anchor = place?.sheet === sheetName.value ? pageRectOf(cellArea(place.row, place.column)) : undefined;
  return place && anchor ? <FieldDropdown key={place.fields[0]} place={place} anchor={anchor} /> : null;
}

function PivotButton(): VNode {
  const { row, column } = selection.value.active;
  const isInPivot = cellAt(row, column).marks.pivotCell !== undefined;
  return (
    <IconButton
      icon="combine"
      label={isInPivot ? "Edit Pivot Table" : "Create Pivot Table"}
      disabled={readOnly.value}
      onClick={() => void runCommand(isInPivot ? "quire.editPivot" : "quire.createPivot")}
    />
  );
}

export const pivotsFeature: WebviewFeature = {
  toolbar: [{ order: 91, label: "Pivot table", View: PivotButton }],
  bars: [StaleBar],
  overlays: [OpenDropdown],
  paint: { overText: paintPivotButtons },
  pointerTarget: pivotTargetAt,
  onKeyDown: handlePivotKey,
  menuContext: ({ cell: { marks } }) => ({
    pivotCell: marks.pivotCell ?? false,
    pivotToggle: marks.pivotToggle ? (marks.pivotToggle.expanded ? "expanded" : "collapsed") : false,
  }),
  actions: {
    openPivotPanel,
    markChangedPivotSources(changed) {
      changedSources.value = changed;
    },
    openNewPivotPanel: (payload) => openPanel(async () => (await import("./new-panel")).NewPivotPanel, payload),
  },
};
