import type { DesktopBridge } from "../../protocol/protocol.ts";
import { type Client, createClient } from "./client.ts";
import { socketTransport } from "./socket-transport.ts";

/** Absent in a browser. */
export const desktop: DesktopBridge | undefined = (window as { saltus?: DesktopBridge }).saltus;

export const engine: Client = createClient(desktop ?? socketTransport(location));
