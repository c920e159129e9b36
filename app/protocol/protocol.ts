/** The one protocol between the window and the engine process. Both transports carry exactly these messages. */
import type { SampledRows } from "../../engine/analysis/row-sampler.ts";
import type { Spectrum } from "../../engine/analysis/spectrum.ts";
import type { SignalStatistics } from "../../engine/analysis/statistics.ts";
import type { Params } from "../../engine/block.ts";
import type { DataPreview } from "../../engine/data/preview.ts";
import type { Diagnostic } from "../../engine/diagnostic.ts";
import type { Block, Diagram } from "../../engine/diagram/diagram.ts";
import type {
  EstimationRecord,
  OptimizationRecord,
  RunDetail,
  RunStatus,
  RunSummary,
  Series,
  SweepPage,
} from "../../engine/project/stored-run.ts";
import type { RoadMap, Scene } from "../../engine/scene/scene.ts";
import type { RunEvent } from "../../engine/simulate/run.ts";

export type { EstimationRecord, OptimizationRecord, RunDetail, RunStatus, RunSummary, Series, SweepPage };

export interface OpenDocument {
  /** Where Save writes: a project or a text diagram. Absent for a new document or an example. */
  path?: string;
  diagram: Diagram;
  runs: RunSummary[];
  /** There are edits or runs that the file does not have yet. */
  unsaved: boolean;
}

/** What a Save did with the data files. */
export interface SavedData {
  dataNote?: string;
  /** The diagram that was written calls some of them by other names, and takes the place of the window's. */
  hasRenamedFiles?: boolean;
}

/** A part of a file that the user has dropped or chosen. The parts come in order. */
export interface FilePiece {
  name: string;
  size: number;
  offset: number;
  bytes: Uint8Array;
}

/** Unsaved work that an instance of Saltus left behind when it ended. */
export interface Recoverable {
  id: string;
  title: string;
  path?: string;
  /** When it was last worked on, in ISO 8601. */
  changed: string;
  newRuns: number;
}

export interface FileStatus {
  /** Someone else has saved another diagram in it. */
  isChanged: boolean;
  isOpenElsewhere: boolean;
}

export interface Example {
  id: string;
  name: string;
  diagram: Diagram;
}

export interface RecentFile {
  path: string;
  /** The last part of the path. */
  name: string;
  /** When it was last opened or saved, in ISO 8601. */
  used: string;
}

export interface SavedBlock {
  name: string;
  block: Block;
}

/** A run that is not stored. Its series has a column for each of its signals. */
export interface PreviewResult extends Pick<RunDetail, "signals" | "scopes" | "diagnostics"> {
  series: Series;
  events: RunEvent[];
}

export interface RankingQuery {
  diagram: Diagram;
  signal: string;
  time: number;
}

/** The derivative of a signal by a diagram parameter, or by a parameter of `block`. */
export interface Influence {
  name: string;
  block?: string;
  value: number;
  unit?: string;
  derivative: number;
}

export interface Ranking {
  /** The signal's own. */
  value: number;
  influences: Influence[];
  diagnostics: Diagnostic[];
}

/** A stretch of a run, in seconds. Either end may be infinite. */
interface Stretch {
  id: number;
  from: number;
  to: number;
}

export interface FolderListing {
  folder: string;
  parent?: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

/** Where fits, sweeps and optimizations are computed. It belongs to the user, and to no project. */
export interface WorkerSettings {
  cores: number;
  /** 0 for one on each core. */
  threads: number;
  usesCluster: boolean;
  /** Of the Redis server, without its password. Empty until one is given. */
  url: string;
  hasPassword: boolean;
}

/** A `saltus worker` that is connected to a Redis server. */
export interface ClusterWorker {
  id: string;
  name: string;
  version: string;
  /** It has this version of Saltus. Any other is given no work. */
  isUsable: boolean;
  threads: number;
  busy: number;
  /** Tasks, since it started. */
  done: number;
}

/** A request that cannot be met is answered with diagnostics, and changes nothing. */
export interface Requests {
  /** The document that is open. After the engine process is restarted it is the same one, with its runs. */
  current(): OpenDocument;
  create(): OpenDocument;
  open(request: { path: string }): OpenDocument;
  listExamples(): Example[];
  openExample(request: { id: string }): OpenDocument;
  /** The window owns the diagram, and sends it after each edit to be autosaved. Refused if that fails. */
  edit(request: { diagram: Diagram }): null;
  /**
   * Writes a project, or the diagram alone when the path ends in `.json`. Without `overwrite`, a file that holds
   * another diagram than the one last opened or saved is left alone, and the answer is null.
   */
  save(request: { path: string; diagram: Diagram; overwrite?: boolean }): (OpenDocument & SavedData) | null;
  /** The data files that saving a project would take in from outside the diagram's folder. */
  listOutsideFiles(request: { diagram: Diagram }): string[];
  /** After the last piece: the name by which a block can read the file. */
  importFile(request: FilePiece): string | null;
  /** `params` are those of a measurement. */
  previewData(request: { params: Params }): DataPreview;
  inspectFile(): FileStatus;
  /** Never lists the work of an instance that is still alive. The newest first. */
  listRecoverable(): Recoverable[];
  /** `losses` says what could not be brought back. */
  recover(request: { id: string }): OpenDocument & { losses: string[] };
  discardRecoverable(request: { id: string }): null;
  check(request: { diagram: Diagram }): Diagnostic[];
  /** The flat model that the diagram compiles to, as text. */
  describeModel(request: { diagram: Diagram }): string;
  describeScene(request: { diagram: Diagram }): Scene;
  /** The road of the block at that path, if it has one that can be drawn. */
  describeRoad(request: { diagram: Diagram; block: string }): RoadMap | undefined;
  /** Null if a newer preview took its place. What stops it after it has compiled is in its `diagnostics`. */
  preview(request: { diagram: Diagram; signals?: string[]; buckets: number }): PreviewResult | null;
  /** Compiles, then starts a run, which goes on in `runChanged` notices. One run at a time. */
  startRun(request: { diagram: Diagram }): RunDetail;
  /**
   * Stores a run of the starting plan, then starts the search as a second run, which is the answer. That goes on in
   * `runChanged` notices, gets its rows at the end, and keeps the best plan so far after `cancelRun`.
   */
  startOptimization(request: { diagram: Diagram }): RunDetail;
  readOptimization(request: { id: number }): OptimizationRecord;
  /** Answers once a first point is simulated. The fit goes on like an optimization, as one run. */
  startEstimation(request: { diagram: Diagram }): RunDetail;
  readEstimation(request: { id: number }): EstimationRecord;
  /** Starts the sweep in the diagram's layout, which goes on in `runChanged` notices. */
  startSweep(request: { diagram: Diagram }): RunDetail;
  /** One that is in the file goes on under a new id, and the old one is deleted when that ends. */
  resumeSweep(request: { id: number }): RunDetail;
  /** `from` is 0, or the `next` of the page before. */
  readSweep(request: { id: number; from: number }): SweepPage;
  exportSweep(request: { id: number; path: string }): null;
  /** The names that a sweep can record. */
  listRecordable(request: { diagram: Diagram }): { signals: string[]; contacts: string[] };
  readWorkerSettings(): WorkerSettings;
  /** Changes only what it gives. A password may also be in `url`; it is forgotten when the server changes. */
  writeWorkerSettings(
    request: Partial<Pick<WorkerSettings, "threads" | "url" | "usesCluster">> & { password?: string },
  ): WorkerSettings;
  /** Of the Redis server in the settings. */
  listWorkers(): ClusterWorker[];
  /** Null if it was cancelled, or a newer one took its place. */
  rankParameters(request: RankingQuery): Ranking | null;
  cancelRanking(): null;
  /** Without an id it stops any run, even one that is still compiling, whose `startRun` is then refused. */
  cancelRun(request: { id?: number }): null;
  /** An empty name removes the name. */
  labelRun(request: { id: number; name?: string; pinned?: boolean }): RunSummary;
  deleteRun(request: { id: number }): null;
  readRun(request: { id: number }): RunDetail;
  /** Covers `from` to `to` and the row on each side, in at most a few rows for each of `buckets` equal parts. */
  readSeries(request: Stretch & { signals: string[]; buckets: number }): Series;
  /** About `most` true rows, evenly picked. */
  readRows(request: Stretch & { signals: string[]; most: number }): SampledRows;
  readStatistics(request: Stretch & { signals: string[] }): SignalStatistics[];
  readSpectrum(request: Stretch & { signals: string[] }): Spectrum;
  readEvents(request: Stretch & { limit: number; offset?: number; kinds?: RunEvent["kind"][] }): RunEvent[];
  countEvents(request: Stretch & { kinds?: RunEvent["kind"][] }): number;
  /** Neither this nor `writeFile` ever replaces a diagram or a project. */
  exportRun(request: { id: number; signals: string[]; format: "csv" | "mat"; path: string }): null;
  writeFile(request: { path: string; bytes: Uint8Array }): null;
  /** For the file dialog that stands in for the native one. Lists diagrams, or the files that end in `extension`. */
  listFolder(request: { folder?: string; extension?: string }): FolderListing;
  /** The newest first. */
  listRecent(): RecentFile[];
  /** The personal library. Each of these answers with all that it then holds. */
  listSaved(): SavedBlock[];
  /** Replaces a block of the same name. */
  saveBlock(request: SavedBlock): SavedBlock[];
  deleteSaved(request: { name: string }): SavedBlock[];
}

export type Method = keyof Requests;

export type Notice =
  /** More results are stored, or the run has ended. */
  | { notice: "runChanged"; run: RunSummary }
  /** From whoever supervises the engine process. Requests in flight at `down` are answered with an error. */
  | { notice: "engine"; state: "down" | "up"; reason?: string }
  /** In a browser: another tab has taken over the document, and this one is served no more. */
  | { notice: "displaced" };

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
  /** The suggested path's extension is the only one offered. */
  chooseFileToExport(suggestedPath: string): Promise<string | null>;
  chooseFileToSave(suggestedPath: string): Promise<string | null>;
  askToSave(documentName: string): Promise<"save" | "discard" | "cancel">;
  setMenus(menus: MenuModel[]): void;
  onCommand(listener: (command: string) => void): void;
  /** The user wants to close the window. It stays open until `close` is called. */
  onCloseRequest(listener: () => void): void;
  close(): void;
}
