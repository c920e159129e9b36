import type { KeyboardEvent, ReactElement } from "react";
import { type SequenceNode, sequenceTitle } from "../../../../engine/optimize/dmoc/tree.ts";
import { rounded } from "../../shell/format.ts";
import { guidesOf, keyOf } from "./outline.ts";

interface Props {
  nodes: SequenceNode[];
  chosen: SequenceNode;
  onChoose(node: SequenceNode): void;
}

/** One stop for Tab. The arrows move through it, and Enter or a click shows a sequence. */
export function SequenceTree({ nodes, chosen, onChoose }: Props): ReactElement {
  const guides = guidesOf(nodes);
  return (
    <div className="sequence-tree" role="tree" aria-label="Collision sequences" onKeyDown={moveFocus}>
      {nodes.map((node, at) => {
        const { collisions, verdict, reason, cost } = node;
        const figure = cost === undefined ? verdict : rounded(cost);
        return (
          <button
            type="button"
            role="treeitem"
            key={keyOf(node)}
            className="sequence"
            data-verdict={verdict}
            aria-label={`${sequenceTitle(collisions)} ${figure}${cost === undefined ? "" : `, ${verdict}`}`}
            aria-level={guides[at].length + 1}
            aria-selected={node === chosen}
            tabIndex={node === chosen ? 0 : -1}
            title={reason}
            onClick={() => onChoose(node)}
          >
            {[...guides[at].entries()].map(([depth, guide]) => (
              <i key={depth} className={`guide is-${guide}`} />
            ))}
            <i className="sequence-dot" />
            <span>{at === 0 ? sequenceTitle(collisions) : collisions.at(-1)}</span> <data value={cost}>{figure}</data>
          </button>
        );
      })}
    </div>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll("button")];
  const at = items.indexOf(event.target as HTMLButtonElement);
  const places: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: items.length - 1 };
  if (!(event.key in places)) return;
  event.preventDefault();
  event.stopPropagation();
  items[places[event.key]]?.focus();
}
