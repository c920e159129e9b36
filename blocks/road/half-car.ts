import type { BlockDefinition, Figure, ParameterDefinition } from "../../engine/block.ts";
import { plain } from "../phrases.ts";
import { TRAVEL, TRAVEL_PARAMETERS } from "./travel.ts";

const AXLES = [
  { end: "Front", arm: "a", share: "b" },
  { end: "Rear", arm: "(-b)", share: "a" },
];

function positive(name: string, label: string, unit: string, usual: number): ParameterDefinition {
  return { kind: "number", name, label, unit, above: 0, default: usual };
}

function atLeastZero(name: string, label: string, unit: string, usual: number): ParameterDefinition {
  return { kind: "number", name, label, unit, min: 0, default: usual };
}

function axle({ end, arm, share }: (typeof AXLES)[number]): string {
  return `
input u${end} = 0 "N"  # an actuator, which pushes the body up and the wheel down
parameter level${end} = elevation(road, start + ${arm} - a, offset, radius) "m"
parameter weight${end} = g * (m * ${share} / (a + b) + mWheel) "N"
let road${end} = elevation(road, s + ${arm} - a, offset, radius) "m"
coordinate wheel${end} = level${end}, 0 "m"
output travel${end} = wheel${end} - z + ${arm} * pitch "m"  # compression of the suspension, from rest
let squeeze${end} = max(0, road${end} - wheel${end} + weight${end} / kTyre) "m"
let tyreDamping${end} = if squeeze${end} > 0 then max(-kTyre * squeeze${end}, cTyre * der(road${end} - wheel${end})) else 0 "N"
output load${end} = kTyre * squeeze${end} + tyreDamping${end} "N"  # of the tyre on the road
force(travel${end}) = -u${end}
damping(travel${end}) = -c${end} * der(travel${end})
damping(wheel${end} - road${end}) = tyreDamping${end}
let energy${end} = (k${end} * travel${end}^2 / 2 + g * m * ${share} / (a + b) * travel${end}
  + kTyre * squeeze${end}^2 / 2 + g * mWheel * wheel${end}) "J"
let place${end} = centreline(road, s + ${arm} - a)
let hub${end} = [place${end}[1], place${end}[2], wheel${end} + drawnRadius] + (offset - place${end}[6]) * leftward "m"`;
}

const wheels = AXLES.flatMap(({ end }) =>
  [-1, 1].map(
    (side): Figure => ({
      shape: "wheel",
      ports: [],
      frame: [`hub${end}`, "course"],
      at: `[0, ${side} * 0.27 * (a + b), 0]`,
      size: "[drawnRadius, 0.62 * drawnRadius]",
      reads: ["rolled"],
    }),
  ),
);

export const halfCar: BlockDefinition = {
  type: "half-car",
  title: "Half car",
  family: "Vehicle",
  help:
    "One side of a car that runs along a road: a body that heaves and pitches by small angles, on two wheels whose " +
    "tyres can leave the road. Heights count from where it rests on a road of height zero, and a positive pitch " +
    "lowers the nose. It starts at rest on the road. Distance and preview count from the front wheel.",
  parameters: [
    positive("m", "Body mass on this side", "kg", 483),
    positive("J", "Its pitch inertia", "kg·m²", 783),
    positive("a", "Centre of mass to front axle", "m", 1.156),
    positive("b", "Centre of mass to rear axle", "m", 1.423),
    positive("kFront", "Front spring", "N/m", 24_450),
    positive("kRear", "Rear spring", "N/m", 19_640),
    atLeastZero("cFront", "Front damper", "N·s/m", 1786),
    atLeastZero("cRear", "Rear damper", "N·s/m", 1649),
    positive("mWheel", "Mass of a wheel", "kg", 32),
    positive("kTyre", "Tyre stiffness", "N/m", 158_300),
    atLeastZero("cTyre", "Tyre damping", "N·s/m", 0),
    atLeastZero("radius", "Wheel radius, or 0 for a point", "m", 0.344),
    positive("g", "Gravity", "m/s²", 9.81),
    ...TRAVEL_PARAMETERS,
  ],
  equations: `
${TRAVEL}
coordinate z = (b * levelFront + a * levelRear) / (a + b), 0 "m"
coordinate pitch = (levelRear - levelFront) / (a + b), 0 "rad"
output z  # height of the centre of mass
output pitch
output acceleration = der(der(z)) "m/s²"  # of the centre of mass
${AXLES.map(axle).join("\n")}

output x = concat(heights, der(heights))  # z, pitch, the front and the rear wheel's height, and then their rates
output ahead = elevation(road, s + ${plain("preview")}, offset, radius) "m"  # the heights that are coming
let heights = [z, pitch, wheelFront, wheelRear]
kinetic = (m * der(z)^2 + J * der(pitch)^2 + mWheel * (der(wheelFront)^2 + der(wheelRear)^2)) / 2
potential = m * g * z + energyFront + energyRear

# For the animation.
parameter drawnRadius = if radius > 0 then radius else 0.3 "m"
let rolled = s / drawnRadius "rad"
let heading = centreline(road, s - a)[4] "rad"
let leftward = [-sin(heading), cos(heading), 0]
let course = rotation([0, 0, 1], heading)
let attitude = course * rotation([0, 1, 0], pitch)
let middle = (b * hubFront + a * hubRear) / (a + b) "m"
let centre = [middle[1], middle[2], z + drawnRadius] "m"`,
  figures: [
    {
      shape: "hull",
      style: "car",
      ports: [],
      frame: ["centre", "attitude"],
      at: "[(a - b) / 2, 0, 0.23 * (a + b) - 0.4 * drawnRadius]",
      size: "[1.65, 0.58, 0.46] * (a + b)",
    },
    ...wheels,
  ],
  symbol: {
    width: 240,
    height: 200,
    boxed: true,
    strokes: [
      { path: "M58 104V88l16-4 16-16h34l16 16 22 5v15Z", fill: "body" },
      { path: "M82 104v3l-6 2 12 4-12 4 12 4-6 2v5M140 104v3l-6 2 12 4-12 4 12 4-6 2v5", thin: true },
      { path: "M70 140a12 12 0 1 0 24 0a12 12 0 1 0-24 0M128 140a12 12 0 1 0 24 0a12 12 0 1 0-24 0", fill: "body" },
      { path: "M56 152H102c5 0 5 6 10 6s5-6 10-6H164" },
    ],
    shows: ["speed"],
  },
};
