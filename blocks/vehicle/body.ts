import type { BlockDefinition, Figure } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { SPACE } from "../frames/space.ts";
import { FAMILY, GRAVITY, NOT_NEGATIVE, POSITIVE, quantity, ROAD_INPUT } from "./common.ts";

const STYLES = ["car", "cab", "box", "caravan", "frame"] as const;

export const vehicleBody: BlockDefinition = {
  type: "vehicle-body",
  title: "Vehicle body",
  family: FAMILY,
  help:
    "The sprung mass, free in space, with its weight and air drag. Its frame has x forward, y to the left and z up, " +
    "and starts on the road at s0, heading along the driving line. The run stops if it overturns.",
  parameters: [
    quantity("m", "Sprung mass", "kg", 965.71, POSITIVE),
    quantity("J", "Roll, pitch and yaw inertia", "kg·m²", [207.27, 1565.8, 1516.8], POSITIVE),
    quantity("centre", "Centre of mass, in the frame", "m", [0, 0, 0.6137]),
    quantity("drag", "Drag coefficient times frontal area", "m²", 0.65, NOT_NEGATIVE),
    quantity("v0", "Initial speed", "m/s", 0),
    quantity("s0", "Start, along the road", "m", 0),
    quantity("r0", "Start, ahead and to the left of that", "m", [0, 0]),
    quantity("yaw0", "Initial yaw against the road", "rad", 0),
    GRAVITY,
    { kind: "choice", name: "style", label: "Drawn as", choices: [...STYLES], default: "car" },
    quantity("size", "Drawn length, width and height", "m", [4.5, 1.61, 1.2], POSITIVE),
    quantity("middle", "Middle of the drawing, in the frame", "m", [-0.2, 0, 0.8]),
  ],
  equations: `
port p: spatial  # the frame, for axles, couplings and a driver
${ROAD_INPUT}
let line = centreline(road, s0)
let heading = line[4] + yaw0 "rad"
# It starts on the plane through the road 1 m ahead, behind and to each side, so that small bumps hardly tilt it.
let ahead = surface(road, line[1] + cos(heading), line[2] + sin(heading))[1] "m"
let behind = surface(road, line[1] - cos(heading), line[2] - sin(heading))[1] "m"
let left = surface(road, line[1] - sin(heading), line[2] + cos(heading))[1] "m"
let right = surface(road, line[1] + sin(heading), line[2] - cos(heading))[1] "m"
let pitch0 = atan((behind - ahead) / 2) "rad"
let angles0 = [atan(cos(pitch0) * (left - right) / 2), pitch0, heading] "rad"
let R0 = ${SPACE.orientationFrom("angles0")}
let origin0 = [line[1], line[2], (ahead + behind) / 2] + R0 * concat(r0, 0) "m"
coordinate r = origin0 + R0 * centre, R0 * [v0, 0, 0] "m"  # the centre of mass, in the world
coordinate angles = angles0, zeros(3) "rad"  # roll, pitch and yaw
let R = ${SPACE.orientationFrom("angles")}
position(p) = r - R * centre, R
require R[3, 3] > 0.5 "The vehicle has overturned. Drive more slowly, or steer less."
let rates = der(angles) "rad/s"
let w = transpose(rotation([1, 0, 0], roll)) * [rates[1] - rates[3] * sin(pitch), rates[2], rates[3] * cos(pitch)] "rad/s"
kinetic = (m * dot(der(r), der(r)) + dot(w, J * w)) / 2
potential = m * g * r[3]
let air = 1.2 "kg/m³"
damping(r) = -air * drag / 2 * sqrt(dot(der(r), der(r)) + 1e-6) * der(r)
let v = transpose(R) * der(r) "m/s"
output speed = v[1] "m/s"  # forward
output yawRate = rates[3] "rad/s"  # positive to the left
output ay = dot([-sin(yaw), cos(yaw), 0], der(der(r))) "m/s²"  # level acceleration to the left
output az = dot(transpose(R)[3], der(der(r))) "m/s²"  # acceleration along its own z, for comfort
output roll = angles[1] "rad"  # positive with the left side up
output pitch = angles[2] "rad"  # positive with the nose down
output yaw = angles[3] "rad"  # heading, from the world's x axis
output x = r[1] "m"  # of the centre of mass
output y = r[2] "m"  # likewise
let sideSlip = atan(v[2] / sqrt(v[1]^2 + 1e-4)) "rad"`,
  figures: ({ style }): Figure[] => [
    { shape: "hull", ports: ["p"], at: "middle", size: "size", style: STYLES.find((known) => known === style) },
  ],
  symbol: {
    width: 180,
    height: 180,
    boxed: true,
    strokes: [
      { path: "M36 102V88L50 84L60 70H88L102 84L122 89V102Z", fill: "body" },
      { path: circle(78, 90, 6), thin: true },
      { path: "M78 90h6a6 6 0 0 0-6-6ZM78 90h-6a6 6 0 0 0 6 6Z", fill: "ink", thin: true },
    ],
    anchors: {
      p: [
        { side: "bottom", at: 1 / 9 },
        { side: "bottom", at: 3 / 4 },
      ],
    },
    shows: ["v0"],
  },
};
