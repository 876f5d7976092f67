// The text boxes and shapes that lie on a chart.
import type { ShapePart } from "../../src/protocol/charts/shape";
import { arrowHeads, outlineOf } from "./outlines";
import { type Box, inset } from "./paths";
import type { Scene } from "./scene";

const MOST_LINES = 100;
const SHARES = { left: 0, justify: 0, center: 0.5, right: 1, top: 0, middle: 0.5, bottom: 1 };

/** A paragraph has the font of its first run throughout. */
function paintText(scene: Scene, { paragraphs = [], verticalAlign = "top", noWrap }: ShapePart, box: Box): void {
  const blocks = paragraphs.map(({ runs, align = "left" }) => {
    const { font: family, size, bold, italic, color } = runs[0]?.font ?? {};
    const font = scene.font({
      font: family,
      size,
      bold,
      italic,
      color: !color || color === "auto" ? "#000000" : color,
    });
    const text = scene.fit(runs.map((run) => run.text).join(""), font, noWrap ? Infinity : box.width, MOST_LINES);
    return { text, font, align, height: scene.measure(text, font).height };
  });
  let y = box.y + (box.height - blocks.reduce((sum, { height }) => sum + height, 0)) * SHARES[verticalAlign];
  for (const { text, font, align, height } of blocks) {
    const at = { x: box.x + box.width * SHARES[align], y };
    scene.text(text, at, font, { align: align === "justify" ? "left" : align, baseline: "top" });
    y += height;
  }
}

export function paintShape(scene: Scene, part: ShapePart): void {
  const { x = 0, y = 0, width = 1, height = 1 } = part.box ?? {};
  const box = { x: x * scene.width, y: y * scene.height, width: width * scene.width, height: height * scene.height };
  const { flipX, flipY, line } = part;
  const frame = {
    x: box.x + (flipX ? box.width : 0),
    y: box.y + (flipY ? box.height : 0),
    scaleX: flipX ? -1 : 1,
    scaleY: flipY ? -1 : 1,
  };
  const path = outlineOf(part, box.width, box.height);
  scene.marks.push({ kind: "path", path, frame, look: path.includes("Z") ? part : { line } });
  const heads = arrowHeads(part, path, Math.max(6, 3 * (line?.width ?? 0)));
  if (heads) scene.marks.push({ kind: "path", path: heads, frame, look: { fill: line?.color } });
  paintText(scene, part, inset(box, 7.2, 3.6));
}
