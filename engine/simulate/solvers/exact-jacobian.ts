import { jacobian } from "../../symbolic/derivatives.ts";
import { ZERO } from "../../symbolic/graph.ts";
import { Kind, RESPONSE } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";
import { forceEquations, rateEquations } from "../equations.ts";
import type { Linearization } from "../integrators/linearization.ts";

const VARIABLES = Kind.position | Kind.velocity | Kind.state | RESPONSE | Kind.unknown;

/** The model's sparse Jacobian from the expression graph, for whatever the contacts are doing. */
export function exactJacobian(dynamics: Dynamics): Linearization {
  const { workspace, forces } = dynamics;
  const { model } = workspace;
  // The dissipated energy uses every velocity and acts on none, so its row would only fill the matrix.
  const rates = rateEquations(model).map((rate, index) =>
    workspace.originOf(index).block === undefined ? ZERO : rate,
  );
  const equations = [...rates, ...forceEquations(model, dynamics.creep)];
  // The workspace holds time, then these variables in the order of the equations.
  const entries = jacobian(model.graph, equations, VARIABLES).flatMap((gradient, row) =>
    [...gradient].map(([variable, node]) => ({ row, column: workspace.slotOf(variable) - 1, node })),
  );
  const firstRow = workspace.y.length + model.coordinates.length;
  const diagonal = model.rows.map((_, row) => ({ row: firstRow + row, column: firstRow + row }));
  const kernel = workspace.kernel(entries.map(({ node }) => node));
  const values = new Float64Array(entries.length + diagonal.length);
  const evaluate = (t: number, y: Float64Array): Float64Array => {
    workspace.load(t, y);
    dynamics.solve();
    values.set(kernel.run());
    for (const row of model.rows.keys()) values[entries.length + row] = forces.set.softness(row);
    return values;
  };
  return { size: equations.length, entries: [...entries, ...diagonal], evaluate };
}
