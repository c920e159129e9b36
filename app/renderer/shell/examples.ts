import { create } from "zustand";
import type { Example } from "../../protocol/protocol.ts";
import TOPICS from "./example-topics.json" with { type: "json" };

export const useExamples = create<Example[]>(() => []);

export interface Topic {
  title: string;
  about?: string;
  examples: Example[];
}

/** From the simple to the advanced. An example that no topic lists comes last. */
export function byTopic(examples: Example[]): Topic[] {
  const listed = TOPICS.map(({ ids, ...topic }) => ({
    ...topic,
    examples: ids.flatMap((id) => examples.filter((example) => example.id === id)),
  }));
  const others = examples.filter(({ id }) => !TOPICS.some(({ ids }) => ids.includes(id)));
  return [...listed, { title: "Others", examples: others }].filter((topic) => topic.examples.length > 0);
}
