import { useScene } from "../animation/scene-store.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { chooseExportPath } from "../document/files.ts";
import { titleOf, useDocument } from "../document/store.ts";
import { type Source, shownSource } from "../runs/source.ts";
import { showError } from "../shell/dialogs.ts";
import { toast } from "../shell/toast.ts";
import { arrangePlots, signalsAt, signalsIn } from "./arrange.ts";
import { plotsAsPng } from "./snapshot.ts";
import { chosenPlots, usePlots } from "./store.ts";

export async function exportAs(
  source: Pick<Source, "title">,
  extension: string,
  write: (path: string) => Promise<unknown>,
): Promise<void> {
  const document = titleOf(useDocument.getState()).replace(/\.saltus(\.json)?$/i, "");
  const stem = `${document} ${source.title}`.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const path = await chooseExportPath(`${stem.slice(0, 100)}.${extension}`);
  if (!path) return;
  try {
    await write(path);
    toast(`Exported to ${path}`);
  } catch (thrown) {
    await showError("The export failed", messageOf(thrown));
  }
}

function plottedSignals(source: Source): string[] {
  const { probed } = usePlots.getState();
  const mounts = useScene.getState().scene?.mounts ?? [];
  return signalsIn(arrangePlots(source, chosenPlots(), probed ? signalsAt(probed, source.signals, mounts) : []));
}

/** Every recorded row, whatever the zoom. */
export async function exportSignals(format: "csv" | "mat", which: "plotted" | "all"): Promise<void> {
  const source = shownSource();
  const id = source?.id;
  if (!source || id === undefined) return;
  const signals = which === "all" ? source.signals.map(({ name }) => name) : plottedSignals(source);
  if (signals.length === 0) return toast("Nothing is plotted. Plot a signal, or export all of them.", "error");
  await exportAs(source, format, (path) => engine.request("exportRun", { id, signals, format, path }));
}

export async function exportPicture(): Promise<void> {
  const source = shownSource();
  const panel = document.querySelector<HTMLElement>(".plots:has(.plot)");
  if (!source || !panel) return toast("Nothing is plotted. Plot a signal first.", "error");
  await exportAs(source, "png", async (path) => engine.request("writeFile", { path, bytes: await plotsAsPng(panel) }));
}
