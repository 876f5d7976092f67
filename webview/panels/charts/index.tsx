import type { VNode } from "preact";
import { parseReference } from "../../../src/protocol/address";
import type { ChartTarget } from "../../../src/protocol/charts";
import { IconButton } from "../../controls";
import {
  lazy,
  openPanel,
  paintFrame,
  readOnly,
  runCommand,
  type Scene,
  sheetName,
  type WebviewFeature,
} from "../../grid";
import { chartedCells, editedChart } from "./state";
import "./charts.css";

const CHARTED_COLOR = "#5B97FF";

async function openChartPanel(target: ChartTarget): Promise<void> {
  // Opening it anew would drop the changes made so far.
  if (editedChart.peek() !== target.drawing)
    await openPanel(async () => (await import("./chart-panel")).ChartPanel, target);
}

function InsertChartButton(): VNode {
  return (
    <IconButton
      icon="graph"
      label="Insert Chart"
      disabled={readOnly.value}
      onClick={() => void runCommand("quire.insertChart")}
    />
  );
}

function frameChartedCells(scene: Scene): void {
  const cells = parseReference(chartedCells.value ?? "");
  if (cells?.sheet === sheetName.value) paintFrame(scene, cells.area, { color: CHARTED_COLOR, width: 1, tint: 0.08 });
}

export const chartsFeature: WebviewFeature = {
  paint: { overSelection: frameChartedCells },
  toolbar: [{ order: 90, label: "Chart", View: InsertChartButton }],
  drawings: {
    chart: {
      View: lazy(async () => (await import("./sheet-chart")).SheetChart),
      open: ({ id }) => void (readOnly.peek() || openChartPanel({ sheet: sheetName.peek(), drawing: id })),
    },
    shape: { View: lazy(async () => (await import("./sheet-shape")).SheetShape) },
  },
  actions: {
    openInsertChart: (choice) => openPanel(async () => (await import("./insert-panel")).InsertPanel, choice),
    openChartPanel,
    renderChart: async (request) => (await import("./pictures")).renderChart(request),
    copyChartPicture: async (target) => (await import("./pictures")).copyChartPicture(target),
  },
};
