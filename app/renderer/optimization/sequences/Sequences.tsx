import { type ReactElement, useState } from "react";
import { type SequenceNode, sequenceTitle } from "../../../../engine/optimize/dmoc/tree.ts";
import type { RunSummary } from "../../../protocol/protocol.ts";
import { complain } from "../../runs/store.ts";
import { rounded } from "../../shell/format.ts";
import { applyPlan } from "../store.ts";
import { MotionCharts } from "./MotionCharts.tsx";
import { keyOf } from "./outline.ts";
import { SequenceTree } from "./SequenceTree.tsx";
import { showSequence } from "./show.ts";
import "./sequences.css";

/** The tree of the method `dmoc`. Until a sequence is chosen, the cheapest so far is. `nodes` must not be empty. */
export function Sequences({ run, nodes }: { run: RunSummary; nodes: SequenceNode[] }): ReactElement {
  const [key, setKey] = useState<string>();
  const cheapest = nodes.reduce((best, node) => ((node.cost ?? Infinity) < (best.cost ?? Infinity) ? node : best));
  const chosen = nodes.find((node) => keyOf(node) === key) ?? cheapest;
  const { collisions, verdict, reason, cost, impactTimes = [], plan } = chosen;

  function choose(node: SequenceNode): void {
    setKey(keyOf(node));
    showSequence(run, node).catch(complain);
  }

  return (
    <div className="sequences">
      <SequenceTree nodes={nodes} chosen={chosen} onChoose={choose} />
      <section className="sequence-detail" aria-label="Chosen sequence">
        <header>
          <p>
            <b>{sequenceTitle(collisions)}</b> is {verdict}
            {impactTimes.length > 0 && `, with impacts at ${impactTimes.map((t) => rounded(t, 3)).join(", ")} s`}.{" "}
            <span className="is-muted">
              {reason}
              {cost !== undefined &&
                !plan &&
                " Its plan was not kept. Give it as the optimizer’s collisions to see it."}
            </span>
          </p>
          {plan && verdict !== "optimal" && (
            <button type="button" className="button" onClick={() => applyPlan(plan)}>
              Apply this one
            </button>
          )}
        </header>
        <MotionCharts node={chosen} />
      </section>
    </div>
  );
}
