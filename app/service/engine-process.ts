/** The entry of the engine process. Its one argument is the folder that holds the open document. */
import type { Notice, ReplyMessage, RequestMessage } from "../protocol/protocol.ts";
import { packMessage, unpackMessage } from "./channel.ts";
import { createService } from "./service.ts";

const folder = process.argv[2];

function send(message: ReplyMessage | Notice): void {
  // A message fails to go only when the supervisor has gone, and then `disconnect` follows.
  process.send?.(packMessage(message), () => undefined);
}

const { answer, settle } = createService(folder, send);
process.on("message", (packed) => void answer(unpackMessage(packed) as RequestMessage).then(send));
process.on("disconnect", () => void settle().then(() => process.exit()));
// Ctrl-C and a closed terminal reach every process on it. It is for the supervisor to end this one.
for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => undefined);
send({ notice: "engine", state: "up" });
