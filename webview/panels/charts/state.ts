import { signal } from "@preact/signals";
import type { ChartPart } from "../../charts/scene";

/** The chart that the Chart panel is open for. */
export const editedChart = signal<number | undefined>(undefined);

/** What was clicked last. The Chart panel turns to it. */
export const pickedPart = signal<{ readonly drawing: number; readonly part: ChartPart } | undefined>(undefined);

/** The cells of the selected chart, if they are one block. */
export const chartedCells = signal<string | undefined>(undefined);
