/** Reads the data files that a diagram names from the disk. The names may come from a stranger. */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { attempt, type Diagnostic, fail } from "../diagnostic.ts";
import type { DataFile, LoadedFile } from "../diagram/diagram.ts";
import { LIMITS } from "../limits.ts";
import { withFile } from "./file-errors.ts";

/** Shared memory, so that handing the diagram to a worker thread copies nothing. */
export function sharedBytes(length: number): Uint8Array {
  if (length > LIMITS.dataFileBytes)
    fail(`The data file is larger than ${LIMITS.dataFileBytes / 2 ** 20} MiB, which is the limit. Cut or split it.`);
  return new Uint8Array(new SharedArrayBuffer(length));
}

export function digested(bytes: Uint8Array): LoadedFile {
  return { bytes, digest: createHash("sha256").update(bytes).digest("hex") };
}

export function loadedFile(content: Uint8Array): LoadedFile {
  const bytes = sharedBytes(content.length);
  bytes.set(content);
  return digested(bytes);
}

/** A diagram written on Windows opens anywhere. A path to another computer would make Windows sign in there. */
function dataPath(folder: string, name: string): string {
  if (/^[/\\]{2}|^[/\\]\?\?|\0/.test(name))
    fail(`"${name}" is not a path on this computer. Copy the file beside the diagram, and name it from there.`);
  return resolve(folder, name.replaceAll("\\", "/"));
}

/** Opening a pipe or a device may never end, or set something off. No more is read than the file says it has. */
export function readDataFile(path: string): LoadedFile {
  const refuseSpecial = (stats: fs.Stats): number =>
    stats.isFile() ? stats.size : fail(`"${path}" is ${stats.isDirectory() ? "a folder" : "not an ordinary file"}.`);
  return withFile(path, () => {
    refuseSpecial(fs.statSync(path));
    const file = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    try {
      const bytes = sharedBytes(refuseSpecial(fs.fstatSync(file)));
      let filled = 0;
      for (let got = 1; got > 0 && filled < bytes.length; filled += got)
        got = fs.readSync(file, bytes, filled, bytes.length - filled, filled);
      return digested(bytes.subarray(0, filled));
    } finally {
      fs.closeSync(file);
    }
  });
}

export function limitTotal(bytes: number): void {
  if (bytes > LIMITS.allDataBytes)
    fail(
      `The data files together are larger than ${LIMITS.allDataBytes / 2 ** 30} GiB, which is the limit. Use fewer or shorter ones.`,
    );
}

/** What cannot be read is a fault of the block that names it, and the rest of the diagram still opens. */
export function orFault(read: () => LoadedFile): DataFile {
  const faults: Diagnostic[] = [];
  return attempt(faults, read) ?? { fault: faults[0].message };
}

/** The files around a text diagram. Each is read again only when it has changed. */
export class DataFolder {
  readonly path: string;
  private readonly known = new Map<string, { stamp: string; file: LoadedFile }>();

  constructor(path: string) {
    this.path = path;
  }

  find(name: string): DataFile {
    return orFault(() => {
      const path = dataPath(this.path, name);
      const { dev, ino, size, mtimeNs, ctimeNs } = withFile(path, () => fs.statSync(path, { bigint: true }));
      const [identity, stamp] = [`${dev} ${ino || path}`, `${size} ${mtimeNs} ${ctimeNs}`];
      const known = this.known.get(identity);
      const file = known?.stamp === stamp ? known.file : this.read(path, identity);
      this.known.set(identity, { stamp, file });
      // A link inside the folder may lead out of it.
      const real = withFile(path, () => fs.realpathSync(path));
      const way = relative(this.realPath(), real);
      return /^\.\.[/\\]/.test(way) || isAbsolute(way) ? { ...file, outside: real } : file;
    });
  }

  realPath(): string {
    return withFile(this.path, () => fs.realpathSync(this.path));
  }

  private read(path: string, identity: string): LoadedFile {
    this.known.delete(identity);
    limitTotal([...this.known.values()].reduce((total, { file }) => total + file.bytes.length, 0));
    return readDataFile(path);
  }
}
