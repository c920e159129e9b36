import { type Dense, inverted, maxAbs, multiplied, tabulate, transposed } from "./dense.ts";

const MOST_ITERATIONS = 200;

/**
 * K = R⁻¹BᵀP, where P is the stabilizing solution of AᵀP + PA − PBR⁻¹BᵀP + Q = 0; undefined if there is none.
 * The stable subspace of the Hamiltonian H is the null space of sign(H) + I.
 */
export function regulatorGain(a: Dense, b: Dense, q: Dense, r: Dense): Dense | undefined {
  const n = a.length;
  const weighted = multiplied(inverted(r), transposed(b));
  const g = multiplied(b, weighted);
  const sign = matrixSign(
    tabulate(2 * n, 2 * n, (i, j) => {
      if (i < n) return j < n ? a[i][j] : -g[i][j - n];
      return j < n ? -q[i - n][j] : -a[j - n][i - n];
    }),
  );
  if (!sign) return undefined;
  const left = tabulate(2 * n, n, (i, j) => sign[i][n + j] + (i === n + j ? 1 : 0));
  const right = tabulate(2 * n, n, (i, j) => -sign[i][j] - (i === j ? 1 : 0));
  const leastSquares = multiplied(inverted(multiplied(transposed(left), left)), transposed(left));
  const p = multiplied(leastSquares, right);
  const gain = multiplied(weighted, p);
  const feedback = multiplied(b, gain);
  const closedLoopSign = matrixSign(tabulate(n, n, (i, j) => a[i][j] - feedback[i][j]));
  const isStable = closedLoopSign?.every((row, i) => Math.abs(row[i] + 1) < 1e-6);
  const [pa, pgp] = [multiplied(p, a), multiplied(p, feedback)];
  const residual = tabulate(n, n, (i, j) => pa[i][j] + pa[j][i] - pgp[i][j] + q[i][j]);
  const isSolved = maxAbs(residual.flat()) <= 1e-6 * maxAbs([pa, pgp, q].flat(2));
  return isStable && isSolved ? gain : undefined;
}

/** Newton's iteration Z ← (cZ + (cZ)⁻¹) / 2. It does not settle if an eigenvalue lies on the imaginary axis. */
function matrixSign(matrix: Dense): Dense | undefined {
  let [current, change] = [matrix, Infinity];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [z, inverse] = [current, inverted(current)];
    const c = change > 1e-2 ? Math.sqrt(maxAbs(inverse.flat()) / maxAbs(z.flat())) : 1;
    current = tabulate(z.length, z.length, (i, j) => (c * z[i][j] + inverse[i][j] / c) / 2);
    change = maxAbs(current.flatMap((row, i) => row.map((entry, j) => entry - z[i][j]))) / maxAbs(current.flat());
    if (change < 1e-10) return current;
  }
  return undefined;
}
