import type { Block } from "../../../engine/block.ts";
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
}

export const assemblies: Assembly[] = [
  {
    name: "car",
    title: "Car",
    help: "A full vehicle with rear-wheel drive: body, suspensions, tyres, brakes, steering and drive train. Open it to change a part.",
    block: car,
  },
  {
    name: "caravan",
    title: "Caravan",
    help: "A trailer with one axle. Join its hitch to a car's with a ball hitch, and give both the same speed.",
    block: caravan,
  },
  {
    name: "truck",
    title: "Truck",
    help: "A full vehicle with two rear axles, of which the first is driven. It can tow a semi-trailer.",
    block: truck,
  },
  {
    name: "semi_trailer",
    title: "Semi-trailer",
    help: "A trailer with three axles. Join its hitch to a truck's with a fifth wheel, and give both the same speed.",
    block: semiTrailer,
  },
].map((assembly) => ({ ...assembly, family: FAMILY }));
