/** Radau IIA with three stages, of order 5. */
import { applied, inverted, tabulate, transposed } from "../../linalg/dense.ts";

const ROOT_6 = Math.sqrt(6);

export const NODES = [(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1];

export const STAGES = [
  [(88 - 7 * ROOT_6) / 360, (296 - 169 * ROOT_6) / 1800, (-2 + 3 * ROOT_6) / 225],
  [(296 + 169 * ROOT_6) / 1800, (88 + 7 * ROOT_6) / 360, (-2 - 3 * ROOT_6) / 225],
  [(16 - ROOT_6) / 36, (16 + ROOT_6) / 36, 1 / 9],
];

/** Weights of the stage increments in the embedded error estimate. */
export const ERROR = [(-13 - 7 * ROOT_6) / 3, (-13 + 7 * ROOT_6) / 3, -1 / 3];

/** The inverse of STAGES has the eigenvalues GAMMA and ALPHA ± i BETA. */
export const GAMMA = 3 + 3 ** (2 / 3) - 3 ** (1 / 3);
export const ALPHA = 3 + (3 ** (1 / 3) - 3 ** (2 / 3)) / 2;
export const BETA = (3 ** (5 / 6) + 3 ** (7 / 6)) / 2;

function eigenbasis(): number[][] {
  const inverse = inverted(STAGES);
  const minus = (shift: number, x: number[]): number[] =>
    applied(
      tabulate(3, 3, (i, j) => inverse[i][j] - (i === j ? shift : 0)),
      x,
    );
  // Each factor of the characteristic polynomial maps any vector into the eigenspace of the other.
  const seed = [0, 0, 1];
  const real = minus(ALPHA, minus(ALPHA, seed)).map((entry, i) => entry + BETA ** 2 * seed[i]);
  const first = minus(GAMMA, seed);
  return transposed([real, first, minus(ALPHA, first).map((entry) => entry / BETA)]);
}

/** In this basis the inverse of STAGES is [[γ, 0, 0], [0, α, −β], [0, β, α]], which splits Newton's equations. */
export const BASIS = eigenbasis();
export const BASIS_INVERSE = inverted(BASIS);
