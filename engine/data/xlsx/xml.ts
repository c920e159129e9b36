/** Walks the tags of XML in one pass. It knows no document type, so it expands no entities and fetches nothing. */

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const [SPACE, SLASH, COLON, CLOSE] = [32, 47, 58, 62];

export class Tags {
  /** Without the prefix of its namespace. */
  name = "";
  isClosing = false;
  private readonly xml: string;
  private attributesStart = 0;
  private end = -1;

  constructor(xml: string) {
    this.xml = xml;
  }

  /** Also for a tag that closes itself. */
  get endsElement(): boolean {
    return this.isClosing || this.xml.charCodeAt(this.end - 1) === SLASH;
  }

  next(): boolean {
    const { xml } = this;
    const open = xml.indexOf("<", this.end + 1);
    if (open < 0) return this.stop();
    this.isClosing = xml.charCodeAt(open + 1) === SLASH;
    let start = open + (this.isClosing ? 2 : 1);
    let at = start;
    for (let code = xml.charCodeAt(at); code > SPACE && code !== SLASH && code !== CLOSE; code = xml.charCodeAt(++at))
      if (code === COLON) start = at + 1;
    this.name = xml.slice(start, at);
    this.attributesStart = at;
    this.end = xml.charCodeAt(at) === CLOSE ? at : xml.indexOf(">", at);
    // A value in double quotes, such as a number format, may hold ">".
    if (this.name === "numFmt" || this.name === "sheet") this.end = this.endPastQuotes(at);
    return this.end >= 0 || this.stop();
  }

  attribute(name: string): string | undefined {
    const attributes = this.xml.slice(this.attributesStart, this.end);
    for (let at = attributes.indexOf(`${name}=`); at >= 0; at = attributes.indexOf(`${name}=`, at + 1)) {
      const before = attributes.charCodeAt(at - 1);
      if (before > SPACE && before !== COLON) continue;
      const start = at + name.length + 2;
      return unescaped(attributes.slice(start, attributes.indexOf(attributes[start - 1], start)));
    }
    return undefined;
  }

  /** From this tag to the next. */
  text(): string {
    return this.endsElement ? "" : unescaped(this.xml.slice(this.end + 1, this.xml.indexOf("<", this.end)));
  }

  /** The text of a string that may have runs in several fonts, up to the end of `element`. A phonetic guide is no part of it. */
  richText(element: string): string {
    let text = "";
    let isGuide = false;
    while (!(this.name === element && this.endsElement) && this.next()) {
      if (this.name === "rPh") isGuide = !this.endsElement;
      else if (this.name === "t" && !isGuide) text += this.text();
    }
    return text
      .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
      .trim();
  }

  private stop(): false {
    this.end = this.xml.length;
    return false;
  }

  private endPastQuotes(from: number): number {
    for (let at = from, isQuoted = false; at < this.xml.length; at++) {
      if (this.xml[at] === '"') isQuoted = !isQuoted;
      else if (this.xml[at] === ">" && !isQuoted) return at;
    }
    return -1;
  }
}

/** Each opening tag with that name. */
export function* elements(xml: string, name: string): Generator<Tags> {
  for (const tags = new Tags(xml); tags.next(); ) if (tags.name === name && !tags.isClosing) yield tags;
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]{1,6}|\d{1,7})|(amp|lt|gt|quot|apos));/gi, (whole, code?: string, name = "") =>
    code ? String.fromCodePoint(Math.min(0x10ffff, Number(`0${code}`))) : (ENTITIES[name] ?? whole),
  );
}
