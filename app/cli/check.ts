import { JobThread } from "../service/jobs/job-thread.ts";
import { loadDiagram } from "./load.ts";
import { conclude, type Destination } from "./output.ts";

export async function check(file: string, { json }: Destination): Promise<void> {
  const thread = new JobThread();
  const diagnostics = await thread.check(await loadDiagram(file));
  if (!json && diagnostics.length === 0) console.log("No problems found.");
  conclude({ diagnostics }, { json, file });
}
