/** Polynomials on [0, 1] through their values at Chebyshev points, as sums of Chebyshev polynomials. */
export const DEGREE = 8;

export const POINTS = Float64Array.from({ length: DEGREE + 1 }, (_, j) => (1 - Math.cos((Math.PI * j) / DEGREE)) / 2);

const TRANSFORM = Float64Array.from({ length: (DEGREE + 1) ** 2 }, (_, at) => {
  const [k, j] = [Math.floor(at / (DEGREE + 1)), at % (DEGREE + 1)];
  const halved = (index: number): number => (index % DEGREE === 0 ? 0.5 : 1);
  return (2 / DEGREE) * halved(k) * halved(j) * Math.cos((Math.PI * k * (DEGREE - j)) / DEGREE);
});

export function fit(values: Float64Array, coefficients: Float64Array): void {
  for (let k = 0; k <= DEGREE; k++) {
    let sum = 0;
    for (let j = 0; j <= DEGREE; j++) sum += TRANSFORM[k * (DEGREE + 1) + j] * values[j];
    coefficients[k] = sum;
  }
}

/** Clenshaw's recurrence. */
export function valueAt(coefficients: Float64Array, at: number): number {
  const x = 2 * at - 1;
  let next = 0;
  let afterNext = 0;
  for (let k = DEGREE; k >= 1; k--) {
    const term = coefficients[k] + 2 * x * next - afterNext;
    afterNext = next;
    next = term;
  }
  return coefficients[0] + x * next - afterNext;
}

const GRID = 32;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Each Chebyshev polynomial at the first grid point, then each at the next. */
const ON_GRID = Float64Array.from({ length: (GRID + 1) * (DEGREE + 1) }, (_, at) => {
  const basis = new Float64Array(DEGREE + 1).fill(1, at % (DEGREE + 1), (at % (DEGREE + 1)) + 1);
  return valueAt(basis, Math.floor(at / (DEGREE + 1)) / GRID);
});

function onGrid(coefficients: Float64Array, step: number): number {
  let sum = 0;
  for (let k = 0; k <= DEGREE; k++) sum += ON_GRID[step * (DEGREE + 1) + k] * coefficients[k];
  return sum;
}

/** The first grid point or local minimum after 0 at which the polynomial is below `level`, or −1. */
export function firstBelow(coefficients: Float64Array, level: number): number {
  // By Markov's inequality, |T″| ≤ k² (k² − 1) / 3. This bounds the second difference on the grid.
  let bend = 0;
  for (let k = 2; k <= DEGREE; k++) bend += Math.abs(coefficients[k]) * k * k * (k * k - 1);
  bend *= 4 / (3 * GRID * GRID);
  let before = Infinity;
  let here = onGrid(coefficients, 0);
  for (let step = 0; step <= GRID; step++) {
    if (step > 0 && here < level) return step / GRID;
    const next = step < GRID ? onGrid(coefficients, step + 1) : Infinity;
    const mayDip = here - bend / 8 < level && (step > 0 || next - here < bend / 2);
    if (mayDip && here <= before && here <= next) {
      const at = minimumBetween(coefficients, Math.max(0, step - 1) / GRID, Math.min(GRID, step + 1) / GRID);
      if (valueAt(coefficients, at) < Math.min(level, valueAt(coefficients, step / GRID))) return at;
    }
    const clear = mayDip || next - bend / 8 < level ? 0 : cellsClear(next - level, next - here, bend);
    if (clear >= 4 && step < GRID - 4) {
      step = Math.min(GRID - 1, step + Math.floor(clear) - 1);
      before = onGrid(coefficients, step);
      here = onGrid(coefficients, step + 1);
    } else {
      before = here;
      here = next;
    }
  }
  return -1;
}

/** For how many cells a polynomial stays above zero at least, from its height and its rise over the cell before. */
function cellsClear(height: number, rise: number, bend: number): number {
  const slope = rise - bend / 2;
  const root = Math.sqrt(slope * slope + 2 * bend * height);
  return slope > 0 ? (slope + root) / bend : (2 * height) / (root - slope);
}

function minimumBetween(coefficients: Float64Array, from: number, to: number): number {
  let low = from;
  let high = to;
  let left = high - GOLDEN * (high - low);
  let leftValue = valueAt(coefficients, left);
  let right = low + GOLDEN * (high - low);
  let rightValue = valueAt(coefficients, right);
  while (high - low > 1e-7) {
    if (leftValue < rightValue) {
      high = right;
      right = left;
      rightValue = leftValue;
      left = high - GOLDEN * (high - low);
      leftValue = valueAt(coefficients, left);
    } else {
      low = left;
      left = right;
      leftValue = rightValue;
      right = low + GOLDEN * (high - low);
      rightValue = valueAt(coefficients, right);
    }
  }
  return (low + high) / 2;
}
