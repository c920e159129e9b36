import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity, ROAD_INPUT } from "./common.ts";
import { STEERING_RATIO } from "./steering.ts";

export const driver: BlockDefinition = {
  type: "driver",
  title: "Driver",
  family: FAMILY,
  help:
    "Drives forward along the road's driving line at a given speed. The steering follows the line's curvature a " +
    "little ahead, and corrects the error that is to be expected after the preview time. One PI controller works " +
    "both pedals, and holds the brake when the speed asked for is 0.",
  parameters: [
    quantity("speed", "Speed", "m/s", 20, NOT_NEGATIVE),
    quantity("wheelbase", "The vehicle's wheelbase", "m", 2.5789, POSITIVE),
    STEERING_RATIO,
    quantity("understeer", "Its understeer gradient", "rad·s²/m", 0.0003),
    quantity("preview", "Preview time", "s", 1, POSITIVE),
    quantity("nearest", "Preview distance at standstill", "m", 3, POSITIVE),
    quantity("anticipation", "How early curves are steered", "s", 0.2, NOT_NEGATIVE),
    quantity("countersteer", "Gain on the yaw rate's error", "", 1, NOT_NEGATIVE),
    quantity("lag", "Reaction lag", "s", 0.08, POSITIVE),
    quantity("kp", "Pedal travel for a speed error", "s/m", 0.5, POSITIVE),
    quantity("reset", "Integral time of the pedals", "s", 2, POSITIVE),
    quantity("pMax", "Pressure at full brake", "Pa", 1e7, NOT_NEGATIVE),
  ],
  equations: `
port p: spatial  # the vehicle's frame, which it only watches
${ROAD_INPUT}
input speed = speed "m/s"  # replaces the parameter when wired
let axes = transpose(p.R)
let v = dot(der(p.r), axes[1]) "m/s"
let place = station(road, p.r[1], p.r[2])
let here = centreline(road, place[1])
let leftward = [-sin(here[4]), cos(here[4]), 0]
let reach = sqrt(nearest^2 + (preview * v)^2) "m"
# The direction of travel against the line. At a crawl it has none, and the heading stands in.
let aim = der(p.r) + 0.5 * axes[1] "m/s"
let drift = dot(aim, leftward) / sqrt(dot(aim, aim) + 1e-6)
let curvature = centreline(road, place[1] + anticipation * v)[5] - 2 * (error + reach * drift) / reach^2 "1/m"
# Above about 10 m/s the driver also steers against a yaw rate that differs from the one wanted.
let correction = countersteer * (curvature * v - dot(der(axes[1]), axes[2])) * v / (v^2 + 100) "1/m"
state hands = 0 "rad"
der(hands) = (ratio * atan((wheelbase + understeer * v^2) * (curvature + correction)) - hands) / lag
output steer = hands "rad"  # angle of the steering wheel
# The trim follows the pedal as it is, which is an integrator that cannot wind up.
state trim = 0
der(trim) = (pedal - trim) / reset
let pedal = max(-1, min(1, kp * (speed - v) + trim - 0.3 * (speed <= 0)))
output throttle = max(0, pedal)  # from 0 to 1
output brake = pMax * (throttle - pedal) "Pa"  # pressure
output error = place[2] - here[6] "m"  # how far left of the line the frame is
let distance = place[1] "m"`,
  figures: [],
  symbol: {
    width: 160,
    height: 80,
    boxed: true,
    strokes: [
      { path: circle(68, 28, 7), fill: "body" },
      { path: "M64 36L62 58H80L88 66M66 42L76 49L86 44" },
      { path: "M84 36L90 52M87 44L98 48", thin: true },
    ],
    anchors: onSides({ top: ["p"] }),
    shows: ["speed"],
  },
};
