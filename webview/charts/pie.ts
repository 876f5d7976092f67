import type { PointLook } from "../../src/protocol/charts/chart";
import { viewpointOf } from "../../src/protocol/charts/chart";
import { shade } from "../../src/protocol/charts/colors";
import { clamp } from "../clamp";
import { captionText, shifted } from "./captions";
import { arc, around, type Box, centerOf, type Point, polygon } from "./paths";
import type { Plotted } from "./plotted";
import type { Scene } from "./scene";

const TURN = 2 * Math.PI;
/** How thick a 3-D pie is, as a share of its radius. */
const THICKNESS = 0.23;

interface Slice {
  readonly at: number;
  readonly look: PointLook;
  /** Radians clockwise from the top, with `from` the smaller. */
  readonly from: number;
  readonly to: number;
  readonly caption: string;
}

interface Ring {
  readonly center: Point;
  readonly inner: number;
  readonly outer: number;
  readonly squash: number;
  readonly thickness: number;
  /** How far a slice moves that is exploded by 100%. */
  readonly pull: number;
}

function slicesOf(scene: Scene, plotted: Plotted): Slice[] {
  const { startAngle = 0, counterclockwise } = scene.view.chart;
  const { values } = plotted.data;
  const total = values.reduce<number>((sum, value) => sum + Math.abs(value ?? 0), 0);
  let angle = (startAngle / 360) * TURN + (counterclockwise ? TURN : 0);
  return values.flatMap((value, at) => {
    // A slice of zero still has its caption, and its outline, which is how gauges get their needles.
    if (value === null || total === 0) return [];
    const start = angle;
    angle += (Math.abs(value) / total) * TURN * (counterclockwise ? -1 : 1);
    const look = plotted.lookAt(at);
    const caption = scene.options.bare ? "" : captionText(scene, plotted, at, look.captions);
    return [{ at, look, from: Math.min(start, angle), to: Math.max(start, angle), caption }];
  });
}

function apexOf({ look, from, to }: Slice, { center, squash, pull }: Ring): Point {
  return around(center, (pull * (look.explode ?? 0)) / 100, (from + to) / 2, squash);
}

/** The cut faces from back to front, then the parts of the rim that face the viewer. */
function paintSides(scene: Scene, slices: readonly Slice[], ring: Ring): void {
  const wall = (edge: readonly Point[], { look }: Slice, darker: number): void => {
    const lowered = edge.map(({ x, y }) => ({ x, y: y + ring.thickness })).reverse();
    const fill = look.fill && look.fill !== "none" ? shade(look.fill, -darker) : "none";
    scene.path(polygon([...edge, ...lowered]), { fill, line: { color: fill, width: 0.3 } });
  };
  const cuts = slices.flatMap((slice) =>
    [slice.from, slice.to].map((angle) => ({
      slice,
      edge: [apexOf(slice, ring), around(apexOf(slice, ring), ring.outer, angle, ring.squash)],
    })),
  );
  for (const { slice, edge } of cuts.sort((a, b) => a.edge[0].y + a.edge[1].y - b.edge[0].y - b.edge[1].y))
    wall(edge, slice, 0.38);
  for (const slice of slices.toSorted((a, b) => apexOf(a, ring).y - apexOf(b, ring).y))
    for (const front of [0.25, 1.25]) {
      const [from, to] = [Math.max(slice.from, front * TURN), Math.min(slice.to, (front + 0.5) * TURN)];
      if (from < to) wall(arc(apexOf(slice, ring), ring.outer, from, to, ring.squash), slice, 0.25);
    }
}

/** Where it isn't said, a caption goes inside its slice if it fits there. */
function isOutside(scene: Scene, { caption, look, from, to }: Slice, radius: number): boolean {
  if (look.captions?.position) return look.captions.position === "outside";
  const { width, height } = scene.measure(caption, scene.font(look.captions?.font));
  return width > radius * 0.8 || (to - from) * radius * 0.7 < Math.min(width, height * 2);
}

function paintCaptions(scene: Scene, slices: readonly Slice[], ring: Ring): void {
  const { inner, outer, squash, thickness } = ring;
  const placed = slices.flatMap((slice) => {
    if (!slice.caption) return [];
    const [angle, apex, font] = [
      (slice.from + slice.to) / 2,
      apexOf(slice, ring),
      scene.font(slice.look.captions?.font),
    ];
    const text = scene.fit(slice.caption, font, scene.width / 4, 3);
    const size = scene.measure(text, font);
    const outside = inner === 0 && isOutside(scene, slice, outer);
    const reach =
      inner > 0
        ? (inner + outer) / 2
        : outside
          ? outer + 4
          : outer * (slice.look.captions?.position === "center" ? 0.5 : 0.68);
    const { x, y } = around(apex, reach, angle, squash);
    const [right, down] = outside
      ? [Math.sin(angle), -Math.cos(angle)].map((part) => clamp(part * 1.6, -1, 1))
      : [0, 0];
    const rim = around(apex, outer, angle, squash);
    const usual = { x: x + (right * size.width) / 2, y: y + (down * size.height) / 2 + (down > 0 ? thickness : 0) };
    const place = shifted(scene, usual, slice.look.captions);
    return [
      {
        text,
        font,
        size,
        outside: outside && !slice.look.captions?.shift,
        isDragged: Math.hypot(place.x - usual.x, place.y - usual.y) > size.height / 2,
        rim,
        ...place,
      },
    ];
  });
  const settled: typeof placed = [];
  // Captions that would overlap make way upward in the upper half, and downward in the lower.
  const offset = ({ y }: Point): number => y - ring.center.y;
  for (const caption of placed.sort((a, b) => Math.abs(offset(a)) - Math.abs(offset(b)))) {
    const away = offset(caption) < 0 ? -1 : 1;
    const wanted = caption.y;
    for (const other of caption.outside ? settled : []) {
      const clearance = (other.size.height + caption.size.height) / 2;
      if (
        Math.abs(other.x - caption.x) < (other.size.width + caption.size.width) / 2 &&
        Math.abs(caption.y - other.y) < clearance
      )
        caption.y = other.y + away * clearance;
    }
    const { width, height } = caption.size;
    const at = {
      x: clamp(caption.x, width / 2, scene.width - width / 2),
      y: clamp(caption.y, height / 2, scene.height - height / 2),
    };
    if (caption.outside) settled.push(caption);
    const isBeyondRim = Math.hypot(at.x - ring.center.x, offset(at) / squash) > outer + height;
    if (Math.abs(caption.y - wanted) > height / 2 || (caption.isDragged && isBeyondRim))
      scene.line([caption.rim, { x: at.x - (Math.sign(at.x - caption.rim.x) * width) / 2, y: at.y }], {
        color: "#A6A6A6",
        width: 0.5,
      });
    scene.overlays.push(() => scene.text(caption.text, at, caption.font));
  }
}

function paintRing(scene: Scene, plotted: Plotted, slices: readonly Slice[], ring: Ring): void {
  if (ring.thickness > 0) paintSides(scene, slices, ring);
  for (const slice of slices) {
    const { from, to, at, look } = slice;
    const apex = apexOf(slice, ring);
    const inside = ring.inner > 0 ? arc(apex, ring.inner, to, from) : slices.length > 1 ? [apex] : [];
    const outline = [...arc(apex, ring.outer, from, to, ring.squash), ...inside];
    const isThin = scene.options.bare || slices.length > 100;
    scene.path(polygon(outline), isThin || ring.thickness > 0 ? { ...look, line: { ...look.line, width: 0.4 } } : look);
    scene.targets.push({
      series: plotted.position,
      at,
      outline,
      place: around(apex, ring.outer * 0.7, (from + to) / 2, ring.squash),
    });
  }
  paintCaptions(scene, slices, ring);
}

/** A pie shows its first series. A donut has a ring for each, from the inside out. */
export function paintPie(scene: Scene, members: readonly Plotted[], room: Box): void {
  const { depth, holeSize = 50 } = scene.view.chart;
  const { tilt } = viewpointOf(scene.view.chart);
  const isDonut = members[0].series.type === "donut";
  const rings = (isDonut ? (scene.view.chart.inward ? members.toReversed() : members) : members.slice(0, 1)).map(
    (plotted) => ({
      plotted,
      slices: slicesOf(scene, plotted),
    }),
  );
  const { slices } = rings[rings.length - 1];
  const fixed = scene.fixedPlot;
  const box = fixed ?? room;
  const slope = (tilt * Math.PI) / 180;
  const [squash, thickness] = depth ? [Math.max(0.17, Math.sin(slope)), THICKNESS * Math.cos(slope)] : [1, 0];
  // In LibreOffice's donuts, whose first series is outermost, a slice moves by its own ring's breadth.
  const pull = isDonut && scene.view.chart.inward ? (1 - holeSize / 100) / rings.length : 1;
  const reach = 1 + (pull * Math.max(0, ...slices.map(({ look }) => look.explode ?? 0))) / 100;
  const radiusWithin = (width: number, height: number): number =>
    Math.max(1, Math.min(width / (2 * reach), height / (2 * reach * squash + thickness)));
  const full = radiusWithin(box.width, box.height);
  const outside = isDonut || fixed ? [] : slices.filter((slice) => slice.caption && isOutside(scene, slice, full));
  const sizes = outside.map(({ caption, look }) => scene.measure(caption, scene.font(look.captions?.font)));
  const margin = (key: "width" | "height"): number =>
    Math.min(box[key] * 0.5, 2 * Math.max(0, ...sizes.map((size) => size[key] + 4)));
  const radius = radiusWithin(box.width - margin("width"), box.height - margin("height"));
  const { x, y } = centerOf(box);
  const hole = isDonut ? (radius * holeSize) / 100 : 0;
  const band = (radius - hole) / rings.length;
  rings.forEach((ring, at) => {
    const center = { x, y: y - (radius * thickness) / 2 };
    const shape = {
      center,
      inner: hole + at * band,
      outer: hole + (at + 1) * band,
      squash,
      thickness: radius * thickness,
    };
    paintRing(scene, ring.plotted, ring.slices, { ...shape, pull: at === rings.length - 1 ? pull * radius : 0 });
  });
}
