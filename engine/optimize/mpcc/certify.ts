/** Refines a polished plan until the event-exact simulator agrees with it. */
import type { Judged, Problem } from "../problem.ts";
import type { Survey } from "./model/survey.ts";
import type { Fineness } from "./polish/multiphase.ts";
import { isFeasible, MET, type Polished } from "./polish/polish.ts";

const MOST_ROUNDS = 7;
/** Elements times variables. */
const LARGEST_MESH = 20_000;
/** The share by which the simulator's cost may differ, unless its own tolerance is wider. */
const COST_AGREEMENT = 1e-5;
/** A path constraint that bulges out by less than this share between the points is kept further in. */
const SMALL_BULGE = 3e-4;

const WIDEST_MARGIN = 2e-3;

export interface Certifier {
  /** Solves the same order again, accurately. */
  refine(from: Polished, fineness: Fineness): Promise<Polished>;
  /** Undefined if the run fails or is cancelled. */
  judge(polished: Polished): Judged | undefined;
}

/** Whether the last plan that it has had judged is confirmed. */
export async function certify(
  { model, limits }: Problem,
  survey: Survey,
  first: Polished,
  firstFineness: Fineness,
  { refine, judge }: Certifier,
): Promise<boolean> {
  const { rtol, atol } = model.settings;
  let [polished, fineness] = [first, firstFineness];
  for (let round = 0; round < MOST_ROUNDS && fineness.elements * survey.variables.length <= LARGEST_MESH; round++) {
    polished = await refine(polished, fineness);
    const judged = judge(polished);
    if (!judged || (round > 1 && !isFeasible(polished))) return false;
    const size = Math.max(
      judged.costs.reduce((sum, { cost }) => sum + Math.abs(cost), 0),
      1e-6 * survey.cost,
    );
    const mismatch = Math.abs(judged.cost - polished.cost) / (Math.max(COST_AGREEMENT, 100 * rtol) * size + 100 * atol);
    if (polished.isSolved && mismatch <= 1 && judged.infeasibility <= Math.max(2 * MET, 10 * rtol)) return true;
    const missed = judged.violations.map(({ violation }, index) => violation / limits[index].scale);
    const onlyBulges =
      mismatch <= 1 && missed.every((share, index) => share <= (limits[index].at === "path" ? SMALL_BULGE : MET));
    const backOffs = judged.violations.map(({ violation }, index) =>
      onlyBulges ? (fineness.backOffs[index] ?? 0) + 1.2 * violation : 0,
    );
    // A gross miss means that the simulation has taken another event, such as a threshold that was only grazed.
    const margin = Math.min(WIDEST_MARGIN, fineness.margin * (mismatch > 1e3 || judged.infeasibility > 1e-2 ? 5 : 1));
    const elements = onlyBulges ? fineness.elements : 2 * Math.max(fineness.elements, survey.cells.length);
    fineness = { elements, margin, backOffs };
  }
  return false;
}
