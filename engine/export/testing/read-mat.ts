/** Reads the variables of an uncompressed level 5 MAT-file: columns of doubles, and cell arrays of text by columns. */
export type MatValue = number[] | string | MatValue[];

function* elements(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; ) {
    const length = bytes.readUInt32LE(at + 4);
    if (at + 8 + length > bytes.length) throw new Error("An element runs past the end.");
    yield bytes.subarray(at + 8, at + 8 + length);
    at += 8 + 8 * Math.ceil(length / 8);
  }
}

function matrix(bytes: Buffer): [string, MatValue] {
  const [flags, , name, ...data] = elements(bytes);
  if (flags[0] === 1) return [name.toString(), data.map((cell) => matrix(cell)[1])];
  if (flags[0] === 4) return [name.toString(), data[0].toString("utf16le")];
  return [name.toString(), Array.from({ length: data[0].length / 8 }, (_, row) => data[0].readDoubleLE(8 * row))];
}

export function readMat(file: Buffer): Record<string, MatValue> {
  if (file.toString("latin1", 124, 128) !== "\0\x01IM") throw new Error("This is no little-endian level 5 MAT-file.");
  return Object.fromEntries([...elements(file.subarray(128))].map(matrix));
}
