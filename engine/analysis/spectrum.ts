/**
 * The amplitude spectrum of unevenly sampled signals. The line through the rows is averaged over equal cells, which
 * keeps the area of a spike narrower than a cell, and the cells are transformed under a Hann window.
 */
import FFT from "fft.js";
import { type PieceReader, Pieces } from "./pieces.ts";
import type { Meter, Span } from "./span.ts";

const LEAST_CELLS = 2 ** 8;
const LEAST_LINES = 16;
const MOST_SEGMENT_CELLS = 2 ** 16;
/** With four cells to a row, the quarter of the transform that is kept reaches the rows' mean Nyquist frequency. */
const CELLS_PER_ROW = 4;

export interface Spectrum {
  /** Hz between lines. Entry k of a column is the line at (k + 1) · resolution; the mean is left out. */
  resolution: number;
  /** How many half-overlapping segments were averaged, in power. */
  segments: number;
  /** In the signal's unit: a sine on a line shows its amplitude. Empty for an empty span. */
  amplitudes: Float64Array[];
}

interface Grid extends Span {
  cellCount: number;
  window: Float64Array;
  fft: FFT;
}

class Periodogram implements PieceReader {
  segments = 0;
  private pieceCount = 0;
  private readonly grid: Grid;
  private readonly width: number;
  private readonly cells: Float64Array;
  private readonly power: Float64Array;
  private filled = 0;
  private cell = 0;
  private area = 0;

  constructor(grid: Grid) {
    this.grid = grid;
    this.width = (grid.to - grid.from) / grid.cellCount;
    this.cells = new Float64Array(grid.window.length);
    this.power = new Float64Array(grid.window.length / (2 * CELLS_PER_ROW));
  }

  piece(t0: number, y0: number, t1: number, y1: number): void {
    if (t1 === t0) return;
    this.pieceCount++;
    const { from, to, cellCount } = this.grid;
    const slope = (y1 - y0) / (t1 - t0);
    let start = t0;
    while (this.cell < cellCount) {
      const edge = this.cell === cellCount - 1 ? to : from + (this.cell + 1) * this.width;
      const end = Math.max(start, Math.min(edge, t1));
      this.area += (end - start) * (y0 + slope * ((start + end) / 2 - t0));
      if (edge > t1) return;
      start = end;
      this.closeCell();
    }
  }

  amplitudes(): Float64Array {
    const { length } = this.cells;
    if (this.segments === 0) return new Float64Array();
    // Above the rows' mean Nyquist frequency there are only the corners of the line through them.
    const lines = Math.max(LEAST_LINES, (this.pieceCount * length) / this.grid.cellCount / 2);
    return this.power.slice(0, lines).map((power, index) => {
      // A Hann window passes ½, a line's other half is at −f, and averaging over a cell passes sin(x)/x.
      const x = (Math.PI * (index + 1)) / length;
      return ((4 / length) * Math.sqrt(power / this.segments) * x) / Math.sin(x);
    });
  }

  private closeCell(): void {
    const { cells } = this;
    cells[this.filled++] = this.area / this.width;
    this.area = 0;
    this.cell++;
    if (this.filled < cells.length) return;
    this.transform();
    this.filled = cells.length / 2;
    cells.copyWithin(0, this.filled);
  }

  private transform(): void {
    const { cells, power } = this;
    const { window, fft } = this.grid;
    let mean = 0;
    for (let cell = 0; cell < cells.length; cell++) mean += (2 * window[cell] * cells[cell]) / cells.length;
    const windowed = new Float64Array(cells.length);
    for (let cell = 0; cell < cells.length; cell++) windowed[cell] = window[cell] * (cells[cell] - mean);
    const lines = new Float64Array(2 * cells.length);
    fft.realTransform(lines, windowed);
    for (let line = 1; line <= power.length; line++) power[line - 1] += lines[2 * line] ** 2 + lines[2 * line + 1] ** 2;
    this.segments++;
  }
}

/** The span must lie within the run's rows. `rowCount` is at least about how many it holds. */
export class SpectrumMeter implements Meter<Spectrum> {
  private readonly resolution: number;
  private readonly periodograms: Periodogram[];
  private readonly pieces: Pieces[];

  constructor(signalCount: number, span: Span, rowCount: number) {
    const wanted = Math.max(LEAST_CELLS, CELLS_PER_ROW * rowCount);
    const length = Math.min(MOST_SEGMENT_CELLS, 2 ** Math.ceil(Math.log2(wanted)));
    const cellCount = (length / 2) * Math.max(2, Math.ceil(wanted / (length / 2)));
    const window = Float64Array.from({ length }, (_, cell) => Math.sin((Math.PI * (cell + 0.5)) / length) ** 2);
    const grid: Grid = { from: span.from, to: span.to, cellCount, window, fft: new FFT(length) };
    this.resolution = span.to > span.from ? cellCount / length / (span.to - span.from) : 0;
    this.periodograms = Array.from({ length: signalCount }, () => new Periodogram(grid));
    this.pieces = this.periodograms.map((periodogram) => new Pieces(span, periodogram));
  }

  add(time: Float64Array, values: Float64Array[]): void {
    for (const [signal, pieces] of this.pieces.entries()) pieces.add(time, values[signal]);
  }

  finish(): Spectrum {
    const { resolution, periodograms } = this;
    const amplitudes = periodograms.map((periodogram) => periodogram.amplitudes());
    return { resolution, segments: periodograms[0]?.segments ?? 0, amplitudes };
  }
}
