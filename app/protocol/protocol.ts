/** The one protocol between the window and the engine process. Both transports carry exactly these messages. */
import type { Diagnostic } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { RunDetail, RunStatus, RunSummary, Series } from "../../engine/project/stored-run.ts";
import type { RunEvent } from "../../engine/simulate/run.ts";

export type { RunDetail, RunStatus, RunSummary, Series };

export interface OpenDocument {
  /** Where Save writes: a project or a text diagram. Absent for a new document or an example. */
  path?: string;
  diagram: Diagram;
  runs: RunSummary[];
  /** There are edits or runs that the file does not have yet. */
  unsaved: boolean;
}

export interface Example {
  id: string;
  name: string;
}

export interface FolderListing {
  folder: string;
  parent?: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

/** A request that cannot be met is answered with diagnostics, and changes nothing. */
export interface Requests {
  /** The document that is open. After the engine process is restarted it is the same one, with its runs. */
  current(): OpenDocument;
  create(): OpenDocument;
  open(request: { path: string }): OpenDocument;
  listExamples(): Example[];
  openExample(request: { id: string }): OpenDocument;
  /** The window owns the diagram, and sends it after each edit so that a reloaded window finds it again. */
  edit(request: { diagram: Diagram }): null;
  /** Writes a project, or the diagram alone when the path ends in `.json`. */
  save(request: { path: string; diagram: Diagram }): OpenDocument;
  check(request: { diagram: Diagram }): Diagnostic[];
  /** Compiles, then starts a run, which goes on in `runChanged` notices. One run at a time. */
  startRun(request: { diagram: Diagram }): RunDetail;
  cancelRun(request: { id: number }): null;
  deleteRun(request: { id: number }): null;
  readRun(request: { id: number }): RunDetail;
  /** Covers `from` to `to` and the row on each side, in at most a few rows for each of `buckets` equal parts. */
  readSeries(request: { id: number; signals: string[]; from: number; to: number; buckets: number }): Series;
  readEvents(request: { id: number; from: number; to: number; limit: number; kinds?: RunEvent["kind"][] }): RunEvent[];
  /** For the file dialog that stands in for the native one in a browser. */
  listFolder(request: { folder?: string }): FolderListing;
}

export type Method = keyof Requests;

export type Notice =
  /** More results are stored, or the run has ended. */
  | { notice: "runChanged"; run: RunSummary }
  /** From whoever supervises the engine process. Requests in flight at `down` are answered with an error. */
  | { notice: "engine"; state: "down" | "up"; reason?: string };

export interface RequestMessage {
  id: number;
  method: Method;
  request?: unknown;
}

export type ReplyMessage = { id: number; result: unknown } | { id: number; diagnostics: Diagnostic[] };

export interface Transport {
  send(message: RequestMessage): void;
  onMessage(listener: (message: ReplyMessage | Notice) => void): void;
}

/** A menu as data: the window defines its commands once, and the shell shows them natively. */
export interface MenuModel {
  label: string;
  /** `shortcut` is an Electron accelerator. It is only displayed: the window handles the keys itself. */
  items: ({ command: string; label: string; shortcut?: string; enabled: boolean } | "separator")[];
}

/** What Electron's preload script exposes as `window.saltus`. It is absent in a browser. */
export interface DesktopBridge extends Transport {
  chooseFileToOpen(): Promise<string | null>;
  chooseFileToSave(suggestedPath: string): Promise<string | null>;
  askToSave(documentName: string): Promise<"save" | "discard" | "cancel">;
  setMenus(menus: MenuModel[]): void;
  onCommand(listener: (command: string) => void): void;
  /** The user wants to close the window. It stays open until `close` is called. */
  onCloseRequest(listener: () => void): void;
  close(): void;
}
