/** The entry of the engine process. Its one argument is the folder that holds the open document. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Notice, ReplyMessage, RequestMessage } from "../protocol/protocol.ts";
import { packMessage, unpackMessage } from "./channel.ts";
import { createService } from "./service.ts";

const folder = process.argv[2];

function send(message: ReplyMessage | Notice): void {
  // A message fails to go only when the supervisor has gone, and then `disconnect` follows.
  process.send?.(packMessage(message), () => undefined);
}

writeFileSync(join(folder, "engine.pid"), String(process.pid));
const answer = createService(folder, send);
process.on("message", (packed) => void answer(unpackMessage(packed) as RequestMessage).then(send));
process.on("disconnect", () => process.exit());
// Ctrl-C reaches every process on the terminal. It is for the supervisor to end this one.
process.on("SIGINT", () => undefined);
send({ notice: "engine", state: "up" });
