import type { Block, BlockSymbol } from "../../../engine/block.ts";
import { circle } from "../../frames/drawing.ts";
import { FAMILY } from "../common.ts";
import { car, caravan } from "./cars.ts";
import { semiTrailer, truck } from "./trucks.ts";

/** A ready subsystem in the palette. A diagram gets a copy of its own. */
export interface Assembly {
  name: string;
  title: string;
  family: string;
  help: string;
  block: Block;
  icon: BlockSymbol;
}

function sideView(outline: string, axles: number[]): BlockSymbol {
  const wheels = axles.map((x) => circle(x, 33, 4.5)).join("");
  return { width: 60, height: 40, strokes: [outline, wheels].map((path) => ({ path, fill: "body" })) };
}

export const assemblies: Assembly[] = [
  {
    name: "car",
    title: "Car",
    help: "A full vehicle with rear-wheel drive: body, suspensions, tyres, brakes, steering and drive train. Open it to change a part.",
    block: car,
    icon: sideView("M2 32V22L12 19L19 10H36L45 19L58 23V32Z", [14, 46]),
  },
  {
    name: "caravan",
    title: "Caravan",
    help: "A trailer with one axle. Join its hitch to a car's with a ball hitch, and give both the same speed.",
    block: caravan,
    icon: sideView("M4 32V12Q4 6 10 6H36Q46 6 46 18V32ZM46 30H58M12 13H26V21H12Z", [24]),
  },
  {
    name: "truck",
    title: "Truck",
    help: "A full vehicle with two rear axles, of which the first is driven. It can tow a semi-trailer.",
    block: truck,
    icon: sideView("M2 32V26H38V5H53L57 17V32Z", [10, 21, 47]),
  },
  {
    name: "semi_trailer",
    title: "Semi-trailer",
    help: "A trailer with three axles. Join its hitch to a truck's with a fifth wheel, and give both the same speed.",
    block: semiTrailer,
    icon: sideView("M1 6H59V27H1ZM50 27V31", [9, 19, 29]),
  },
].map((assembly) => ({ ...assembly, family: FAMILY }));
