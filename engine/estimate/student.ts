/** The standard normal lies within ± this with probability 0.95. */
const Z = 1.959963984540054;
const CONFIDENCE = 0.95;
/** From here on, the expansion in 1/ν is good to seven digits. */
const MANY = 500;

/** Student's t with `freedom` degrees of freedom lies within ± this with probability 0.95. */
export function studentFactor(freedom: number): number {
  if (freedom > MANY)
    return Z + (Z ** 3 + Z) / (4 * freedom) + (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * freedom ** 2);
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-14) {
    const angle = (low + high) / 2;
    if (probabilityWithin(angle, freedom) < CONFIDENCE) low = angle;
    else high = angle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** With t = √ν tan θ, the density is proportional to cos^(ν−1) θ, whose integral has a recurrence in steps of two. */
function probabilityWithin(angle: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  let [part, whole] = isOdd ? [angle, Math.PI / 2] : [Math.sin(angle), 1];
  for (let power = isOdd ? 2 : 3; power < freedom; power += 2) {
    part = (Math.cos(angle) ** (power - 1) * Math.sin(angle) + (power - 1) * part) / power;
    whole *= (power - 1) / power;
  }
  return part / whole;
}
