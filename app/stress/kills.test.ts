import { expect, it } from "vitest";
import { killWriters } from "./kills/trial.ts";

const KILLS = 30;

it(`a project opens after each of ${KILLS} kills, with its finished runs whole and its cut ones marked`, async () => {
  const { kills, cutRuns } = await killWriters(1, KILLS);
  expect(kills).toBe(KILLS);
  expect(cutRuns).toBeGreaterThan(0);
}, 600_000);
