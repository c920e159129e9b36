import type { Block } from "../../../engine/block.ts";
import { FRAME_PORT, inport, OUTPORT, type Params, part, SHAFT_PORT, subsystemOf } from "./sheet.ts";

export interface Axle {
  /** Expressions over the vehicle's parameters: its place, its static wheel load and its cornering stiffness by load. */
  x: string;
  load: string;
  cornering: string;
  /** What differs from the blocks' defaults. */
  suspension: Params;
  tyre: Params;
  brake: Params;
  isDriven?: boolean;
}

export function isSteered({ suspension }: Axle): boolean {
  return suspension.steered === "yes";
}

/** A suspension with its two wheels and brakes. `index` counts the vehicle's axles from 0 at the front. */
export function axleSubsystem(axle: Axle, index: number): Block {
  const { x, load, cornering, suspension, tyre, brake, isDriven } = axle;
  const wheel = (): Block =>
    part("tyre", { radius: "R", v0: "speed", load: "load", stiffness: [22.303, cornering], rim: "rim", ...tyre });
  const discBrake = (number: number): Block => part("disc-brake", { mu: `pads[${number}]`, ...brake, wheel: number });
  const sides = ["left", "right"];
  return subsystemOf(
    { x, load },
    {
      body: [FRAME_PORT, 0, -70],
      road: [inport(), 0, 280],
      pressure: [inport(), 0, 350],
      antiRoll: [inport(), 0, 150],
      springs: [part("suspension", { x: "x", height: "R", m: "unsprung", load: "load", ...suspension }), 120, 100],
      left: [wheel(), 380, 0],
      right: [wheel(), 380, 250],
      leftBrake: [discBrake(2 * index + 1), 620, 0],
      rightBrake: [discBrake(2 * index + 2), 620, 250],
      spins: [part("mux"), 860, 380],
      loads: [part("mux"), 860, 460],
      spin: [OUTPORT, 920, 390],
      Fz: [OUTPORT, 920, 470],
      travel: [OUTPORT, 920, 550],
      ...(isSteered(axle) && { steer: [SHAFT_PORT, 260, -70, { flipped: true }] }),
      ...(isDriven && {
        leftShaft: [SHAFT_PORT, 910, 30, { flipped: true }],
        rightShaft: [SHAFT_PORT, 920, 70, { flipped: true }],
      }),
    },
    [
      "body.p springs.body",
      "antiRoll.y springs.T",
      ...(isSteered(axle) ? ["steer.p springs.steer"] : []),
      ...sides.flatMap((side, entry) => [
        `springs.${side} ${side}.hub`,
        `road.y ${side}.road`,
        `${side}.shaft ${side}Brake.shaft`,
        `pressure.y ${side}Brake.pressure`,
        `${side}.spin spins.u${entry + 1}`,
        `${side}.Fz loads.u${entry + 1}`,
        ...(isDriven ? [`${side}Brake.shaft ${side}Shaft.p`] : []),
      ]),
      "spins.y spin.u",
      "loads.y Fz.u",
      "springs.travel travel.u",
    ],
  );
}
