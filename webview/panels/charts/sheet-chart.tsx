import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { ChartView } from "../../../src/protocol/charts/view";
import { tooltipOf } from "../../charts/captions";
import { composeChart } from "../../charts/compose";
import { PIXELS_PER_POINT, type Point } from "../../charts/paths";
import { partAt, targetAt } from "../../charts/pointing";
import type { ChartPart, Scene, Target } from "../../charts/scene";
import { type DrawingProps, inkOf, selectedDrawing, theme, useQuery } from "../../grid";
import { SceneCanvas } from "./scene-canvas";
import { chartedCells, pickedPart } from "./state";

/** It lies on the side of the point that has more room. */
function Tooltip({ scene, target }: { scene: Scene; target: Target }): VNode {
  const [heading, text] = tooltipOf(scene, target);
  const [x, y] = [target.place.x / scene.width, target.place.y / scene.height];
  const translate = `${x > 0.5 ? "calc(-100% - 10px)" : "10px"} ${y > 0.25 ? "calc(-100% - 6px)" : "6px"}`;
  return (
    <div class="q-chart-tooltip" role="tooltip" style={{ left: `${x * 100}%`, top: `${y * 100}%`, translate }}>
      <strong>{heading}</strong>
      {text}
    </div>
  );
}

function Picture({
  view,
  width,
  height,
  scale,
  onPick,
}: {
  view: ChartView;
  width: number;
  height: number;
  scale: number;
  onPick(part: ChartPart): void;
}): VNode {
  const isTransparent = view.chart.background?.fill === "none";
  const ink = isTransparent ? inkOf : undefined;
  // Most edits leave a chart as it was, and comparing is far cheaper than drawing.
  const content = useMemo(() => JSON.stringify(view), [view]);
  const scene = useMemo(
    () => composeChart(view, width / scale, height / scale, { ink }),
    [content, width, height, scale, isTransparent && theme.value],
  );
  const [hovered, setHovered] = useState<{ scene: Scene; target: Target } | undefined>(undefined);
  const placeOf = (event: PointerEvent): Point => ({ x: event.offsetX / scale, y: event.offsetY / scale });
  const follow = (event: PointerEvent): void => {
    const target = event.buttons ? undefined : targetAt(scene, placeOf(event));
    if (target !== hovered?.target) setHovered(target && { scene, target });
  };
  return (
    <div
      class="q-chart"
      onPointerDown={(event) => onPick(partAt(scene, placeOf(event)))}
      onPointerMove={follow}
      onPointerLeave={() => setHovered(undefined)}
    >
      <div role="img" aria-label={view.description}>
        <SceneCanvas scene={scene} scale={scale} />
      </div>
      {hovered?.scene === scene && <Tooltip {...hovered} />}
    </div>
  );
}

/** Has the cells of a chart framed for as long as it is selected. */
function useChartedCells(sheet: string, chart: number): void {
  const isSelected = useComputed(() => selectedDrawing.value?.id === chart).value;
  const { result } = useQuery("chartDefinition", isSelected ? { sheet, chart } : undefined);
  const cells = isSelected ? result?.layout?.data : undefined;
  useEffect(() => {
    if (!cells) return;
    chartedCells.value = cells;
    return () => {
      if (chartedCells.peek() === cells) chartedCells.value = undefined;
    };
  }, [cells]);
}

export function SheetChart({ sheet, drawing, width, height, zoom }: DrawingProps): VNode | null {
  const { result, error } = useQuery("chartView", { sheet: sheet.name, drawing: drawing.id });
  useChartedCells(sheet.name, drawing.id);
  const pick = (part: ChartPart): void => {
    pickedPart.value = { drawing: drawing.id, part };
  };
  if (error) return <div class="q-placeholder">This chart can't be drawn: {error}</div>;
  if (!result || width < 2 || height < 2) return null;
  return <Picture view={result} width={width} height={height} scale={PIXELS_PER_POINT * zoom} onPick={pick} />;
}
