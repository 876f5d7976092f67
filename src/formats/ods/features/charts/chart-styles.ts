import type { XmlElement } from "../../../xml";
import { readNumberStyle } from "../../number-styles/read-number-style";
import { decodeBase64 } from "../../package/base64";
import type { OdsDocument } from "../../package/document";
import { pathOfHref } from "../../package/files";
import { Properties } from "./properties";

/** The styles and pictures of an embedded chart. */
export class ChartStyles {
  private readonly byName = new Map<string | undefined, XmlElement>();
  private readonly definitions: XmlElement[];

  constructor(
    private readonly document: OdsDocument,
    private readonly object: XmlElement,
  ) {
    this.definitions = document.embedded(object, "styles")?.child("styles")?.elements() ?? [];
    const automatic = document.embedded(object)?.child("automatic-styles")?.elements() ?? [];
    for (const style of [...this.definitions, ...automatic])
      this.byName.set(style.attribute("style:name") ?? "", style);
  }

  /** The properties of the first element, and failing that of the next. */
  of(...elements: (XmlElement | undefined)[]): Properties {
    const styles = elements.map((element) => this.byName.get(element?.attribute("chart:style-name")));
    return new Properties(styles, this.definitions, (image) => this.picture(image));
  }

  /** The number format, unless it is that of the cells. */
  numberFormat(properties: Properties): string | undefined {
    const style = this.byName.get(properties.styles[0]?.attribute("style:data-style-name"));
    const isOwn = style && properties.word("link-data-style-to-source") === "false";
    return isOwn ? readNumberStyle(style, (name) => this.byName.get(name)) : undefined;
  }

  picture(image: XmlElement | undefined): Uint8Array | undefined {
    const [folder, path] = [this.object, image].map((holder) => pathOfHref(holder?.attribute("xlink:href")));
    const inline =
      image?.child("binary-data")?.text ?? /^data:[^,]*,(.*)/s.exec(image?.attribute("xlink:href") ?? "")?.[1];
    return inline ? decodeBase64(inline) : path ? this.document.files.bytes(`${folder}/${path}`) : undefined;
  }
}
