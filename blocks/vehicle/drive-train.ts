import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity } from "./common.ts";

export const engine: BlockDefinition = {
  type: "engine",
  title: "Engine",
  family: FAMILY,
  help:
    "A flywheel driven by a map of torque over speed and throttle. The map also makes it idle, where the torque at " +
    "closed throttle passes through zero, and limits its speed.",
  parameters: [
    { kind: "vector", name: "speeds", label: "Speeds", unit: "rad/s", default: [50, 80, 150, 300, 450, 620, 680] },
    { kind: "vector", name: "throttles", label: "Throttle positions", default: [0, 1] },
    {
      kind: "matrix",
      name: "torques",
      label: "Torques, a row for each speed",
      unit: "N·m",
      default: [
        [40, 70],
        [0, 100],
        [-12, 135],
        [-20, 160],
        [-28, 170],
        [-38, 150],
        [-42, -42],
      ],
    },
    quantity("J", "Inertia", "kg·m²", 0.15, POSITIVE),
    quantity("idle", "Least initial speed", "rad/s", 80),
  ],
  equations: `
port shaft: rotation
input throttle  # from 0 to 1
input w0 = 0 "rad/s"  # initial speed, if above idle; a constant, such as that of a gearbox
initial(shaft) = 0, max(idle, w0)
kinetic = J * w^2 / 2
force(shaft) = T
output w = der(shaft) "rad/s"  # speed
output T = lookup2(w, throttle, speeds, throttles, torques) "N·m"  # torque`,
  figures: [],
  symbol: {
    width: 160,
    height: 80,
    boxed: true,
    strokes: [
      { path: "M66 28H92L98 34H104V50H98L94 54H72L66 48H60V34H66Z", fill: "body" },
      { path: "M72 22H86M79 22V28M55 35V47M55 41H60", thin: true },
    ],
    anchors: onSides({ left: ["throttle"], right: ["shaft"], bottom: ["w", "T", "w0"] }),
  },
};

export const clutch: BlockDefinition = {
  type: "clutch",
  title: "Starting clutch",
  family: FAMILY,
  help:
    "A dry clutch with true sticking, which closes by itself as the engine speeds up. So the vehicle pulls away on " +
    "the throttle alone, and stops without stalling.",
  parameters: [
    quantity("Tc", "Torque capacity", "N·m", 250, NOT_NEGATIVE),
    quantity("bite", "Engine speeds where it starts to close, and has closed", "rad/s", [100, 160]),
  ],
  equations: `
port a: rotation  # the engine
port b: rotation  # the gearbox
input engage = 1  # scales the capacity, from 0 to 1
require bite[1] < bite[2] "The speeds of bite must rise. Give the lower one first."
friction plates: slip = der(b - a), limit = Tc * max(0, engage) * lookup(der(a), bite, [0, 1])
output T = plates.force "N·m"  # torque on the gearbox
output locked = plates.stuck  # 1 while it does not slip, else 0`,
  figures: [],
  symbol: {
    width: 120,
    height: 80,
    boxed: true,
    strokes: [{ path: "M30 40H52M68 40H90" }, { path: "M52 26H57V54H52ZM63 26H68V54H63Z", fill: "body" }],
    anchors: onSides({ left: ["a"], right: ["b"], bottom: ["T", "locked", "engage"] }),
    shows: ["Tc"],
  },
};

export const gearbox: BlockDefinition = {
  type: "gearbox",
  title: "Gearbox",
  family: FAMILY,
  help:
    "A stepped gearbox that shifts by itself, one gear at a time. It shifts up at an input speed that rises with " +
    "the throttle, and down when the lower gear would run at less than three quarters of that. With shift speeds of " +
    "0 it follows the lever alone. A synchroniser with dry friction engages each gear.",
  parameters: [
    { kind: "vector", name: "ratios", label: "Ratios", above: 0, default: [3.83, 2.2, 1.4, 1, 0.81] },
    quantity("reverse", "Ratio of reverse", "", 3.46, POSITIVE),
    quantity("shift", "Shift speeds at closed and full throttle", "rad/s", [250, 580], NOT_NEGATIVE),
    quantity("period", "Time from one shift to the next", "s", 0.4, POSITIVE),
    quantity("Ts", "Synchroniser torque, above the clutch's", "N·m", 500, POSITIVE),
    quantity("J", "Inertia of the input and the output shaft", "kg·m²", [0.01, 0.05], POSITIVE),
    quantity("wOut", "Initial speed of the output shaft", "rad/s", 0),
  ],
  equations: `
port a: rotation  # the input shaft
port b: rotation  # the output shaft
input throttle = 0  # from 0 to 1
input lever = length(ratios)  # −1 is reverse, 0 neutral, and more the highest gear allowed
let ratio0 = max(min(ratios), max(ratios * (ratios * wOut <= shift[1])))
output w0 = ratio0 * wOut "rad/s"  # initial speed of the input shaft, for the engine
initial(a) = 0, w0
initial(b) = 0, wOut
kinetic = (J[1] * der(a)^2 + J[2] * der(b)^2) / 2
discrete w = 0, pedal = 0, selected = 1, forward = ratio0, shifted = -period
let held = pre(forward)
let number = sum(ratios >= held)
let higher = max(min(ratios), max(ratios * (ratios < held)))
let lower = min(if ratios > held then ratios else max(ratios))
let threshold = lookup(pedal, [0, 1], shift) "rad/s"
let goesUp = held * w >= threshold and (number + 1 <= selected or selected <= 0)
let goesDown = lower * abs(w) < 0.75 * threshold or (number > selected and selected > 0)
sample period: w = der(b), pedal = throttle, selected = lever
sample period: forward = if goesUp then higher else if goesDown then lower else held
sample period: shifted = if forward != held then t else pre(shifted)
friction mesh: slip = der(a) - (if selected < 0 then -reverse else forward) * der(b), limit = Ts * (selected != 0)
output gear = if selected > 0 then sum(ratios >= forward) else sign(selected)  # −1 is reverse and 0 neutral
output engage = min(1, 0.2 + (t - shifted) / period)  # for the clutch: eases it during a shift`,
  figures: [],
  symbol: {
    width: 160,
    height: 80,
    boxed: true,
    strokes: [{ path: "M64 28V52M80 28V52M96 28V52M64 40H96" }],
    anchors: onSides({ left: ["a"], right: ["b"], top: ["throttle", "lever"], bottom: ["engage", "w0", "gear"] }),
  },
};

export const differential: BlockDefinition = {
  type: "differential",
  title: "Differential",
  family: FAMILY,
  help:
    "A final drive that shares its torque equally: the pinion turns ratio times as far as the mean of the wheels. " +
    "A viscous coupling c limits their slip. Drive the pinion through an elastic shaft.",
  parameters: [
    quantity("ratio", "Final drive ratio", "", 3.9, POSITIVE),
    quantity("c", "Viscous coupling", "N·m·s/rad", 0, NOT_NEGATIVE),
  ],
  equations: `
port pinion: rotation
port left, right: rotation  # the wheels' shafts
position(pinion) = ratio * (left + right) / 2
damping(left - right) = -c * der(left - right)`,
  figures: [],
  symbol: {
    width: 140,
    height: 80,
    boxed: true,
    strokes: [
      { path: "M70 22V28M70 52V58M46 40H54" },
      { path: "M60 28H80L75 34H65ZM60 52H80L75 46H65ZM54 31L60 36V44L54 49ZM86 31L80 36V44L86 49Z", fill: "body" },
    ],
    anchors: onSides({ left: ["pinion"], right: ["left", "right"] }),
    shows: ["ratio"],
  },
};
