import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, FROM, gauge, mean, root, summed } from "./averaging.ts";

export const wheelLoad: BlockDefinition = {
  type: "wheel-load",
  title: "Dynamic wheel load",
  family: FAMILY,
  help:
    "How much the force of a tyre on the road varies about its static value. The less it does, the more grip can be " +
    "relied on. With a static load of 0, the load at the start is taken. The impulse of a rigid impact is no force, " +
    "and does not count.",
  parameters: [{ kind: "number", name: "static", label: "Static load, or 0", unit: "N", min: 0, default: 0 }, FROM],
  equations: `
input u "N"  # the tyre's normal force
discrete first = 0 "N"
quietly whenever static == 0: first = u
let usual = if static > 0 then static else first "N"
require usual > 0 or t <= 0 "The wheel starts without load, so its static load is not known. Give it."
output dynamic = u - usual "N"  # the load above the static one
${summed("squares", "dynamic^2")}
output rms = ${root(mean("squares"), 2)} "N"  # its root mean square so far
output ratio = if usual > 0 then rms / usual else 0  # the dynamic load coefficient`,
  symbol: gauge("ΔF", 3),
};

export const timeOffRoad: BlockDefinition = {
  type: "time-off-road",
  title: "Time off the road",
  family: FAMILY,
  help: "For how long the force of a tyre on the road has been no more than a threshold.",
  parameters: [{ kind: "number", name: "threshold", label: "Threshold", unit: "N", above: 0, default: 1e-6 }, FROM],
  equations: `
input u "N"  # the tyre's normal force
${summed("airborne", "u < threshold")}
output time = airborne "s"  # so far
output share = ${mean("airborne")}  # of all the time so far`,
  symbol: gauge("F=0", 2),
};
