/** All that happens to a diagram when it is opened, drawn, saved and run. */
import { strict as assert } from "node:assert";
import { library } from "../../../blocks/index.ts";
import { describeBlock } from "../../../engine/describe.ts";
import { attempt, type Diagnostic, hasErrors } from "../../../engine/diagnostic.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { formatDiagram, parseDiagram } from "../../../engine/diagram/text.ts";
import { explainModel } from "../../../engine/explain/model.ts";
import { parameterValues } from "../../../engine/explain/parameter-values.ts";
import { compile, simulate } from "../../../engine/index.ts";
import { describeScene } from "../../../engine/scene/describe.ts";

export function useDiagram(diagram: Diagram): Diagnostic[] {
  const text = formatDiagram(diagram);
  assert.equal(formatDiagram(parseDiagram(text)), text, "Saving it twice should write the same bytes.");
  for (const block of Object.values(diagram.blocks)) describeBlock(block, library);
  parameterValues(diagram);

  const { model, diagnostics } = compile(diagram, library);
  assert(model || hasErrors(diagnostics), "It should compile, or say why not.");
  if (!model) return diagnostics;
  explainModel(model);
  attempt(diagnostics, () => describeScene(diagram, library));
  const outcome = simulate(model, {
    settings: { stop: Math.min(model.settings.stop, 0.5) },
    onChunk: ({ time, values }) => {
      const areFinite = [time, ...values].every((column) => column.every(Number.isFinite));
      assert(areFinite, "A value that is not finite should be an error.");
    },
    // A run may be long, but has to hear that it is cancelled.
    isCancelled: () => true,
  });
  return [...diagnostics, ...outcome.diagnostics];
}
