/** Opens subsystems and checks wires: from nested sheets to one list of blocks and what feeds each port. */
import type { Library, PortDescription } from "../block.ts";
import { type BlockDescription, describeBlock, equationsOf, OUTER_PORT } from "../describe.ts";
import { attempt, type Diagnostic, fail, problem } from "../diagnostic.ts";
import { type Block, type Diagram, type Sheet, splitEnd, type Wire } from "../diagram/diagram.ts";
import { LIMITS } from "../limits.ts";
import { suggestion } from "../suggest.ts";
import { stopAfterManyErrors } from "./error-limit.ts";

export interface FlatBlock {
  path: string;
  /** The subsystem that holds it. */
  parent?: FlatBlock;
  stored: Block;
  description: BlockDescription;
  /** What feeds each input. `broken` stands for a wire whose fault has been reported. */
  sources: Map<string, End | "broken">;
}

export interface End {
  block: FlatBlock;
  port: string;
}

export interface FlatDiagram {
  /** Each subsystem comes before what it holds. */
  blocks: FlatBlock[];
  mechanicalWires: [End, End][];
}

type DescribedEnd = End & { described: PortDescription; drawnAt: string };

export function flatten(diagram: Diagram, library: Library, diagnostics: Diagnostic[]): FlatDiagram {
  const flat: FlatDiagram = { blocks: [], mechanicalWires: [] };
  const byPath = new Map<string, FlatBlock>();
  let statements = 0;

  const addSheet = (sheet: Partial<Sheet>, parent?: FlatBlock): void => {
    const prefix = parent ? `${parent.path}/` : "";
    for (const [name, stored] of Object.entries(sheet.blocks ?? {})) {
      stopAfterManyErrors(diagnostics);
      const description = describeBlock(stored, library);
      statements += equationsOf(description.equations).statements.length;
      if (statements > LIMITS.statements)
        fail(`The blocks have more than ${LIMITS.statements} statements in all, which is the limit. Use fewer blocks.`);
      const block: FlatBlock = { path: prefix + name, parent, stored, description, sources: new Map() };
      flat.blocks.push(block);
      byPath.set(block.path, block);
      attempt(diagnostics, () => checkType(block, library), { block: block.path });
      if (description.definition?.role === "subsystem") addSheet(stored, block);
    }
    const find = (text: string): DescribedEnd | undefined =>
      attempt(diagnostics, () => findEnd(text, prefix, sheet, byPath), parent ? { block: parent.path } : {});
    for (const wire of sheet.wires ?? []) {
      stopAfterManyErrors(diagnostics);
      connect(wire, wire.map(find), flat, diagnostics);
    }
  };
  addSheet(diagram);
  return flat;
}

function checkType({ stored, description, parent }: FlatBlock, library: Library): void {
  const role = description.definition?.role;
  if (!description.definition) fail(`Unknown block type "${stored.type}".${suggestion(stored.type, library.keys())}`);
  if (role === "boundary" && !parent) fail("This block is a port of a subsystem. Move it into one, or delete it.");
  if (role !== "subsystem" && stored.blocks) fail('Only a block of type "subsystem" can hold other blocks.');
}

const portIndexes = new WeakMap<PortDescription[], Map<string, PortDescription>>();
const FEW_PORTS = 16;

/** Searching a block of many ports for each of its wires would take their square. */
function portNamed(ports: PortDescription[], name: string): PortDescription | undefined {
  if (ports.length <= FEW_PORTS) return ports.find((port) => port.name === name);
  if (!portIndexes.has(ports)) portIndexes.set(ports, new Map(ports.map((port) => [port.name, port])));
  return portIndexes.get(ports)?.get(name);
}

/** Undefined for a block of unknown type, which has its own error. */
function findEnd(
  text: string,
  prefix: string,
  sheet: Partial<Sheet>,
  byPath: ReadonlyMap<string, FlatBlock>,
): DescribedEnd | undefined {
  const { block: name, port } = splitEnd(text);
  const block = name.includes("/") ? undefined : byPath.get(prefix + name);
  if (!block) {
    const hint = suggestion(name, Object.keys(sheet.blocks ?? {}));
    fail(`A wire ends at "${text}", but there is no block "${name}".${hint}`);
  }
  const { definition, ports } = block.description;
  if (!definition) return undefined;
  const described = portNamed(ports, port);
  if (!described) {
    const names = ports.map((candidate) => candidate.name);
    fail(`A wire ends at "${text}", but this block has no port "${port}".${suggestion(port, names)}`, {
      block: block.path,
    });
  }
  const boundary = definition.role === "subsystem" ? byPath.get(`${block.path}/${port}`) : undefined;
  if (!boundary) return { block, port, described, drawnAt: block.path };
  const inner = described.kind === "mechanical" ? boundary.description.ports[0].name : OUTER_PORT;
  return { block: boundary, port: inner, described, drawnAt: block.path };
}

function connect(wire: Wire, ends: (DescribedEnd | undefined)[], flat: FlatDiagram, diagnostics: Diagnostic[]): void {
  const [a, b] = ends;
  const fault = a && b && wiringFault(a.described, b.described);
  if (fault) {
    const message = `"${wire[0]}" cannot be wired to "${wire[1]}": ${fault}`;
    diagnostics.push(problem(message, { block: b.drawnAt }));
  }
  if (!a || !b || fault) {
    for (const end of ends) if (end && !end.block.sources.has(end.port)) end.block.sources.set(end.port, "broken");
  } else if (a.described.kind === "mechanical") {
    flat.mechanicalWires.push([a, b]);
  } else {
    const [source, input] = a.described.kind === "output" ? [a, b] : [b, a];
    const earlier = input.block.sources.get(input.port) ?? "broken";
    if (earlier !== "broken" && (earlier.block !== source.block || earlier.port !== source.port)) {
      const { block, port } = visibleEnd(input);
      const both = `"${signalName(earlier)}" and "${signalName(source)}"`;
      diagnostics.push(
        problem(`Input "${port}" is fed by both ${both}. Remove one, or add them with a sum.`, { block }),
      );
    }
    input.block.sources.set(input.port, source);
  }
}

function wiringFault(a: PortDescription, b: PortDescription): string | undefined {
  if ((a.kind === "mechanical") !== (b.kind === "mechanical")) {
    return "one is a mechanical port and the other a signal. Use a force block to push, and an output to measure.";
  }
  if (a.kind !== "mechanical") {
    return a.kind === b.kind ? `both are ${a.kind}s. A signal runs from an output to an input.` : undefined;
  }
  const differ = a.domain && b.domain && a.domain !== b.domain;
  return differ ? `one is a ${a.domain} port and the other a ${b.domain} port. Wire ports of one kind.` : undefined;
}

/** An end as the user sees it: the outer port of a boundary block is a port of its subsystem. */
export function visibleEnd({ block, port }: End): { block: string; port: string } {
  const isOuter = port === OUTER_PORT && block.description.definition?.role === "boundary";
  if (!isOuter || !block.parent) return { block: block.path, port };
  return { block: block.parent.path, port: block.path.slice(block.parent.path.length + 1) };
}

export function signalName(end: End): string {
  const { block, port } = visibleEnd(end);
  return `${block}.${port}`;
}
