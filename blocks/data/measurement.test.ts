import { expect, test } from "vitest";
import type { Params } from "../../engine/block.ts";
import { withFiles } from "../../engine/diagram/data-files.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { formatDiagram, parseDiagram } from "../../engine/diagram/text.ts";
import { compile } from "../../engine/index.ts";
import { loadedFile } from "../../engine/project/data-files.ts";
import { sensitivities } from "../../engine/sensitivity/sensitivity.ts";
import { diagramOf, problemsOf, run, type Sketch } from "../../engine/testing/run.ts";
import { library } from "../index.ts";

function measuring(text: string, { blocks, wires = [], simulation }: Sketch = {}, params: Params = {}): Diagram {
  const data = { type: "measurement", params: { file: "log.csv", ...params } };
  return withFiles(diagramOf({ blocks: { data, ...blocks }, wires, simulation: { stop: 4, ...simulation } }), () =>
    loadedFile(Buffer.from(text)),
  );
}

const ZIGZAG = `t,y\n${Array.from({ length: 2001 }, (_, row) => `${row / 500},${row % 2}`).join("\n")}`;
const INTEGRATED: Sketch = { blocks: { sum: { type: "integrator" } }, wires: [["data.y", "sum.u"]] };

test("y joins the rows, holds the ends, and jumps where a time repeats", () => {
  const text = "t,y\n1,2\n1,3\n2,4\n2,8\n3,6\n";
  const at = [0, 1.5, 2, 2.5, 4];
  for (const rest of [{}, INTEGRATED])
    expect(run(measuring(text, rest), { at }).signals["data.y"]).toEqual([2, 3.5, 8, 7, 6]);
  expect(run(measuring(text, INTEGRATED), { at: [4] }).signals["sum.y"][0]).toBeCloseTo(2 + 3.5 + 7 + 6, 12);
});

test("one that drives the model is integrated exactly, row by row", () => {
  expect(run(measuring(ZIGZAG, INTEGRATED), { at: [4] }).signals["sum.y"][0]).toBeCloseTo(2, 12);
});

test("one that is only compared or shown costs no steps", () => {
  const blocks = {
    model: { type: "equations", params: { source: "state y = 1\nder(y) = -y\noutput y" } },
    error: { type: "sum", params: { signs: "+-" } },
  };
  const wires: Sketch["wires"] = [
    ["model.y", "data.u"],
    ["data.y", "error.u1"],
    ["model.y", "error.u2"],
  ];
  const { statistics, signals } = run(measuring(ZIGZAG, { blocks, wires }), { at: [1.0005] });
  expect(statistics.steps).toBe(run({ blocks: { model: blocks.model }, simulation: { stop: 4 } }).statistics.steps);
  expect(signals["error.y"][0]).toBeCloseTo(0.25 - Math.exp(-1.0005), 9);
});

test("a switch on its output is still located", () => {
  const blocks = { above: { type: "equations", params: { source: "input u\noutput y = u > 0.5" } } };
  const { signals } = run(measuring(ZIGZAG, { blocks, wires: [["data.y", "above.u"]], simulation: { stop: 0.01 } }), {
    at: [0.0009, 0.0011, 0.0071],
  });
  expect(signals["above.y"]).toEqual([0, 1, 0]);
});

test("the model lists every row, with what it is compared with", () => {
  const rest: Sketch = { blocks: { clock: { type: "clock" } }, wires: [["clock.y", "data.u"]] };
  const { model } = compile(
    measuring("Y [mm],T\n5,1\n7,1\n,2\n9,30\n", rest, { time: "t", column: "y", weight: 3 }),
    library,
  );
  const [{ times, values, weight, compared, unit }] = model?.measurements ?? [];
  expect([[...times], [...values], model?.graph.numberOf(weight), unit]).toEqual([
    [1, 1, 30],
    [0.005, 0.007, 0.009],
    3,
    "m",
  ]);
  expect(compared).toEqual({ signal: "data.u", node: model?.signalNodes.get("clock.y") });
});

test("derivatives pass through a model that it drives, also from inside a subsystem", () => {
  const { files, blocks, wires } = measuring("t,y\n0,0\n1,2\n1,4\n2,0\n", {
    blocks: { gain: { type: "gain", params: { k: "k" } }, sum: { type: "integrator" } },
    wires: [
      ["data.y", "gain.u"],
      ["gain.y", "sum.u"],
    ],
  });
  const diagram = diagramOf({ files, parameters: { k: 5 }, blocks: { rig: { type: "subsystem", blocks, wires } } });
  const { inputs } = sensitivities(diagram, library, { inputs: ["k"], signals: ["rig/sum.y"], at: [1, 3] });
  expect([...inputs[0].derivatives[0]]).toEqual([expect.closeTo(1, 9), expect.closeTo(3, 9)]);
});

test("a fault names the block, the file and the row", () => {
  expect(problemsOf(measuring("t,y\n0,1\n1,one\n2,3\n"))).toMatchObject([
    { block: "data", message: expect.stringMatching(/^"log.csv": Row 3 has "one"/) },
  ]);
  expect(problemsOf(measuring(ZIGZAG, {}, { cutoff: "2 * f" }))).toMatchObject([
    { parameter: "cutoff", message: expect.stringMatching(/plain number/) },
  ]);
});

test("the content is no part of a diagram's text, and no text can bring any", () => {
  expect(formatDiagram(measuring(ZIGZAG))).not.toContain("files");
  expect(() => parseDiagram('{"saltus": 1, "files": {}}')).toThrow(/files/);
});
