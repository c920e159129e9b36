#!/usr/bin/env node
// The `saltus` command. JavaScript, because it runs under whichever Node the user has.
import module from "node:module";
import { ensureBuilt } from "../setup/build-state.js";
import { endWithLauncher, handOver, modernNode } from "../setup/modern-node.js";

const node = modernNode();
if (node === process.execPath) {
  endWithLauncher();
  ensureBuilt(process.argv.includes("open") ? ["node", "renderer"] : ["node"]);
  module.createRequire(import.meta.url)("../../dist/node/cli.cjs");
} else handOver(node);
