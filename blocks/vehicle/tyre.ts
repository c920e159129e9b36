import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity, ROAD_INPUT } from "./common.ts";

export const tyre: BlockDefinition = {
  type: "tyre",
  title: "Wheel and tyre",
  family: FAMILY,
  help:
    "A spinning wheel with a Magic Formula tyre under combined slip. The tread deflects with a first-order lag, so " +
    "it holds at standstill, and it carries nothing off the road. A pair of values is longitudinal, then lateral.",
  parameters: [
    quantity("radius", "Rolling radius", "m", 0.344, POSITIVE),
    quantity("J", "Spin inertia", "kg·m²", 1.7, POSITIVE),
    quantity("v0", "Initial rolling speed", "m/s", 0),
    quantity("load", "Load that presses it to that radius", "N", 2958, POSITIVE),
    quantity("kz", "Vertical stiffness", "N/m", 158_294, POSITIVE),
    quantity("cz", "Vertical damping", "N·s/m", 150, NOT_NEGATIVE),
    quantity("mu", "Peak friction, D / Fz", "", [1.1739, 1.0489], POSITIVE),
    quantity("stiffness", "Slip stiffness, B C D / Fz", "", [22.303, 21.92], POSITIVE),
    quantity("C", "Shape factor", "", [1.6411, 1.3507], { above: 0, max: 2 }),
    quantity("E", "Curvature factor", "", [0.46403, -0.0074722], { max: 1 }),
    quantity("degression", "Share of grip lost with load", "", 0, { min: 0, max: 0.9 }),
    quantity("k", "Stiffness of the tread", "N/m", [200_000, 60_862], POSITIVE),
    quantity("c", "Damping of the tread", "N·s/m", [800, 500], POSITIVE),
    quantity("trail", "Pneumatic trail", "m", 0.02, NOT_NEGATIVE),
    quantity("rolling", "Rolling resistance", "", 0.01, NOT_NEGATIVE),
    quantity("rim", "1 rolls over edges, 0 touches at a point", "", 1, { min: 0, max: 1 }),
    quantity("width", "Drawn width", "m", 0.2, POSITIVE),
  ],
  equations: `
port hub: spatial  # the wheel's centre, with the axle along y. It does not spin
port shaft: rotation  # the wheel's angle against the hub, for a brake and a drive
${ROAD_INPUT}
initial(shaft) = 0, v0 / radius
let angle = shaft "rad"
let axes = transpose(hub.R)
output spin = der(shaft) "rad/s"  # against the hub, as a wheel-speed sensor reads it
kinetic = J * (spin - dot(der(axes[1]), axes[3]))^2 / 2

# The road under the wheel, and the directions in it.
let ground = surface(road, hub.r[1], hub.r[2], rim * radius)
let normal = slice(ground, 2, 4)
let upright = norm(cross(axes[2], normal))  # the cosine of the camber
let forward = cross(axes[2], normal) / upright
let sideways = cross(normal, forward)
let arm = radius * cross(axes[2], forward) "m"  # from the centre to the contact
let v = der(hub.r) + cross(hub.omega, arm) "m/s"

# The damper fades with the compression, so the load never jumps or pulls.
let compression = load / kz + radius * upright - (hub.r[3] - ground[1]) * normal[3] "m"
let closing = -cz * dot(v, normal) / load
output Fz = kz * max(0, compression) * (1 + closing / sqrt(1 + closing^2)) "N"  # wheel load

# Both slips are scaled so that their curves start alike, and share the grip by their joint size.
let vx = dot(v, forward) "m/s"
let sliding = [vx - radius * spin, dot(v, sideways)] "m/s"
let transport = sqrt(vx^2 + 1e-12) "m/s"
let scaled = stiffness / mu * sliding / transport
let combined = sqrt(dot(scaled, scaled) + 1e-10) / (ground[5] + 1e-9)
let Bs = combined / C
let curve = sin(C * atan(Bs - E * (Bs - atan(Bs))))
let bearing = Fz / (1 + degression * (Fz / load - 1)) "N"
let secant = bearing * stiffness * curve / (combined * transport) "N·s/m"  # steady force for each m/s of sliding

# The tread's spring and damper carry the force of the sliding that is left beside its own motion.
state deflection = zeros(2) "m"
der(deflection) = -(k * deflection + secant * sliding) / (c + secant)
let F = secant * (k * deflection - c * sliding) / (c + secant) "N"
output Fx = F[1] "N"  # forward
output Fy = F[2] "N"  # to the left
let slip = -sliding[1] / sqrt(vx^2 + 1e-4)  # −1 when locked
let slipAngle = -atan(sliding[2] / sqrt(vx^2 + 1e-4)) "rad"

# The trail shrinks as the tyre slides. Both torques turn round with the direction of travel, within 0.1 m/s.
let Mz = -Fy * trail / (1 + combined^2 / 4) * vx / sqrt(vx^2 + 0.01) "N·m"
let onWheel = Fx * forward + Fy * sideways + Fz * normal "N"
let resistance = -rolling * Fz * radius * spin / sqrt(spin^2 + 0.01 / radius^2) "N·m"
force(hub.r) = onWheel
torque(hub) = cross(arm, onWheel) + Mz * normal + resistance * axes[2]
force(shaft) = resistance - radius * Fx`,
  figures: [{ shape: "wheel", ports: ["hub"], size: "[radius, width]", reads: ["angle"] }],
  symbol: {
    width: 160,
    height: 80,
    boxed: true,
    strokes: [
      { path: circle(80, 31, 21), fill: "body" },
      { path: circle(80, 31, 12) + circle(80, 31, 2), thin: true },
      { path: "M54 52H106" },
    ],
    anchors: {
      hub: [{ side: "left", at: 0.25 }],
      road: [{ side: "left", at: 0.5 }],
      ...onSides({ right: ["shaft"], bottom: ["Fx", "Fy", "Fz", "spin"] }),
    },
  },
};
