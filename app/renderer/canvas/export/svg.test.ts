import fc from "fast-check";
import { expect, test } from "vitest";
import { buildScene } from "../scene.ts";
import { svgOf } from "./svg.ts";

function pictureWith(text: string): string {
  const sheet = {
    blocks: { [text]: { type: "gain", params: { k: text } }, other: { type: text } },
    wires: [],
    layout: { notes: [{ text: text.replaceAll("\n", ""), x: 0, y: 0, width: 2000 }] },
  };
  return svgOf(buildScene(sheet, () => ({ x: 0, y: 0 }))).text;
}

const tagsOf = (svg: string): string[] => svg.match(/<[^ >]*/g) ?? [];

test("no name, value, type or note adds markup to the picture, or a character that XML forbids", () => {
  const hostile = fc.constantFrom(
    "</text><script>",
    "<img src=x onerror=a>",
    '"><a href="',
    "]]>&amp;",
    "\u0000\ud800\uffff",
  );
  const plain = tagsOf(pictureWith("plain"));
  const property = fc.property(fc.oneof(hostile, fc.string({ unit: "binary", minLength: 1 })), (text) => {
    const svg = pictureWith(`x${text}`);
    expect(tagsOf(svg)).toEqual(plain);
    expect(svg.replaceAll("\n", "")).not.toMatch(/&(?!#\d+;)|[\p{Cc}\p{Cs}\uffff]/u);
  });
  fc.assert(property, { seed: 9 });
});
