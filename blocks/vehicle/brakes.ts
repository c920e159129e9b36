import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity } from "./common.ts";

export const discBrake: BlockDefinition = {
  type: "disc-brake",
  title: "Disc brake",
  family: FAMILY,
  help:
    "Two pads with dry friction: the torque is 2 mu · pressure · area · radius against the turning, and a wheel that " +
    "has stopped is held exactly.",
  parameters: [
    quantity("mu", "Friction coefficient of the pads", "", 0.45, NOT_NEGATIVE),
    quantity("area", "Piston area", "m²", 0.0023, POSITIVE),
    quantity("radius", "Effective radius", "m", 0.11, POSITIVE),
    { kind: "count", name: "wheel", label: "Its entry in a vector of pressures", min: 1, max: 100, default: 1 },
  ],
  equations: `
port shaft: rotation  # the wheel's shaft
input pressure "Pa"  # one for all wheels, or a vector with an entry for each
require length(pressure) == 1 or length(pressure) >= wheel "The vector of pressures has no entry for this wheel. Give one pressure, or one for each wheel."
friction pads: slip = der(shaft), limit = 2 * mu * area * radius * max(0, pressure[min(wheel, length(pressure))])
output T = pads.force "N·m"  # torque on the wheel
output locked = pads.stuck  # 1 while it holds the wheel, else 0`,
  figures: [],
  symbol: {
    width: 120,
    height: 80,
    boxed: true,
    strokes: [
      { path: circle(60, 36, 16) + circle(60, 36, 4), fill: "body" },
      { path: "M60 16a20 20 0 0 1 20 20H70a10 10 0 0 0-10-10Z", fill: "ink", thin: true },
    ],
    anchors: { shaft: [{ side: "left" }, { side: "right" }], ...onSides({ bottom: ["pressure", "T", "locked"] }) },
    shows: ["mu"],
  },
};

export const antiLock: BlockDefinition = {
  type: "anti-lock",
  title: "Anti-lock controller",
  family: FAMILY,
  help:
    "A sampled controller with a valve for each wheel. It predicts the wheel's slip from the last two samples, and " +
    "fills the brake below the band, holds its pressure within it, and dumps it above.",
  parameters: [
    { kind: "count", name: "wheels", label: "Wheels", min: 1, max: 100, default: 4 },
    quantity("radius", "Rolling radius", "m", 0.344, POSITIVE),
    quantity("period", "Sample period", "s", 0.01, POSITIVE),
    quantity("band", "Band of slip", "", [0.08, 0.15], { above: 0, max: 1 }),
    quantity("lead", "How far it predicts", "s", 0.02, NOT_NEGATIVE),
    quantity("lag", "Time constants of filling and dumping", "s", [0.08, 0.05], POSITIVE),
    quantity("least", "Speed below which wheels may lock", "m/s", 2, POSITIVE),
  ],
  equations: `
input demand "Pa"  # the pressure that the pedal asks for
input speed "m/s"  # of the vehicle
input spin "rad/s"  # a vector with an entry for each wheel
require length(spin) == wheels "The size of spin differs from wheels. Set wheels to its number of entries."
require band[1] <= band[2] "The band runs backward. Give the lower slip first."
discrete asked = 0, v = 0, w = zeros(wheels), p = zeros(wheels), slip = zeros(wheels), expected = zeros(wheels)
sample period: asked = demand, v = speed, w = spin, p = pressure
sample period: slip = if abs(v) > least then 1 - radius * w / v else 0
sample period: expected = slip + lead / period * (slip - pre(slip))
let valve = if abs(v) <= least then 1 else if expected > band[2] then -1 else expected < band[1] or asked < p
state pressure = zeros(wheels) "Pa"
der(pressure) = (valve > 0) * (demand - pressure) / lag[1] - (valve < 0) * pressure / lag[2]
output pressure "Pa"  # at each wheel's brake`,
  symbol: {
    width: 160,
    height: 60,
    boxed: true,
    strokes: [{ path: circle(80, 30, 15) }, { path: "M66 16a20 20 0 0 0 0 28M94 16a20 20 0 0 1 0 28", thin: true }],
    texts: [{ text: "ABS", x: 80, y: 30, size: 10 }],
    shows: ["period"],
  },
};
