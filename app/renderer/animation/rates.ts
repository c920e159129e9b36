/** Speeds of playing, in simulated seconds per second. */

/** 1, 2.5, 5, 10, 25, … by their index, with 1 at index 0. */
function rateAt(index: number): number {
  return Number(`${[1, 2.5, 5][((index % 3) + 3) % 3]}e${Math.floor(index / 3)}`);
}

/** Real time, unless the run would be over in less than 4 s or take more than a minute. */
function usualIndex(stop: number): number {
  const most = stop < 4 ? stop / 4 : stop > 60 ? stop / 20 : 1;
  const decade = 3 * Math.floor(Math.log10(most));
  return [decade + 2, decade + 1].find((index) => rateAt(index) <= most) ?? decade;
}

export function usualRate(stop: number): number {
  return rateAt(usualIndex(stop));
}

/** From a thousandth of the usual rate to ten times it, and always real time. */
export function ratesFor(stop: number): number[] {
  const usual = usualIndex(stop);
  const indices = [-9, -6, -4, -3, -2, -1, 0, 1, 2, 3].map((step) => usual + step);
  return [...new Set([...indices, 0])].sort((a, b) => a - b).map(rateAt);
}
