import { joinInSteps, totalLength } from "../../protocol/bytes";
import { QuireError } from "../../protocol/errors";
import { checksum, deflate, deflateChunks } from "./compression";
import {
  DEFLATED,
  DIRECTORY_END,
  DIRECTORY_HEADER,
  FLAG_UTF8,
  LOCAL_HEADER,
  OVERFLOW,
  STORED,
  ZIP64_EXTRA,
} from "./records";
import { MAX_ENTRIES } from "./zip-archive";
import { ZipEntry } from "./zip-entry";

/** An entry of another archive is copied still packed; chunks are packed as they come, and not kept. */
export type ZipContent = ZipEntry | Uint8Array | string | AsyncIterable<Uint8Array>;

export interface ZipFile {
  readonly name: string;
  readonly content: ZipContent;
  /** Leaves bytes or a string uncompressed. */
  readonly store?: boolean;
}

/** Content that is ready to go into an archive. */
interface PackedContent {
  readonly chunks: readonly Uint8Array[];
  readonly size: number;
  readonly crc: number;
  readonly method: number;
  readonly modified: number;
}

/** 1 January 1980, the format's first day: the same content always gives the same bytes. */
const NO_DATE = 0x0021_0000;

const encoder = new TextEncoder();

/** Builds an archive with the files in the order given. */
export async function writeZip(files: Iterable<ZipFile>): Promise<Uint8Array> {
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const file of files) {
    const packed = await pack(file);
    const chunks = [header(file.name, packed), ...packed.chunks];
    directory.push(header(file.name, packed, offset));
    for (const chunk of chunks) body.push(chunk);
    offset += totalLength(chunks);
  }
  if (offset >= OVERFLOW || directory.length > MAX_ENTRIES) {
    throw new QuireError(`The file would pass the limit of 4 GB or of ${MAX_ENTRIES} parts.`, "limit");
  }
  const end = new DataView(new ArrayBuffer(22));
  end.setUint32(0, DIRECTORY_END, true);
  end.setUint16(8, directory.length, true);
  end.setUint16(10, directory.length, true);
  end.setUint32(12, totalLength(directory), true);
  end.setUint32(16, offset, true);
  return joinInSteps([...body, ...directory, new Uint8Array(end.buffer)]);
}

/** Packs chunks now, for content that must be made before the parts that precede it in the archive. */
export async function packEntry(name: string, content: ZipContent): Promise<ZipEntry> {
  const { chunks, size, crc, method, modified } = await pack({ name, content });
  return new ZipEntry(name, await joinInSteps(chunks), size, crc, method, modified);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(totalLength(chunks));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

async function pack({ content, store }: ZipFile): Promise<PackedContent> {
  if (content instanceof ZipEntry) return { ...content, chunks: [content.packed] };
  if (typeof content === "string" || content instanceof Uint8Array) {
    const bytes = typeof content === "string" ? encoder.encode(content) : content;
    const method = store || bytes.length === 0 ? STORED : DEFLATED;
    const chunks = [method === STORED ? bytes : deflate(bytes)];
    return { chunks, size: bytes.length, crc: checksum(bytes), method, modified: NO_DATE };
  }
  let size = 0;
  let crc = 0;
  async function* measured(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      size += chunk.length;
      crc = checksum(chunk, crc);
      yield chunk;
    }
  }
  const chunks = await deflateChunks(measured(content));
  return { chunks, size, crc, method: DEFLATED, modified: NO_DATE };
}

/** The local header, or with the `offset` of that, the directory's. They share most fields. */
function header(name: string, packed: PackedContent, offset?: number): Uint8Array {
  const nameBytes = encoder.encode(name);
  const packedSize = totalLength(packed.chunks);
  const zip64 = packed.size >= OVERFLOW;
  const nameStart = offset === undefined ? 30 : 46;
  const extraStart = nameStart + nameBytes.length;
  const bytes = new Uint8Array(extraStart + (zip64 ? 20 : 0));
  const view = new DataView(bytes.buffer);
  const version = zip64 ? 45 : 20;
  const shared = offset === undefined ? 4 : 6;
  view.setUint32(0, offset === undefined ? LOCAL_HEADER : DIRECTORY_HEADER, true);
  view.setUint16(4, version, true);
  view.setUint16(shared, version, true);
  view.setUint16(shared + 2, nameBytes.length === name.length ? 0 : FLAG_UTF8, true);
  view.setUint16(shared + 4, packed.method, true);
  view.setUint32(shared + 6, packed.modified, true);
  view.setUint32(shared + 10, packed.crc, true);
  view.setUint32(shared + 14, zip64 ? OVERFLOW : packedSize, true);
  view.setUint32(shared + 18, zip64 ? OVERFLOW : packed.size, true);
  view.setUint16(shared + 22, nameBytes.length, true);
  view.setUint16(shared + 24, bytes.length - extraStart, true);
  if (offset !== undefined) view.setUint32(42, offset, true);
  bytes.set(nameBytes, nameStart);
  if (zip64) {
    view.setUint16(extraStart, ZIP64_EXTRA, true);
    view.setUint16(extraStart + 2, 16, true);
    view.setBigUint64(extraStart + 4, BigInt(packed.size), true);
    view.setBigUint64(extraStart + 12, BigInt(packedSize), true);
  }
  return bytes;
}
