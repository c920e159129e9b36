import { create } from "zustand";

export const PERSONAL_FAMILY = "My library";

/** The family whose blocks are shown; the first until one is chosen. */
export const usePalette = create<{ family?: string }>(() => ({}));

export function showFamily(family: string): void {
  usePalette.setState({ family });
}
