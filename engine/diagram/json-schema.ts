/** A JSON Schema for text diagrams, made from the shapes that check them and from the library's declarations. */
import * as z from "zod/mini";
import type { BlockDefinition, Library, ParameterDefinition, Range } from "../block.ts";
import { LIMITS } from "../limits.ts";
import { isNone, LONGEST_TEXT } from "../parameter-shape.ts";
import { diagramShape } from "./shapes.ts";

type Schema = Record<string, unknown>;

const definition = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const EXPRESSION: Schema = { type: "string" };
const TEXT: Schema = { type: "string", maxLength: LONGEST_TEXT };
/** What `nameComplaint` lets pass. */
const NAME: Schema = {
  maxLength: LIMITS.nameLength,
  pattern: "^[^/\\u0000-\\u001f\\u007f-\\u009f]*$",
  not: { pattern: "^(\\s*|__proto__)$" },
};

/** Draft 7, which editors know best. */
export function diagramSchema(library: Library): Schema {
  const { properties = {}, ...top } = z.toJSONSchema(diagramShape, { target: "draft-7" });
  const named = (values: Schema): Schema => ({ type: "object", propertyNames: NAME, additionalProperties: values });
  const sheet = { blocks: named(definition("block")), wires: definition("wires"), layout: definition("layout") };
  const types = [...library.values()];
  return {
    ...top,
    title: "Saltus diagram",
    properties: { ...properties, parameters: { ...(properties.parameters as Schema), propertyNames: NAME }, ...sheet },
    definitions: {
      wires: properties.wires,
      layout: properties.layout,
      value: { anyOf: [{ type: "number" }, EXPRESSION, listOf(definition("value"))] },
      block: {
        type: "object",
        required: ["type"],
        additionalProperties: false,
        properties: { type: { enum: types.map(({ type }) => type) }, params: { type: "object" }, ...sheet },
        allOf: types.map((one) => ({
          if: { required: ["type"], properties: { type: { const: one.type } } },
          // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
          then: blockSchema(one),
        })),
      },
    },
  };
}

function blockSchema({ title, help, role, parameters }: BlockDefinition): Schema {
  const required = parameters.filter((parameter) => parameter.default === undefined).map(({ name }) => name);
  const hasOwnParameters = role === "subsystem" || role === "user-equations";
  const params = {
    properties: Object.fromEntries(parameters.map((parameter) => [parameter.name, parameterSchema(parameter)])),
    required,
    additionalProperties: hasOwnParameters && definition("value"),
  };
  return {
    title,
    description: help,
    required: required.length > 0 ? ["params"] : [],
    properties: { params, ...(role !== "subsystem" && { blocks: false }) },
  };
}

function parameterSchema(parameter: ParameterDefinition): Schema {
  const { label, unit, default: usual } = parameter;
  return {
    description: unit ? `${label}, in ${unit}` : label,
    ...(usual !== undefined && usual !== Infinity && usual !== -Infinity && { default: usual }),
    ...valueSchema(parameter),
  };
}

function listOf(items: Schema, minItems = 1): Schema {
  return { type: "array", items, minItems };
}

function numberIn({ min, max, above }: Range): Schema {
  return { type: "number", minimum: min, maximum: max, exclusiveMinimum: above };
}

/** What `shapeFault` lets pass, with the ranges and lengths that can be judged without evaluating an expression. */
function valueSchema(parameter: ParameterDefinition): Schema {
  const numeric = [numberIn(parameter as Range), EXPRESSION];
  const none = isNone(parameter, []) ? [{ const: [] }] : [];
  switch (parameter.kind) {
    case "number":
    case "formula":
      return { anyOf: numeric };
    case "count":
      return { type: "integer", minimum: parameter.min ?? 1, maximum: parameter.max ?? LIMITS.portsPerBlock };
    case "literal":
      return numberIn(parameter);
    case "vector": {
      const { length = 1 } = parameter;
      const list = { ...listOf({ anyOf: numeric }, length), maxItems: parameter.length };
      return { anyOf: [...(length === 1 ? numeric : [EXPRESSION]), list, ...none] };
    }
    case "matrix":
      return { anyOf: [...numeric, listOf({ anyOf: [...numeric, listOf({ anyOf: numeric })] })] };
    case "choice":
      return { enum: parameter.choices };
    case "text":
      return { ...TEXT, pattern: parameter.pattern?.source };
    case "file":
      return TEXT;
    case "column":
      return { anyOf: [TEXT, { type: "integer", minimum: 1 }] };
    case "unknowns":
    case "experiments": {
      const entry = { anyOf: numeric };
      const bounds = { properties: { min: entry, max: entry }, additionalProperties: false };
      const row = { type: "object", ...(parameter.kind === "unknowns" ? bounds : { additionalProperties: entry }) };
      return { anyOf: [{ type: "object", additionalProperties: row }, ...none] };
    }
    case "contacts":
      return { ...listOf(TEXT, 0), maxItems: LIMITS.collisions };
    case "source":
      return { anyOf: [{ type: "string" }, listOf({ type: "string" }, 0)] };
  }
}
