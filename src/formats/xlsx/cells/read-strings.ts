import { ELEMENT_BYTES } from "../../../model/memory-allowance";
import type { StringTable } from "../../../model/strings";
import { Literal, nameCode, OPEN, parseElement, scanXml, Utf8Text, word, type XmlScanner } from "../../xml";
import { decodeEscapes } from "../escaped-text";
import type { Part } from "../package/part";
import type { Palette } from "../styles/palette";
import { PlainRunsReader } from "./plain-runs";
import { readRichText } from "./rich-text";

const ITEM = nameCode("si");
const T = nameCode("t");
const [ITEM_START, TEXT_END] = ["<si>", "</t>"].map(word);
const [ITEM_END, TEXT_START, SPACED_TEXT_START] = ["</si>", "<t>", '<t xml:space="preserve">'].map(
  (text) => new Literal(text),
);

/** The part with the shared strings, which some producers forget to relate. */
export function sharedStringsOf(workbookPart: Part): Part | undefined {
  return workbookPart.related("sharedStrings") ?? workbookPart.owner.part("xl/sharedStrings.xml");
}

/** Reads a file's strings into the workbook's table, where shared ones keep their indexes. */
export class StringReader {
  sharedCount = 0;
  /** A cell has asked for a shared string that has not been read. */
  lacksOne = false;
  /** By string id, the content of inline strings that are more than plain text. */
  readonly inlineMarkup = new Map<number, string>();
  /** The text that was last read as bytes. */
  readonly text = new Utf8Text();
  private readonly runs: PlainRunsReader;

  constructor(
    private readonly strings: StringTable,
    private readonly palette: Palette,
  ) {
    this.runs = new PlainRunsReader(strings, this, palette);
  }

  /** Yields the number of bytes read so far. */
  async *readShared(part: Part, chunks = part.chunks()): AsyncGenerator<number> {
    yield* scanXml(chunks, part.name, (scanner) => {
      if (scanner.token !== OPEN || scanner.name !== ITEM) return;
      const start = scanner.start;
      const plain = readPlainText(scanner);
      if (plain === undefined) this.appendRich(scanner.markupFrom(start));
      else this.strings.append(plain);
      this.sharedCount++;
      this.readPlainItems(scanner);
    });
  }

  /** Reads a `t` element into `text` and returns where it ends, if it is at `start` and spelled as usual; else -1. */
  readTextElement(view: DataView, start: number): number {
    const tag = TEXT_START.isAt(view, start) ? TEXT_START : SPACED_TEXT_START.isAt(view, start) && SPACED_TEXT_START;
    const end = tag ? this.text.read(view, start + tag.length) : -1;
    return end >= 0 && view.getInt32(end, true) === TEXT_END ? end + 4 : -1;
  }

  /** A string id for `text`. */
  shareText(): number {
    return this.strings.shareUtf8(this.text.source, this.text.start, this.text.end);
  }

  /** Reads an `is` element and returns its string id. */
  readInline(scanner: XmlScanner): number {
    const start = scanner.start;
    const plain = readPlainText(scanner);
    if (plain !== undefined) return this.strings.intern(plain);
    const markup = scanner.markupFrom(start);
    const content = parseElement(markup).innerMarkup();
    const id = this.appendRich(markup);
    this.inlineMarkup.set(id, content.replace(/<(\/?)[\w.-]+:/g, "<$1"));
    return id;
  }

  /** Moves past the items that follow the scanner's token and are spelled as usual. */
  private readPlainItems(scanner: XmlScanner): void {
    const { view } = scanner;
    const { text } = this;
    while (view.getInt32(scanner.end, true) === ITEM_START) {
      const plainEnd = this.readTextElement(view, scanner.end + 4);
      const end = plainEnd < 0 ? this.runs.read(view, scanner.end + 4) : plainEnd;
      if (end < 0 || !ITEM_END.isAt(view, end)) return;
      if (plainEnd < 0) this.runs.append();
      else this.strings.appendUtf8(text.source, text.start, text.end);
      this.sharedCount++;
      scanner.end = end + ITEM_END.length;
    }
  }

  private appendRich(markup: string): number {
    this.strings.memory.spend(ELEMENT_BYTES + markup.length);
    const { text, runs } = readRichText(parseElement(markup), this.palette);
    return this.strings.append(text, runs);
  }
}

/** Moves to the end of a string's element, and returns its text if it holds nothing else. */
function readPlainText(scanner: XmlScanner): string | undefined {
  if (scanner.selfClosing) return "";
  const depth = scanner.depth;
  let text = "";
  let plain = true;
  while (scanner.nextChild(depth)) {
    if (scanner.name === T) text += scanner.readText();
    else plain = false;
  }
  return plain ? decodeEscapes(text) : undefined;
}
