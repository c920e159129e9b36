/** A saloon car and a caravan. docs/vehicles.md says which figures are published and which are assumed. */
import type { Block } from "../../../engine/block.ts";
import { chassisSubsystem } from "./chassis.ts";

export const car: Block = chassisSubsystem({
  params: {
    speed: 0,
    start: 0,
    m: 1093.3,
    a: 1.1562,
    b: 1.4227,
    h: 0.57487,
    J: "[207.27, 1565.8, 1514.6]",
    R: 0.344,
    unsprung: 31.896,
    rim: 1,
    cornering: "[21.92, 21.92]",
    pads: "[0.45, 0.45, 0.45, 0.45]",
    hitch: 2.5,
    nose: 0,
  },
  body: {},
  hitch: ["-hitch", 0, 0.42],
  axles: {
    front: {
      x: "a",
      load: "(9.81 * m * b + nose * (b - hitch)) / (2 * (a + b))",
      cornering: "cornering[1]",
      suspension: { steered: "yes", wheelbase: "a + b" },
      tyre: {},
      brake: {},
    },
    rear: {
      x: "-b",
      load: "(9.81 * m * a + nose * (a + hitch)) / (2 * (a + b))",
      cornering: "cornering[2]",
      suspension: { track: 1.364, k: 19_636, c: 1649.1, kRoll: 2643.6 },
      tyre: {},
      brake: { area: 0.001185 },
      isDriven: true,
    },
  },
  steering: {},
  drive: { finalRatio: 3.9, engine: {}, clutch: {}, gearbox: {}, shaft: { k: 1200, c: 4 } },
});

export const caravan: Block = chassisSubsystem({
  params: {
    speed: 0,
    start: 0,
    m: 1000,
    a: 3.3,
    b: 0.2,
    h: 0.85,
    J: "[500, 2400, 2500]",
    R: 0.32,
    unsprung: 30,
    rim: 1,
    cornering: 12,
    pads: "[0.45, 0.45]",
    behind: 2.5,
  },
  body: { drag: 1.2, r0: ["-behind - a", 0], style: "caravan", size: [4.4, 2.2, 2.1], middle: [-0.1, 0, 1.45] },
  hitch: ["a", 0, 0.42],
  axles: {
    axle: {
      x: "-b",
      load: "9.81 * m * a / (2 * (a + b))",
      cornering: "cornering",
      suspension: { track: 1.95, k: 60_000, c: 3000, kRoll: 0, stops: [0.07, 0.08] },
      tyre: { J: 1.2, kz: 250_000, k: [200_000, 100_000] },
      brake: { area: 0.001185 },
    },
  },
});
