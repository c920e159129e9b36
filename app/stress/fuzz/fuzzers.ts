import type { Fuzzer } from "./campaign.ts";
import { diagramCase } from "./diagrams.ts";
import { equationsCase } from "./equations.ts";
import { projectCase } from "./projects.ts";

export const FUZZERS: Record<string, Fuzzer> = {
  equations: equationsCase,
  diagrams: diagramCase,
  projects: projectCase,
};
