/** Tasks on the workers of a Redis server. Cheap inputs travel in batches, so that the queue's cost is shared. */
import { problem } from "../../../engine/diagnostic.ts";
import type { Executor, Task } from "../../../engine/parallel/executor.ts";
import type { Subject } from "../parallel/executor.ts";
import { CANCEL_POLL_MS, settle, type Ticket } from "../parallel/messages.ts";
import { parseAddress } from "./address.ts";
import { type Answer, MOST_INPUTS, pack, packDiagram } from "./parcels.ts";
import { type Batch, Session } from "./session.ts";

/** The work in a batch: long against the cost of a job, and short against a person's patience. */
const BATCH_MS = 50;
/** One at work and one waiting. More would only keep other people's jobs behind these. */
const BATCHES_PER_THREAD = 2;

interface Line {
  binding: number;
  waiting: Ticket[];
  /** Of the inputs that have been answered. */
  spentMs: number;
  count: number;
}

export class ClusterExecutor implements Executor {
  private readonly session: Session;
  private readonly lines: Line[] = [];
  private readonly sent = new Map<number, { line: Line; tickets: Ticket[] }>();
  private readonly poll: NodeJS.Timeout;
  private batches = 0;
  private nextDispatch?: NodeJS.Immediate;
  private loss?: unknown;

  private constructor(session: Session, diagram: Buffer, isCancelled: Subject["isCancelled"]) {
    this.session = session;
    session.listen({ onAnswer: (answer) => this.receive(answer), onLoss: (error) => this.lose(error) });
    session.put("diagram", diagram);
    this.poll = setInterval(() => {
      if (!isCancelled?.()) return;
      clearInterval(this.poll);
      session.put("cancelled", Buffer.from("1"));
    }, CANCEL_POLL_MS);
  }

  static async open({ diagram, isCancelled }: Subject, url: string): Promise<ClusterExecutor> {
    const packed = packDiagram(diagram);
    return new ClusterExecutor(await Session.open(parseAddress(url)), packed, isCancelled);
  }

  get workers(): number {
    return this.session.threads;
  }

  bind<Setup, Input, Output>(task: Task<Setup, Input, Output>, setup: Setup): (input: Input) => Promise<Output> {
    const line: Line = { binding: this.lines.length, waiting: [], spentMs: 0, count: 0 };
    this.lines.push(line);
    this.session.put(String(line.binding), pack({ task: task.name, setup }));
    return (input) =>
      new Promise((resolve, reject) => {
        if (this.loss) return reject(this.loss);
        line.waiting.push({ input: structuredClone(input), resolve, reject });
        this.dispatchSoon();
      });
  }

  /** Inputs that are still open are dropped. */
  close(): Promise<void> {
    clearInterval(this.poll);
    clearImmediate(this.nextDispatch);
    return this.session.close();
  }

  private dispatchSoon(): void {
    this.nextDispatch ??= setImmediate(() => {
      this.nextDispatch = undefined;
      try {
        this.dispatch();
      } catch (thrown) {
        this.lose(thrown);
      }
    });
  }

  private dispatch(): void {
    const batches: Batch[] = [];
    for (const line of this.lines) {
      const { waiting, spentMs, count } = line;
      // The cost of the first few inputs says little, so batches grow with what is known.
      const affordable = Math.min(4 * count, Math.floor((BATCH_MS * count) / spentMs) || 0, MOST_INPUTS);
      const size = Math.max(1, Math.min(affordable, Math.ceil(waiting.length / this.workers)));
      while (waiting.length > 0 && this.sent.size < BATCHES_PER_THREAD * this.workers) {
        const tickets = waiting.splice(0, size);
        const batch = this.batches++;
        this.sent.set(batch, { line, tickets });
        batches.push({
          batch,
          binding: line.binding,
          inputs: pack(tickets.map(({ input }) => ({ input }))).toString("base64"),
        });
      }
    }
    if (batches.length > 0) this.session.enqueue(batches);
  }

  private receive({ batch, milliseconds, replies, diagnostics }: Answer): void {
    const sent = this.sent.get(batch);
    if (!sent) return;
    this.sent.delete(batch);
    sent.line.spentMs += milliseconds;
    sent.line.count += replies.length;
    const failure = { diagnostics: diagnostics ?? [problem("A worker left an input without a reply.")] };
    for (const [index, ticket] of sent.tickets.entries()) settle(ticket, replies[index] ?? failure);
    this.dispatchSoon();
  }

  private lose(error: unknown): void {
    this.loss = error;
    const open = [...this.sent.values()].flatMap(({ tickets }) => tickets);
    this.sent.clear();
    for (const ticket of [...open, ...this.lines.flatMap(({ waiting }) => waiting.splice(0))]) ticket.reject(error);
  }
}
