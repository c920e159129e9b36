import { expect, test } from "vitest";
import { toDeviation } from "./digits.ts";

test.each([
  [1.31955961, 0.00053, "1.31956"],
  [-0.8, 0.0021, "−0.8000"],
  [6181.346, 230, "6180"],
  [5.5015e-4, 7.3e-6, "5.502e−4"],
  [0.0123, 4, "0.012"],
  [2 / 3, null, "0.66667"],
])("%d with a deviation of %s is shown as %s", (value, stdev, text) => {
  expect(toDeviation(value, stdev)).toBe(text);
});
