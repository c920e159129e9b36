import { createLibrary, type Library } from "../engine/block.ts";
import { contact } from "./mechanics/contact.ts";
import { force } from "./mechanics/force.ts";
import { friction } from "./mechanics/friction.ts";
import { ground } from "./mechanics/ground.ts";
import { mass } from "./mechanics/mass.ts";
import { motion } from "./mechanics/motion.ts";
import { road } from "./mechanics/road.ts";
import { springDamper } from "./mechanics/spring-damper.ts";
import { observer } from "./observer/observer.ts";
import { planar } from "./planar/index.ts";
import { gain } from "./signals/gain.ts";
import { integrator } from "./signals/integrator.ts";
import { relay } from "./signals/relay.ts";
import { sum } from "./signals/sum.ts";
import { scope } from "./sinks/scope.ts";
import { constant } from "./sources/constant.ts";
import { sine } from "./sources/sine.ts";
import { step } from "./sources/step.ts";
import { spatial } from "./spatial/index.ts";
import { equations } from "./structure/equations.ts";

/** Every block type, in the palette's order. */
export const library: Library = createLibrary([
  ...[mass, springDamper, contact, friction, force, ground, road, motion],
  ...[scope],
  ...[constant, step, sine],
  ...[gain, sum, integrator, relay],
  ...[observer],
  ...planar,
  ...spatial,
  ...[equations],
]);
