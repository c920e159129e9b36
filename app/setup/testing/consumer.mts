/** A user's script. The install check compiles it against the installed package, and runs it there. */
import { compile, type Diagram, estimate, load, optimize, SaltusError, simulate } from "saltus";

const ball: Diagram = await load("ball.saltus");
const height: number = simulate(compile(ball), { at: [1.5] }).signals["ball.x"][0];
const cost: number = (await optimize(compile(await load("transfer.saltus.json")), { workers: 2 })).cost;
const slope: number = (await estimate(compile(await load("line.saltus")), { workers: 2 })).parameters.slope.value;
const refusal = await load("broken.saltus").catch((thrown) => thrown instanceof SaltusError && thrown.message);
console.log(JSON.stringify({ height, cost, slope, refusal }));

/** Never called. A type that had decayed to `any` would let these pass. */
export function mistakes(): void {
  // @ts-expect-error: a diagram has to be compiled first
  simulate(ball);
  // @ts-expect-error: a block needs a type
  compile({ saltus: 1, blocks: { ball: {} }, wires: [] });
  // @ts-expect-error: there is no such severity
  compile(ball).warnings[0].severity = "note";
}
