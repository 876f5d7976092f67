import { densityFor, toSvg } from "./render";
import type { Scene } from "./scene";

const PNG_DENSITY = 2;

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function svgOf(scene: Scene): Blob {
  return new Blob([toSvg(scene)], { type: "image/svg+xml" });
}

/** Goes by way of SVG, which has the pictures loaded by the time it shows. */
export async function pngOf(scene: Scene): Promise<Blob> {
  const image = new Image();
  image.src = await dataUrlOf(svgOf(scene));
  await image.decode();
  const density = densityFor(image, PNG_DENSITY);
  const canvas = new OffscreenCanvas(Math.ceil(image.width * density), Math.ceil(image.height * density));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** The bytes of a picture file, in base 64. */
export async function exportScene(scene: Scene, format: "png" | "svg"): Promise<string> {
  const url = await dataUrlOf(format === "png" ? await pngOf(scene) : svgOf(scene));
  return url.slice(url.indexOf(",") + 1);
}
