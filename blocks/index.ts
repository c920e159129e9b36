import { createLibrary, type Library } from "../engine/block.ts";
import { mass } from "./mechanics/mass.ts";

/** Every block type, in the palette's order. */
export const library: Library = createLibrary([mass]);
