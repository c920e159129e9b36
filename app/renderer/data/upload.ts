/** Hands a file of the user's to the engine process. It crosses once; after that the diagram only names it. */
import { engine } from "../connection/engine.ts";

/** Well below what one message may hold. */
const PIECE_BYTES = 2 ** 24;

/** Gives the name that a block can call it by. */
export async function upload(file: File): Promise<string> {
  for (let offset = 0; ; offset += PIECE_BYTES) {
    const bytes = new Uint8Array(await file.slice(offset, offset + PIECE_BYTES).arrayBuffer());
    const name = await engine.request("importFile", { name: file.name, size: file.size, offset, bytes });
    if (name !== null) return name;
  }
}

/** The system's own dialog, in a browser as well. Nothing happens if it is dismissed. */
export function pickFiles(onPick: (files: File[]) => void, multiple = false): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.addEventListener("change", () => onPick([...(input.files ?? [])]));
  input.click();
}
