/** Serves the built window, and nothing outside it, to either transport. */
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".ttf": "font/ttf",
  ".woff2": "font/woff2",
};

export interface ServedFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
  isPage: boolean;
}

/** `socket` is the one address that the page may connect to, if any. */
export async function readRendererFile(
  folder: string,
  urlPath: string,
  socket?: string,
): Promise<ServedFile | undefined> {
  const path = urlPath === "/" ? "/index.html" : urlPath;
  // No part may start with a dot, and there are no escapes to decode, so the path cannot climb.
  if (!/^(\/[\w-][\w.-]*)+$/.test(path) || !Object.hasOwn(TYPES, extname(path))) return undefined;
  const body = await readFile(join(folder, path)).catch(() => undefined);
  const headers = {
    "Content-Type": TYPES[extname(path)],
    "Content-Security-Policy": contentPolicy(socket),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
  };
  return body && { body, headers, isPage: extname(path) === ".html" };
}

function contentPolicy(socket = "'none'"): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    // The menu and dialog library inserts style elements. With no source for images or fonts, they cannot leak data.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self'",
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
