/** The built-in solver against Ipopt, on the same collocation programs from the same start. */
import type { Diagram } from "../engine/diagram/diagram.ts";
import { hasIpopt } from "../engine/nlp/ipopt.ts";
import { type SolverName, solveNlp } from "../engine/nlp/solve.ts";
import { firstMesh } from "../engine/optimize/collocation/mesh.ts";
import { Stages } from "../engine/optimize/collocation/stages.ts";
import {
  brysonDenham,
  minimumTime,
  problemOf,
  quarterCar,
  solved,
  swingUp,
} from "../engine/optimize/collocation/testing/problems.ts";
import { simulated } from "../engine/optimize/collocation/trajectory.ts";
import { Transcription } from "../engine/optimize/collocation/transcription.ts";
import { type Measurement, timed } from "./measure.ts";

const PROGRAMS: [string, Diagram][] = [
  ["Bryson-Denham", brysonDenham(300)],
  ["minimum time", minimumTime(300)],
  ["quarter car", quarterCar(200)],
  ["swing-up", swingUp(200)],
];

function compared(name: string, work: (solver: SolverName) => void): Measurement {
  const time = (solver: SolverName): number => timed(() => work(solver), 3);
  return {
    name,
    value: time("built-in"),
    unit: "ms",
    baseline: hasIpopt() ? { name: "Ipopt", value: time("ipopt") } : undefined,
  };
}

function program(name: string, diagram: Diagram): Measurement {
  const problem = problemOf(diagram);
  const stages = new Stages(problem);
  const guess = simulated(problem, stages.dae, problem.start, firstMesh(problem, stages.dae.modes));
  const transcription = new Transcription(stages, guess.mesh);
  const x = transcription.pack(guess);
  const sizes = transcription.sizesAt(guess, problem.judge(problem.start)?.cost || 1);
  return compared(`${name}, ${x.length} unknowns`, (solver) => {
    const { status } = solveNlp(transcription.nlp, { x }, { solver, sizes });
    if (status !== "optimal") throw new Error(`${name} ends as ${status} with the solver ${solver}.`);
  });
}

export default async function measure(): Promise<Measurement[]> {
  return [
    ...PROGRAMS.map(([name, diagram]) => program(name, diagram)),
    {
      ...compared("Bryson-Denham, 60 intervals, from diagram to result", (solver) => solved(brysonDenham(60), solver)),
      aim: 1000,
    },
    compared("the same with too weak a force, to infeasible", (solver) =>
      solved(brysonDenham(60, { min: -1, max: 1 }), solver),
    ),
  ];
}
