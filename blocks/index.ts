import { createLibrary, type Library } from "../engine/block.ts";
import { lqr } from "./control/lqr.ts";
import { pid, sampledPid } from "./control/pid.ts";
import { skyhook } from "./control/skyhook.ts";
import { stateSpace } from "./control/state-space.ts";
import { transferFunction } from "./control/transfer-function.ts";
import { measurement } from "./data/measurement.ts";
import { lineElements, shaftElements } from "./elements/index.ts";
import { estimator } from "./estimation/estimator.ts";
import { bandPass, notch } from "./filters/band.ts";
import { highPass, lowPass } from "./filters/butterworth.ts";
import { delay, unitDelay, zeroOrderHold } from "./filters/delays.ts";
import { measures } from "./measures/index.ts";
import { contact } from "./mechanics/contact.ts";
import { force } from "./mechanics/force.ts";
import { friction } from "./mechanics/friction.ts";
import { ground } from "./mechanics/ground.ts";
import { mass } from "./mechanics/mass.ts";
import { motion } from "./mechanics/motion.ts";
import { road } from "./mechanics/road.ts";
import { springDamper } from "./mechanics/spring-damper.ts";
import { observer } from "./observer/observer.ts";
import { optimization } from "./optimization/index.ts";
import { planar } from "./planar/index.ts";
import { roads } from "./road/index.ts";
import { rotation } from "./rotation/index.ts";
import { deadZone } from "./signals/dead-zone.ts";
import { expression, mathFunction, minMax } from "./signals/functions.ts";
import { gain } from "./signals/gain.ts";
import { integrator } from "./signals/integrator.ts";
import { compare, logic, signalSwitch } from "./signals/logic.ts";
import { lookup, lookup2d } from "./signals/lookup.ts";
import { product } from "./signals/product.ts";
import { rateLimiter } from "./signals/rate-limiter.ts";
import { relay } from "./signals/relay.ts";
import { saturation } from "./signals/saturation.ts";
import { sum } from "./signals/sum.ts";
import { energy } from "./sinks/energy.ts";
import { scope } from "./sinks/scope.ts";
import { chirp } from "./sources/chirp.ts";
import { clock } from "./sources/clock.ts";
import { constant } from "./sources/constant.ts";
import { noise } from "./sources/noise.ts";
import { pulse } from "./sources/pulse.ts";
import { ramp } from "./sources/ramp.ts";
import { sine } from "./sources/sine.ts";
import { step } from "./sources/step.ts";
import { table } from "./sources/table.ts";
import { spatial } from "./spatial/index.ts";
import { equations } from "./structure/equations.ts";
import { demux, mux } from "./structure/mux.ts";
import { inport, mechanicalPort, outport, subsystem } from "./structure/subsystem.ts";
import { vehicle } from "./vehicle/index.ts";

/** Every block type, in the palette's order. */
export const library: Library = createLibrary([
  ...[mass, springDamper, contact, friction, force, ground, road, motion, ...lineElements],
  ...[scope, energy],
  ...[constant, step, sine, ramp, pulse, chirp, noise, table, clock],
  ...[gain, sum, integrator, relay, product, saturation, deadZone, rateLimiter],
  ...[mathFunction, expression, minMax, lookup, lookup2d],
  ...[signalSwitch, compare, logic],
  ...[pid, sampledPid, transferFunction, stateSpace, lqr, skyhook],
  ...optimization,
  ...[measurement, estimator],
  ...[lowPass, highPass, bandPass, notch, delay, zeroOrderHold, unitDelay],
  ...[...rotation, ...shaftElements],
  ...[observer],
  ...planar,
  ...spatial,
  ...roads,
  ...vehicle,
  ...measures,
  ...[equations, subsystem, inport, outport, mechanicalPort, mux, demux],
]);
