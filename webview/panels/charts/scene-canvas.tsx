import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { ChartCanvas } from "../../charts/render";
import type { Scene } from "../../charts/scene";
import { gridSize } from "../../grid";

/** `scale` is CSS pixels per point. */
export function SceneCanvas({ scene, scale }: { scene: Scene; scale: number }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<ChartCanvas | undefined>(undefined);
  const pixelRatio = useComputed(() => gridSize.value.pixelRatio).value;
  useEffect(() => {
    if (element.current) canvas.current ??= new ChartCanvas(element.current);
    canvas.current?.paint(scene, scale, pixelRatio);
  }, [scene, scale, pixelRatio]);
  useEffect(() => () => canvas.current?.dispose(), []);
  return <div ref={element} class="q-chart-canvas" />;
}
