/** The parts of a zip archive, found by its central directory and unpacked on demand. */
import { crc32, damaged, readingBinary, Unpacker } from "../unpack.ts";

const [END, END_64, ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
const ELSEWHERE = 0xffffffff;

/** By name in lower case. Each gives its text. */
export function zipParts(bytes: Uint8Array): Map<string, () => string> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  const unpacker = new Unpacker(bytes.length);

  function directoryStart(): number {
    let end = bytes.length - 22;
    while (end >= 0 && u32(end) !== END) end--;
    if (end < 0) damaged("the list of its parts is missing");
    if (u32(end + 16) !== ELSEWHERE) return u32(end + 16);
    const end64 = u64(end - 12);
    return u32(end64) === END_64 ? u64(end64 + 48) : damaged("the list of its parts is missing");
  }

  function content(entry: number): Uint8Array {
    let extra = entry + 46 + u16(entry + 28);
    const extraEnd = extra + u16(entry + 30);
    while (extra < extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    // Zip64 lists, in this order, the fields that have no room in the entry.
    let wide = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(entry + field) === ELSEWHERE ? u64(extra + 4 + 8 * wide++) : u32(entry + field),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    const unpacked = u16(entry + 10) === 0 ? unpacker.stored(packed) : unpacker.inflate(packed, size);
    return crc32(unpacked) === u32(entry + 16) ? unpacked : damaged("a part does not match its checksum");
  }

  return readingBinary(() => {
    const parts = new Map<string, () => string>();
    for (
      let at = directoryStart();
      u32(at) === ENTRY && parts.size < 2 ** 16;
      at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)
    ) {
      const entry = at;
      const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + u16(at + 28)));
      parts.set(name.toLowerCase().replaceAll("\\", "/").replace(/^\//, ""), () => {
        const part = readingBinary(() => content(entry));
        return new TextDecoder(part[0] === 0xff ? "utf-16le" : "utf-8").decode(part);
      });
    }
    return parts;
  });
}
