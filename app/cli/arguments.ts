/** Reads the values of options. Each may be given several times, and the values add up. */
import { InvalidArgumentError } from "commander";
import { LIMITS } from "../../engine/limits.ts";

export interface Assignment {
  name: string;
  value: string;
}

/** Unlike `Number`, refuses empty text, hexadecimal and infinity. */
export function decimal(text: string): number | undefined {
  const isDecimal = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function parseTimes(text: string, earlier: number[] = []): number[] {
  const times = text.split(",").map((word) => {
    const time = decimal(word);
    if (time === undefined || time < 0)
      throw new InvalidArgumentError(`"${word}" is not a number of seconds from 0 up.`);
    return time;
  });
  return [...earlier, ...times];
}

/** A comma inside square brackets belongs to an index, and `\,` is a comma in a block's name. */
export function parseNames(text: string, earlier: string[] = []): string[] {
  const names = text.split(/(?<!\\),(?![^[]*\])/).map((name) => name.trim().replaceAll("\\,", ","));
  if (names.includes("")) throw new InvalidArgumentError("A name is empty.");
  return [...earlier, ...names];
}

export function parseAssignment(text: string, earlier: Assignment[] = []): Assignment[] {
  const [, name, value] = /^\s*(.+?)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE, such as ball.m=2.");
  return [...earlier, { name, value }];
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = decimal(text);
    if (value === undefined || !Number.isInteger(value) || value < least || value > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return value;
  };
}

export const parseWorkers = wholeNumber(1, LIMITS.workers);
