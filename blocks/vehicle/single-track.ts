import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, GRAVITY, onSides, POSITIVE, quantity } from "./common.ts";
import { STEERING_RATIO } from "./steering.ts";

export const singleTrack: BlockDefinition = {
  type: "single-track",
  title: "Single track",
  family: FAMILY,
  help:
    "The bicycle model: side slip and yaw on level ground at a given forward speed, with one tyre for each axle. " +
    "It starts at the origin, heading along x.",
  parameters: [
    quantity("m", "Mass", "kg", 1093.3, POSITIVE),
    quantity("J", "Yaw inertia", "kg·m²", 1791.6, POSITIVE),
    quantity("a", "From the centre of mass to the front axle", "m", 1.1562, POSITIVE),
    quantity("b", "From the centre of mass to the rear axle", "m", 1.4227, POSITIVE),
    quantity("cornering", "Cornering stiffness, front and rear axle", "N/rad", [129_700, 105_400], POSITIVE),
    { kind: "choice", name: "tyres", label: "Tyres", choices: ["linear", "saturating"], default: "linear" },
    quantity("mu", "Friction limit, if they saturate", "", 1.0489, POSITIVE),
    quantity("speed", "Forward speed", "m/s", 20),
    STEERING_RATIO,
    GRAVITY,
  ],
  equations: ({ tyres }) => `
port p: spatial  # a frame on the ground below the centre of mass, for a driver
input steer "rad"  # angle of the steering wheel, positive to the left
input speed = speed "m/s"  # replaces the parameter when wired
state r = zeros(2) "m"
state heading = 0 "rad"
state vy = 0 "m/s"
state w = 0 "rad/s"
let delta = steer / ratio "rad"
# Below 0.5 m/s the tyres act as dampers, which keeps the model finite at standstill.
let slipAngles = [speed * delta - vy - a * w, b * w - vy] / max(0.5, abs(speed)) "rad"
${
  tyres === "linear"
    ? 'let F = cornering * slipAngles "N"'
    : 'let most = mu * m * g * [b, a] / (a + b) "N"\nlet F = most * tanh(cornering * slipAngles / most) "N"'
}
der(vy) = ay - speed * w
der(w) = (a * F[1] - b * F[2]) / J
der(heading) = w
der(r) = rotation(heading) * [speed, vy]
position(p) = concat(r, 0), rotation([0, 0, 1], heading)
output yawRate = w "rad/s"  # positive to the left
output ay = sum(F) / m "m/s²"  # acceleration to the left
output sideSlip = atan(vy / max(0.5, abs(speed))) "rad"  # of the centre of mass
output x = r[1] "m"  # of the centre of mass
output y = r[2] "m"  # likewise`,
  figures: [
    { shape: "hull", ports: ["p"], at: "[(a - b) / 2, 0, 0.6]", size: "[1.7 * (a + b), 1.6, 1.2]", style: "car" },
  ],
  symbol: {
    width: 160,
    height: 100,
    boxed: true,
    strokes: [{ path: "M74 30V72" }, { path: "M70 62H78V82H70ZM66 23L73 19L82 37L75 41Z", fill: "body" }],
    anchors: onSides({ top: ["p"] }),
    shows: ["speed"],
  },
};
