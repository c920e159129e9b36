import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { useFolder } from "../testing/instance.ts";
import { makeUserFolder, userPath } from "./folder.ts";
import { deleteSaved, listSaved, saveBlock } from "./library.ts";
import { listRecent, noteRecent } from "./recent.ts";

it("lists the recent files that still exist, each once and the newest first, whatever the list held before", () => {
  const folder = useFolder();
  writeFileSync(join(makeUserFolder(), "recent.json"), "{ broken");
  for (const name of ["a", "b", "c", "a"]) {
    writeFileSync(join(folder, name), "");
    noteRecent(join(folder, name));
  }
  rmSync(join(folder, "c"));
  expect(listRecent().map(({ name }) => name)).toEqual(["a", "b"]);
});

it("keeps, replaces and deletes blocks of any name, inside the library's folder", () => {
  useFolder();
  const names = ["..\\..\\axle", "<img src=x onerror=alert(1)>", "=1+1", "Axle", "axle"];
  const block = { type: "subsystem", blocks: { m: { type: "mass" } }, wires: [] };
  for (const name of names) saveBlock(name, { type: "gain" });
  for (const name of names) saveBlock(name, block);
  writeFileSync(userPath("library", "broken.saltus.json"), "{");
  expect(listSaved()).toEqual(expect.arrayContaining(names.map((name) => ({ name, block }))));
  expect(() => saveBlock("../axle", block)).toThrow(/holds "\/"/);
  expect(() => saveBlock("axle", { type: 3 })).toThrow(/type/);

  for (const name of names.slice(0, -1)) deleteSaved(name);
  expect(listSaved()).toEqual([{ name: "axle", block }]);
  expect([readdirSync(userPath()), readdirSync(userPath("library")).length]).toEqual([["library"], 2]);
});
