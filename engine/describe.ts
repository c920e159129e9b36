/** What a block looks like from outside. It needs no compile, and never throws, so a broken diagram can be drawn. */
import type {
  BlockDefinition,
  BlockSymbol,
  Library,
  ParameterDefinition,
  Params,
  PortDescription,
  Varying,
} from "./block.ts";
import type { Block, ParameterValue } from "./diagram/diagram.ts";
import { type Equations, parseEquations } from "./language/parse-equations.ts";
import type { Statement } from "./language/syntax.ts";
import { shapeFault } from "./parameter-shape.ts";

export interface BlockDescription {
  /** Absent when the type is unknown. */
  definition?: BlockDefinition;
  /** With defaults filled in. */
  params: Params;
  parameters: ParameterDefinition[];
  ports: PortDescription[];
  symbol?: BlockSymbol;
  equations: string;
}

/** The port of a boundary block that faces the outside of its subsystem. */
export const OUTER_PORT = "outer";

const CACHED_TEXTS = 500;
const parsed = new Map<string, Equations>();

/** Blocks of one type mostly share their text, so it is parsed once. */
export function equationsOf(text: string): Equations {
  let equations = parsed.get(text);
  if (!equations) {
    if (parsed.size >= CACHED_TEXTS) parsed.clear();
    equations = parseEquations(text);
    parsed.set(text, equations);
  }
  return equations;
}

export function describeBlock(block: Block, library: Library): BlockDescription {
  const definition = library.get(block.type);
  if (!definition) return { params: block.params ?? {}, parameters: [], ports: [], equations: "" };
  const params: Record<string, ParameterValue> = { ...block.params };
  // A definition's functions are only ever handed values of the declared shape.
  const wellShaped: Record<string, ParameterValue> = {};
  for (const parameter of definition.parameters) {
    const { name } = parameter;
    if (!Object.hasOwn(params, name) && parameter.default !== undefined) params[name] = parameter.default;
    const isUsable = Object.hasOwn(params, name) && !shapeFault(parameter, params[name]);
    wellShaped[name] = isUsable ? params[name] : (parameter.default ?? parameter.suggested ?? 0);
  }
  const resolve = <T extends string | BlockSymbol>(varying: Varying<T>): T =>
    typeof varying === "function" ? varying(wellShaped) : varying;
  const equations =
    definition.role === "user-equations"
      ? [wellShaped.source].flat().join("\n")
      : resolve(definition.equations).replace(/^\n/, "");
  const { statements } = equationsOf(equations);
  const isShown = (port: PortDescription): boolean => definition.role !== "boundary" || port.name !== OUTER_PORT;
  return {
    definition,
    params,
    parameters: [...definition.parameters, ...ownParameters(definition, block, statements)],
    ports: definition.role === "subsystem" ? boundaryPorts(block, library) : portsOf(statements).filter(isShown),
    symbol: resolve(definition.symbol),
    equations,
  };
}

function portsOf(statements: Statement[]): PortDescription[] {
  const ports = new Map<string, PortDescription>();
  for (const statement of statements) {
    if (statement.kind === "port") {
      const { name, domain, help } = statement;
      ports.set(name, { name, kind: "mechanical", domain, help });
    } else if (statement.kind === "input" || statement.kind === "output") {
      const { name, kind, unit, help } = statement;
      ports.set(name, { name, kind, unit, help, optional: kind === "input" && statement.value !== undefined });
    }
  }
  return [...ports.values()];
}

/** A boundary block's one port faces inward: an `inport` has an output, and is an input of its subsystem. */
function boundaryPorts(subsystem: Block, library: Library): PortDescription[] {
  const outward = { input: "output", output: "input", mechanical: "mechanical" } as const;
  return Object.entries(subsystem.blocks ?? {}).flatMap(([name, inner]) => {
    if (library.get(inner.type)?.role !== "boundary") return [];
    const { ports, equations } = describeBlock(inner, library);
    const [{ kind, domain }] = ports;
    const isOptional = portsOf(equationsOf(equations).statements).some(({ optional }) => optional);
    return [{ name, kind: outward[kind], domain, ...(isOptional && { optional: true }) }];
  });
}

/** The parameters that a user has declared: `parameter` lines, or whatever a subsystem's params hold. */
function ownParameters(definition: BlockDefinition, block: Block, statements: Statement[]): ParameterDefinition[] {
  if (definition.role === "subsystem") {
    return Object.keys(block.params ?? {}).map((name) => ({ kind: "number", name, label: name }));
  }
  if (definition.role !== "user-equations") return [];
  return statements.flatMap((statement): ParameterDefinition[] => {
    if (statement.kind !== "parameter" || statement.name === "source") return [];
    return [{ kind: "number", name: statement.name, label: statement.help ?? statement.name, unit: statement.unit }];
  });
}
