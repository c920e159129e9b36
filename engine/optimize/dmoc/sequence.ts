/** One collision sequence: many starts on a coarse grid, and the best of them finished. */

import { titleOf } from "../../compile/collisions.ts";
import { fail, shown } from "../../diagnostic.ts";
import type { Executor } from "../../parallel/executor.ts";
import type { Finished, Solution } from "./finish.ts";
import type { Attempt } from "./inner.ts";
import type { Motion } from "./motion.ts";
import type { Setting } from "./setting.ts";
import { routesOf } from "./starts/legs.ts";
import type { Start } from "./starts/starts.ts";
import { finishTask, startTask } from "./task.ts";

/** A local optimum on the coarse grid, and how many starts led to it. */
interface Candidate {
  motion: Motion;
  cost: number;
  hits: number;
  route: number;
}

export interface Outcome {
  reason: string;
  solution?: Solution;
  /** On the coarse grid, for the children to start from. */
  motion?: Motion;
}

/** Starts come in batches, until the best optimum has been found this often. */
const STARTS = { each: 12, batches: 4, hits: 3 };
/** Coarse optima this near in cost are one. Those within `RIVAL` of the best may overtake it on the fine grid. */
const SAME = 1e-3;
const RIVAL = 0.2;
const FINISHED = { rivals: 3, most: 6 };

export class Sequences {
  private readonly setting: Setting;
  private readonly start: (start: Start) => Promise<Attempt>;
  private readonly finish: (motion: Motion) => Promise<Finished>;

  constructor(setting: Setting, executor: Executor) {
    this.setting = setting;
    this.start = executor.bind(startTask, setting.problem.parameters);
    this.finish = executor.bind(finishTask, setting.problem.parameters);
  }

  /** `onEstimate` hears of each cost on the way. */
  async solve(sequence: number[], parent: Motion | undefined, onEstimate: (cost: number) => void): Promise<Outcome> {
    const { candidates, attempts } = await this.explore({ sequence, parent, isOpenEnded: false }, onEstimate);
    if (candidates.length === 0) return { reason: this.whyNone(attempts) };
    const [{ cost: least, motion }] = candidates;
    const rivals = candidates.filter(({ cost, route }, at) => {
      const leadsRoute = candidates.findIndex((other) => other.route === route) === at;
      return (leadsRoute || at < FINISHED.rivals) && cost - least <= RIVAL * Math.abs(least);
    });
    const finished = await Promise.all(rivals.map((rival) => this.finish(rival.motion)));
    for (const next of candidates.slice(0, FINISHED.most).filter((other) => !rivals.includes(other))) {
      // A coarse optimum may fail on the fine grid, or turn out far dearer there.
      if (finished.some(({ solution }) => solution && solution.cost <= next.cost + (RIVAL / 2) * Math.abs(next.cost)))
        break;
      rivals.push(next);
      finished.push(await this.finish(next.motion));
    }
    const costs = finished.map(({ solution }) => solution?.cost ?? Infinity);
    const at = costs.indexOf(Math.min(...costs));
    const best = finished[at];
    if (!best.solution) return { reason: best.fault, motion };
    const others = candidates.length > 1 ? `, the best of ${candidates.length} local optima` : "";
    const reason = `${rivals[at].hits} of ${attempts.length} starts led to this motion${others}.`;
    return { reason, solution: best.solution, motion: rivals[at].motion };
  }

  /** The least running cost found of only getting through the sequence, or undefined if no start does. */
  async costToReach(sequence: number[], parent?: Motion): Promise<number | undefined> {
    const { candidates } = await this.explore({ sequence, parent, isOpenEnded: true });
    return candidates[0]?.cost;
  }

  private async explore(
    start: Pick<Start, "sequence" | "parent" | "isOpenEnded">,
    onEstimate?: (cost: number) => void,
  ): Promise<{ candidates: Candidate[]; attempts: Attempt[] }> {
    const { setting } = this;
    const routes = routesOf(setting, start.sequence, start.isOpenEnded).length;
    const count = STARTS.each * routes;
    const [attempts, candidates]: [Attempt[], Candidate[]] = [[], []];
    for (let batch = 0, fineness = 1; batch < STARTS.batches && !setting.isCancelled(); batch++) {
      const numbers = Array.from({ length: count }, (_, at) => batch * count + at);
      const results = await Promise.all(numbers.map((number) => this.start({ ...start, number, fineness })));
      attempts.push(...results);
      for (const [at, result] of results.entries()) {
        if (result.motion) {
          const { motion, cost } = result;
          const known = candidates.find((other) => Math.abs(other.cost - cost) <= SAME * Math.abs(cost) + 1e-6);
          if (known) known.hits++;
          else candidates.push({ motion, cost, hits: 1, route: at % routes });
          onEstimate?.(cost);
        } else if (result.isUnbounded && !start.isOpenEnded) {
          fail("The cost falls without bound. Give the controls bounds, or add a cost on them.", {
            block: setting.problem.settings.block,
          });
        }
      }
      candidates.sort((a, b) => a.cost - b.cost);
      if (candidates.length > 0 ? candidates[0].hits >= STARTS.hits : batch >= 2) break;
      // Where nothing is found, the coarse grid may be to blame.
      if (candidates.length === 0 && batch === 1) fineness = 2;
    }
    return { candidates, attempts };
  }

  private whyNone(attempts: Attempt[]): string {
    const none = `None of ${attempts.length} starts led to a motion.`;
    const shortfalls = attempts.flatMap((attempt) => (attempt.motion ? [] : (attempt.shortfall ?? [])));
    if (shortfalls.length === 0)
      return `${none} Even with any force on every coordinate, the constraints were not met.`;
    const { coordinate, force } = shortfalls.reduce((best, next) => (next.share < best.share ? next : best));
    const name = titleOf(this.setting.problem.model.coordinates[coordinate]);
    return `${none} The nearest lacks a force of about ${shown(Number(force.toPrecision(2)))} on "${name}", which the controls cannot give.`;
  }
}
