import { describe, expect, test } from "vitest";
import { library } from "../../blocks/index.ts";
import type { PortDescription } from "../block.ts";
import { describeBlock } from "../describe.ts";
import type { Block, Sheet } from "../diagram/diagram.ts";
import { problemsOf, run, type Sketch, tryRun, valuesAt } from "../testing/run.ts";
import { canFork, forkBlock } from "./fork.ts";

const TIMES = [0.13, 0.4];

function suggested(type: string): Block {
  const values = library.get(type)?.parameters.flatMap(({ name, suggested }) => (suggested ? [[name, suggested]] : []));
  return { type, params: Object.fromEntries(values ?? []) };
}

/** Ways to give a port something to work with. A port of frames may be placed by the block, or need placing. */
function partners({ name, kind, domain }: PortDescription, place: number): Sheet[] {
  const wired = (block: Block, port: string): Sheet => ({
    blocks: { [name]: block },
    wires: [[`subject.${name}`, `${name}.${port}`]],
  });
  const source = (value: string): Sheet => wired({ type: "equations", params: { source: `output y = ${value}` } }, "y");
  const wave = `1.5 + sin(${9 + place} * t)`;
  if (kind === "output") return [{ blocks: {}, wires: [] }];
  if (kind === "input" && name === "road") return [source("0")];
  if (kind === "input") return [wave, `[${wave}, t]`, `[${wave}, t, 1]`, `[${wave}, t, 1, 2]`, "0"].map(source);
  const own = (...lines: string[]): Sheet =>
    wired({ type: "equations", params: { source: [`port p: ${domain}`, ...lines] } }, "p");
  const [height, speed] = [0.3 * (1 - Math.min(place, 1)), place - 1];
  if (domain === "translation" || domain === "rotation")
    return [own("kinetic = der(p)^2 / 2", `force(p) = ${30 * place - 20} * cos(9 * t)`)];
  const [origin, turn] =
    domain === "planar" ? ["[0.1 * q, q]", "q"] : ["[0.1 * q, 0, q]", "rotation([0, 0.8, 0.6], q)"];
  const body = "kinetic = dot(der(p.r), der(p.r)) + dot(p.omega, p.omega)";
  const placed = (start: number): Sheet =>
    own(`coordinate q = ${start}, ${speed}`, `position(p) = ${origin}, ${turn}`, body);
  return [placed(height), own(body), placed(0)];
}

/** The first surroundings in which the block runs. */
function rigFor(subject: Block): Sketch {
  let rigs: Sheet[] = [{ blocks: { subject }, wires: [] }];
  for (const [place, port] of describeBlock(subject, library).ports.entries()) {
    rigs = rigs.slice(0, 64).flatMap((rig) =>
      partners(port, place).map(({ blocks, wires }) => ({
        blocks: { ...rig.blocks, ...blocks },
        wires: [...rig.wires, ...wires],
      })),
    );
  }
  const runs = (rig: Sketch): boolean =>
    problemsOf(rig).every(({ severity }) => severity !== "error") && tryRun(rig, { at: TIMES }).status === "ok";
  const found = rigs.map((rig) => ({ ...rig, simulation: { stop: 0.4, rtol: 1e-9 } })).find(runs);
  if (!found) throw new Error(JSON.stringify(problemsOf(rigs[0])));
  return found;
}

/** Each number becomes a diagram parameter with the name of the block's next one: the worst case for name clashes. */
function withClashingNames(block: Block): { block: Block; parameters: Record<string, number> } {
  const { parameters: all, params } = describeBlock(block, library);
  const names = all.filter(({ kind, name }) => kind === "number" && typeof params[name] === "number");
  const next = (index: number): string => names[(index + 1) % names.length].name;
  const references = Object.fromEntries(names.map(({ name }, index) => [name, next(index)]));
  return {
    block: { ...block, params: { ...block.params, ...references } },
    parameters: Object.fromEntries(names.map(({ name }, index) => [next(index), params[name] as number])),
  };
}

const forkable = [...library.keys()].filter((type) => canFork({ type }, library));

describe.each(forkable)("a fork of %s", (type) => {
  test("has the same ports and gives the same signals, whatever the diagram's parameters are called", () => {
    const plain = suggested(type);
    const rig = rigFor(plain);
    const { signals } = run(rig, { at: TIMES });
    const near = Object.entries(signals).map(([name, values]) => [name, values.map((x) => expect.closeTo(x, 6))]);
    for (const { block, parameters } of [{ block: plain, parameters: {} }, withClashingNames(plain)]) {
      const subject = forkBlock(block, library);
      expect(describeBlock(subject, library).ports).toEqual(describeBlock(block, library).ports);
      const forked = { ...rig, parameters, blocks: { ...rig.blocks, subject } };
      expect(run(forked, { at: TIMES, signals: Object.keys(signals) }).signals).toEqual(Object.fromEntries(near));
    }
  });
});

test("a formula is written into the text, and keeps meaning the diagram's names", () => {
  const shaker = forkBlock({ type: "motion", params: { x: "p * t  # p is also the port" } }, library);
  expect(valuesAt({ parameters: { p: 3 }, blocks: { shaker } }, 2, "shaker.p")).toEqual([6]);
});

test("a fork reads as written by hand, and still refuses a value out of range", () => {
  const subject = forkBlock({ type: "mass", params: { m: "m", x0: "2 * m" } }, library);
  expect(subject.params).toEqual({
    source: expect.arrayContaining(['parameter m = m "kg"  # Mass', 'parameter x0 = 2 * m "m"  # Initial position']),
  });
  const messages = problemsOf({ parameters: { m: -1 }, blocks: { subject } }).map(({ message }) => message);
  expect(messages.join()).toContain("m must be greater than 0");
});

test.each([
  [{ type: "mass", params: { m: "1,5" } }, 'Write decimals with a "."'],
  [{ type: "mass" }, "has no value"],
  [{ type: "mass", params: { m: 1, colour: 2 } }, "colour"],
  [{ type: "scope" }, "can be forked"],
])("%j is refused with the reason", (block, reason) => {
  expect(() => forkBlock(block, library)).toThrow(reason);
});

test("a start that was left at its default still gives way to another block on the wire", () => {
  const blocks = {
    load: forkBlock({ type: "mass", params: { m: 1 } }, library),
    cart: { type: "mass", params: { m: 1, v0: 2 } },
  };
  expect(valuesAt({ blocks, wires: [["load.p", "cart.p"]] }, 3, "load.x")).toEqual([expect.closeTo(6, 9)]);
});
