/** Ipopt's C interface (IpStdCInterface.h), loaded through koffi when it is first asked for. */
import type * as Koffi from "koffi";
import { fail } from "../diagnostic.ts";

const FILES = ["libipopt.so.3", "libipopt.so.1", "libipopt.so", "libipopt.dylib", "ipopt-3.dll", "libipopt-3.dll"];
const OR_BUILT_IN = 'Or set the optimizer\'s "nlpSolver" to "built-in".';

/** An address in C, or null. */
export type Pointer = unknown;

/** Its Bool was an int until 3.13 and is a bool since. Returning ints and reading single bytes suits both. */
const CALLBACKS = {
  objective: ["int", "void *", "bool", "void *", "void *"],
  constraints: ["int", "void *", "bool", "int", "void *", "void *"],
  gradient: ["int", "void *", "bool", "void *", "void *"],
  jacobian: ["int", "void *", "bool", "int", "int", "void *", "void *", "void *", "void *"],
  hessian: ["int", "void *", "bool", "double", "int", "void *", "bool", "int", "void *", "void *", "void *", "void *"],
  iteration: ["int", "int", ...Array<string>(8).fill("double"), "int", "void *"],
};

export interface IpoptLibrary {
  create(...parts: unknown[]): Pointer;
  free(problem: Pointer): void;
  solve(problem: Pointer, ...arrays: (Float64Array | null)[]): number;
  onIteration(problem: Pointer, callback: Pointer): void;
  setText(problem: Pointer, name: string, value: string): void;
  setNumber(problem: Pointer, name: string, value: number): void;
  setInteger(problem: Pointer, name: string, value: number): void;
  register(kind: keyof typeof CALLBACKS, callback: (...parts: never[]) => number): bigint;
  unregister(callback: bigint): void;
  read(from: Pointer, length: number): Float64Array;
  write(to: Pointer, values: Float64Array | Int32Array): void;
}

const loaded = new Map<string, IpoptLibrary>();

/** The variable SALTUS_IPOPT names the library's file, where the system does not find it. */
export function loadIpopt(): IpoptLibrary {
  const given = process.env.SALTUS_IPOPT ?? "";
  const library = loaded.get(given) ?? bind(given ? [given] : FILES);
  loaded.set(given, library);
  return library;
}

function bind(files: string[]): IpoptLibrary {
  const koffi = loadKoffi();
  const library = open(koffi, files);
  const types = new Map(
    Object.entries(CALLBACKS).map(([kind, parts]) => [kind, koffi.pointer(koffi.proto("int", parts))]),
  );
  const [pointer, doubles] = ["void *", "double *"];
  const sizes = ["int", doubles, doubles, "int", doubles, doubles, "int", "int", "int"];
  return {
    create: library.func("CreateIpoptProblem", pointer, [...sizes, ...Array<string>(5).fill(pointer)]),
    free: library.func("FreeIpoptProblem", "void", [pointer]),
    solve: library.func("IpoptSolve", "int", [pointer, ...Array<string>(6).fill(doubles), pointer]),
    onIteration: library.func("SetIntermediateCallback", "bool", [pointer, pointer]),
    setText: library.func("AddIpoptStrOption", "bool", [pointer, "str", "str"]),
    setNumber: library.func("AddIpoptNumOption", "bool", [pointer, "str", "double"]),
    setInteger: library.func("AddIpoptIntOption", "bool", [pointer, "str", "int"]),
    register: (kind, callback) => koffi.register(callback, types.get(kind) as Koffi.TypeObject),
    unregister: (callback) => koffi.unregister(callback),
    // Copies, since Electron forbids views of foreign memory.
    read: (from, length) => (length > 0 ? koffi.decode(from, "double", length) : new Float64Array(0)),
    write: (to, values) => {
      if (values.length > 0) koffi.encode(to, values instanceof Int32Array ? "int" : "double", values, values.length);
    },
  };
}

/** Not an import, so that no bundle holds it and the engine loads without it. */
function loadKoffi(): typeof Koffi {
  try {
    return process.getBuiltinModule("node:module").createRequire(`${import.meta.dirname}/`)("koffi");
  } catch {
    return fail(`Ipopt is called through the package koffi, which is missing. Run "npm install koffi". ${OR_BUILT_IN}`);
  }
}

function open(koffi: typeof Koffi, files: string[]): Koffi.LibraryHandle {
  for (const file of files) {
    try {
      const library = koffi.load(file);
      library.func("FreeIpoptProblem", "void", ["void *"]);
      return library;
    } catch {
      // The next name may be the one.
    }
  }
  return fail(
    `Ipopt was not found as ${files.join(", ")}. Install it (on Debian: apt install coinor-libipopt1v5), ` +
      `or name its library in SALTUS_IPOPT. ${OR_BUILT_IN}`,
  );
}
