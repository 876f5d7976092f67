// In an ODS file, the values last read from another workbook are hidden sheets named `'address'#sheet`.

/** LibreOffice wants a whole URL in those names. This one stands for a path that starts so many folders up. */
const RELATIVE = /^file:\/\/\/relative-(\d{1,2})\//;

export function linkedSheetName(address: string, sheet: string): string {
  return `'${address.replaceAll("'", "''")}'#${sheet}`;
}

export function parseLinkedSheetName(name: string): { address: string; sheet: string } | undefined {
  const [, address, sheet] = /^'(.*)'#(.*)$/s.exec(name) ?? [];
  return address === undefined ? undefined : { address: address.replaceAll("''", "'"), sheet };
}

/** The target of a link in an xlsx file as a URL. */
export function urlOfTarget(target: string): string {
  const path = target
    .replaceAll("\\", "/")
    .replace(/[^\w!$&()*+,\-./:;=?@~%]/gu, (character) =>
      character === "'" ? "%27" : encodeURIComponent(character.replace(/\p{Cs}/u, "\ufffd")),
    );
  if (/^[a-z]:/i.test(path)) return `file:///${path}`;
  if (/^[a-z][\w+.-]*:/i.test(path)) return path.replace(/^file:\/{4,}/i, "file://");
  if (path.startsWith("/")) return `file:${path.startsWith("//") ? "" : "//"}${path}`;
  const steps = /^(?:\.\.\/)*/.exec(path)?.[0] ?? "";
  return `file:///relative-${steps.length / 3}/${path.slice(steps.length)}`;
}

/** The relative path that `urlOfTarget` made a URL of. Undefined for any other address. */
export function relativePathOf(address: string): string | undefined {
  const match = RELATIVE.exec(address);
  return match ? "../".repeat(Number(match[1])) + address.slice(match[0].length) : undefined;
}
