/** The two kinds of work that time-freezing gives to workers: a step of a homotopy, and the polish of an order. */
import type { Model } from "../../compile/flat-model.ts";
import type { Task } from "../../parallel/executor.ts";
import type { Problem } from "../problem.ts";
import { Couplings } from "./fesd/couplings.ts";
import { Fesd, type Grid, type Parts } from "./fesd/fesd.ts";
import { type HomotopyPoint, type HomotopyStep, homotopyStep, type StepResult } from "./fesd/homotopy.ts";
import type { Guess } from "./fesd/layout.ts";
import { type Formulation, Reformulation } from "./fesd/reformulation.ts";
import { type Solution, solutionOf } from "./fesd/solution.ts";
import { Hybrid } from "./model/hybrid.ts";
import type { Survey } from "./model/survey.ts";
import { Phases, remembered } from "./polish/phases.ts";
import { type Polished, type PolishInput, polish } from "./polish/polish.ts";
import { Common, type Context } from "./program/common.ts";

export interface Setup {
  parameters: Problem["parameters"];
  survey: Survey;
}

/** One MPCC, with the motion that it starts from. */
export interface Start {
  /** Different for each start of one setup. */
  id: number;
  formulation: Formulation;
  /** With no elements, each cell gets as many as one jump takes. */
  grid: Grid;
  guess: Guess;
}

export interface StepInput {
  start: Start;
  step: HomotopyStep;
  /** Absent for the first step. */
  from?: HomotopyPoint;
  costSize: number;
}

export interface StepOutput extends StepResult {
  solution: Solution;
  size: { unknowns: number; constraints: number; complementarities: number };
}

/** A worker keeps the programs of this many starts. */
const KEPT_PROGRAMS = 4;

function contextOf(model: Model, { parameters, survey }: Setup): Context {
  const hybrid = new Hybrid(model, parameters);
  return { hybrid, survey, common: new Common(hybrid, survey) };
}

export const homotopyTask: Task<Setup, StepInput, StepOutput> = {
  name: "homotopy",
  prepare(model, setup, isCancelled) {
    const systems = new Map<string, Parts>();
    const programs = new Map<string, Fesd>();
    return ({ start: { id, formulation, grid, guess }, step, from, costSize }) => {
      const parts = remembered(systems, `${formulation.freezes} ${formulation.form}`, () => {
        const context = contextOf(model, setup);
        return {
          ...context,
          system: new Reformulation(context, formulation),
          couplings: new Couplings(context.hybrid),
        };
      });
      const elements = grid.elements || parts.system.elementsNeeded;
      const fesd = remembered(programs, `${id}`, () => new Fesd(parts, { ...grid, elements }, guess));
      if (programs.size > KEPT_PROGRAMS) programs.delete([...programs.keys()][0]);
      const point = from ?? { x: Float64Array.from(fesd.assembly.guess), costSize };
      const result = homotopyStep(parts, fesd, step, point, isCancelled);
      const size = {
        unknowns: fesd.nlp.lower.filter((low, at) => low < fesd.nlp.upper[at]).length,
        constraints: fesd.nlp.constraintLower.length,
        complementarities: fesd.productRows.length,
      };
      return { ...result, solution: solutionOf(parts, fesd, result.x), size };
    };
  },
};

export const polishTask: Task<Setup, PolishInput, Polished> = {
  name: "polish",
  prepare(model, setup, isCancelled) {
    const phases = new Phases(() => contextOf(model, setup));
    return (input) => polish(phases, input, isCancelled);
  },
};
