/** The window shows the app's own files and nothing else: no other page, no network, no devices. */
import { app, protocol, session } from "electron";
import { RENDERER_FOLDER } from "../service/paths.ts";
import { readRendererFile } from "../service/renderer-files.ts";

const SCHEME = "saltus";
export const APP_URL = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function confineWindows(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on("web-contents-created", (_event, contents) => {
    contents.on("will-navigate", (event) => event.preventDefault());
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
  // The spelling checker would fetch its dictionaries from the network.
  app.on("session-created", (created) => {
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
}

export function serveApp(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(APP_URL) ? await readRendererFile(RENDERER_FOLDER, new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  const isLocal = (url: string): boolean =>
    [APP_URL, "blob:", "data:", "devtools:"].some((start) => url.startsWith(start));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isLocal(url) }));
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
}
