/** A supervisor with its engine process, for the length of one test. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Notice, OpenDocument, RunSummary } from "../../protocol/protocol.ts";
import { ENDLESS } from "../../testing/diagrams.ts";
import { enginePid, makeScratchFolder } from "../../testing/saltus.ts";
import { Supervisor } from "../supervisor.ts";

/** A folder for the test's files. The instances that it starts share a user folder inside it. */
export function useFolder(): string {
  const root = makeScratchFolder();
  vi.stubEnv("SALTUS_HOME", join(root, "user"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true, force: true });
  });
  return root;
}

export class Instance extends Supervisor {
  private notices: Notice[] = [];

  constructor() {
    super();
    this.onNotice((notice) => this.notices.push(notice));
    onTestFinished(() => this.stop());
  }

  latest(id: number): RunSummary | undefined {
    return this.notices
      .flatMap((notice) => (notice.notice === "runChanged" && notice.run.id === id ? [notice.run] : []))
      .at(-1);
  }

  async start(diagram: Diagram): Promise<number> {
    this.notices = [];
    return (await this.request("startRun", { diagram })).id;
  }

  async optimize(diagram: Diagram): Promise<number> {
    this.notices = [];
    return (await this.request("startOptimization", { diagram })).id;
  }

  async runToEnd(diagram: Diagram): Promise<number> {
    const id = await this.start(diagram);
    await expect.poll(() => this.latest(id)?.status).toBe("ok");
    return id;
  }

  async startEndlessRun(): Promise<number> {
    const id = await this.start(ENDLESS);
    await expect.poll(() => this.latest(id)?.rows ?? 0).toBeGreaterThan(1);
    return id;
  }

  /** Fails the test on a conflict. */
  async save(path: string, diagram: Diagram, overwrite?: boolean): Promise<OpenDocument> {
    const saved = await this.request("save", { path, diagram, overwrite });
    if (!saved) throw new Error(`${path} was taken to have changed.`);
    return saved;
  }

  async killEngine(): Promise<void> {
    this.notices = [];
    process.kill(enginePid(this.folder), "SIGKILL");
    const states = (): string[] => this.notices.flatMap((notice) => (notice.notice === "engine" ? [notice.state] : []));
    await expect.poll(states).toEqual(["down", "up"]);
  }
}

export function statuses({ runs }: { runs: RunSummary[] }): string[] {
  return runs.map(({ id, status }) => `${id} ${status}`);
}
