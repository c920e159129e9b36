/** Tries made-up inputs, each of which must give a result or a clear error. */
import { runInNewContext } from "node:vm";
import { attempt, type Diagnostic } from "../../../engine/diagnostic.ts";
import { Dice } from "../dice.ts";

/** Every input is small, and takes milliseconds. This is long enough for a machine that is busy with other work. */
const HANG_MS = 30_000;
/** What a missing value leaves in a message. No input holds these words. */
const GARBLED = /\bundefined\b|\[object /;

export interface Case {
  /** The input, as a person would want to see it. */
  shown: string;
  /** Gives or throws the input's diagnostics. Anything else that it throws is a crash. */
  use(): Diagnostic[];
}

export type Fuzzer = (dice: Dice) => Case;

export interface Failure {
  number: number;
  input: string;
  cause: string;
}

export interface Tally {
  accepted: number;
  refused: number;
  failures: Failure[];
}

export function fuzz(fuzzer: Fuzzer, seed: number, first: number, count: number, hangMs = HANG_MS): Tally {
  const tally: Tally = { accepted: 0, refused: 0, failures: [] };
  const context = { work: (): unknown => undefined };
  for (let number = first; number < first + count; number++) {
    const { shown, use } = fuzzer(new Dice(seed, number));
    const found: Diagnostic[] = [];
    try {
      context.work = () => attempt(found, () => found.push(...use()));
      // A script's time limit is the one way to stop a loop on this thread.
      const isThrown = runInNewContext("work()", context, { timeout: hangMs }) === undefined;
      if (isThrown && found.length === 0) throw new Error("It was refused without a word.");
      const garbled = found.find(({ message }) => message.trim() === "" || GARBLED.test(message));
      if (garbled) throw new Error(`A message is garbled: ${garbled.message}`);
      tally[found.some(({ severity }) => severity === "error") ? "refused" : "accepted"]++;
    } catch (thrown) {
      tally.failures.push({ number, input: shown, cause: (thrown as Error).stack ?? String(thrown) });
    }
  }
  return tally;
}
