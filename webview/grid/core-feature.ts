import { cellArea } from "../../src/protocol/area";
import { QuireError } from "../../src/protocol/errors";
import { focusFirstControl } from "../controls/focus";
import type { WebviewFeature } from "./features";
import { cornerOf, selectCell } from "./geometry/selection";
import { startNotingReleases } from "./input/drag";
import { fitColumns, headerEdgeAt, outlineButtonAt } from "./input/header-targets";
import { keepTextShortcuts } from "./input/keyboard";
import { isEndMode } from "./input/navigation";
import { startCommand, startNotingShortcuts } from "./input/shortcuts";
import { selectNextDrawing } from "./state/drawings";
import { finishEditing, startFollowingActiveCell, startRememberingEdit } from "./state/entry";
import { focusGrid, keyFocus, startTrackingFocus } from "./state/focus";
import { followLink, select, switchToNeighbourSheet } from "./state/go-to";
import type { GridCell } from "./state/grid-cell";
import { activeSpan, selection, setSelection, terrain } from "./state/selection";
import { activeSheet } from "./state/sheet";
import { cellAt } from "./state/tiles";
import { activePane, setZoom, stepZoom, viewport } from "./state/view";
import { startReportingView } from "./state/view-memory";
import { isTooNarrow } from "./text/cell-text";
import { PIXELS_PER_POINT } from "./text/fonts";
import { formulaBarIsTall } from "./view/formula-bar";
import { showHover, startHidingHovers } from "./view/hover";
import { Picture } from "./view/picture";
import { renamedSheet } from "./view/sheet-tabs";
import { SizeTip } from "./view/size-tip";
import { UndoButtons } from "./view/toolbar";

const PARTS = [".q-surface", ".q-side-panel", ".q-tab-strip", ".q-toolbar", ".q-formula-bar"];

/** Moves to the next pane of a split view, clockwise as in Excel. False after the last one. */
function enterNextPane(step: number): boolean {
  const view = viewport.peek();
  const panes = [0, 1, 3, 2].flatMap((number) => view.panes.filter((pane) => pane.number === number));
  if (panes.length === 1 || panes[0].rowBand.frozen || panes[0].columnBand.frozen) return false;
  const index = panes.indexOf(view.pane(activePane.peek())) + step;
  const pane = panes.at(index % panes.length) ?? panes[0];
  activePane.value = pane.number;
  if (view.paneShowing(activeSpan.peek(), pane.number) !== pane)
    setSelection(selectCell(terrain.peek(), cornerOf(pane.area)));
  return index >= 0 && index < panes.length;
}

function focusNextPart(step: number): void {
  if (keyFocus.peek() === "grid" && enterNextPane(step)) return;
  const parts = PARTS.flatMap((selector) => document.querySelector(selector) ?? []);
  const next = parts.at((parts.findIndex((part) => part.contains(document.activeElement)) + step) % parts.length);
  if (next === parts[0]) focusGrid();
  else focusFirstControl(next ?? null);
}

function activeCell(): GridCell {
  return cellAt(activeSpan.peek().top, activeSpan.peek().left);
}

/** The grid's own use of the interface that it gives to other features. */
export const coreFeature: WebviewFeature = {
  toolbar: [{ order: 0, label: "History", View: UndoButtons }],
  pointerTarget: (pointer) => headerEdgeAt(pointer) ?? outlineButtonAt(pointer),
  hover(cell) {
    const { width } = viewport.peek().sheetRectOf(cell.merge?.area ?? cellArea(cell.row, cell.column));
    return isTooNarrow(cell, width - 1, viewport.peek().zoom)
      ? `${cell.text}\nThe column is too narrow to show it.`
      : undefined;
  },
  overlays: [SizeTip],
  drawings: { picture: { View: Picture } },
  actions: {
    select,
    commitEdit: finishEditing,
    startCommand,
    zoom: (change) => ("to" in change ? setZoom(change.to) : stepZoom(change.steps)),
    showNeighbourSheet: switchToNeighbourSheet,
    focusGrid,
    focusNextPart,
    selectNextDrawing(step) {
      if (activeSheet.peek().drawings.length === 0)
        throw new QuireError("This sheet has no pictures, charts or shapes.");
      selectNextDrawing(step);
      focusGrid();
    },
    startRenamingSheet(name) {
      renamedSheet.value = name;
    },
    fitColumns: () => fitColumns(selection.peek().areas),
    followLink() {
      const { link } = activeCell().marks;
      if (!link) throw new QuireError("The active cell has no link.");
      return followLink(link);
    },
    showHover: () => showHover(activeCell()),
    toggleFormulaBarHeight() {
      formulaBarIsTall.value = !formulaBarIsTall.peek();
    },
    activeCellOffset() {
      const view = viewport.peek();
      const pane = view.paneShowing(activeSpan.peek(), activePane.peek()) ?? view.panes[0];
      const rect = pane.rectOf(activeSpan.peek());
      const points = (pixels: number, room: number): number =>
        pixels > 0 && pixels < room ? pixels / view.zoom / PIXELS_PER_POINT : 0;
      const [left, top] = [view.bands.columns[0].from, view.bands.rows[0].from];
      const x = points(view.mirror(rect.x, rect.width) - left, view.width);
      const y = points(rect.y - top, view.height);
      return x || y
        ? { x, y }
        : { x: points((view.width - left) / 2, Infinity), y: points((view.height - top) / 2, Infinity) };
    },
  },
  start() {
    document.addEventListener("keydown", keepTextShortcuts);
    addEventListener("pointerdown", () => (isEndMode.value = false), true);
    startNotingReleases();
    startNotingShortcuts();
    startTrackingFocus();
    startReportingView();
    startFollowingActiveCell();
    startHidingHovers();
    startRememberingEdit();
  },
};
