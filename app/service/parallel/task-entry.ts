/** The entry of a thread that does tasks. It compiles each diagram once, and prepares each setup once. */
import { type MessagePort, parentPort } from "node:worker_threads";
import { library } from "../../../blocks/index.ts";
import { fail } from "../../../engine/diagnostic.ts";
import { type Compiled, compile, orThrow } from "../../../engine/index.ts";
import { TASKS } from "../../../engine/parallel/tasks.ts";
import { CANCELLED, claim, type Order, type Reply, type Report, type Round, replyOf } from "./messages.ts";

/** Outputs that come quicker than this travel together. */
const REPORT_EVERY_MS = 5;

type Perform = (input: never) => unknown;

const port = parentPort as MessagePort;
const models = new Map<string, Compiled>();
const prepared = new Map<string, Perform>();
let current: Round | undefined;
let earlier = Promise.resolve();

port.on("message", (order: Order) => {
  earlier = earlier.then(() => obey(order));
});

async function obey(order: Order): Promise<void> {
  if (order.kind === "diagram") models.set(order.key, compile(order.diagram, library));
  else if (order.kind === "binding") prepared.set(order.key, await prepare(order).catch(throwing));
  else if (order.kind === "round") work(order, prepared.get(order.key) as Perform);
  else for (const key of order.keys) for (const held of [models, prepared]) held.delete(key);
}

async function prepare({ diagramKey, task, setup }: Order & { kind: "binding" }): Promise<Perform> {
  const { model } = orThrow(models.get(diagramKey) as Compiled);
  if (!Object.hasOwn(TASKS, task)) fail(`This worker knows no task "${task}".`);
  const isCancelled = (): boolean => current !== undefined && Atomics.load(current.control, CANCELLED) === 1;
  return (await TASKS[task]()).prepare(model, setup as never, isCancelled);
}

function throwing(thrown: unknown): Perform {
  return () => {
    throw thrown;
  };
}

function work(round: Round, perform: Perform): void {
  current = round;
  const replies: Reply[] = [];
  const report = (isLast: boolean): void => port.postMessage({ replies: replies.splice(0), isLast } satisfies Report);
  let due = performance.now() + REPORT_EVERY_MS;
  for (let index = claim(round); index !== undefined; index = claim(round)) {
    const input = round.inputs[index];
    replies.push(replyOf(index, () => perform(input as never)));
    if (performance.now() < due) continue;
    report(false);
    due = performance.now() + REPORT_EVERY_MS;
  }
  report(true);
  current = undefined;
}
