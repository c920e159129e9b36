/** The file whose preview is open. The diagram changes only when the preview is accepted, and then in one step. */
import { create } from "zustand";
import { library } from "../../../blocks/index.ts";
import { measuredProfile } from "../../../blocks/road/measured.ts";
import type { ParameterDefinition, Params } from "../../../engine/block.ts";
import type { DataPreview } from "../../../engine/data/preview.ts";
import { hasErrors } from "../../../engine/diagnostic.ts";
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import type { Point } from "../canvas/geometry.ts";
import { insertBlock } from "../canvas/insert.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { own } from "../document/records.ts";
import { currentSheet, edit, useDocument } from "../document/store.ts";
import { commitTyping } from "../inspector/typing.ts";
import { showError } from "../shell/dialogs.ts";
import { toast } from "../shell/toast.ts";
import { pickFiles, upload } from "./upload.ts";

export type Changes = Record<string, ParameterValue | undefined>;

export interface Import {
  params: Params;
  /** The block that is being changed. Without one a new block is added, at `point` if there is room. */
  block?: string;
  point?: Point;
  /** Further files of the same drop. */
  waiting: File[];
  preview?: DataPreview;
  failure?: string;
  isBusy: boolean;
}

export const useImport = create<{ open?: Import }>(() => ({}));

let reading: Promise<void> = Promise.resolve();

function show(open: Import): void {
  useImport.setState({ open });
  const isCurrent = (): boolean => useImport.getState().open === open;
  reading = reading.then(async () => {
    if (!isCurrent()) return;
    const plain = Object.entries(open.params).filter(
      ([, value]) => typeof value === "string" || Number.isFinite(value),
    );
    const found = await engine.request("previewData", { params: Object.fromEntries(plain) }).then(
      (preview) => ({ preview, params: { ...open.params, ...preview.params }, failure: undefined }),
      (thrown) => ({ preview: undefined, failure: messageOf(thrown) }),
    );
    if (isCurrent()) useImport.setState({ open: { ...open, ...found, isBusy: false } });
  });
}

/** Undefined, after a message, if the file could not be taken in. */
async function received(file: File): Promise<string | undefined> {
  const { generation } = useDocument.getState();
  try {
    if (file.size > 2 ** 24) toast(`Reading ${file.name}…`);
    const name = await upload(file);
    return generation === useDocument.getState().generation ? name : undefined;
  } catch (thrown) {
    await showError(`Could not import ${file.name}`, messageOf(thrown));
    return undefined;
  }
}

export async function importFiles([file, ...waiting]: File[], point?: Point): Promise<void> {
  if (!file) return;
  if (/\.saltus(\.json)?$/i.test(file.name)) return toast(`${file.name} is a diagram. Use File ▸ Open for it.`);
  const name = await received(file);
  if (name === undefined) return;
  const params = { file: name };
  const isOwnFormat = (parameter: ParameterDefinition): boolean =>
    parameter.kind === "file" && parameter.extension !== undefined && name.toLowerCase().endsWith(parameter.extension);
  const reader = [...library.values()].find(({ parameters }) => parameters.some(isOwnFormat));
  if (!reader) return show({ params, point, waiting, isBusy: true });
  insertBlock({ name: nameFor(params), block: { type: reader.type, params } }, point);
  await importFiles(waiting, point);
}

export function chooseAndImport(): void {
  pickFiles((files) => void importFiles(files), true);
}

/** A measurement's new file is shown first. Any other block just gets the name. */
export function chooseFileFor(block: string, isMeasurement: boolean): void {
  pickFiles(async ([picked]) => {
    const file = picked && (await received(picked));
    if (file === undefined || !own(currentSheet().blocks, block)) return;
    if (isMeasurement) show({ params: { ...paramsOf(block), file }, block, waiting: [], isBusy: true });
    else edit({ kind: "setBlockParameter", block, name: "file", value: file });
  });
}

export function previewBlock(block: string): void {
  if (paramsOf(block).file) show({ params: paramsOf(block), block, waiting: [], isBusy: true });
  else chooseFileFor(block, true);
}

function paramsOf(block: string): Params {
  return own(currentSheet().blocks, block)?.params ?? {};
}

export function changeImport(changes: Changes): void {
  const { open } = useImport.getState();
  if (!open) return;
  const entries = Object.entries({ ...open.params, ...changes }).filter(([, value]) => value !== undefined);
  show({ ...open, params: Object.fromEntries(entries) as Params, isBusy: true });
}

export function closeImport(): void {
  useImport.setState({ open: undefined });
}

export async function acceptImport(): Promise<void> {
  if (!commitTyping()) return;
  await reading;
  const { open } = useImport.getState();
  if (!open?.preview || hasErrors(open.preview.diagnostics)) return;
  const { params, block, point, waiting } = open;
  closeImport();
  if (block === undefined) insertBlock({ name: nameFor(params), block: { type: "measurement", params } }, point);
  else {
    const before = paramsOf(block);
    const changed = Object.keys({ ...before, ...params }).filter((name) => before[name] !== params[name]);
    edit(...changed.map((name) => ({ kind: "setBlockParameter" as const, block, name, value: params[name] })));
  }
  await importFiles(waiting, point);
}

/** The same columns as distance and height. Undefined if a setting was made that a road would ignore. */
export function asRoadProfile({ time, column, ...others }: Params): Params | undefined {
  const isKnown = (name: string): boolean => measuredProfile.parameters.some((parameter) => parameter.name === name);
  if (time === undefined || column === undefined || !Object.keys(others).every(isKnown)) return undefined;
  return { ...others, distance: time, height: column };
}

export async function acceptAsRoad(): Promise<void> {
  if (!commitTyping()) return;
  await reading;
  const { open } = useImport.getState();
  const params = open && asRoadProfile(open.params);
  if (!params) return;
  closeImport();
  insertBlock({ name: nameFor(params), block: { type: measuredProfile.type, params } }, open.point);
  await importFiles(open.waiting, open.point);
}

/** After the file, since the block shows its column anyway. */
function nameFor({ file }: Params): string {
  const stem = String(file)
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, "_");
  return /^\p{L}/u.test(stem) ? stem.slice(0, 24) : "data";
}

useDocument.subscribe((state, before) => {
  if (state.generation !== before.generation) closeImport();
});
