// From where a 3-D chart is seen. LibreOffice leaves its camera in one place, and turns the scene in front of it.
import type { Attributes, XmlElement } from "../../../xml";

type Vector = readonly number[];

/** The camera's right, its up, and the direction toward it. */
type Frame = readonly [Vector, Vector, Vector];

const RADIANS = Math.PI / 180;

const CAMERA: Frame = [
  [0.9063, 0, -0.4226],
  [-0.0734, 0.9848, -0.1574],
  [0.4162, 0.1736, 0.8925],
];

/** At the first distance LibreOffice counts the perspective as 100, and at the second as 0. */
const [NEAREST, FARTHEST] = [7500, 200_000];
const USUAL_DISTANCE = 31_959;

function distanceFor(perspective: number): number {
  return 1 / (1 / FARTHEST + (perspective / 100) * (1 / NEAREST - 1 / FARTHEST));
}

function perspectiveAt(distance: number): number {
  return Math.min(100, Math.max(0, Math.round((100 * (1 / distance - 1 / FARTHEST)) / (1 / NEAREST - 1 / FARTHEST))));
}

/** A scene with right-angled axes is tilted first, and any other is turned first, so that it stays upright. */
function frameOf(tilt: number, turn: number, isTurnedFirst = false): Frame {
  const [sinTilt, cosTilt, sinTurn, cosTurn] = [tilt, turn].flatMap((angle) => [
    Math.sin(angle * RADIANS),
    Math.cos(angle * RADIANS),
  ]);
  if (isTurnedFirst)
    return [
      [cosTurn, 0, -sinTurn],
      [-sinTilt * sinTurn, cosTilt, -sinTilt * cosTurn],
      [cosTilt * sinTurn, sinTilt, cosTilt * cosTurn],
    ];
  return [
    [cosTurn, -sinTilt * sinTurn, -cosTilt * sinTurn],
    [0, cosTilt, -sinTilt],
    [sinTurn, sinTilt * cosTurn, cosTilt * cosTurn],
  ];
}

function spell(numbers: Vector): string {
  return numbers.map((number) => Number(number.toFixed(4)) || 0).join(" ");
}

/** A pie lies in the plane that faces the camera, so it is seen from below. */
export function cameraAttributes(
  { tilt, turn }: { tilt: number; turn: number },
  isRound: boolean,
  perspective?: number,
): Attributes {
  const distance = perspective ? distanceFor(perspective) : USUAL_DISTANCE;
  const camera = isRound ? frameOf(0, 0) : CAMERA;
  const wanted = isRound ? frameOf(tilt - 90, 0) : frameOf(tilt, turn, perspective !== undefined);
  const matrix = [0, 1, 2].flatMap((column) =>
    [0, 1, 2].map((row) => camera.reduce((sum, axis, index) => sum + axis[row] * wanted[index][column], 0)),
  );
  return {
    "dr3d:transform": `matrix (${spell(matrix)} 0cm 0cm 0cm)`,
    "dr3d:vrp": isRound ? "(0 0 87591.2)" : `(${spell(camera[2].map((part) => part * distance))})`,
    "dr3d:vpn": `(${spell(camera[2])})`,
    "dr3d:vup": `(${spell(camera[1])})`,
    "dr3d:projection": perspective ? "perspective" : "parallel",
    "dr3d:shade-mode": "flat",
    "dr3d:ambient-color": "#999999",
  };
}

function numbersOf(plot: XmlElement, name: string): number[] {
  return (plot.attribute(name)?.match(/-?[\d.]+(e[-+]?\d+)?/gi) ?? []).map(Number);
}

export function readPerspective(plot: XmlElement): number {
  if (plot.attribute("dr3d:projection") === "parallel") return 0;
  return perspectiveAt(Math.hypot(...numbersOf(plot, "dr3d:vrp").slice(0, 3)) || USUAL_DISTANCE);
}

/** In degrees. Empty if the plot area doesn't say. */
export function readCamera(
  plot: XmlElement,
  isRound: boolean,
  isTurnedFirst: boolean,
): { tilt?: number; turn?: number } {
  const toward = numbersOf(plot, "dr3d:vpn");
  const given = plot.attribute("dr3d:transform")?.startsWith("matrix") ? numbersOf(plot, "dr3d:transform") : [];
  const matrix = given.length >= 9 ? given : [1, 0, 0, 0, 1, 0, 0, 0, 1];
  const [x, y, z] = [0, 1, 2].map((column) =>
    toward.reduce((sum, part, row) => sum + part * matrix[3 * column + row], 0),
  );
  const length = Math.hypot(x, y, z);
  if (toward.length !== 3 || !(length > 0)) return {};
  if (isTurnedFirst) return { tilt: Math.asin(y / length) / RADIANS, turn: Math.atan2(x, z) / RADIANS };
  return {
    tilt: (isRound ? Math.asin(z / length) : Math.atan2(y, z)) / RADIANS,
    turn: Math.asin(x / length) / RADIANS,
  };
}
