export interface PictureFile {
  readonly mediaType: string;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
}

const SHORTEST_HEADER = 24;

/** The kind and size of a PNG, GIF or JPEG picture, from its header. */
export function describePicture(bytes: Uint8Array): PictureFile | undefined {
  if (bytes.length < SHORTEST_HEADER) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  let picture: PictureFile | undefined;
  if (signature === "\x89PNG")
    picture = { mediaType: "image/png", width: view.getUint32(16), height: view.getUint32(20) };
  else if (signature === "GIF8")
    picture = { mediaType: "image/gif", width: view.getUint16(6, true), height: view.getUint16(8, true) };
  else if (signature.startsWith("\xff\xd8")) picture = describeJpeg(view);
  return picture?.width && picture.height ? picture : undefined;
}

function describeJpeg(view: DataView): PictureFile | undefined {
  for (let at = 2; at + 9 <= view.byteLength && view.getUint8(at) === 0xff; ) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { mediaType: "image/jpeg", width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}
