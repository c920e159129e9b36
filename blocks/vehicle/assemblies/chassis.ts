import type { Block } from "../../../engine/block.ts";
import { type Axle, axleSubsystem, isSteered } from "./axle.ts";
import { type Drive, driveSubsystem } from "./drive.ts";
import { FRAME_PORT, inport, OUTPORT, type Params, type Placed, part, subsystemOf } from "./sheet.ts";

/** A vehicle whose frame lies on the road below the centre of mass of the whole. */
export interface Chassis {
  /** Must hold speed, start, m, h, J, R, unsprung, rim and pads. */
  params: Params;
  body: Params;
  /** By name, from the front. */
  axles: Record<string, Axle>;
  /** The coupling point, in the frame. */
  hitch: (number | string)[];
  /** A trailer has neither. */
  steering?: Params;
  drive?: Drive;
}

type Section = [placed: Record<string, Placed>, wires: string[]];

/** The axles stand one below the other, each under its steering or its drive. */
const COLUMN = { inputs: 0, body: 200, axles: 300, muxes: 680, outputs: 740 };
/** The outputs with an entry for each wheel, and the muxes that gather them. */
const PER_WHEEL = { spin: "spins", Fz: "loads", travel: "travels" };
/** A lever beyond the top gear allows them all. */
const ANY_GEAR = 99;

const MEANINGS: Record<string, string> = {
  speed: "initial speed",
  start: "where it starts along the road",
  m: "mass of the whole",
  a: "from the centre of mass to the front axle, or a trailer's coupling",
  b: "from there to the rear axle, or the middle of a group",
  spread: "from one axle of a group to the next",
  h: "height of the centre of mass",
  J: "roll, pitch and yaw inertia of the sprung mass",
  R: "wheel radius",
  unsprung: "mass at each wheel",
  rim: "1 rolls over edges, 0 touches at a point",
  cornering: "the tyres' cornering stiffness over their load",
  pads: "each brake's friction coefficient, left before right",
  hitch: "from the centre of mass back to the coupling",
  nose: "load on the coupling, for which the springs are levelled",
  behind: "the parameter hitch of the towing vehicle",
};

function rowOf({ axles }: Chassis, index: number): number {
  const above = Object.values(axles).slice(0, index + 1);
  return above.reduce((y, axle) => y + (isSteered(axle) || axle.isDriven ? 310 : 170), 120);
}

export function chassisSubsystem(chassis: Chassis): Block {
  const sections = [bodySection(chassis), axleSection(chassis), controlSection(chassis)];
  const placed = Object.assign({}, ...sections.map(([blocks]) => blocks));
  const wires = sections.flatMap(([, some]) => some);
  const vehicle = subsystemOf(chassis.params, placed, wires);
  const legend = Object.keys(chassis.params).map((name) => `${name}: ${MEANINGS[name]}`);
  const y = rowOf(chassis, Object.keys(chassis.axles).length - 1) + 190;
  const note = { text: ["Parameters, in SI units", ...legend].join("\n"), x: 0, y, width: 420 };
  return { ...vehicle, layout: { ...vehicle.layout, notes: [note] } };
}

/** The sprung mass is what the wheels leave of the whole. */
function bodySection({ body, axles, hitch }: Chassis): Section {
  const places = Object.values(axles).map(({ x }) => x);
  const wheels = `${2 * places.length} * unsprung`;
  const centre = [
    `-2 * unsprung * sum([${places.join(", ")}]) / (m - ${wheels})`,
    0,
    `R + (h - R) * m / (m - ${wheels})`,
  ];
  const outputs = ["speed", "yawRate", "ay", "az", "roll"];
  return [
    {
      frame: [FRAME_PORT, COLUMN.inputs, 130],
      sprung: [
        part("vehicle-body", { m: `m - ${wheels}`, J: "J", centre, v0: "speed", s0: "start", ...body }),
        COLUMN.body,
        0,
      ],
      towing: [part("spatial-offset", { r: hitch }), 560, 140],
      hitch: [FRAME_PORT, COLUMN.outputs, 120, { flipped: true }],
      ...Object.fromEntries(outputs.map((name, row): [string, Placed] => [name, [OUTPORT, COLUMN.outputs, 20 * row]])),
    },
    [
      "frame.p sprung.p",
      "road.y sprung.road",
      "sprung.p towing.base",
      "towing.tip hitch.p",
      ...outputs.map((name) => `sprung.${name} ${name}.u`),
    ],
  ];
}

function axleSection(chassis: Chassis): Section {
  const entries = Object.entries(chassis.axles);
  const inputs = entries.length;
  const last = rowOf(chassis, inputs - 1);
  const placed = entries.map(([name, axle], index): [string, Placed] => [
    name,
    [axleSubsystem(axle, index), COLUMN.axles, rowOf(chassis, index)],
  ]);
  const gathered = Object.entries(PER_WHEEL).flatMap(([name, mux], row): [string, Placed][] => {
    const y = last - 160 + 100 * row;
    return [
      [mux, [part("mux", { inputs }), COLUMN.muxes, y]],
      [name, [OUTPORT, COLUMN.outputs, y + 10 * Math.max(2, inputs) - 10]],
    ];
  });
  return [
    {
      road: [inport(0), COLUMN.inputs, 80],
      brake: [inport(0), COLUMN.inputs, last + 40],
      antiRoll: [inport(0), COLUMN.inputs, last + 80],
      ...Object.fromEntries([...placed, ...gathered]),
    },
    [
      ...entries.flatMap(([name], index) => [
        `sprung.p ${name}.body`,
        `road.y ${name}.road`,
        `brake.y ${name}.pressure`,
        `antiRoll.y ${name}.antiRoll`,
        ...Object.entries(PER_WHEEL).map(([output, mux]) => `${name}.${output} ${mux}.u${index + 1}`),
      ]),
      ...Object.entries(PER_WHEEL).map(([output, mux]) => `${mux}.y ${output}.u`),
    ],
  ];
}

function controlSection(chassis: Chassis): Section {
  const { axles, steering, drive } = chassis;
  if (!steering || !drive) return [{}, []];
  const indices = [isSteered, (axle: Axle) => axle.isDriven].map((has) => Object.values(axles).findIndex(has));
  const [steered, driven] = indices.map((index) => Object.keys(axles)[index]);
  const [steeringRow, driveRow] = indices.map((index) => rowOf(chassis, index) - 130);
  return [
    {
      steer: [inport(0), COLUMN.inputs, steeringRow + 30],
      throttle: [inport(0), COLUMN.inputs, driveRow],
      lever: [inport(ANY_GEAR), COLUMN.inputs, rowOf(chassis, Object.keys(axles).length - 1) + 120],
      steering: [part("steering", steering), COLUMN.axles + 45, steeringRow],
      drive: [driveSubsystem(drive), COLUMN.axles + 70, driveRow],
    },
    [
      "steer.y steering.angle",
      `steering.linkage ${steered}.steer`,
      "throttle.y drive.throttle",
      "lever.y drive.lever",
      `drive.left ${driven}.leftShaft`,
      `drive.right ${driven}.rightShaft`,
    ],
  ];
}
