import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { DrawingSummary } from "../../../src/protocol/grid/view";
import { classes } from "../../controls";
import { firstAnswer, type GridPointer } from "../features";
import { dragRect, type Grip } from "../geometry/anchors";
import { growRect, intersectRects, type Point, type Rect, styleOfRect } from "../geometry/rect";
import type { Pane } from "../geometry/viewport";
import { Resting } from "../hooks";
import { pointerOf, runDrag } from "../input/drag";
import { drawingRect, movedDrawing, openDrawing, placeDrawing } from "../state/drawings";
import { inTurn } from "../state/entry";
import { focusGrid } from "../state/focus";
import { readOnly } from "../state/host";
import { selectDrawing, selectedDrawing } from "../state/selection";
import { activeSheet } from "../state/sheet";
import { gridSize, viewport, zoom } from "../state/view";
import { PaneClip } from "./cell-overlay";
import { Placeholder } from "./picture";

const SIDES = [-1, 0, 1] as const;
const GRIPS: Grip[] = SIDES.flatMap((y) => SIDES.map((x) => ({ x, y }))).filter(({ x, y }) => x !== 0 || y !== 0);
const DRAG_THRESHOLD = 3;
/** Drawings are rendered from this far out of view, so that they are ready when they scroll in. */
const READY_MARGIN = 400;
/** A chart takes several frames to draw, so this many of those that have scrolled away keep their pictures. */
const MOST_RESTING = 16;
const KIND_NAMES = { picture: "Picture", chart: "Chart", shape: "Shape", other: "Object" };

export function drawingMenuContext({ kind }: DrawingSummary): Record<string, string> {
  return { webviewSection: "drawing", drawingKind: kind };
}

export function describeDrawing({ kind, name, description }: DrawingSummary): string {
  return [KIND_NAMES[kind], name, description].filter(Boolean).join(", ");
}

function Content({ drawing, width, height }: { drawing: DrawingSummary; width: number; height: number }): VNode {
  const View = firstAnswer((feature) => feature.drawings?.[drawing.kind])?.View;
  const [sheet, scale] = [activeSheet.value, zoom.value];
  // The same element each time, so that scrolling renders nothing inside it.
  return useMemo(
    () =>
      View ? (
        <View sheet={sheet} drawing={drawing} width={width} height={height} zoom={scale} />
      ) : (
        <Placeholder label={drawing.label ?? KIND_NAMES[drawing.kind]} />
      ),
    [View, sheet, drawing, width, height, scale],
  );
}

function press(event: PointerEvent, drawing: DrawingSummary, grip: Grip): void {
  event.stopPropagation();
  inTurn(() => selectAndDrag(event, drawing, grip));
}

function selectAndDrag(event: PointerEvent, drawing: DrawingSummary, screenGrip: Grip): void {
  selectDrawing(drawing.id);
  focusGrid();
  if (event.button !== 0 || readOnly.peek()) return;
  const grip = viewport.peek().rightToLeft ? ({ ...screenGrip, x: -screenGrip.x || 0 } as Grip) : screenGrip;
  const placeOf = (pointer: GridPointer): Point => pointer.pane.toSheet(pointer);
  const start = placeOf(pointerOf(event));
  const original = drawingRect(drawing);
  let rect: Rect | undefined;
  runDrag(event, {
    move(pointer) {
      const by = { x: placeOf(pointer).x - start.x, y: placeOf(pointer).y - start.y };
      if (!rect && Math.hypot(by.x, by.y) < DRAG_THRESHOLD) return;
      rect = dragRect(original, grip, by, (drawing.kind === "picture") !== pointer.event.shiftKey);
      movedDrawing.value = { id: drawing.id, rect };
    },
    end: () => rect && void placeDrawing(drawing, rect),
    cancel() {
      movedDrawing.value = undefined;
    },
  });
}

function Frame({ drawing, rect, resting }: { drawing: DrawingSummary; rect: Rect; resting: boolean }): VNode {
  const selected = selectedDrawing.value?.id === drawing.id;
  return (
    <figure
      class={classes("q-drawing", selected && "selected")}
      aria-label={describeDrawing(drawing)}
      hidden={resting}
      style={
        resting ? undefined : { ...styleOfRect(rect), rotate: drawing.rotation ? `${drawing.rotation}deg` : undefined }
      }
      data-vscode-context={JSON.stringify(drawingMenuContext(drawing))}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(event) => press(event, drawing, { x: 0, y: 0 })}
      onDblClick={() => openDrawing(drawing)}
    >
      <Resting.Provider value={resting}>
        <Content drawing={drawing} width={Math.round(rect.width)} height={Math.round(rect.height)} />
      </Resting.Provider>
      {selected &&
        GRIPS.map((grip, index) => (
          <span
            key={index}
            class="q-grip"
            style={{
              left: `${50 + 50 * grip.x}%`,
              top: `${50 + 50 * grip.y}%`,
              cursor: `${grip.x === 0 ? "ns" : grip.y === 0 ? "ew" : grip.x === grip.y ? "nwse" : "nesw"}-resize`,
            }}
            onPointerDown={(event) => press(event, drawing, grip)}
          />
        ))}
    </figure>
  );
}

function Frames({ pane }: { pane: Pane }): VNode {
  const { id: sheetId, drawings } = activeSheet.value;
  // The charts that have been near, the latest last. Their pictures are of no use at another zoom.
  const seen = useMemo(() => new Set<number>(), [sheetId, zoom.value]);
  const reach = growRect(pane.clip, pane.rowBand.frozen || pane.columnBand.frozen ? 0 : READY_MARGIN);
  const placed = drawings.map((drawing) => {
    const rect = pane.toScreen(drawingRect(drawing));
    // A straight line has no breadth.
    return { drawing, rect, resting: !intersectRects(rect.width && rect.height ? rect : growRect(rect, 1), reach) };
  });
  const near = placed.filter(({ drawing, resting }) => !resting && drawing.kind === "chart");
  for (const { drawing } of near) {
    seen.delete(drawing.id);
    seen.add(drawing.id);
  }
  for (const id of seen) if (seen.size > near.length + MOST_RESTING) seen.delete(id);
  const kept = placed.filter(({ drawing, resting }) => !resting || seen.has(drawing.id));
  return (
    <>
      {kept.map((frame) => (
        <Frame key={frame.drawing.id} {...frame} />
      ))}
    </>
  );
}

export function Drawings(): VNode | null {
  if (activeSheet.value.drawings.length === 0) return null;
  return (
    <>
      {viewport.value.panes.map((pane) => (
        <PaneClip key={pane.number} pane={pane}>
          <Frames pane={pane} />
        </PaneClip>
      ))}
    </>
  );
}

/** A sheet that has no cells: its chart fills it. */
export function SheetWithoutCells(): VNode {
  const { kind, drawings } = activeSheet.value;
  const { width, height } = gridSize.value;
  const [chart] = kind === "chart" ? drawings : [];
  return (
    <figure
      class="q-whole-sheet"
      aria-label={chart && describeDrawing(chart)}
      onDblClick={() => chart && openDrawing(chart)}
      data-vscode-context={JSON.stringify(chart ? drawingMenuContext(chart) : { webviewSection: "none" })}
    >
      {chart ? (
        <Content key={chart.id} drawing={chart} width={Math.floor(width)} height={Math.floor(height)} />
      ) : (
        <Placeholder label={kind === "chart" ? "Chart sheet" : "Macro or dialog sheet"} />
      )}
    </figure>
  );
}
