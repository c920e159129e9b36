import { useEffect, useMemo } from "react";
import { own } from "../document/records.ts";
import { fullName, scopeAt } from "../document/sheets.ts";
import { currentDiagram, placedSheet, qualified, useDocument, useSheet } from "../document/store.ts";
import { placeUnplaced } from "./auto-layout.ts";

/** Finds places for the blocks of the open sheet that have none. That is no edit: see `automaticPlacements`. */
export function useAutoLayout(): void {
  const { blocks, layout } = useSheet();
  const automatic = useDocument((state) => state.automaticPlacements);
  const unplaced = useMemo(
    () =>
      Object.keys(blocks)
        .filter((name) => !own(layout?.blocks, name) && !own(automatic, qualified(name)))
        .join("/"),
    [blocks, layout, automatic],
  );

  useEffect(() => {
    if (unplaced === "") return;
    let isWanted = true;
    const { sheetPath } = useDocument.getState();
    void placeUnplaced({ ...placedSheet(), parameters: scopeAt(currentDiagram(), sheetPath) }).then((placements) => {
      if (!isWanted) return;
      const found = Object.entries(placements).map(([name, at]) => [fullName(sheetPath, name), at]);
      useDocument.setState((state) => ({
        automaticPlacements: { ...state.automaticPlacements, ...Object.fromEntries(found) },
      }));
    });
    return () => {
      isWanted = false;
    };
  }, [unplaced]);
}
