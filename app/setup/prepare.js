// Makes a checkout ready to run. JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ensureBuilt, ROOT } from "./build-state.js";

/** @param {string[]} path */
function readJson(...path) {
  return existsSync(join(ROOT, ...path)) ? JSON.parse(readFileSync(join(ROOT, ...path), "utf8")) : undefined;
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json")?.packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const installed = readJson("node_modules", name, "package.json")?.version;
    return installed !== undefined && installed === (locked?.[`node_modules/${name}`]?.version ?? installed);
  });
}

/**
 * For a global install from a git address, npm first links its temporary clone into the global folder by mistake.
 * It would then unpack the package through that link, and delete it with the clone.
 * The link also displaces dependencies that were unpacked first; `bundleDependencies` makes npm unpack them after.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isStillLinking } = process.env;
  if (!prefix || isStillLinking || !basename(ROOT).startsWith("git-clone")) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", readJson("package.json").name);
  if (!existsSync(link) || realpathSync(link) !== realpathSync(ROOT)) return;
  unlinkSync(link);
  mkdirSync(link);
}

// npm runs this script again at the end of the install that it starts.
if (!process.env.SALTUS_INSTALLING && !isInstalled()) {
  console.error("Installing Saltus's packages…");
  const verb = existsSync(join(ROOT, "node_modules")) ? "install" : "ci";
  // The flags undo what a global install from a git address passes down to this one.
  const { status } = spawnSync(
    `npm ${verb} --include=dev --global=false --location=project --prefix=. --loglevel=error`,
    {
      cwd: ROOT,
      shell: true,
      stdio: ["ignore", 2, 2],
      env: { ...process.env, SALTUS_INSTALLING: "1" },
    },
  );
  if (status !== 0) process.exit(1);
}
ensureBuilt(["node", "renderer", "api"]);
unlinkTemporaryClone();
