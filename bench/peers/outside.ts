/** Runs the peers' programs. One that is not installed is reported as missing; any other failure is thrown. */
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { median } from "../measure.ts";

export type PeerResult = { name: string } & ({ time: number; result: number[] } | { missing: string });

/** Debian's packages are for its own Python, which need not be the first on the PATH. */
const PYTHONS = ["/usr/bin/python3", "python3"];
const SUNDIALS_LIBRARIES = ["-lsundials_arkode", "-lsundials_cvode", "-lsundials_nvecserial", "-lm"];

function succeeds(program: string, args: string[], input?: string): boolean {
  return spawnSync(program, args, { input }).status === 0;
}

function reported(name: string, program: string, args: string[]): PeerResult {
  const lines = execFileSync(program, args, { encoding: "utf8" }).trim().split("\n");
  const { times, result }: { times: number[]; result: number[] } = JSON.parse(lines[lines.length - 1]);
  return { name, time: median(times), result };
}

export function inPython(name: string, module: "scipy" | "siconos", work: string): PeerResult {
  const python = PYTHONS.find((candidate) => succeeds(candidate, ["-c", `import ${module}`]));
  if (!python) return { name, missing: `python3-${module}` };
  return reported(name, python, [join(import.meta.dirname, "python_peers.py"), `${module}_${work}`]);
}

/** The quarter car by each of `methods`, which maps names to the program's argument. It is built in `folder`. */
export function inSundials(methods: Record<string, string>, folder: string): PeerResult[] {
  if (!succeeds("cc", ["-E", "-"], "#include <arkode/arkode_erkstep.h>"))
    return Object.keys(methods).map((name) => ({ name, missing: "libsundials-dev and gcc" }));
  const program = join(folder, "sundials");
  execFileSync("cc", ["-O2", join(import.meta.dirname, "sundials.c"), ...SUNDIALS_LIBRARIES, "-o", program]);
  return Object.entries(methods).map(([name, method]) => reported(name, program, [method]));
}
