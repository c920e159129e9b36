import { useMemo } from "react";
import { useScene } from "../animation/scene-store.ts";
import type { Source } from "../runs/source.ts";
import { arrangePlots, type PlotSpec, signalsAt } from "./arrange.ts";
import { useChosenPlots, usePlots } from "./store.ts";

export function useSpecs({ signals, scopes }: Source): PlotSpec[] {
  const chosen = useChosenPlots();
  const probed = usePlots((state) => state.probed);
  const mounts = useScene(({ scene }) => scene?.mounts);
  return useMemo(
    () =>
      arrangePlots({ signals, scopes }, chosen, probed === undefined ? [] : signalsAt(probed, signals, mounts ?? [])),
    [signals, scopes, chosen, probed, mounts],
  );
}
