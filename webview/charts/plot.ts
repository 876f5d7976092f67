import type { Series } from "../../src/protocol/charts/chart";
import { clamp } from "../clamp";
import type { AxisPlan, PlaneAxis } from "./axis-plans";
import type { Box, Point } from "./paths";
import type { Point3, Projection } from "./projection";
import type { Scale } from "./scales";

export const CROSSED: Readonly<Record<PlaneAxis, PlaneAxis>> = { x: "y", y: "x", x2: "y2", y2: "x2" };

/** The space between a chart's axes. Places in it are shares, from 0 to 1, of the x and y axes and of the depth. */
export class Plot {
  /** `box` is the front. */
  constructor(
    readonly box: Box,
    readonly axes: Record<PlaneAxis, AxisPlan>,
    readonly depth: number,
    readonly projection: Projection,
  ) {}

  /** The axes to draw: the secondary ones only where they differ from the primary. */
  get names(): PlaneAxis[] {
    const { x, y, x2, y2 } = this.axes;
    return ["x", "y", ...(x2 === x ? [] : (["x2"] as const)), ...(y2 === y ? [] : (["y2"] as const))];
  }

  locate(u: number, v: number, w = 0): Point3 {
    const { x, y, width, height } = this.box;
    const [across, up] = this.axes.x.upright ? [v, u] : [u, v];
    return { x: x + across * width, y: y + (1 - up) * height, z: w * this.depth };
  }

  point(u: number, v: number, w = 0): Point {
    return this.flatten(this.locate(u, v, w));
  }

  flatten(point: Point3): Point {
    return this.projection.flatten(point);
  }

  /** The place `along` an axis and `across` it. */
  on(name: PlaneAxis, along: number, across: number, w = 0): Point {
    return name[0] === "x" ? this.point(along, across, w) : this.point(across, along, w);
  }

  scalesOf({ secondary }: Series): [x: Scale, y: Scale] {
    const { x, y, x2, y2 } = this.axes;
    return secondary ? [x2.scale, y2.scale] : [x.scale, y.scale];
  }

  /** Where an axis meets the other one, as a share of that one. */
  crossing(name: PlaneAxis): number {
    const { crossesAt = 0 } = this.axes[name].axis;
    const { scale, hasCategories } = this.axes[CROSSED[name]];
    const value =
      crossesAt === "min"
        ? scale.min
        : crossesAt === "max"
          ? scale.max
          : crossesAt - (hasCategories ? scale.slot / 2 : 0);
    return scale.share(clamp(value, scale.min, scale.max));
  }

  /** Where the bars and areas of a series start, as a share of its y axis. */
  baseline(series: Series): number {
    const [, y] = this.scalesOf(series);
    const { x, x2 } = this.axes;
    const { crossesAt = 0 } = !series.secondary ? x.axis : x2 === x ? {} : x2.axis;
    return y.share(clamp(crossesAt === "max" ? y.max : crossesAt === "min" ? 0 : crossesAt, y.min, y.max));
  }
}
