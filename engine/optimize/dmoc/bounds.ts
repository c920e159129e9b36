/** What is known of sequences without solving them. */
import { seededRandom } from "../../parallel/random.ts";
import { Workspace } from "../../simulate/workspace.ts";
import type { Node } from "../../symbolic/graph.ts";
import { Op } from "../../symbolic/operations.ts";
import { postorder } from "../../symbolic/traverse.ts";
import type { Setting } from "./setting.ts";
import { poseNear } from "./starts/poses.ts";
import { shaken } from "./starts/spline.ts";

const POSES = 12;

/** Whether the costs are sums of squares and the like. Then the cost up to a collision is a bound for all that follows. */
export function costOnlyGrows({ problem, equations }: Setting): boolean {
  const { model, parameters } = problem;
  const { graph } = model;
  const { statics } = new Workspace(model, { parameters });
  const roots = [equations.runningCost, equations.finalCost];
  const known = new Set<Node>();
  const holds = (node: Node): boolean => {
    if (graph.isStatic(node))
      return graph.numberOf(node) === undefined && model.designs.length > 0 ? false : statics.value(node) >= 0;
    const [a, b, c] = [0, 1, 2].map((which) => graph.operand(node, which));
    switch (graph.op(node)) {
      case Op.multiply:
        return a === b || (known.has(a) && known.has(b));
      case Op.add:
      case Op.divide:
        return known.has(a) && known.has(b);
      case Op.power:
        return known.has(a) || (graph.numberOf(b) ?? 1) % 2 === 0;
      case Op.select:
        return known.has(b) && known.has(c);
      case Op.signal:
        return known.has(a);
      default:
        return graph.op(node) === Op.exp || graph.op(node) === Op.sqrt;
    }
  };
  for (const node of postorder(graph, roots, () => true)) if (holds(node)) known.add(node);
  return roots.every((root) => known.has(root));
}

/** Whether some position closes a contact, with the others clear and the path constraints met. */
export function canTouch(setting: Setting, contact: number): boolean {
  const { n, horizon, designs } = setting;
  const [probe, random] = [setting.probe(), seededRandom(contact)];
  // Another design may move the contact within reach.
  if (designs.length > 0) return true;
  return Array.from({ length: POSES }).some((_, at) => {
    const near = shaken(probe.initial, n, random, at / 4);
    return poseNear(setting, probe, (horizon.max * at) / (POSES - 1), near, [contact]).isMet;
  });
}
