import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, it } from "vitest";
import { isProjectFile, replaceFile } from "./files.ts";
import { DIAGRAM, scratchPath } from "./testing/runs.ts";
import { readTextDiagram, writeTextDiagram } from "./text-file.ts";

it("leaves an unchanged diagram in its author's own layout", () => {
  const path = scratchPath("ball.saltus.json");
  const authored = `\ufeff${JSON.stringify(DIAGRAM, null, "\t")}`;
  writeFileSync(path, authored);
  writeTextDiagram(path, DIAGRAM);
  expect(readFileSync(path, "utf8")).toBe(authored);
  writeTextDiagram(path, { ...DIAGRAM, name: "Other" });
  expect(readTextDiagram(path).name).toBe("Other");
});

it("does not replace JSON that is something else", () => {
  const path = scratchPath("package.json");
  writeFileSync(path, '{"name": "mine"}');
  expect(() => writeTextDiagram(path, DIAGRAM)).toThrow(/was not replaced/);
  expect(readFileSync(path, "utf8")).toBe('{"name": "mine"}');
});

it("keeps the old file, and no other, when the disk fills", () => {
  const path = scratchPath("old.txt");
  writeFileSync(path, "old");
  const fillDisk = (temporary: string): never => {
    writeFileSync(temporary, "half");
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  };
  expect(() => replaceFile(path, fillDisk)).toThrow(/disk is full/);
  expect([readdirSync(dirname(path)), readFileSync(path, "utf8")]).toEqual([["old.txt"], "old"]);
});

it.skipIf(process.platform === "win32")("writes through a symbolic link", () => {
  const path = scratchPath("ball.saltus.json");
  writeTextDiagram(path, DIAGRAM);
  symlinkSync(path, `${path}.link.json`);
  writeTextDiagram(`${path}.link.json`, { ...DIAGRAM, name: "Other" });
  expect([lstatSync(`${path}.link.json`).isSymbolicLink(), readTextDiagram(path).name]).toEqual([true, "Other"]);
});

it("knows a text diagram that was given a project's name", () => {
  const path = scratchPath("ball.saltus");
  writeFileSync(path, JSON.stringify(DIAGRAM));
  expect(isProjectFile(path)).toBe(false);
});
