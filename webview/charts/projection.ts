// How the space of a 3-D chart falls onto the page.
import { type ChartDefinition, viewpointOf } from "../../src/protocol/charts/chart";
import type { Box, Point } from "./paths";

export interface Point3 extends Point {
  /** Points away from the viewer. */
  readonly z: number;
}

export interface Projection {
  /** Where the viewer is, in the chart's space. */
  readonly eye: Point3;
  flatten(point: Point3): Point;
}

/** With right-angled axes, depth is drawn deeper than true to life, or the usual angles would hardly show any. */
const DEEPENING = 1.75;
/** From this far away, lines of sight are as good as parallel. */
const FAR = 1e6;
const RADIANS = Math.PI / 180;

/** How far right and up the picture reaches beyond its front, for each point of depth. */
export function slantOf(chart: ChartDefinition): Point {
  const { tilt, turn } = viewpointOf(chart);
  const [x, y] = [turn, tilt].map((angle) => Math.tanh(DEEPENING * Math.sin(angle * RADIANS)));
  return { x, y };
}

function oblique(slant: Point): Projection {
  return {
    eye: { x: slant.x * FAR, y: -slant.y * FAR, z: -FAR },
    flatten: ({ x, y, z }) => ({ x: x + z * slant.x, y: y - z * slant.y }),
  };
}

/** The whole box is turned, and its picture made to fill the room that an oblique one would take. */
function turned(chart: ChartDefinition, box: Box, depth: number): Projection {
  const { tilt, turn } = viewpointOf(chart);
  const [sinTilt, cosTilt, sinTurn, cosTurn] = [tilt, turn].flatMap((angle) => [
    Math.sin(angle * RADIANS),
    Math.cos(angle * RADIANS),
  ]);
  const center = { x: box.x + box.width / 2, y: box.y + box.height / 2, z: depth / 2 };
  const radius = Math.hypot(box.width, box.height, depth * DEEPENING) / 2;
  const distance = Math.min(FAR, radius / Math.sin(((chart.perspective ?? 0) * RADIANS) / 2));
  const seen = (point: Point3): Point => {
    const [x, y, z] = [point.x - center.x, point.y - center.y, (point.z - center.z) * DEEPENING];
    const [right, back] = [x * cosTurn + z * sinTurn, z * cosTurn - x * sinTurn];
    const [down, away] = [y * cosTilt - back * sinTilt, back * cosTilt + y * sinTilt];
    const scale = distance / Math.max(distance + away, distance / 20);
    return { x: right * scale, y: down * scale };
  };
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    seen({ x: box.x + (bits & 1 ? box.width : 0), y: box.y + (bits & 2 ? box.height : 0), z: bits & 4 ? depth : 0 }),
  );
  const [[left, right], [top, bottom]] = (["x", "y"] as const).map((key) =>
    [Math.min, Math.max].map((extreme) => extreme(...corners.map((corner) => corner[key]))),
  );
  const slant = slantOf(chart);
  const [width, height] = [box.width + depth * slant.x, box.height + depth * slant.y];
  return {
    eye: {
      x: center.x + distance * cosTilt * sinTurn,
      y: center.y - distance * sinTilt,
      z: center.z - (distance * cosTilt * cosTurn) / DEEPENING,
    },
    flatten(point) {
      const { x, y } = seen(point);
      return {
        x: box.x + ((x - left) / (right - left)) * width,
        y: box.y + box.height - ((bottom - y) / (bottom - top)) * height,
      };
    },
  };
}

/** `box` is the front of the plot. */
export function projectionOf(chart: ChartDefinition, box: Box, depth: number): Projection {
  return depth > 0 && chart.perspective !== undefined ? turned(chart, box, depth) : oblique(slantOf(chart));
}

/** How far across the page the front's lower edge runs, and how far up its left one. */
export function frontSizeOf({ flatten }: Projection, { x, y, width, height }: Box): { width: number; height: number } {
  const corner = flatten({ x, y: y + height, z: 0 });
  return {
    width: Math.max(1, flatten({ x: x + width, y: y + height, z: 0 }).x - corner.x),
    height: Math.max(1, corner.y - flatten({ x, y, z: 0 }).y),
  };
}
