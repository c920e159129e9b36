/** From a collision sequence to phases. They differ from one between each two collisions only where a contact lasts. */
import type { Leg } from "../motion.ts";
import type { Setting } from "../setting.ts";

/** A gap and a rate below this count as zero. */
const TOUCHING = 1e-9;

/** What becomes of a contact that is closed at the start, or by a plastic collision. */
const FATES = ["opens at once", "opens in time", "is knocked open", "stays"] as const;

/** The distinct ways to go through a sequence. If `isOpenEnded`, the last leg ends in the last collision. */
export function routesOf(setting: Setting, sequence: readonly number[], isOpenEnded: boolean): Leg[][] {
  const { readings, equations } = setting;
  const probe = setting.probe();
  probe.at(0, probe.initial, setting.firstControls);
  const [gaps, rates, restitutions] = [readings.gaps, readings.rates, readings.restitutions].map((at) =>
    probe.read(at),
  );
  const resting = [...gaps.keys()].filter(
    (j) => gaps[j] <= TOUCHING && Math.abs(rates[j]) <= TOUCHING && !equations.contacts[j].hasFriction,
  );
  const routes = FATES.map((fate) => {
    const legs: Leg[] = [];
    let held = resting;
    for (const strikes of isOpenEnded ? sequence : [...sequence, undefined]) {
      const kept = fate === "opens at once" || fate === "opens in time" ? [] : held.filter((j) => j !== strikes);
      if (kept.length < held.length && fate !== "opens at once") legs.push({ held });
      legs.push({ held: kept, strikes });
      const landed = strikes !== undefined && restitutions[strikes] === 0 ? [strikes] : [];
      held = [...(fate === "stays" ? kept : []), ...landed];
    }
    return legs;
  });
  return [...new Map(routes.map((legs) => [JSON.stringify(legs), legs])).values()];
}
