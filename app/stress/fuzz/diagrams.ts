/** Text diagrams: the examples with entries or bytes spoiled, and blocks of the library wired at random. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { library } from "../../../blocks/index.ts";
import type { ParameterDefinition, PortDescription } from "../../../engine/block.ts";
import { describeBlock } from "../../../engine/describe.ts";
import { namedFiles, withFiles } from "../../../engine/diagram/data-files.ts";
import {
  type Block,
  type DataFile,
  type Diagram,
  type ParameterValue,
  SOLVERS,
  type Wire,
} from "../../../engine/diagram/diagram.ts";
import { decodeText } from "../../../engine/diagram/encoding.ts";
import { parseDiagram } from "../../../engine/diagram/text.ts";
import { DataFolder } from "../../../engine/project/data-files.ts";
import { EXAMPLES_FOLDER } from "../../service/paths.ts";
import type { Dice } from "../dice.ts";
import type { Case } from "./campaign.ts";
import { expression } from "./expressions.ts";
import { useDiagram } from "./use-diagram.ts";
import { oddValue, spoilBytes, spoilEntry } from "./values.ts";

const EXAMPLES = readdirSync(EXAMPLES_FOLDER)
  .filter((name) => name.endsWith(".saltus.json"))
  .map((name) => readFileSync(join(EXAMPLES_FOLDER, name)));

const FOLDER = new DataFolder(EXAMPLES_FOLDER);
const DATA_FILES = new Set(EXAMPLES.flatMap((bytes) => namedFiles(JSON.parse(String(bytes)))));

/** A spoiled name must not lead anywhere else on the disk. */
function dataFile(name: string): DataFile {
  return DATA_FILES.has(name) ? FOLDER.find(name) : { fault: "The examples have no such file." };
}

function parameterValue(dice: Dice, parameter: ParameterDefinition): ParameterValue | undefined {
  if (dice.chance(0.03))
    return dice.either(
      () => oddValue(dice),
      () => expression(dice, ["k", "t"]),
    );
  return parameter.kind === "choice" ? dice.pick(parameter.choices) : parameter.suggested;
}

/** The blocks that need just one wire, such as bodies and grounds. */
const ENDS = [...library.keys()].flatMap((type) => {
  const needed = describeBlock({ type }, library).ports.filter(({ kind, optional }) => kind !== "output" && !optional);
  return needed.length === 1 && library.get(type)?.role !== "boundary" ? [{ type, port: needed[0] }] : [];
});

/** The block that gives a port something to hold on to. */
function partnerOf({ kind, domain }: PortDescription, dice: Dice): [type: string, port: string] {
  if (kind === "input") return [dice.pick(["sine", "step", "clock"]), "y"];
  const partner = dice.pick(ENDS.filter(({ port }) => port.kind === kind && port.domain === domain));
  return partner ? [partner.type, partner.port.name] : ["mass", "p"];
}

function wiredAtRandom(dice: Dice): Diagram {
  const blocks: Record<string, Block> = {};
  const wires: Wire[] = [];
  const add = (type: string): string => {
    const name = `b${Object.keys(blocks).length}`;
    const values = (library.get(type)?.parameters ?? []).map((one) => [one.name, parameterValue(dice, one)]);
    blocks[name] = { type, params: Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
    return name;
  };
  const ends = dice
    .several(1, 3, () => add(dice.pick([...library.keys()])))
    .flatMap((name) =>
      describeBlock(blocks[name], library).ports.map((port) => ({ end: `${name}.${port.name}`, port })),
    );
  for (const { end, port } of ends.filter(({ port }) => port.kind !== "output").slice(0, 20)) {
    const wanted = port.kind === "input" ? "output" : "mechanical";
    const fitting = ends.filter((other) => other.port.kind === wanted && other.port.domain === port.domain);
    if (fitting.length > 0 && dice.chance(0.25)) wires.push([dice.pick(fitting).end, end]);
    else {
      const [type, name] = partnerOf(port, dice);
      wires.push([`${add(type)}.${name}`, end]);
    }
  }
  const simulation = dice.chance(0.7) ? {} : { solver: dice.pick(SOLVERS), step: 0.01 };
  return { saltus: 1, parameters: { k: 2 }, blocks, wires, simulation };
}

function spoiledExample(dice: Dice): Diagram {
  const { layout, ...model }: Diagram = JSON.parse(String(dice.pick(EXAMPLES)));
  // The layout has most of the entries, and the least to break.
  const diagram = dice.chance(0.2) ? { ...model, layout } : model;
  dice.several(1, 2, () => spoilEntry(dice, diagram));
  return diagram;
}

export function diagramCase(dice: Dice): Case {
  const bytes = dice.chance(0.2)
    ? spoilBytes(dice, dice.pick(EXAMPLES), 1 + dice.below(20))
    : Buffer.from(JSON.stringify(dice.pick([wiredAtRandom, spoiledExample])(dice)));
  return { shown: String(bytes), use: () => useDiagram(withFiles(parseDiagram(decodeText(bytes)), dataFile)) };
}
