/** Keeps an engine process alive, and passes messages between it and the windows. */
import { type ChildProcess, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { DiagnosticError, problem } from "../../engine/diagnostic.ts";
import type { Method, Notice, ReplyMessage, RequestMessage, Requests } from "../protocol/protocol.ts";
import { packMessage, unpackMessage } from "./channel.ts";
import { bundlePath, unpacked } from "./paths.ts";
import { InstanceFolder } from "./user/instance-folder.ts";

const FIRST_RESTART_MS = 100;
const SLOWEST_RESTART_MS = 5000;

interface Pending {
  message: RequestMessage;
  reply: (reply: ReplyMessage) => void;
}

export class Supervisor {
  private readonly instance = new InstanceFolder();
  readonly folder = this.instance.path;
  private readonly listeners = new Set<(notice: Notice) => void>();
  /** By an id of the supervisor's own, since each window counts for itself. Held back while the engine is down. */
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private child?: ChildProcess;
  private state: "starting" | "up" | "down" | "stopped" = "starting";
  private failedStarts = 0;
  private restart?: NodeJS.Timeout;

  constructor() {
    this.launch();
  }

  /** Returns the function that ends the subscription. */
  onNotice(listener: (notice: Notice) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** `reply` is called exactly once, in order with the notices, unless the supervisor is stopped first. */
  send(message: RequestMessage, reply: Pending["reply"]): void {
    const packed = packMessage({ ...message, id: ++this.lastId });
    this.pending.set(this.lastId, { message, reply });
    if (this.state === "up") this.child?.send(packed);
  }

  request<M extends Method>(method: M, ...[request]: Parameters<Requests[M]>): Promise<ReturnType<Requests[M]>> {
    return new Promise((resolve, reject) =>
      this.send({ id: 0, method, request }, (reply) =>
        "diagnostics" in reply
          ? reject(new DiagnosticError(reply.diagnostics))
          : resolve(reply.result as ReturnType<Requests[M]>),
      ),
    );
  }

  /** Ends the engine process, and drops whatever was not saved. */
  async stop(): Promise<void> {
    await this.endEngine();
    this.instance.remove();
  }

  /** For an end that the user was not asked about. Unsaved work stays for the next start, and then this is true. */
  async leave(): Promise<boolean> {
    const isUnsaved = this.request("current").then(
      ({ unsaved }) => unsaved,
      () => true,
    );
    const mustKeep = await Promise.race([isUnsaved, sleep(SLOWEST_RESTART_MS, true, { ref: false })]);
    await this.endEngine();
    if (mustKeep) this.instance.abandon();
    else this.instance.remove();
    return mustKeep;
  }

  private async endEngine(): Promise<void> {
    this.state = "stopped";
    clearTimeout(this.restart);
    const { child } = this;
    if (child?.pid !== undefined && child.connected) {
      // Not `once`, which rejects on the error that Node raises when the channel closes in the middle of a message.
      const exit = new Promise((resolve) => child.on("exit", resolve));
      const deadline = setTimeout(() => child.kill("SIGKILL"), SLOWEST_RESTART_MS);
      child.disconnect();
      await exit;
      clearTimeout(deadline);
    }
  }

  private launch(): void {
    const child = spawn(process.env.SALTUS_NODE || process.execPath, [unpacked(bundlePath("engine")), this.folder], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      windowsHide: true,
    });
    this.child = child;
    child.on(
      "message",
      (packed) => child === this.child && this.receive(unpackMessage(packed) as ReplyMessage | Notice),
    );
    child.on("exit", (code, signal) =>
      this.lose(child, signal ? `it was ended by ${signal}` : `it exited with code ${code}`),
    );
    // Any other error is a message that could not be sent to a dying process, whose exit follows.
    child.on("error", (error) => child.pid === undefined && this.lose(child, `it could not start: ${error.message}`));
  }

  private receive(message: ReplyMessage | Notice): void {
    if (this.state === "stopped") return;
    if (!("notice" in message)) {
      const asked = this.pending.get(message.id);
      this.pending.delete(message.id);
      asked?.reply({ ...message, id: asked.message.id });
    } else if (message.notice === "engine") {
      const wasDown = this.state === "down";
      this.state = "up";
      this.failedStarts = 0;
      for (const [id, asked] of this.pending) this.child?.send(packMessage({ ...asked.message, id }));
      if (wasDown) this.announce(message);
    } else this.announce(message);
  }

  private lose(child: ChildProcess, reason: string): void {
    if (child !== this.child || this.state === "stopped") return;
    this.child = undefined;
    this.state = "down";
    const unanswered = [...this.pending.values()];
    this.pending.clear();
    this.restart = setTimeout(
      () => this.launch(),
      Math.min(SLOWEST_RESTART_MS, FIRST_RESTART_MS * 2 ** this.failedStarts++),
    );
    this.announce({ notice: "engine", state: "down", reason });
    const diagnostics = [problem(`The engine stopped (${reason}) and is being restarted. Try again in a moment.`)];
    for (const { message, reply } of unanswered) reply({ id: message.id, diagnostics });
  }

  private announce(notice: Notice): void {
    for (const listener of this.listeners) listener(notice);
  }
}
