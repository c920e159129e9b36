/** Saves the open sheet as a picture. */
import { messageOf } from "../../connection/client.ts";
import { engine } from "../../connection/engine.ts";
import { chooseExportPath } from "../../document/files.ts";
import { currentDiagram, useDocument } from "../../document/store.ts";
import { showError } from "../../shell/dialogs.ts";
import { toast } from "../../shell/toast.ts";
import { view } from "../view.ts";
import { svgOf } from "./svg.ts";

const PIXELS_PER_UNIT = 2;
/** In pixels. A canvas much larger than this square fails on some machines. */
const LONGEST_SIDE = 8192;

async function pngOf({ text, width, height }: ReturnType<typeof svgOf>): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const scale = Math.min(PIXELS_PER_UNIT, LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export async function exportPicture(format: "svg" | "png"): Promise<void> {
  const svg = svgOf(view.scene);
  const title = useDocument.getState().sheetPath.at(-1) ?? currentDiagram().name ?? "Diagram";
  try {
    const path = await chooseExportPath(`${title}.${format}`);
    if (path === null) return;
    const bytes = format === "svg" ? new TextEncoder().encode(svg.text) : await pngOf(svg);
    await engine.request("writeFile", { path, bytes });
    toast(`Exported ${path.split(/[\\/]/).at(-1)}`);
  } catch (thrown) {
    await showError("Could not export the diagram", messageOf(thrown));
  }
}
