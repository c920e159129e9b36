import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, GRAVITY, NOT_NEGATIVE, onSides, POSITIVE, quantity } from "./common.ts";

/** `sign` is "+" on the left, where y is positive. */
function corner(side: string, sign: "+" | "-", isSteered: boolean): string {
  const z = `travel[${sign === "+" ? 1 : 2}]`;
  // Ackermann: both wheels' axes meet on the line of the unsteered axle.
  const angle = `atan2(sin(steer), cos(steer) - (${sign}track) / (2 * wheelbase) * sin(steer))`;
  const orientation = isSteered ? `body.R * rotation([0, 0, 1], ${angle})` : "body.R";
  return `position(${side}) = body.r + body.R * [x, ${sign}(track / 2 + ${z} * scrub), height + ${z}], ${orientation}`;
}

export const suspension: BlockDefinition = {
  type: "suspension",
  title: "Suspension",
  family: FAMILY,
  help:
    "The two independent suspensions of an axle. Each carries a wheel's frame and the unsprung mass on a spring and " +
    "a damper, between elastic stops. An anti-roll bar joins them. Rates are those at the wheel.",
  parameters: [
    quantity("x", "Place along the body", "m", 1.1562),
    quantity("track", "Track", "m", 1.3868, POSITIVE),
    quantity("height", "Height of the wheel centres", "m", 0.344),
    quantity("m", "Unsprung mass, each side", "kg", 31.896, POSITIVE),
    quantity("load", "Wheel load at zero travel", "N", 2958),
    quantity("k", "Spring rate", "N/m", 24453, NOT_NEGATIVE),
    quantity("c", "Damper rate", "N·s/m", 1786.2, NOT_NEGATIVE),
    quantity("kRoll", "Anti-roll bar", "N·m/rad", 6914.9, NOT_NEGATIVE),
    quantity("rollCentre", "Height of the roll centre", "m", 0),
    quantity("stops", "Travel to the bump and rebound stops", "m", [0.09, 0.1], NOT_NEGATIVE),
    quantity("kStop", "Rate of the stops", "N/m", 300_000, NOT_NEGATIVE),
    { kind: "choice", name: "steered", label: "Steered", choices: ["no", "yes"], default: "no" },
    quantity("wheelbase", "Wheelbase, for Ackermann steering", "m", 2.5789, POSITIVE),
    GRAVITY,
  ],
  equations: ({ steered }) => `
port body: spatial  # the vehicle's body
port left: spatial  # the left wheel's centre
port right: spatial  # the right wheel's centre${steered === "yes" ? "\nport steer: rotation  # the steering angle of a wheel in the middle" : ""}
input T = 0 "N·m"  # an active anti-roll torque, which lifts the body's left side
coordinate travel = zeros(2), zeros(2) "m"
output travel "m"  # left and right, positive toward the body
let scrub = 2 * rollCentre / track  # a wheel moves outward by this share of its travel
${corner("left", "+", steered === "yes")}
${corner("right", "-", steered === "yes")}
let twist = (travel[1] - travel[2]) / track "rad"
let intoStop = max(0, travel - stops[1]) + min(0, travel + stops[2]) "m"
let springs = sum((load - m * g) * travel + k * travel^2 / 2 + kStop * intoStop^2 / 2) + kRoll * twist^2 / 2 "J"
kinetic = m * (dot(der(left.r), der(left.r)) + dot(der(right.r), der(right.r))) / 2
potential = springs + m * g * (left.r[3] + right.r[3])
damping(travel) = -c * der(travel)
force(twist) = -T`,
  figures: [],
  symbol: ({ steered }) => ({
    width: 140,
    height: 120,
    boxed: true,
    strokes: [
      { path: "M46 36H94M46 84H62M78 84H94" },
      { path: "M54 36V44l6 3l-12 6l12 6l-12 6l12 6l-6 3V84M86 36V44l6 3l-12 6l12 6l-12 6l12 6l-6 3V84" },
      { path: "M62 84L66 76H74L78 84", thin: true },
    ],
    anchors: onSides({
      top: steered === "yes" ? ["body", "steer"] : ["body"],
      left: ["T"],
      right: ["left", "travel", "right"],
    }),
    shows: ["k", "c"],
  }),
};
