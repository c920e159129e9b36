import { join } from "node:path";
import { expect, test } from "vitest";
import { readTextDiagram } from "../engine/project/text-file.ts";
import { valuesAt } from "../engine/testing/run.ts";

test("the half car's controller helps a little without preview, and much more with it", () => {
  const diagram = readTextDiagram(join(import.meta.dirname, "half-car-preview.saltus.json"));
  const shareWith = (changes: Record<string, number>): number => {
    const sketch = {
      ...diagram,
      parameters: { ...diagram.parameters, ...changes },
    };
    const [active, passive] = valuesAt(sketch, 1.2, "comfort_active.rms", "comfort_passive.rms");
    return active / passive;
  };
  expect(shareWith({})).toBeLessThan(0.25);
  expect(shareWith({ lead: 0 })).toBeGreaterThan(0.6);
});
