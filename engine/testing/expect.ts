import { expect } from "vitest";

/** Entry by entry: within `tolerance` absolutely for values up to 1, and relatively above. */
export function expectClose(actual: ArrayLike<number>, wanted: ArrayLike<number>, tolerance = 1e-8): void {
  expect(actual.length).toBe(wanted.length);
  for (let index = 0; index < wanted.length; index++) {
    const error = Math.abs(actual[index] - wanted[index]) / Math.max(1, Math.abs(wanted[index]));
    expect(error, `entry ${index} is ${actual[index]}, should be ${wanted[index]}`).toBeLessThanOrEqual(tolerance);
  }
}
