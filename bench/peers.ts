/** Saltus beside SUNDIALS, SciPy and Siconos, on the same work at the same achieved error. */
import { rmSync } from "node:fs";
import { makeScratchFolder } from "../app/testing/saltus.ts";
import type { Measurement } from "./measure.ts";
import { inPython, inSundials, type PeerResult } from "./peers/outside.ts";
import { timedAlone } from "./peers/timing.ts";
import { ball, car, column, compiled, errorOf, resultOf, type Workload } from "./peers/workloads.ts";

type Judged = Workload & { exact: number[] };

/** Eight to a decade, from 1e-12 to 1e-5. */
const TOLERANCES = Array.from({ length: 57 }, (_, rung) => 10 ** (rung / 8 - 12));

function withTolerance(work: Judged, rtol: number): Judged {
  return { ...work, diagram: { ...work.diagram, simulation: { ...work.diagram.simulation, rtol, atol: rtol / 100 } } };
}

function errorIn(work: Judged): number {
  return errorOf(resultOf(compiled(work.diagram), work), work.exact);
}

/** For a peer, the work at the loosest tolerance that is as accurate as the peer, as is every tighter one. */
function matcher(work: Judged): (peer: PeerResult) => Judged {
  const errors = TOLERANCES.map((rtol) => errorIn(withTolerance(work, rtol)));
  return (peer) => {
    if ("missing" in peer) return work;
    const rung = errors.findIndex((error) => !(error <= errorOf(peer.result, work.exact))) - 1;
    if (rung < 0) throw new Error(`No tolerance matches the error of ${peer.name}.`);
    return withTolerance(work, TOLERANCES[rung]);
  };
}

/** `lead` is how many times as fast as the peer Saltus should be. */
function beside(name: string, work: Judged, peer: PeerResult, lead?: number): Measurement {
  const { warm: value, cold } = timedAlone({ workload: work, repeats: 31 });
  const own = `cold ${cold.toFixed(0)} ms, error ${errorIn(work).toExponential(2)}`;
  if ("missing" in peer)
    return { name, value, unit: "ms", note: `${peer.name} is MISSING (install ${peer.missing}), ${own}` };
  return {
    name,
    value,
    unit: "ms",
    aim: lead && Number((peer.time / lead).toPrecision(3)),
    baseline: { name: peer.name, value: peer.time },
    note: `${own} against ${errorOf(peer.result, work.exact).toExponential(2)}`,
  };
}

export default async function peers(): Promise<Measurement[]> {
  const folder = makeScratchFolder();
  try {
    const matching = matcher(car());
    const carBeside = (peer: PeerResult, lead?: number): Measurement =>
      beside("quarter car on a wavy road, 60 s", matching(peer), peer, lead);
    const sundials = { "SUNDIALS ARKODE 5": "5", "SUNDIALS ARKODE 8": "8", "SUNDIALS CVODE Adams": "adams" };
    return [
      ...inSundials(sundials, folder).map((peer) => carBeside(peer, 3)),
      carBeside(inPython("SciPy DOP853", "scipy", "car")),
      // No tolerance changes these errors: the ball's are rounding, and the column's come from the step, which is the same.
      beside("elastic ball, 2,000 impacts", ball(2000), inPython("SciPy RK45", "scipy", "ball"), 100),
      beside("column of 100 balls, time-stepping, 2 s", column(100), inPython("Siconos", "siconos", "column"), 20),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
