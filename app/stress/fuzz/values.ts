/** Made-up JSON. */
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import type { Dice } from "../dice.ts";
import { mistyped } from "./expressions.ts";

const ODD_VALUES: ParameterValue[] = [
  ...[0, -1, 1, 2, 0.5, 1e-9, 1e9, 1e-300, 1e300, -1e300, 2 ** 31, 2 ** 53, null, true, false],
  ...["", " ", "t", "1/0", "0/0", "[1, 2]", "1,5", "a.b", "a/b", "constructor", "toString", "\0", "\ud800", "<b>"],
  ...[[], [[]], [0], [1, 1], [2, 1], [[1, 2], [3]], [null], ["a", "b"], {}, { min: 1, max: 0 }, { a: {} }],
];

export function oddValue(dice: Dice): ParameterValue {
  return structuredClone(dice.pick(ODD_VALUES));
}

type Holder = Record<string, ParameterValue>;

function placesIn(value: unknown): [Holder, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, entry]): [Holder, string][] => [
    [value as Holder, key],
    ...placesIn(entry),
  ]);
}

/** Changes, moves or removes one entry, at any depth. */
export function spoilEntry(dice: Dice, root: object): void {
  const places = placesIn(root);
  if (places.length === 0) return;
  const [holder, key] = dice.pick(places);
  const old = holder[key];
  const remove = (): unknown => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]);
  const alike = places.map(([other, name]) => other[name]).filter((value) => typeof value === typeof old);
  dice.either<unknown>(
    remove,
    () => (holder[key] = oddValue(dice)),
    () => (holder[key] = structuredClone(dice.pick(alike))),
    () => {
      if (typeof old === "number") holder[key] = old * dice.pick([-1, 0, 1e-6, 1e6]);
      else if (typeof old === "string") holder[key] = mistyped(dice, old);
      else if (!Array.isArray(holder))
        holder[dice.pick(["constructor", "", `${key}2`, dice.pick(places)[1]])] = structuredClone(old);
    },
  );
}

/** What a bad disk or a broken transfer does. `stride` is the size of a stretch that is lost or repeated. */
export function spoilBytes(dice: Dice, sound: Uint8Array, stride: number): Buffer {
  const bytes = Buffer.from(sound);
  const start = (): number => stride * dice.below(bytes.length / stride);
  const flip = (): Buffer => {
    for (let flips = 1 + dice.below(4); flips > 0; ) {
      const at = dice.below(bytes.length);
      // Much of a database is unused, and zero.
      if (bytes[at] === 0 && dice.chance(0.98)) continue;
      bytes[at] = dice.pick([0, 0xff, bytes[at] ^ (1 << dice.below(8)), dice.below(256)]);
      flips--;
    }
    return bytes;
  };
  const overwrite = (source: Uint8Array): Buffer => {
    Buffer.from(source).copy(bytes, start(), 0, stride);
    return bytes;
  };
  return dice.either(
    flip,
    flip,
    flip,
    () =>
      bytes.subarray(
        0,
        dice.either(start, () => dice.below(bytes.length)),
      ),
    () => overwrite(new Uint8Array(stride)),
    () => overwrite(sound.subarray(start())),
  );
}
