import { fail } from "../diagnostic.ts";

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page cannot be told apart, so is refused. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    let line = 1;
    for (let at = text.indexOf("\ufffd"); at >= 0; at--) if (text[at] === "\n") line++;
    return fail(`Line ${line} is not ${encoding.toUpperCase()} text. If this is a diagram, save it as UTF-8.`, {
      line,
    });
  }
}

/** JSON starts with an ASCII character, so a zero byte in the first pair gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}
