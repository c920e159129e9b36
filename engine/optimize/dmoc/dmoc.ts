/** Discrete mechanics and optimal control through collisions, after Kern and Groß (2018). */
import { fail, warning } from "../../diagnostic.ts";
import type { Executor } from "../../parallel/executor.ts";
import type { MethodResult, Progress } from "../method.ts";
import type { Problem } from "../problem.ts";
import { Search } from "./search.ts";
import { Setting } from "./setting.ts";
import { type SequenceNode, sequenceTitle } from "./tree.ts";

export async function dmoc(problem: Problem, progress: Progress, executor: Executor): Promise<MethodResult> {
  const { settings } = problem;
  const { block, collisions, maxCollisions } = settings;
  const setting = new Setting(problem, progress.isCancelled);
  const rough = collisions.map((index) => setting.equations.contacts[index]).find(({ hasFriction }) => hasFriction);
  if (rough) {
    fail(
      `The method "dmoc" cannot strike "${rough.title}", which has friction. Set its "mu" to 0, or use "gradient".`,
      {
        block: rough.block,
      },
    );
  }
  const search = new Search(setting, progress, executor);
  await search.run(collisions, maxCollisions);
  const plan = search.best?.solution?.plan;
  if (!plan && progress.isCancelled()) return { x: problem.start, ending: "stopped" };
  if (!plan && search.isStopped)
    fail(`It used up its ${settings.iterations} iterations before any sequence had a plan. Raise "iterations".`, {
      block,
    });
  if (!plan) fail(`The problem is infeasible ${whyInfeasible(search.nodes(), setting)}`, { block });
  const untried = `The budget left out ${search.unaffordable} of the collision sequences, and all that begin with them. Raise "maxSequences" to try them.`;
  return {
    x: plan,
    ending: search.isStopped ? "stopped" : "converged",
    isBinding: true,
    warning: search.unaffordable > 0 ? warning(untried, { block }) : undefined,
  };
}

function whyInfeasible(nodes: SequenceNode[], { equations }: Setting): string {
  const [{ collisions, reason }] = nodes;
  const tried = nodes.filter(({ verdict }) => verdict === "infeasible").length;
  const first = `${collisions.length > 0 ? "the collisions " : ""}${sequenceTitle(collisions)}`;
  const scope =
    tried > 1 ? `with each of the ${tried} collision sequences that were tried. With ${first}:` : `with ${first}.`;
  const others = equations.contacts.length > 0 ? 'Give other "collisions" or a larger "maxCollisions", widen' : "Widen";
  return `${scope} ${reason} ${others} the bounds, or allow more time.`;
}
