import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { compile } from "../../../engine/index.ts";
import { loadedFile } from "../../../engine/project/data-files.ts";
import { Project } from "../../../engine/project/project.ts";
import { readTextDiagram } from "../../../engine/project/text-file.ts";
import { useFolder } from "../testing/instance.ts";
import { EMPTY_DIAGRAM, Workspace } from "./workspace.ts";

const csv = (last: number): string => `t,y\n0,1\n1,${last}\n`;

function reading(...files: string[]): Diagram {
  const blocks = files.map((file, at) => [`data${at}`, { type: "measurement", params: { file } }]);
  return { saltus: 1, blocks: Object.fromEntries(blocks), wires: [] };
}

/** The last value of each measurement, or what is wrong. */
function lastValues(workspace: Workspace, diagram = workspace.describe().diagram): (number | string)[] {
  const { model, diagnostics } = compile(workspace.data.withFiles(diagram), library);
  return model?.measurements.map(({ values }) => values[1]) ?? diagnostics.map(({ message }) => message);
}

function drop(workspace: Workspace, name: string, text: string): string | null {
  const bytes = Buffer.from(text);
  expect(workspace.data.receive({ name, size: bytes.length, offset: 0, bytes: bytes.subarray(0, 4) })).toBeNull();
  return workspace.data.receive({ name, size: bytes.length, offset: 4, bytes: bytes.subarray(4) });
}

function scene(): {
  at(...parts: string[]): string;
  open(path: string): Workspace;
  write(path: string, content: string | Diagram): string;
} {
  const root = useFolder();
  const at = (...parts: string[]): string => join(root, ...parts);
  for (const folder of ["a", "b"]) mkdirSync(at(folder));
  return {
    at,
    open: (path) => Workspace.open(at("instance"), path),
    write(path, content) {
      writeFileSync(at(path), typeof content === "string" ? content : JSON.stringify(content));
      return at(path);
    },
  };
}

const storedIn = (path: string): string[] => Project.reading(path, (project) => project.dataFileNames().sort());

test("an imported file outlives a crash, goes with Save and Save As, and leaves with its block", async () => {
  const { at, open } = scene();
  const first = Workspace.start(at("instance"), EMPTY_DIAGRAM);
  expect(drop(first, "run.csv", csv(2))).toBe("run.csv");
  await first.edit(reading("run.csv"));
  expect([drop(first, "run.csv", csv(2)), drop(first, "run.csv", csv(3))]).toEqual(["run.csv", "run-2.csv"]);
  const both = reading("run.csv", "run-2.csv");
  await first.edit(both);

  const resumed = Workspace.resume(at("instance"));
  expect(lastValues(resumed)).toEqual([2, 3]);
  resumed.save(at("one.saltus"), both, false);
  await resumed.discard();
  const reopened = open(at("one.saltus"));
  reopened.save(at("two.saltus"), both, false);
  rmSync(at("one.saltus"));
  expect(lastValues(reopened)).toEqual([2, 3]);

  reopened.save(at("two.saltus"), reading("run.csv"), false);
  expect(storedIn(at("two.saltus"))).toEqual(["run.csv"]);
  reopened.save(at("two.saltus"), both, false);
  expect(storedIn(at("two.saltus"))).toEqual(["run-2.csv", "run.csv"]);
  await reopened.discard();
});

test("a text diagram follows its file on disk, and takes it along to another folder without replacing one", async () => {
  const { at, open, write } = scene();
  write("a/run.csv", csv(2));
  write("b/run.csv", csv(9));
  write("shared.csv", csv(4));
  const diagram = reading("run.csv", "..\\shared.csv", "../shared.csv");
  const workspace = open(write("a/fit.saltus.json", diagram));
  expect(lastValues(workspace)).toEqual([2, 4, 4]);
  write("a/run.csv", csv(2.5));
  expect(lastValues(workspace)).toEqual([2.5, 4, 4]);

  expect(workspace.save(at("b/fit.saltus.json"), diagram, false)).toEqual({
    dataNote: "Beside it now lies run-2.csv.",
    hasRenamedFiles: true,
  });
  expect(readFileSync(at("b/run.csv"), "utf8")).toBe(csv(9));
  expect(lastValues(workspace, readTextDiagram(at("b/fit.saltus.json")))).toEqual([2.5, 4, 4]);
  await workspace.discard();
});

test("a stranger's diagram gets no file into a project unseen, and none that is not its data", async () => {
  const { at, open, write } = scene();
  write("a/key", "a private key");
  symlinkSync(write("accounts.csv", csv(7)), at("a/harmless.csv"));
  const diagram = reading("key", "harmless.csv");
  diagram.blocks.decoy = { type: "gain", params: { file: write("a/other.csv", csv(1)) } };
  const workspace = open(write("a/theirs.saltus.json", diagram));
  expect(workspace.data.outsidePaths(diagram)).toEqual([expect.stringMatching(/accounts\.csv$/)]);
  expect(workspace.save(at("mine.saltus"), diagram, false)?.dataNote).toMatch(
    /holds harmless.csv. No block can read key/,
  );
  expect(storedIn(at("mine.saltus"))).toEqual(["harmless.csv"]);
  await workspace.discard();
});

test("a stranger's project reads nothing from the disk, and writes only plain data files beside a diagram", async () => {
  const { at, open, write } = scene();
  const names = ["../escaped.csv", ".hidden/run.sh"];
  const diagram = reading(...names);
  Project.create(at("a/theirs.saltus"), diagram, (project) => {
    for (const name of names) project.writeDataFile(name, loadedFile(Buffer.from(csv(5))));
  }).close();
  const workspace = open(at("a/theirs.saltus"));
  write("a/mine.csv", csv(1));
  expect(lastValues(workspace, reading("mine.csv"))).toEqual([
    expect.stringMatching(/project holds no file "mine.csv"/),
  ]);
  workspace.save(at("b/copy.saltus.json"), diagram, false);
  expect(readdirSync(at("b")).sort()).toEqual(["copy.saltus.json", "escaped.csv", "run.dat"]);
  expect(existsSync(at("escaped.csv"))).toBe(false);
  expect(lastValues(workspace)).toEqual([5, 5]);
  await workspace.discard();
});

test.skipIf(process.platform === "win32")("a pipe and a folder are refused without being opened", async () => {
  const { at, open, write } = scene();
  execFileSync("mkfifo", [at("a/pipe.csv")]);
  const workspace = open(write("a/theirs.saltus.json", reading("pipe.csv", "../b")));
  expect(lastValues(workspace)).toEqual([
    expect.stringMatching(/not an ordinary file/),
    expect.stringMatching(/is a folder/),
  ]);
  await workspace.discard();
});
