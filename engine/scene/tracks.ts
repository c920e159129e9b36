/** The signals that the animation needs: where each mechanical wire is, and which contacts are closed. */
import type { Model } from "../compile/flat-model.ts";
import type { Instance } from "../compile/instance.ts";
import { isScalar, type Net } from "../compile/nets.ts";
import { namedEntries } from "../compile/values.ts";
import type { SignalInfo } from "../simulate/run.ts";
import type { Graph, Node } from "../symbolic/graph.ts";
import { figuresOf } from "./figures.ts";
import { isOfVehicle } from "./scene.ts";

type Listed = Pick<Model, "signals" | "defaultSignals" | "signalNodes">;

export interface Tracked {
  /** Those that no default signal already gives. */
  sceneSignals: SignalInfo[];
  /** The signal, default or not, that records a node. */
  names: Map<Node, string>;
}

/** Adds the frames' entries to `listed`. A value that several wires share is recorded once. */
export function trackScene(graph: Graph, instances: Instance[], nets: Net[], listed: Listed): Tracked {
  const tracked: Tracked = { sceneSignals: [], names: new Map() };
  for (const { name } of listed.defaultSignals.toReversed())
    tracked.names.set(listed.signalNodes.get(name) as Node, name);
  const track = (info: SignalInfo, node: Node): void => {
    if (graph.isStatic(node) || tracked.names.has(node)) return;
    tracked.names.set(node, info.name);
    tracked.sceneSignals.push(info);
    if (listed.signalNodes.has(info.name)) return;
    listed.signalNodes.set(info.name, node);
    listed.signals.push(info);
  };
  for (const net of nets) {
    const [{ instance, name: port }] = net.ports;
    const block = instance.block.path;
    for (const [index, value] of net.position.get().entries()) {
      const [member, unit] = membersOf(net)[index];
      for (const { suffix, node } of namedEntries(value))
        track({ name: `${block}.${port}${member}${suffix}`, block, ...(unit ? { unit } : {}) }, node);
    }
  }
  for (const instance of instances) {
    const block = instance.block.path;
    for (const [name, node] of closedFlags(instance)) track({ name: `${block}.${name}.closed`, block }, node);
    for (const { frame = [], reads = [] } of figuresOf(instance).filter(isOfVehicle)) {
      for (const name of [...frame, ...reads]) {
        for (const { suffix, node } of namedEntries(instance.values.get(name)?.get() ?? instance.exposed(name)))
          track({ name: `${block}.${name}${suffix}`, block }, node);
      }
    }
  }
  return tracked;
}

export function closedFlags(instance: Instance): [string, Node][] {
  return instance.all("contact", "ratchet").map(({ name }) => [name, instance.member(name, "closed") as Node]);
}

function membersOf(net: Net): [member: string, unit?: string][] {
  if (isScalar(net)) return [["", net.domain === "rotation" ? "rad" : "m"]];
  return [[".r", "m"], net.domain === "planar" ? [".angle", "rad"] : [".R"]];
}
