/** The names under which a model's values can be recorded. */

import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { findRoad } from "../road/road.ts";
import type { ScopeInfo, SignalInfo } from "../simulate/run.ts";
import type { Node } from "../symbolic/graph.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Model } from "./flat-model.ts";
import { type End, type FlatBlock, signalName } from "./flatten.ts";
import type { Instance } from "./instance.ts";
import { entrywise, namedEntries, sizeOf, type Value } from "./values.ts";

type Signals = Pick<Model, "signals" | "defaultSignals" | "signalNodes" | "scopes">;

export function listSignals(
  builder: ModelBuilder,
  instances: Instance[],
  output: (end: End) => Value,
  energies: ReadonlyMap<string, Node>,
): Signals {
  limitSignals(instances);
  const listed: Signals = { signals: [], defaultSignals: [], signalNodes: new Map(), scopes: [] };
  const add = (info: SignalInfo, value: Value, byDefault: boolean): void => {
    for (const { suffix, node } of namedEntries(value)) {
      const entry = { ...info, name: info.name + suffix };
      if (listed.signalNodes.has(entry.name)) continue;
      listed.signalNodes.set(entry.name, node);
      listed.signals.push(entry);
      if (byDefault && !findRoad(builder, node)) listed.defaultSignals.push(entry);
    }
  };
  for (const instance of instances) {
    const { block, isUserWritten } = instance;
    const own = (name: string, unit: string | undefined, value: Value, byDefault: boolean): void =>
      add({ name: signalName({ block, port: name }), block: block.path, ...(unit ? { unit } : {}) }, value, byDefault);
    for (const { name, unit } of instance.all("output")) {
      own(
        name,
        unit ?? instance.declarations.get(name)?.unit ?? passedUnit(block),
        output({ block, port: name }),
        true,
      );
    }
    for (const [name, lazy] of instance.values) {
      const { kind, unit } = instance.declarations.get(name) ?? { kind: "energy", unit: "J" };
      own(name, unit, lazy.get(), isUserWritten && (kind === "state" || kind === "discrete" || kind === "coordinate"));
      if (kind !== "coordinate") continue;
      own(`der(${name})`, unit && `${unit}/s`, entrywise([lazy.get()], builder.derivative), isUserWritten);
    }
    for (const [name, members] of instance.composites) {
      const isPort = instance.declarations.get(name)?.kind === "port";
      for (const [member, value] of members) {
        if (member === "") own(name, undefined, value(), false);
        else if (!isPort) own(`${name}.${member}`, undefined, value(), isUserWritten);
      }
    }
    if (block.description.definition?.role === "scope") listed.scopes.push(scopeInfo(instance, output));
  }
  for (const [name, node] of energies) add({ name: `energy.${name}`, unit: "J" }, node, true);
  return listed;
}

function limitSignals(instances: Instance[]): void {
  let count = 0;
  for (const { values, block } of instances) {
    for (const value of values.values()) count += sizeOf(value.get());
    if (count > LIMITS.signals)
      fail(`The model has more than ${LIMITS.signals} signals, which is the limit. Use smaller arrays.`, {
        block: block.path,
      });
  }
}

/** A subsystem's port has the unit of what feeds it. */
function passedUnit(start: FlatBlock): string | undefined {
  const passed = new Set<FlatBlock>();
  let unit: string | undefined;
  for (let block = start; block.description.definition?.role === "boundary" && !passed.has(block); ) {
    passed.add(block);
    const [source] = block.sources.values();
    if (!source || source === "broken") break;
    block = source.block;
    unit = block.description.ports.find(({ name }) => name === source.port)?.unit;
  }
  return unit;
}

function scopeInfo(scope: Instance, output: (end: End) => Value): ScopeInfo {
  const signals = scope.all("input").flatMap(({ name }) => {
    const source = scope.block.sources.get(name);
    if (!source || source === "broken") return [];
    return namedEntries(output(source)).map(({ suffix }) => signalName(source) + suffix);
  });
  return { block: scope.block.path, signals: [...new Set(signals)] };
}
