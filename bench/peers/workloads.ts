/** The work that Saltus and its peers are timed on, and how far a result of it is from the truth. */
import { library } from "../../blocks/index.ts";
import type { Block, Diagram, SimulationSettings, Wire } from "../../engine/diagram/diagram.ts";
import { compile, type Model, simulate } from "../../engine/index.ts";

const GRAVITY = 9.81;

export interface Workload {
  diagram: Diagram;
  /** A result lists each signal at all these times, and then the next signal. */
  signals: string[];
  at: number[];
}

/** `count` masses above the ground, each joined to the one below by `link`. */
function stack(
  count: number,
  mass: (i: number) => Block["params"],
  link: Block,
  simulation: Partial<SimulationSettings>,
): Diagram {
  const blocks: Diagram["blocks"] = { m0: { type: "ground" } };
  const wires: Wire[] = [];
  for (let i = 1; i <= count; i++) {
    blocks[`m${i}`] = { type: "mass", params: mass(i) };
    blocks[`link${i}`] = link;
    wires.push([`m${i}.p`, `link${i}.a`], [`m${i - 1}.p`, `link${i}.b`]);
  }
  return { saltus: 1, blocks, wires, simulation };
}

/** Dropped from 1 m, and stopped as it is back there after the last impact. */
export function ball(impacts: number): Workload & { exact: number[] } {
  const stop = 2 * impacts * Math.sqrt(2 / GRAVITY);
  const diagram = stack(1, () => ({ m: 1, x0: 1, g: GRAVITY }), { type: "contact", params: { e: 1 } }, { stop });
  return { diagram, signals: ["m1.x", "m1.v"], at: [stop], exact: [1, 0] };
}

/** Balls of 0.1 m that fall into a pile. `exact` is the top of the pile at rest. */
export function column(balls: number): Workload & { exact: number[] } {
  const contact = { type: "contact", params: { e: 0.5, offset: 0.1 } };
  const simulation = { stop: 2, solver: "moreau" as const, step: 1e-3 };
  const diagram = stack(balls, (i) => ({ m: 1, x0: 0.125 * i, g: GRAVITY }), contact, simulation);
  return { diagram, signals: [`m${balls}.x`], at: [2], exact: [0.1 * balls] };
}

export function chain(masses: number): Workload {
  const spring = { type: "spring-damper", params: { k: 100, c: 0.1 } };
  return {
    diagram: stack(masses, (i) => ({ m: 1, x0: Math.sin(i) }), spring, { stop: 1 }),
    signals: ["m1.x"],
    at: [1],
  };
}

const CAR = { body: 400, wheel: 40, spring: 2e4, damper: 1500, tyre: 2e5 };
const WAVES = Array.from({ length: 8 }, (_, i) => ({ height: 0.02 / (i + 1), omega: 2 * Math.PI * 0.7 * 1.6 ** i }));

/** The heights of body and wheel once the start has died away, from the frequency response to each wave. */
function steadyHeights(t: number): [number, number] {
  const heights: [number, number] = [0, 0];
  for (const { height, omega } of WAVES) {
    // With s = spring + i ω damper, b = body ω² and w = tyre − wheel ω², the determinant is s (w − b) − b w.
    const [b, w] = [CAR.body * omega ** 2, CAR.tyre - CAR.wheel * omega ** 2];
    const [real, imaginary] = [CAR.spring * (w - b) - b * w, omega * CAR.damper * (w - b)];
    for (const [index, stiffness] of [CAR.spring, CAR.spring - b].entries()) {
      const gain = (CAR.tyre * Math.hypot(stiffness, omega * CAR.damper)) / Math.hypot(real, imaginary);
      const phase = Math.atan2(omega * CAR.damper, stiffness) - Math.atan2(imaginary, real);
      heights[index] += height * gain * Math.sin(omega * t + phase);
    }
  }
  return heights;
}

/** Judged at each of its last 20 seconds, since the error at a single time may be small by luck. */
export function car(): Workload & { exact: number[] } {
  const road = WAVES.map(({ height, omega }) => `${height} * sin(${omega} * t)`).join(" + ");
  const diagram: Diagram = {
    saltus: 1,
    blocks: {
      body: { type: "mass", params: { m: CAR.body } },
      wheel: { type: "mass", params: { m: CAR.wheel } },
      strut: { type: "spring-damper", params: { k: CAR.spring, c: CAR.damper } },
      tyre: { type: "spring-damper", params: { k: CAR.tyre } },
      road: { type: "motion", params: { x: road } },
    },
    wires: [
      ["body.p", "strut.a"],
      ["wheel.p", "strut.b"],
      ["wheel.p", "tyre.a"],
      ["road.p", "tyre.b"],
    ],
    simulation: { stop: 60 },
  };
  const at = Array.from({ length: 20 }, (_, k) => 41 + k);
  const exact = [0, 1].flatMap((index) => at.map((t) => steadyHeights(t)[index]));
  return { diagram, signals: ["body.x", "wheel.x"], at, exact };
}

export function compiled(diagram: Diagram): Model {
  const { model, diagnostics } = compile(diagram, library);
  if (!model) throw new Error(diagnostics[0].message);
  return model;
}

export function resultOf(model: Model, { signals, at }: Workload): number[] {
  const columns = signals.map((): number[] => []);
  const { status, diagnostics } = simulate(model, {
    signals,
    at,
    onChunk({ values }) {
      for (const [index, column] of columns.entries()) column.push(...values[index]);
    },
  });
  if (status !== "ok") throw new Error(diagnostics[0].message);
  return columns.flat();
}

export function errorOf(result: readonly number[], exact: readonly number[]): number {
  return Math.max(...exact.map((value, index) => Math.abs(result[index] - value)));
}
