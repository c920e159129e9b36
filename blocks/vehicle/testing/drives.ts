/** Vehicles on a test track. The towing vehicle is always named `car`. */
import type { Block, SimulationSettings } from "../../../engine/diagram/diagram.ts";
import { block, formula, type Rig, wires } from "../../testing/rigs.ts";
import type { Params } from "../assemblies/sheet.ts";

type Settings = Partial<SimulationSettings>;

export const G = 9.81;

export const STEPPED: Settings = { solver: "semi-implicit-euler", step: 0.004 };
export const ADAPTIVE: Settings = { solver: "auto", rtol: 1e-6, atol: 1e-8 };
export const SOLVERS = [STEPPED, ADAPTIVE];

export function tuned(vehicle: Block, params: Params): Block {
  return { ...vehicle, params: { ...vehicle.params, ...params } };
}

/** Feeds inputs of the vehicle with expressions of time. */
export function onTrack(car: Block, inputs: Record<string, string>, simulation: Settings = STEPPED): Rig {
  const sources = Object.entries(inputs).map(([port, text]) => [port, formula(text)]);
  return {
    blocks: { car, ...Object.fromEntries(sources) },
    wires: Object.keys(inputs).flatMap((port) => wires(`${port}.y car.${port}`)),
    simulation,
  };
}

export function plus(rig: Rig, blocks: Record<string, Block>, wiring: string): Rig {
  return { ...rig, blocks: { ...rig.blocks, ...blocks }, wires: [...rig.wires, ...wires(wiring)] };
}

/** The driver works the pedals, and steers unless the steering is fed already. */
export function withDriver(rig: Rig, params: Params): Rig {
  const steering = rig.blocks.steer ? "" : ", driver.steer car.steer";
  const wiring = `driver.p car.frame, driver.throttle car.throttle, driver.brake car.brake${steering}`;
  return plus(rig, { driver: block("driver", params) }, wiring);
}

export function towing(rig: Rig, coupling: Block, trailer: Block): Rig {
  return plus(rig, { coupling, trailer }, "car.hitch coupling.a, coupling.b trailer.hitch");
}

/** Puts the vehicles and the driver on the road that the last of these blocks gives. */
export function onRoad(rig: Rig, ...layers: Block[]): Rig {
  const chain = layers.slice(1).map((_, index) => `road${index}.road road${index + 1}.base`);
  const users = ["car", "trailer", "driver"].filter((name) => name in rig.blocks);
  return plus(
    rig,
    Object.fromEntries(layers.map((layer, index) => [`road${index}`, layer])),
    [...chain, ...users.map((name) => `road${layers.length - 1}.road ${name}.road`)].join(),
  );
}

/** Takes out air drag, rolling resistance and the pneumatic trail, which simple formulas leave out. */
export function idealised(vehicle: Block): Block {
  if (vehicle.type === "tyre") return tuned(vehicle, { rolling: 0, trail: 0 });
  if (vehicle.type === "vehicle-body") return tuned(vehicle, { drag: 0 });
  const inner = Object.entries(vehicle.blocks ?? {}).map(([name, part]) => [name, idealised(part)]);
  return vehicle.blocks ? { ...vehicle, blocks: Object.fromEntries(inner) } : vehicle;
}

export function perWheel(signal: string, wheels: number): string[] {
  return Array.from({ length: wheels }, (_, index) => `${signal}[${index + 1}]`);
}

/** The Magic Formula in its usual form, for a unit load. */
export function magicFormula(slip: number, D: number, K: number, C: number, E: number): number {
  const Bs = (K / (C * D)) * slip;
  return D * Math.sin(C * Math.atan(Bs - E * (Bs - Math.atan(Bs))));
}

export const longitudinalGrip = (slip: number, road = 1): number =>
  magicFormula(slip, 1.1739 * road, 22.303, 1.6411, 0.46403);
