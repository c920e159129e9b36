/** The scene of the run that is shown. */
import { useEffect, useState } from "react";
import { create } from "zustand";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Scene } from "../../../engine/scene/scene.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { useDocument } from "../document/store.ts";
import type { Source } from "../runs/source.ts";
import { useEngineStatus } from "../shell/engine-status.ts";

/** Milliseconds. While a slider moves, the engine process has better things to do. */
const PREVIEW_DELAY = 200;

interface SceneState {
  /** What the scene was made of. Until a new one has come, the last stays. */
  diagram?: Diagram;
  scene?: Scene;
  failure?: string;
  isHidden: boolean;
}

export const useScene = create<SceneState>(() => ({ isHidden: false }));

useDocument.subscribe((state, before) => {
  if (state.generation !== before.generation) useScene.setState(({ isHidden }) => ({ isHidden }), true);
});

export function useSceneOfShown(source: Source | undefined): void {
  const [enqueue] = useState(latestOnly);
  const isDown = useEngineStatus(({ state }) => state === "down");
  const diagram = source?.diagram;
  const delay = source?.id === undefined ? PREVIEW_DELAY : 0;
  useEffect(() => {
    if (!diagram || isDown) return;
    let isWanted = true;
    const describe = async (): Promise<void> => {
      const described = await engine.request("describeScene", { diagram }).then(
        (scene) => ({ scene, failure: undefined }),
        (thrown) => ({ scene: undefined, failure: messageOf(thrown) }),
      );
      if (isWanted) useScene.setState({ diagram, ...described });
    };
    const timer = setTimeout(() => enqueue(describe), delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [diagram, delay, isDown, enqueue]);
}
