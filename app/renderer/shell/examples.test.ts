import { expect, test } from "vitest";
import { listExamples } from "../../service/folders.ts";
import TOPICS from "./example-topics.json" with { type: "json" };
import { byTopic } from "./examples.ts";

test("the topics list every example once, and nothing else", () => {
  expect(TOPICS.flatMap(({ ids }) => ids).sort()).toEqual(listExamples().map(({ id }) => id));
});

test("an example without a topic comes last, and empty topics are left out", () => {
  const [stray, first] = ["stray", TOPICS[0].ids[0]].map((id) => ({ ...listExamples()[0], id }));
  expect(byTopic([stray, first])).toMatchObject([
    { title: TOPICS[0].title, examples: [first] },
    { title: "Others", examples: [stray] },
  ]);
});
