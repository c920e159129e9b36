/** The simulator, warm, recording only the last row. Each time is set beside a related one from the same run. */
import { library } from "../blocks/index.ts";
import type { Block, Diagram, SimulationSettings, Wire } from "../engine/diagram/diagram.ts";
import { compile, type Model, simulate } from "../engine/index.ts";
import { type Measurement, timed } from "./measure.ts";

const GRAVITY = 9.81;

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

function ball(impacts: number): Diagram {
  const stop = 2 * impacts * Math.sqrt(2 / GRAVITY);
  return stack(1, () => ({ m: 1, x0: 1, g: GRAVITY }), { type: "contact", params: { e: 1 } }, { stop });
}

function column(balls: number): Diagram {
  const contact = { type: "contact", params: { e: 0.5, offset: 0.1 } };
  return stack(balls, (i) => ({ m: 1, x0: 0.125 * i, g: GRAVITY }), contact, { stop: 2, solver: "moreau", step: 1e-3 });
}

function chain(masses: number): Diagram {
  return stack(
    masses,
    (i) => ({ m: 1, x0: Math.sin(i) }),
    { type: "spring-damper", params: { k: 100, c: 0.1 } },
    { stop: 1 },
  );
}

function compiled(diagram: Diagram): Model {
  const { model, diagnostics } = compile(diagram, library);
  if (!model) throw new Error(diagnostics[0].message);
  return model;
}

function run(model: Model): void {
  const { status, diagnostics } = simulate(model, { signals: ["m1.x"], at: [model.settings.stop], onChunk: () => {} });
  if (status !== "ok") throw new Error(diagnostics[0].message);
}

export default async function solvers(): Promise<Measurement[]> {
  const warm = (diagram: Diagram): number => {
    const model = compiled(diagram);
    return timed(() => run(model));
  };
  const whole = (diagram: Diagram): number => timed(() => run(compiled(diagram)), 1);
  const scaling = (
    name: string,
    time: (diagram: Diagram) => number,
    make: (size: number) => Diagram,
    size: number,
  ): Measurement => ({
    name,
    baseline: { name: "a tenth of the size", value: time(make(size / 10)) },
    value: time(make(size)),
    unit: "ms",
  });
  return [
    scaling("elastic ball, 2,000 impacts", warm, ball, 2000),
    scaling("column of 100 balls, moreau, 2,000 steps", warm, column, 100),
    scaling("chain of 10,000 masses, 1 s, compiling included", whole, chain, 10_000),
  ];
}
