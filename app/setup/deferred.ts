import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Has a bundle set up a module, and all that only it imports, when its one function is first called. That is what
 * `import()` does, for a caller that cannot wait for a promise.
 */
export function deferred(specifier: RegExp, exported: string): Plugin {
  const namespace = "deferred";
  return {
    name: `defer ${exported}`,
    setup(build) {
      build.onResolve({ filter: specifier, namespace: "file" }, ({ path, resolveDir }) => ({
        path: join(resolveDir, path),
        namespace,
      }));
      build.onLoad({ filter: specifier, namespace }, ({ path }) => ({
        contents: `export const ${exported} = (...given) => require(${JSON.stringify(path)}).${exported}(...given);`,
        resolveDir: dirname(path),
      }));
    },
  };
}
