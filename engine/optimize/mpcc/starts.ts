/** The starts of the homotopy. They differ in formulation, relaxation and guess, by their number and the seed alone. */
import { fail } from "../../diagnostic.ts";
import { split } from "../collocation/mesh.ts";
import { whyInexact } from "./fesd/freezing.ts";
import type { HomotopyStep, Relaxation } from "./fesd/homotopy.ts";
import type { Guess } from "./fesd/layout.ts";
import type { Hybrid } from "./model/hybrid.ts";
import type { Survey } from "./model/survey.ts";
import type { Start } from "./tasks.ts";

export interface Recipe {
  start: Start;
  /** For people. */
  formulation: string;
  steps: HomotopyStep[];
}

/**
 * The first σ. Products are of quantities scaled to size 1, and a few percent of a frozen contact's push already outdo
 * any control, so there a larger σ only hides the obstacles, and it dissolves the impacts of a guess.
 * A relay under Scholtes' bound would leak from state to state.
 */
const FIRST_SIGMA = { frozenImpacts: 2e-3, knownImpacts: 3e-4, boundedRelays: 1e-2, scholtes: 5e-2, penalty: 0.3 };
const REDUCTION = 0.2;
const STEPS = 6;
/** The weight of step equilibration, in units of the cost. */
const EVENNESS = 3;
const TOLERANCE = 1e-4;

export function recipeFor(hybrid: Hybrid, survey: Survey, id: number, guess: Guess, random: () => number): Recipe {
  const { problem, sites } = hybrid;
  const { freezing: settings, nlpSolver, block } = problem.settings;
  const hasContacts = sites.some(({ kind }) => kind === "contact");
  const hasRelays = sites.some(({ kind }) => kind === "relay");
  const inexact = whyInexact(hybrid);
  if (inexact && settings.impacts === "frozen")
    fail(`A frozen impact would not be exact here: ${inexact}. Set "impacts" to "auto" or "jumps".`, { block });
  const mayFreeze = hasContacts && !inexact && settings.impacts !== "jumps";
  const hasBoth = mayFreeze && settings.impacts === "auto";
  const freezes = mayFreeze && !(hasBoth && id % 2 === 1);
  const alternate: Relaxation = (hasContacts ? id % 4 === 3 : id % 2 === 1) ? "penalty" : "scholtes";
  const relaxation = settings.relaxation === "auto" ? alternate : settings.relaxation;
  const frozen = guess.events.some(({ struck }) => struck.length > 0) ? "knownImpacts" : "frozenImpacts";
  const other = hasRelays && relaxation === "scholtes" ? "boundedRelays" : relaxation;
  const first =
    FIRST_SIGMA[freezes ? frozen : other] *
    (id === 0 || (id === 1 && (hasBoth || !hasContacts)) ? 1 : 4 ** (random() - 0.5));
  const cells = split(
    survey.cells,
    survey.cells.map(({ start, end }) => Math.ceil(((end - start) * survey.resolution) / 2 - 1e-6)),
  );
  const grid = { cells, elements: settings.elements, stages: settings.stages, detectsSwitches: true };
  const steps = Array.from(
    { length: STEPS },
    (_, step): HomotopyStep => ({
      relaxation,
      sigma: first * REDUCTION ** step,
      // As a penalty it would swamp a small cost, so the last step does without.
      evenness: step < STEPS - 1 ? EVENNESS : 0,
      tolerance: TOLERANCE,
      solver: nlpSolver,
    }),
  );
  const kinds = [...(freezes || hasRelays ? ["time-freezing"] : []), hasContacts && !freezes ? "FESD-J" : "FESD"];
  return {
    start: { id, formulation: { freezes, form: settings.form }, grid, guess },
    formulation: kinds.join(", "),
    steps,
  };
}
