/** Inflates compressed parts of a file, within a budget that a small file cannot use to fill the memory. */
import { Inflate } from "fflate";
import { DiagnosticError, fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";

/** Deflate makes at most about a thousand times as much of it. */
const STEP_BYTES = 2 ** 13;

export function damaged(what: string): never {
  return fail(`The file is damaged or cut short: ${what}. Save it again.`);
}

export class Unpacker {
  private readonly budget: number;
  private used = 0;

  constructor(fileBytes: number) {
    this.budget = Math.min(LIMITS.dataFileBytes, Math.max(LIMITS.unpackedBytes, LIMITS.unpackedRatio * fileBytes));
  }

  /** The size is the one that the file declares, so too large a one is refused before any work. */
  inflate(packed: Uint8Array, size: number): Uint8Array {
    this.spend(size);
    const bytes = new Uint8Array(size);
    if (inflateInto(bytes, packed, size + 1) !== size) damaged("a compressed part has another size than it declares");
    return bytes;
  }

  /** A part that is not compressed counts too, since many entries may point at it. */
  stored(bytes: Uint8Array): Uint8Array {
    this.spend(bytes.length);
    return bytes;
  }

  private spend(size: number): void {
    this.used += size;
    if (this.used > this.budget)
      fail(
        `It unpacks to more than ${Math.round(this.budget / 2 ** 20)} MiB, which is the limit for a file of its size. Save less in it, or save it as CSV.`,
      );
  }
}

/** Fills `bytes` with the start of the data. It stops once `enough` have come, and says how many did. */
export function inflateInto(bytes: Uint8Array, packed: Uint8Array, enough: number, step = STEP_BYTES): number {
  let count = 0;
  const stream = new Inflate((part) => {
    if (count < bytes.length) bytes.set(part.subarray(0, bytes.length - count), count);
    count += part.length;
  });
  try {
    // Input that gives nothing piles up in the stream, which copies it at each step, so the steps then grow.
    for (let at = 0, length = step; at < packed.length && count < enough; ) {
      const before = count;
      stream.push(packed.subarray(at, at + length), at + length >= packed.length);
      at += length;
      length = count === before ? Math.min(2 * length, 2 ** 17) : step;
      if (count === before && at > 2 ** 20 + 2 * count) damaged("a compressed part is mostly padding");
    }
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    damaged("a compressed part cannot be unpacked");
  }
  return count;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** fflate checks neither this nor `adler32`, and a flipped bit would be a wrong number. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; ) {
    for (const end = Math.min(bytes.length, at + 2000); at < end; at++) {
      low += bytes[at];
      high += low;
    }
    low %= 65_521;
    high %= 65_521;
  }
  return high * 65_536 + low;
}

/** A view whose reads past the end are the file's fault, and no bug. */
export function readingBinary<T>(read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof RangeError) damaged("a part of it lies beyond its end");
    throw thrown;
  }
}
