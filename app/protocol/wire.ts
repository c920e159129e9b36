/**
 * Messages as bytes: a 32-bit length, that much JSON, then each typed array as it lies in memory.
 * What JSON cannot hold is a string: `$a` or `$b` and a length for doubles or bytes, `$n` for a number that is not finite.
 * A real string that starts with `$` gets one more.
 */
const HEADER_BYTES = 4;

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: (Float64Array | Uint8Array)[] = [];
  const json = new TextEncoder().encode(
    JSON.stringify(message, (_key, value: unknown) => {
      if (typeof value === "string") return value.startsWith("$") ? `$${value}` : value;
      if (typeof value === "number") return Number.isFinite(value) ? value : `$n${value}`;
      if (!(value instanceof Float64Array || value instanceof Uint8Array)) return value;
      arrays.push(value);
      return `${value instanceof Float64Array ? "$a" : "$b"}${value.length}`;
    }),
  );
  let at = HEADER_BYTES + json.length;
  const bytes = new Uint8Array(arrays.reduce((size, array) => size + array.byteLength, at));
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, HEADER_BYTES);
  for (const array of arrays) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at);
    at += array.byteLength;
  }
  return bytes;
}

/** Throws on bytes that `encodeMessage` did not write. */
export function decodeMessage(input: ArrayBuffer | Uint8Array): unknown {
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  let at = HEADER_BYTES;
  const take = (count: number): Uint8Array => {
    if (!Number.isInteger(count) || count < 0 || at + count > bytes.length)
      throw new Error("The message is cut short.");
    at += count;
    return bytes.subarray(at - count, at);
  };
  const json = take(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(0, true));
  // Reading meets the arrays in the order that writing did.
  return JSON.parse(new TextDecoder().decode(json), (_key, value: unknown) => {
    if (typeof value !== "string" || !value.startsWith("$")) return value;
    if (value[1] === "n") return Number(value.slice(2));
    if (value[1] === "b") return new Uint8Array(take(Number(value.slice(2))));
    // The copy gives the array the alignment that it needs.
    if (value[1] === "a") return new Float64Array(new Uint8Array(take(8 * Number(value.slice(2)))).buffer);
    return value.slice(1);
  });
}
