import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAddress, withPassword } from "./address.ts";
import { pack } from "./parcels.ts";

test.each([
  ["redis://lab", { host: "lab", port: 6379, db: 0, password: undefined, shown: "redis://lab" }],
  [
    " rediss://ann:s%2Fcret@lab:7000/2 ",
    { isSecure: true, username: "ann", password: "s/cret", db: 2, shown: "rediss://ann:@lab:7000/2" },
  ],
  ["redis://secret@[::1]:7000/", { host: "::1", username: undefined, password: "secret", shown: "redis://[::1]:7000" }],
  ["redis://ann:@lab", { username: "ann", password: undefined }],
])("%s is read", (url, parts) => {
  expect(parseAddress(url)).toMatchObject(parts);
});

test.each([
  "",
  "lab:6379",
  "redis://",
  "http://:secret@lab",
  "redis://ann:12/secret@lab",
  "redis://ann:12#secret@lab",
  "redis://lab?password=secret",
  "redis://:secret%@lab",
])("%j is refused without being repeated", (url) => {
  expect(() => parseAddress(url)).toThrow(/^That is not the URL of a Redis server(?!.*secret)/);
});

test("any password survives the URL, and is no part of what is shown", () => {
  const property = fc.property(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("redis://lab:7000", "redis://ann:@lab/1"),
    (password, url) => {
      const address = parseAddress(url);
      expect(parseAddress(withPassword(address, password))).toEqual({ ...address, password: password || undefined });
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([[new Map()], [Int32Array.of(1)], [[undefined]]])("%o would arrive changed, and is not sent", (value) => {
  expect(() => pack({ setup: value })).toThrow(/cannot be sent/);
});
