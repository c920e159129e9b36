/**
 * Messages between the engine process and its supervisor, as text. The two may be different releases of Node,
 * whose binary serialization does not match.
 */
import { decodeMessage, encodeMessage } from "../protocol/wire.ts";

export function packMessage(message: unknown): string {
  return Buffer.from(encodeMessage(message).buffer).toString("base64");
}

export function unpackMessage(packed: unknown): unknown {
  return decodeMessage(Buffer.from(String(packed), "base64"));
}
