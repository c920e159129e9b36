import { useEffect, useState } from "react";
import type { Ranking, RankingQuery } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { useEngineStatus } from "../shell/engine-status.ts";

/** While a slider is dragged, each of its previews would end the ranking before it. */
const DELAY_MILLISECONDS = 150;

interface Answer {
  /** What it answers. */
  query?: RankingQuery;
  ranking?: Ranking;
  failure?: string;
}

/** The last answer stays until the next has come. A query that is no longer wanted is cancelled. */
export function useRanking(query: RankingQuery): Answer {
  const [answer, setAnswer] = useState<Answer>({});
  const isDown = useEngineStatus(({ state }) => state === "down");
  useEffect(() => {
    if (isDown) return;
    let isPending = false;
    async function ask(): Promise<void> {
      isPending = true;
      const found = await engine.request("rankParameters", query).then(
        (ranking): Answer | null => ranking && { query, ranking },
        (thrown): Answer => ({ query, failure: messageOf(thrown) }),
      );
      if (found && isPending) setAnswer(found);
      isPending = false;
    }
    const timer = setTimeout(ask, DELAY_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      // It fails only if the engine is down, and then nothing is left to cancel.
      if (isPending) engine.request("cancelRanking").catch(() => undefined);
      isPending = false;
    };
  }, [query, isDown]);
  return answer;
}
