import type { Color } from "../style";
import type { ChartDefinition } from "./chart";
import type { ShapePart } from "./shape";

export type Reading = number | null;

export interface TrendView {
  readonly name: string;
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** The equation and R², as far as they are to be shown, a line each. */
  readonly label: string;
}

/** How far the error bars reach from each point. */
export interface ErrorView {
  readonly plus: readonly number[];
  readonly minus: readonly number[];
  /** Where all the bars start, when that isn't at their points. */
  readonly center?: number;
}

/** The points of a series that show. Of very many, only those that make a visible difference. */
export interface SeriesView {
  readonly name: string;
  /** Each point's place in the source, which is what `Series.points` refers to. */
  readonly indexes: readonly number[];
  /** Categories count from 1; on a date axis they are serial numbers. */
  readonly xs: readonly number[];
  readonly values: readonly Reading[];
  /** The indexes without a value that a line carries on across. */
  readonly bridged: readonly number[];
  readonly sizes?: readonly Reading[];
  readonly format?: string;
  readonly xFormat?: string;
  readonly mean?: number;
  readonly errors?: ErrorView;
  readonly xErrors?: ErrorView;
  readonly trends: readonly (TrendView | null)[];
}

export interface CategoryView {
  /** In step with the points of every series that has categories. */
  readonly labels: readonly string[];
  readonly xs: readonly number[];
  /** The outer levels of categories in several columns, from the inside out. */
  readonly groups: readonly (readonly { readonly label: string; readonly first: number; readonly last: number }[])[];
  /** Set on a date axis. `spacing` is the least number of days between two dates. */
  readonly dates?: { readonly format: string; readonly spacing: number };
}

/** All that it takes to draw a chart. Its titles have their texts, and its hidden series are gone. */
export interface ChartView {
  readonly chart: ChartDefinition;
  readonly series: readonly SeriesView[];
  readonly categories: CategoryView;
  readonly shapes: readonly ShapePart[];
  readonly palette: readonly Color[];
  readonly fontFamily: string;
  /** Days from 1899-12-30 to serial number 0. */
  readonly epoch: number;
  readonly locale: string;
  /** LibreOffice draws the first of the areas or filled nets in front, and Excel the last. */
  readonly firstInFront: boolean;
  /** For screen readers. */
  readonly description: string;
}
