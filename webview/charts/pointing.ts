// What lies under the pointer.
import { cornersOf, isInside, type Point } from "./paths";
import type { ChartPart, Scene, Target } from "./scene";

const NEAR = 9;

/** The nearest point of a line, or else the frontmost figure under the pointer. */
export function targetAt({ targets }: Scene, pointer: Point): Target | undefined {
  let nearest: Target | undefined;
  let least = NEAR;
  for (const target of targets) {
    const distance = target.outline ? Infinity : Math.hypot(target.place.x - pointer.x, target.place.y - pointer.y);
    if (distance <= least) [nearest, least] = [target, distance];
  }
  return nearest ?? targets.findLast(({ outline }) => outline && isInside(pointer, outline));
}

export function partAt(scene: Scene, pointer: Point): ChartPart {
  const region = scene.regions.findLast(({ box }) => isInside(pointer, cornersOf(box)))?.part;
  const target = region?.kind === "titles" ? undefined : targetAt(scene, pointer);
  return target ? { kind: "series", id: scene.view.chart.series[target.series].id } : (region ?? { kind: "type" });
}
