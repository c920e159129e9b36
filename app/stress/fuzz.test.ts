import { expect, it } from "vitest";
import { fail, problem } from "../../engine/diagnostic.ts";
import { type Case, fuzz } from "./fuzz/campaign.ts";
import { FUZZERS } from "./fuzz/fuzzers.ts";

const CASES = { equations: 600, diagrams: 400, projects: 150 };

it.each(Object.entries(CASES))(
  "%s give a result or a clear error, in %d made-up cases",
  (kind, count) => {
    const { accepted, refused, failures } = fuzz(FUZZERS[kind], 1, 0, count);
    expect(failures).toEqual([]);
    // Inputs that were all refused at the door would prove little.
    expect(Math.min(accepted, refused)).toBeGreaterThan(count / 20);
  },
  300_000,
);

it.each<[string, Case["use"], number]>([
  ["a crash", () => JSON.parse("{"), 1],
  ["a hang", spin, 1],
  ["a garbled message", () => [problem(`It is ${[][0]}.`)], 1],
  ["nothing in a clear error", () => fail("It is wrong."), 0],
])("the fuzzer sees %s", (name, use, failures) => {
  expect(fuzz(() => ({ shown: "", use }), 1, 0, 1, name === "a hang" ? 50 : undefined).failures).toHaveLength(failures);
});

function spin(): never {
  for (;;);
}
