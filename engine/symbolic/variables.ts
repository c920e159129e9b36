/** The kinds of variable, as bits, so that what a node depends on is one number. */
export const Kind = {
  time: 1,
  position: 2,
  velocity: 4,
  state: 8,
  acceleration: 16,
  /** The force in one row of a contact, friction or ratchet. */
  multiplier: 32,
  /** Solved from an implicit equation: an algebraic loop or a contact point. */
  unknown: 64,
  delayed: 128,
  discrete: 256,
  /** A discrete value as it was before the samples of this instant. */
  previous: 512,
  /** The cell that a switch is in. It stays fixed during a step. */
  mode: 1024,
  /** Whether a contact is closed or stuck, and which way it slips. */
  status: 2048,
  parameter: 4096,
  /** Stands for a value while an expression is analysed, and never reaches a solver. */
  placeholder: 8192,
} as const;

export type Kind = (typeof Kind)[keyof typeof Kind];

/** Kinds that change during a step. */
export const CONTINUOUS =
  Kind.time |
  Kind.position |
  Kind.velocity |
  Kind.state |
  Kind.acceleration |
  Kind.multiplier |
  Kind.unknown |
  Kind.delayed |
  Kind.placeholder;

/** Kinds that are only known once the equations of motion are solved. */
export const RESPONSE = Kind.acceleration | Kind.multiplier;
