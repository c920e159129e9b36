/** From bytes to text. Digits are the same in every code page, so a wrong one can garble a name but never a number. */
import { analyse } from "chardet";
import { fail } from "../../diagnostic.ts";
import { folded } from "../find-column.ts";

const HEAD_BYTES = 2 ** 16;
const CODE_PAGES = [
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "shift_jis",
  "gb18030",
  "big5",
  "euc-kr",
  "euc-jp",
  "windows-1253",
  "windows-1254",
  "windows-1257",
  "windows-1255",
  "windows-1256",
  "windows-874",
  "iso-8859-2",
  "koi8-r",
  "ibm866",
  "macintosh",
  "ibm850",
];
/** The letters and signs of DOS that headers have, from byte 0x80 on. No decoder on the web knows them. */
const DOS = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑ";
const DOS_SIGNS: Record<number, string> = { 225: "ß", 230: "µ", 248: "°", 253: "²" };

/** `names` are expected in the header, which tells one legacy code page from another. */
export function encodingOf(bytes: Uint8Array, names: readonly string[] = []): string {
  const head = bytes.slice(0, HEAD_BYTES);
  const wide = wideEncodingOf(head);
  if (wide) return wide;
  const asUtf8 = decoded(head, "utf-8");
  const count = (pattern: RegExp): number => asUtf8.slice(0, -1).match(pattern)?.length ?? 0;
  if (count(/\ufffd/g) === 0 || (asUtf8.length < head.length - 2 && head[0] === 0xef && head[1] === 0xbb))
    return "utf-8";
  const foreign = names.filter((name) => /\P{ASCII}/u.test(name)).map(folded);
  const hasNames = (encoding: string): boolean => {
    const text = folded(decoded(head, encoding));
    return foreign.every((name) => text.includes(name));
  };
  const named = foreign.length > 0 && ["utf-8", ...CODE_PAGES].find(hasNames);
  return named || (count(/[^\p{ASCII}\ufffd]/gu) >= count(/\ufffd/g) ? "utf-8" : likelyCodePage(head));
}

function wideEncodingOf(head: Uint8Array): string | undefined {
  const start = String(head.subarray(0, 4));
  if (start === "255,254,0,0") return "utf-32le";
  if (start === "0,0,254,255") return "utf-32be";
  if (start.startsWith("255,254")) return "utf-16le";
  if (start.startsWith("254,255")) return "utf-16be";
  const part = head.subarray(0, 2000);
  const [even, odd] = [0, 1].map((parity) => part.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) < part.length / 4 || Math.min(even, odd) > part.length / 20) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Western text has an accent here and there. Only whole words of other letters give statistics something to go by. */
function likelyCodePage(head: Uint8Array): string {
  const isHigh = (at: number): boolean => head[at] >= 0x80;
  if (!head.some((_, at) => isHigh(at) && isHigh(at + 1) && isHigh(at + 2))) return CODE_PAGES[0];
  const words = head.filter((byte) => byte >= 0x40 || byte === 0x20);
  const guesses = analyse(words).map(({ name }) => name.toLowerCase());
  return guesses.find((name) => name !== CODE_PAGES[0] && CODE_PAGES.includes(name)) ?? CODE_PAGES[0];
}

function decoded(bytes: Uint8Array, encoding: string): string {
  if (encoding !== "ibm850" && !encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(encoding === "ibm850" ? bytes.length : bytes.length >> 2);
  for (let at = 0; at < units.length; at++) {
    if (encoding !== "ibm850") units[at] = Math.min(0xfffd, view.getUint32(4 * at, encoding === "utf-32le"));
    else
      units[at] =
        bytes[at] < 0x80 ? bytes[at] : (DOS[bytes[at] - 0x80] ?? DOS_SIGNS[bytes[at]] ?? "\ufffd").charCodeAt(0);
  }
  return new TextDecoder("utf-16le").decode(units);
}

export function decodeData(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  return decoded(bytes, encoding);
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what is looked for
/** Lines end in \n or \r\n, and what terminals, padding and joined files leave behind is gone. */
export function cleanText(text: string): string {
  const head = text.slice(0, 4000).replace(/\x1b\[[\d;]*m/g, "");
  if ((head.match(/[\x01-\x08\x0e-\x1f]/g)?.length ?? 0) > 8 + head.length / 50)
    fail("This is not text, an xlsx workbook or a MAT-file. Export the data as CSV.");
  const lined = /\r(?!\n)/.test(text) ? text.replace(/\r{0,2}\n|\r/g, "\n") : text;
  return lined.replace(/\x1b\[[\d;]*m|[\0\x1a\ufeff]+/g, "");
}
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they are what is looked for
