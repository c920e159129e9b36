/** Makes the text of docs/blocks.md from the declarations. reference.test.ts compares it with that file, or writes it. */
import type { BlockDefinition, Library, ParameterDefinition, PortDescription, Range } from "../engine/block.ts";

type PortsOf = (definition: BlockDefinition) => PortDescription[];

const INTRODUCTION = `# Blocks

Every block type, in the palette's order. [Modelling](modelling.md) says how they work together. A numeric parameter
takes a number or an [expression](equations.md), and one with no default must be given. Where the ports depend on a
parameter, those of a new block are listed.

This page is generated from the blocks' declarations by \`npm run test:unit -- blocks/reference --update\`.`;

export function blockReference(library: Library, portsOf: PortsOf): string {
  const definitions = [...library.values()];
  const families = [...new Set(definitions.map(({ family }) => family))];
  const membersOf = (name: string): BlockDefinition[] => definitions.filter(({ family }) => family === name);
  const link = ({ type }: BlockDefinition): string => `[${type}](#${type})`;
  const contents = families.map((family) => [family, membersOf(family).map(link).join(", ")]);
  const sections = families.flatMap((family) => [
    `## ${family}`,
    ...membersOf(family).flatMap((definition) => entry(definition, portsOf(definition))),
  ]);
  return `${[INTRODUCTION, ...table(["family", "types"], contents), ...sections].join("\n\n")}\n`;
}

function entry({ type, title, help, parameters }: BlockDefinition, ports: PortDescription[]): string[] {
  const parameterRows = parameters.map((parameter) => {
    const { name, label, unit = "" } = parameter;
    return [`\`${name}\``, label, unit, allowedValues(parameter), String(parameter.default ?? "")];
  });
  const portRows = ports.map(({ name, kind, domain, optional, unit = "", help = "" }) => {
    return [`\`${name}\``, optional ? "optional input" : (domain ?? kind), unit, help];
  });
  return [
    `### ${type}`,
    `**${title}.** ${escaped(help)}`,
    ...table(["parameter", "meaning", "unit", "values", "default"], parameterRows),
    ...table(["port", "kind", "unit", "meaning"], portRows),
  ];
}

function allowedValues(parameter: ParameterDefinition): string {
  switch (parameter.kind) {
    case "number":
      return bounds(parameter).join(", ");
    case "literal":
      return ["plain number", ...bounds(parameter)].join(", ");
    case "column":
      return "header or position";
    case "contacts":
      return "list of contact names";
    case "count":
      return ["whole number", ...bounds(parameter)].join(", ");
    case "vector":
      return [parameter.length ? `vector of ${parameter.length}` : "vector", ...bounds(parameter)].join(", ");
    case "formula":
      return `formula of ${[...(parameter.variables ?? []), "t"].join(", ")}`;
    case "unknowns":
      return "`{NAME: {min, max}}`";
    case "experiments":
      return "`{EXPERIMENT: {NAME: value}}`";
    case "choice":
      return parameter.choices.join(", ");
    case "text":
      return parameter.expected ?? "text";
    default:
      return parameter.kind;
  }
}

function bounds({ above, min, max }: Range): string[] {
  return Object.entries({ ">": above, "≥": min, "≤": max }).flatMap(([sign, bound]) =>
    bound === undefined ? [] : [`${sign} ${bound}`],
  );
}

/** Nothing without rows, and no column that is empty in all of them. */
function table(header: string[], rows: string[][]): string[] {
  const isUsed = (_: string, column: number): boolean => rows.some((row) => row[column] !== "");
  const lines = [header, header.map(() => "---"), ...rows].map(
    (row) => `| ${row.filter(isUsed).map(escaped).join(" | ")} |`,
  );
  return rows.length === 0 ? [] : [lines.join("\n")];
}

function escaped(text: string): string {
  return text.replace(/[*|]/g, "\\$&");
}
