import type { Multipliers, Nlp } from "../../nlp/nlp.ts";
import { ProgramBuilder } from "../../nlp/program-builder.ts";
import type { Sizes } from "../../nlp/rescale.ts";
import { rowSizes } from "../../nlp/vectors.ts";
import { type Mesh, parentsOf, timeIn } from "./mesh.ts";
import { POINTS, SLOPES, STAGES, WEIGHTS } from "./radau.ts";
import { dataAt, type Part, type Stages } from "./stages.ts";
import { magnitudes, type Trajectory, usableSize } from "./trajectory.ts";

/** The nonlinear program of one mesh. Its unknowns are the problem's x and then the variables of each point. */
export class Transcription {
  readonly nlp: Nlp;
  readonly mesh: Mesh;
  private readonly stages: Stages;
  /** The indices of the unknowns, by element and point. An element starts with the states that the last one ends with. */
  private readonly unknowns: number[][][] = [];
  /** The first row of each point, or −1 for a start that has none. */
  private readonly rows: number[][] = [];
  private readonly placed: { part: Part; firstRow: number }[] = [];

  constructor(stages: Stages, mesh: Mesh) {
    const { problem, dae } = stages;
    const builder = new ProgramBuilder();
    const fresh = (list: unknown[]): number[] => list.map(() => builder.addUnknown());
    const place = (part: Part, index: number, point: number): number => {
      const firstRow = builder.rowCount;
      for (let row = 0; row < part.rates + part.residuals; row++) builder.addRow();
      for (const { min, max } of part.limits) builder.addRow(min, max);
      const unknowns = this.unknowns[index][point].concat(stages.choices(mesh[index]));
      builder.place(part.stage, unknowns, dataAt(mesh[index], point), firstRow);
      this.placed.push({ part, firstRow });
      return firstRow;
    };
    this.stages = stages;
    this.mesh = mesh;
    for (const [i, low] of problem.lower.entries()) builder.addUnknown(low, problem.upper[i]);
    const count = dae.differential.length;
    let last = fresh(dae.differential);
    for (const [index, { followsJump }] of mesh.entries()) {
      const start = followsJump ? last.slice(0, count).concat(fresh(dae.algebraic)) : last;
      const points = [start, ...STAGES.map(() => fresh(dae.differential).concat(fresh(dae.algebraic)))];
      this.unknowns.push(points);
      if (index === 0) {
        const firstRow = place(stages.initial, 0, 0);
        for (let i = 0; i < count; i++) builder.addLinear(firstRow + i, start[i], 1);
      }
      const rows = [followsJump ? place(stages.entry, index, 0) : -1];
      for (const point of STAGES) {
        rows.push(place(stages.inner, index, point));
        for (let i = 0; i < count; i++) {
          for (let j = 0; j < points.length; j++) builder.addLinear(rows[point] + i, points[j][i], SLOPES[point][j]);
        }
      }
      this.rows.push(rows);
      last = points[STAGES.length];
    }
    place(stages.final, mesh.length - 1, STAGES.length);
    this.nlp = builder.build();
  }

  pack({ x, values }: Pick<Trajectory, "x" | "values">): Float64Array {
    const packed = new Float64Array(this.nlp.lower.length);
    packed.set(x);
    for (const [index, points] of this.unknowns.entries()) {
      for (const [point, unknowns] of points.entries()) {
        for (let i = 0; i < unknowns.length; i++) packed[unknowns[i]] = values[index][point][i];
      }
    }
    return packed;
  }

  unpack(packed: Float64Array): Trajectory {
    return {
      x: packed.slice(0, this.stages.problem.start.length),
      mesh: this.mesh,
      values: this.unknowns.map((points) => points.map((unknowns) => unknowns.map((unknown) => packed[unknown]))),
    };
  }

  /** What to scale by, near a trajectory. An algebraic equation is as large as its largest term. */
  sizesAt(trajectory: Trajectory, objective: number): Sizes {
    const { nlp } = this;
    const variables = magnitudes(trajectory);
    const unknowns = this.unknownSizes(trajectory);
    const jacobian = new Float64Array(nlp.jacobianPattern.rows.length);
    nlp.derivatives(this.pack(trajectory), unknowns.slice(), jacobian);
    const terms = jacobian.map((slope, at) => slope * unknowns[nlp.jacobianPattern.columns[at]]);
    const constraints = rowSizes(nlp.constraintLower.length, nlp.jacobianPattern, terms).map((size) =>
      size > 0 && size < Infinity ? size : 1,
    );
    for (const { part, firstRow } of this.placed) {
      for (let i = 0; i < part.rates; i++) constraints[firstRow + i] = variables[i];
      for (const [i, { scale }] of part.limits.entries())
        constraints[firstRow + part.rates + part.residuals + i] = scale;
    }
    return { objective, unknowns, constraints };
  }

  /** How much the cost changes when every unknown moves by a share of its size, or 1 where that tells nothing. */
  costSpread(trajectory: Trajectory): number {
    const [x, sizes] = [this.pack(trajectory), this.unknownSizes(trajectory)];
    const costAt = (share: number): number =>
      this.nlp.values(
        // The shares differ, so that a cost on a difference of two unknowns moves too.
        x.map((value, i) => value + share * sizes[i] * (1 + Math.sin(i) / 2)),
        this.nlp.constraintLower.slice(),
      );
    const spread = Math.abs(costAt(0.5) - costAt(0));
    return spread > 0 && spread < Infinity ? spread : 1;
  }

  /** Multipliers for this mesh from those of a coarser one, each from the nearest point. */
  inherit(coarse: Transcription, old: Multipliers): Multipliers {
    const { inner, entry, initial, final, problem } = this.stages;
    const constraints = new Float64Array(this.nlp.constraintLower.length);
    const bounds = new Float64Array(this.nlp.lower.length);
    const copy = ({ stage }: Part, from: number, to: number): void =>
      constraints.set(old.constraints.subarray(from, from + stage.rowCount), to);
    bounds.set(old.bounds.subarray(0, problem.start.length));
    copy(initial, 0, 0);
    copy(final, old.constraints.length - final.stage.rowCount, constraints.length - final.stage.rowCount);
    for (const [index, parent] of parentsOf(this.mesh, coarse.mesh).entries()) {
      const [element, whole] = [this.mesh[index], coarse.mesh[parent]];
      const share = (element.end - element.start) / (whole.end - whole.start);
      if (element.followsJump) copy(entry, coarse.rows[parent][0], this.rows[index][0]);
      for (const point of STAGES) {
        const distance = (other: number): number =>
          Math.abs(timeIn(whole, POINTS[other]) - timeIn(element, POINTS[point]));
        const nearest = STAGES.reduce((best, other) => (distance(other) < distance(best) ? other : best));
        // A rate's multiplier is the costate times the weight. The others are also proportional to the length.
        for (let row = 0; row < inner.stage.rowCount; row++) {
          const factor = (WEIGHTS[point] / WEIGHTS[nearest]) * (row < inner.rates ? 1 : share);
          constraints[this.rows[index][point] + row] = factor * old.constraints[coarse.rows[parent][nearest] + row];
        }
      }
    }
    return { constraints, bounds };
  }

  private unknownSizes(trajectory: Trajectory): Float64Array {
    const variables = magnitudes(trajectory);
    return this.pack({ x: this.choiceSizes(trajectory.x), values: this.mesh.map(() => POINTS.map(() => variables)) });
  }

  /** All values of one control share a size. Where they are zero, their bounds suggest one. */
  private choiceSizes(x: Float64Array): Float64Array {
    const { model, settings, lower, upper } = this.stages.problem;
    const sizes = x.map(Math.abs);
    for (let from = 0; from < model.controls.length * settings.intervals; from += settings.intervals) {
      const values = sizes.subarray(from, from + settings.intervals);
      values.fill(values.reduce((most, size) => Math.max(most, size)));
    }
    return sizes.map((size, i) => {
      const range = upper[i] - lower[i];
      return usableSize(range < Infinity ? Math.max(size, Math.min(1, range), size > 0 ? 0 : range / 10) : size);
    });
  }
}
