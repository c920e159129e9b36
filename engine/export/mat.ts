/** A level 5 MAT-file: the column `time`, a column for each signal, and the cell array `signals` that names them. */
import { fail } from "../diagnostic.ts";
import type { SignalInfo } from "../simulate/run.ts";
import { variableNames } from "./variable-names.ts";

const TYPE = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14, utf16: 17 } as const;
const CLASS = { cell: 1, char: 4, double: 6 } as const;
/** MATLAB reads no variable of 2 GiB or more from this format. */
const MOST_ROWS = 2 ** 28 - 64;

/** The file in pieces. `readColumn` gives a signal's rows chunk by chunk, and for −1 those of time. */
export function* matFile(
  signals: readonly SignalInfo[],
  rowCount: number,
  readColumn: (signal: number) => Iterable<Float64Array>,
): Generator<Uint8Array> {
  if (rowCount > MOST_ROWS) fail(`A MAT-file holds at most ${MOST_ROWS} rows. Export this run as CSV instead.`);
  const variables = variableNames(
    signals.map(({ name }) => name),
    ["time", "signals"],
  );
  yield header();
  for (const [index, variable] of ["time", ...variables].entries()) {
    const head = joined([arrayHead(CLASS.double, [rowCount, 1], variable), tag(TYPE.double, 8 * rowCount)]);
    yield joined([tag(TYPE.matrix, head.length + 8 * rowCount), head]);
    let written = 0;
    for (const rows of readColumn(index - 1)) {
      // A run that is still going may have grown since its rows were counted.
      const part = rows.subarray(0, rowCount - written);
      written += part.length;
      yield bytesOf(part);
    }
    if (written < rowCount) fail(`Only ${written} of ${rowCount} rows could be read. Export the run again.`);
  }
  const cells = [...variables, ...signals.map(({ name }) => name), ...signals.map(({ unit }) => unit ?? "")];
  yield element(TYPE.matrix, joined([arrayHead(CLASS.cell, [signals.length, 3], "signals"), ...cells.map(textArray)]));
}

function header(): Uint8Array {
  const text = new TextEncoder().encode("MATLAB 5.0 MAT-file, written by Saltus".padEnd(116));
  // No subsystem data, version 0x0100, and "MI" in the byte order of the numbers.
  return joined([text, new Uint8Array(8), bytesOf(Uint16Array.of(0x0100, 0x4d49))]);
}

function arrayHead(arrayClass: number, dimensions: number[], name: string): Uint8Array {
  return joined([
    element(TYPE.uint32, bytesOf(Uint32Array.of(arrayClass, 0))),
    element(TYPE.int32, bytesOf(Int32Array.from(dimensions))),
    element(TYPE.int8, new TextEncoder().encode(name)),
  ]);
}

function textArray(text: string): Uint8Array {
  // MATLAB counts a surrogate pair as two characters and SciPy as one, so no length would suit both.
  const basic = text.replace(/[\u{10000}-\u{10ffff}\p{Surrogate}]/gu, "\ufffd");
  const units = Uint16Array.from(basic, (character) => character.charCodeAt(0));
  const head = arrayHead(CLASS.char, [Math.min(1, units.length), units.length], "");
  return element(TYPE.matrix, joined([head, element(TYPE.utf16, bytesOf(units))]));
}

function element(type: number, data: Uint8Array): Uint8Array {
  return joined([tag(type, data.length), data, new Uint8Array(-data.length & 7)]);
}

function tag(type: number, byteCount: number): Uint8Array {
  return bytesOf(Uint32Array.of(type, byteCount));
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
