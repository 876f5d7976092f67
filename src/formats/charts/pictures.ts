import type { Texture } from "../../protocol/charts/look";
import { decodeBase64, encodeBase64 } from "../ods/package/base64";
import { extensionOf, mediaTypeOf, naturalSize } from "../ods/package/images";

export interface ChartPicture {
  readonly bytes: Uint8Array;
  readonly mediaType: string;
  readonly extension: string;
}

/** A picture as the model holds it, if it is of a kind that we can show. */
export function toDataUrl(bytes: Uint8Array | undefined): string | undefined {
  const mediaType = mediaTypeOf(bytes);
  return bytes && /^image\/(png|jpeg|gif)$/.test(mediaType)
    ? `data:${mediaType};base64,${encodeBase64(bytes)}`
    : undefined;
}

export function fromDataUrl(url: string): ChartPicture {
  const mediaType = url.slice("data:".length, url.indexOf(";"));
  const bytes = decodeBase64(url.slice(url.indexOf(",") + 1)) ?? new Uint8Array();
  return { bytes, mediaType, extension: extensionOf(mediaType) };
}

/** A texture goes to the webview with each view of its chart. */
const LARGEST_TEXTURE = 4 * 2 ** 20;

type Size = NonNullable<Texture["tile"]>;

/** `tileOf` turns the picture's own size into that at which it is repeated. Without it, the picture is stretched. */
export function toTexture(bytes: Uint8Array | undefined, tileOf?: (own: Size) => Size): Texture | undefined {
  const own = bytes && bytes.length <= LARGEST_TEXTURE ? naturalSize(bytes) : undefined;
  const picture = own && toDataUrl(bytes);
  if (!picture || !tileOf) return picture ? { picture } : undefined;
  const tile = tileOf(own);
  const [width, height] = [tile.width, tile.height].map((length) => Math.min(20_000, Math.max(0.1, length)));
  return { picture, tile: { width, height } };
}

export function ownSizeOf({ picture }: Texture): Size | undefined {
  return naturalSize(fromDataUrl(picture).bytes);
}
