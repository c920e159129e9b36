/** What the user has set in the window. The file may hold a password, so only its owner can read it. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { LIMITS } from "../../../engine/limits.ts";
import { replaceFile } from "../../../engine/project/files.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { makeUserFolder, userPath } from "./folder.ts";

const FILE = "workers.json";

const choiceShape = z.object({
  workers: z.optional(z.int().check(z.gte(1), z.lte(LIMITS.workers))),
  redis: z.optional(z.string()),
});

export function readWorkerChoice(): WorkerChoice {
  try {
    return z.parse(choiceShape, JSON.parse(readFileSync(userPath(FILE), "utf8")));
  } catch {
    return {};
  }
}

export function writeWorkerChoice(choice: WorkerChoice): void {
  const text = JSON.stringify(choice);
  replaceFile(join(makeUserFolder(), FILE), (temporary) => writeFileSync(temporary, text, { mode: 0o600 }));
}
