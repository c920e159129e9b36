/** A 6×2 tractor and a semi-trailer. docs/vehicles.md says which figures are published and which are assumed. */
import type { Block } from "../../../engine/block.ts";
import type { Axle } from "./axle.ts";
import { chassisSubsystem } from "./chassis.ts";
import type { Params } from "./sheet.ts";

const COUPLING_HEIGHT = 1.15;

function heavyAxle(x: string, load: string, suspension: Params = {}): Axle {
  return {
    x,
    load,
    cornering: "cornering",
    suspension: { track: 2.5, k: 300_000, c: 20_000, kRoll: 400_000, rollCentre: 0.6, kStop: 3e6, ...suspension },
    tyre: {
      J: 20,
      kz: 1.2e6,
      cz: 1000,
      mu: [0.85, 0.8],
      k: [1.2e6, 500_000],
      c: [5000, 4000],
      rolling: 0.006,
      width: 0.35,
    },
    brake: { area: 0.012, radius: 0.17 },
  };
}

/** The axles of a group share its load equally, so it acts at b, their middle. */
const TANDEM_LOAD = "(9.81 * m * a + nose * (a + hitch)) / (4 * (a + b))";

export const truck: Block = chassisSubsystem({
  params: {
    speed: 0,
    start: 0,
    m: 9841,
    a: 1.3647,
    b: 2.3203,
    spread: 1.37,
    h: 1,
    J: "[4500, 17000, 16870]",
    R: 0.5,
    unsprung: 350,
    rim: 1,
    cornering: 5.5,
    pads: "[0.45, 0.45, 0.45, 0.45, 0.45, 0.45]",
    hitch: 2.0353,
    nose: 0,
  },
  body: { drag: 5, style: "cab", size: [6.4, 2.5, 3.1], middle: [-0.5, 0, 2] },
  hitch: ["-hitch", 0, COUPLING_HEIGHT],
  axles: {
    front: heavyAxle("a", "(9.81 * m * b + nose * (b - hitch)) / (2 * (a + b))", {
      steered: "yes",
      wheelbase: "a + b",
    }),
    rear: { ...heavyAxle("spread / 2 - b", TANDEM_LOAD), isDriven: true },
    tag: heavyAxle("-spread / 2 - b", TANDEM_LOAD),
  },
  steering: { ratio: 20, k: 600_000, c: 6000, J: 50 },
  drive: {
    finalRatio: 2.8,
    engine: {
      speeds: [35, 55, 80, 105, 150, 195, 220],
      torques: [
        [400, 700],
        [0, 1100],
        [-80, 1800],
        [-110, 2300],
        [-160, 2300],
        [-220, 1700],
        [-250, -250],
      ],
      J: 3,
      idle: 55,
    },
    clutch: { Tc: 3200, bite: [62, 90] },
    gearbox: {
      ratios: [14.9, 11.7, 9, 7.1, 5.5, 4.35, 3.44, 2.7, 2.08, 1.63, 1.27, 1],
      reverse: 13.7,
      shift: [135, 185],
      period: 0.6,
      Ts: 6000,
      J: [0.2, 1],
    },
    shaft: { k: 25_000, c: 100 },
  },
});

const TRIDEM_LOAD = "9.81 * m * a / (6 * (a + b))";

export const semiTrailer: Block = chassisSubsystem({
  params: {
    speed: 0,
    start: 0,
    m: 33_101,
    a: 4.3344,
    b: 3.3656,
    spread: 1.3,
    h: 2,
    J: "[35000, 560000, 542430]",
    R: 0.5,
    unsprung: 350,
    rim: 1,
    cornering: 5.5,
    pads: "[0.45, 0.45, 0.45, 0.45, 0.45, 0.45]",
    behind: 2.0353,
  },
  body: { drag: 1.5, r0: ["-behind - a", 0], style: "box", size: [13.4, 2.55, 2.7], middle: [-0.9, 0, 2.6] },
  hitch: ["a", 0, COUPLING_HEIGHT],
  axles: {
    first: heavyAxle("spread - b", TRIDEM_LOAD),
    second: heavyAxle("-b", TRIDEM_LOAD),
    third: heavyAxle("-spread - b", TRIDEM_LOAD),
  },
});
