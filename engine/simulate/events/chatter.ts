import type { Workspace } from "../workspace.ts";

/** Swings no higher than this many resolutions are below what the run resolves. */
const UNRESOLVED = 10;
/** After so many in a row the state is taken to have reached the surface, and after so many to be stuck beside it. */
const CAUGHT = 4;
const ENDLESS = 1000;

/** Notices a state that circles in on a switch, crossing it ever faster, as a mass under relay control does. */
export class Chatter {
  private readonly workspace: Workspace;
  private readonly crossings = new Map<number, { k: number; t: number; unresolved: number }>();

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Notes that a switch is crossing its threshold k. Once its swings are unresolved, returns a damping to end them. */
  note(index: number, k: number, rate: number): number | undefined {
    const { workspace } = this;
    const { t, resolution } = workspace;
    const definition = workspace.model.switches[index];
    const last = this.crossings.get(index);
    const swing = last?.k === k ? t - last.t : Infinity;
    // A parabola that lands at this rate rose to a quarter of rate · swing.
    const isUnresolved =
      (Math.abs(rate) * swing) / 4 <= UNRESOLVED * resolution && swing < 1e-3 * workspace.settings.stop;
    const unresolved = last && isUnresolved && definition.rate !== undefined ? last.unresolved + 1 : 0;
    this.crossings.set(index, { k, t, unresolved });
    if (unresolved > ENDLESS) workspace.stop(definition, ENDLESS_EVENTS);
    return unresolved >= CAUGHT && swing > 0 && definition.secondRate !== undefined ? 0.1 / swing : undefined;
  }
}

export const EVENT_REMEDY = 'Model a bounce with a contact, add hysteresis to a switch, or use the solver "moreau"';
export const ENDLESS_EVENTS = `events pile up without end. ${EVENT_REMEDY}.`;
