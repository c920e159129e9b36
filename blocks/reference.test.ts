import { expect, test } from "vitest";
import { describeBlock } from "../engine/describe.ts";
import { library } from "./index.ts";
import { blockReference } from "./reference.ts";

test("docs/blocks.md is up to date (to write it: npm run test:unit -- blocks/reference --update)", async () => {
  const text = blockReference(library, ({ type, parameters }) => {
    const suggestions = parameters.filter(({ suggested }) => suggested !== undefined);
    const params = Object.fromEntries(suggestions.map(({ name, suggested = 0 }) => [name, suggested]));
    return describeBlock({ type, params }, library).ports;
  });
  await expect(text).toMatchFileSnapshot("../docs/blocks.md");
});
