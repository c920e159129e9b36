/** `npm run fuzz -- [KIND…] [--seed N] [--first N] [--cases N]` prints one input for each distinct failure. */
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz/campaign.ts";
import { FUZZERS } from "./fuzz/fuzzers.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    first: { type: "string", default: "0" },
    cases: { type: "string", default: "10000" },
  },
});

for (const kind of positionals.length > 0 ? positionals : Object.keys(FUZZERS)) {
  if (!Object.hasOwn(FUZZERS, kind)) throw new Error(`Choose from ${Object.keys(FUZZERS).join(", ")}, not "${kind}".`);
  const { accepted, refused, failures } = fuzz(FUZZERS[kind], +values.seed, +values.first, +values.cases);
  const longestFirst = failures.toSorted((a, b) => b.input.length - a.input.length);
  const distinct = new Map(
    longestFirst.map((failure) => [
      /timed out/.test(failure.cause) ? failure.input : failure.cause.split("\n", 2).join(),
      failure,
    ]),
  );
  for (const { number, input, cause } of distinct.values())
    console.log(`${kind} --seed ${values.seed} --first ${number} --cases 1\n${input}\n${cause}\n`);
  console.log(`${kind}: ${accepted} accepted, ${refused} refused with a message, ${failures.length} failed.`);
  if (failures.length > 0) process.exitCode = 1;
}
